//! Warns of names that were probably meant as something else: an atom, an operator or a variable.

use super::errors::WRITE_OR;
use super::letters::Word;
use super::parser::Parser;
use super::signs::name_of_word;
use crate::diagnostic::Span;
use crate::logic::codes;
use crate::logic::formula::Term;

const OPERATOR_WORDS: [&str; 7] = ["not", "and", "or", "implies", "iff", "forall", "exists"];
const WRITE_SYMBOLS: &str =
    "write the operators as `¬ ∧ ∨ ⟶ ⟷ ∀x. ∃x.`, or in ASCII as `~ & | --> <-> ALL x. EX x.`";

impl Parser<'_> {
    pub fn word<'t>(&self, text: &'t str) -> Word<'t> {
        Word::new(text, &|letter| self.is_bound(letter))
    }

    pub fn is_bound(&self, word: &str) -> bool {
        self.index_of(&name_of_word(word)).is_some()
    }

    pub fn at_letter_for_or(&self) -> bool {
        let text = self.signs.next_text();
        matches!(text, "v" | "V") && !self.is_bound(text)
    }

    /// `p v q` is `p` with two arguments.
    pub fn doubt_bare_argument(&mut self) {
        if self.at_letter_for_or() {
            self.operator_as_name(self.signs.next_text(), self.signs.next.span, WRITE_OR);
        }
    }

    pub fn doubt_predicate(&mut self, word: &Word, span: Span, arguments: &[Term]) {
        let text = &self.signs.source[span.range()];
        if is_operator_word(text) || (!arguments.is_empty() && is_quantifier_word(text)) {
            self.operator_as_name(text, span, WRITE_SYMBOLS);
        } else if arguments.is_empty()
            && (word.looks_like_atom() || word.ends_in_variables() || is_run_together(text))
        {
            self.warnings.plain_name(text, span);
        }
    }

    pub fn doubt_function(&mut self, name: &str, span: Span, arguments: &[Term]) {
        if is_operator_word(name) {
            self.operator_as_name(name, span, WRITE_SYMBOLS);
        } else if arguments.is_empty() {
            let word = self.word(name);
            if word.ends_in_variables() {
                self.warnings.plain_name(name, span);
            }
        }
    }

    fn operator_as_name(&mut self, name: &str, span: Span, help: &str) {
        let reading = "is read as an ordinary name";
        self.warnings.add(codes::OPERATOR_AS_NAME, span, name, reading, help);
    }
}

fn is_operator_word(word: &str) -> bool {
    OPERATOR_WORDS.iter().any(|operator| operator.eq_ignore_ascii_case(word))
}

/// A quantifier that lacks its dot, or the `Ax` and `Ey` of plain keyboards.
fn is_quantifier_word(word: &str) -> bool {
    matches!(word.as_bytes(), b"ALL" | b"EX" | [b'A' | b'E', b'x'..=b'z'])
}

/// `PvQ`, `pvq`, `AxFx` or `aRb`.
fn is_run_together(word: &str) -> bool {
    matches!(
        word.as_bytes(),
        [b'A'..=b'Z', b'v'..=b'z', b'A'..=b'Z', ..]
            | [b'A'..=b'Z', b'a'..=b'z', b'v', b'A'..=b'Z', ..]
            | [b'p'..=b's', b'v', b'p'..=b's']
            | [b'a'..=b'z', b'A'..=b'Z', b'a'..=b'z']
    )
}
