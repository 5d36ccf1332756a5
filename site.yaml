title: Proofs in MiniCalc
id: minicalc-course
language: en
