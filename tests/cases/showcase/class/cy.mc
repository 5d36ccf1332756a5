Dis p (Neg p)

Dis_R
  p
  Neg p
Basic
#
Dis s (Neg s)

Dis_R
  s
  Neg s
Basic
