//! Every fault that the definition of an exercise, or of another block, can have.

crate::codes! {
    Error BAD_VALUE "bad-value" "A setting or a block option has a value that it cannot take."
    Error MISPLACED_OPTION "misplaced-option" "A block has an option twice, or one that does not go with its kind or its other options."
    Error BLOCK_VERDICT "block-verdict" "A block's proof does not have the verdict that its kind requires, or an exercise has more than one proof."
    Error INVALID_GOAL "invalid-goal" "A `goal=` with no proof is not valid. The message gives a countermodel."
    Error PROOF_NOT_FOUND "proof-not-found" "The prover could neither prove nor refute a `goal=` within its budget. Write the answer in the block."
    Error VALID_GOAL "valid-goal" "The goal of an `answer=countermodel` exercise is valid."
    Warning WEAK_TESTS "weak-tests" "No small model tells the formula of an `answer=formula` exercise from a likely misreading, so the page will accept that too."
}
