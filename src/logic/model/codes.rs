//! Every fault that a model can have, or a formula as an answer.

crate::codes! {
    Error MODEL_SYNTAX "model-syntax" "A line of a model cannot be read. Lines look like `Domain: {1, 2}`, `a = 1`, `p = {1}`, `r = {(1, 2)}` and `f(1) = 2`."
    Error TWO_READINGS "two-readings" "An answer could mean two things, as `Domain: {0, 2, ..., 6}` and `∀xy. R(x, y)` do. The message says how to make it clear. In `grade` it has no points until a person has looked."
    Error EMPTY_DOMAIN "empty-domain" "A domain has at least one element."
    Error NOT_IN_DOMAIN "not-in-domain" "A model uses an element that its domain does not have."
    Error MISSING_ENTRY "missing-entry" "A model lacks its domain, or does not say what a name stands for at some elements."
    Error TWO_VALUES "two-values" "A model gives two different values to one entry, or has two domains."
    Error UNKNOWN_SYMBOL "unknown-symbol" "A name is none of the exercise's. It is misspelt, or is a variable that no quantifier reaches."
    Error WRONG_ARITY "wrong-arity" "A name has another number of arguments than in the exercise, or a predicate is used as a function, or the other way round."
    Error NOT_A_COUNTERMODEL "not-a-countermodel" "The goal is true in the model, and a countermodel must make it false."
    Error FORMULA_DIFFERS "formula-differs" "There is a model in which the formula and the sentence have different truth values."
    Error UNDECIDED "undecided" "`grade` found neither a proof that the formula is equivalent to the staff's, nor a model in which they differ. Or both are valid or both unsatisfiable, and their forms differ. It has no points until a person has looked."
    Warning UNUSED_PART "unused-part" "An answer has both a proof and a model, and one of them does not count. The model counts unless the proof is right."
    Warning UNUSED_SYMBOL "unused-symbol" "A model gives a value to a name that the goal does not have."
}
