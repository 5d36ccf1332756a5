//! Words and signs that people type for an operator, and that are not read as one, with what to
//! write instead.

use super::signs::Signs;
use super::spellings::Sign;

pub const WRITE_OR: &str = "for \"or\", write `∨` or `|`";
pub const WRITE_SYMBOLS: &str =
    "write the operators as `¬ ∧ ∨ ⟶ ⟷ ∀x. ∃x.`, or in ASCII as `~ & | --> <-> ALL x. EX x.`";
pub const WRITE_NOT: &str = "for \"not\", write `¬` or `~`";

const OPERATOR_WORDS: [&str; 10] =
    ["not", "neg", "and", "or", "xor", "then", "implies", "iff", "forall", "exists"];

const SIGNS: [(&str, &str); 9] = [
    ("^˄⋀*", "for \"and\", write `∧` or `&`"),
    ("˅⋁", WRITE_OR),
    ("+", "for \"or\", write `∨` or `|`. A function comes first, as in `plus(x, y)`"),
    ("-−", WRITE_NOT),
    ("–—", "for an arrow, write `⟶`, or `-->` with plain hyphens"),
    ("←⟵⇐", "turn it round: `p ← q` is `q ⟶ p`"),
    ("<>≤≥∈∉⊂⊆", "a relation comes first, as in `less(x, y)`. The arrows are `-->` and `<->`"),
    ("/;", "an argument is written `p, p ⟶ q ⊢ q`, or with `|-`"),
    ("⊕⊻⊼⊽↑↓∄", "say it with `¬ ∧ ∨ ⟶ ⟷ ∀ ∃`"),
];

pub fn of_sign(sign: &str) -> Option<&'static str> {
    let is_known = |known: &str| sign.starts_with(|first| known.contains(first));
    SIGNS.iter().find(|(known, _)| is_known(known)).map(|(_, advice)| *advice)
}

/// Advice for an error at the next sign, if a stand-in for an operator explains it.
pub fn advice(signs: &Signs) -> Option<&'static str> {
    let text = signs.next_text();
    if let Some(advice) = of_sign(text).filter(|_| signs.next.sign == Sign::Other) {
        return Some(advice);
    } else if text == "v" || signs.text(signs.previous) == "v" {
        return Some(WRITE_OR);
    } else if text == "!" && signs.text(signs.previous) == "∃" {
        return Some("\"exactly one\" needs equality, which MiniCalc does not have");
    }
    let mut earlier = Signs::new(signs.source, true);
    let mut advice = (signs.previous.sign == Sign::Dot).then_some(WRITE_SYMBOLS);
    while earlier.next.sign != Sign::End && earlier.next.span.start <= signs.next.span.start {
        let word = earlier.next_text();
        earlier.advance();
        let has_bracket = matches!(earlier.next.sign, Sign::Open(_));
        if is_operator_word(word) || is_quantifier_word(word) && has_bracket {
            advice = Some(WRITE_SYMBOLS);
        }
    }
    advice
}

pub fn is_operator_word(word: &str) -> bool {
    OPERATOR_WORDS.iter().any(|operator| operator.eq_ignore_ascii_case(word))
}

/// A quantifier that lacks its dot, or a letter that stands for one, as in `Ax`, `Ǝy` and `AxF(x)`.
pub fn is_quantifier_word(word: &str) -> bool {
    let after_variable =
        word.strip_prefix(['A', 'E', 'V', 'Λ']).and_then(|it| it.strip_prefix(['x', 'y', 'z']));
    after_variable.is_some_and(|rest| !rest.starts_with(char::is_lowercase))
        || word.starts_with(['Ɐ', 'Ǝ'])
        || matches!(word, "ALL" | "EX")
}

/// These words are also plausible predicates, so they get a warning only before a variable.
pub fn may_be_quantifier(word: &str) -> bool {
    ["all", "some", "exist"].iter().any(|known| known.eq_ignore_ascii_case(word))
}
