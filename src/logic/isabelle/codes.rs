//! What makes Isabelle reject a file although its steps may be right.

crate::codes! {
    Warning THEORY_HEADER "theory-header" "A `.thy` file does not start with `theory NAME imports MiniCalc begin`."
    Warning THEORY_NAME "theory-name" "A theory is not named like its file, or has a name that no theory can have."
    Warning THEORY_IMPORTS "theory-imports" "A theory imports only Isabelle's own library, which does not know `⊩`. It must import `MiniCalc`."
    Warning THEORY_END "theory-end" "The last word of a theory is not `end`."
    Warning TEXT_AFTER_QED "text-after-qed" "Words that are no command follow a lemma's `qed`. A remark is written `(* … *)` or `text ‹…›`."
    Warning LEMMA_NAME "lemma-name" "A lemma's name is not one word, as in `lemma Question 1:`, or an earlier lemma has it."
    Warning ODD_SPACE "odd-space" "A no-break space or the like, which often comes with pasted text, is outside every comment and `text`."
}
