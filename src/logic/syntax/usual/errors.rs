//! Words for what usual notation refuses.

use super::signs::Signs;
use super::spellings::Sign;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::syntax::lexer::Tokens;
use crate::logic::syntax::mistakes::foreign_token;

/// The next sign is not what the grammar wants there.
pub fn expected(signs: &Signs, what: &str) -> Box<Diagnostic> {
    Box::new(foreign_sign(signs).unwrap_or_else(|| {
        let (span, found) = match signs.next.sign {
            Sign::End => (signs.previous.span, "the text ends".to_string()),
            _ => (signs.next.span, format!("found {}", quote(signs.next_text()))),
        };
        let message = format!("expected {what}, but {found}");
        Diagnostic::new(codes::SYNTAX, span, message)
            .help("usual notation looks like `(∀x. p x ∧ q x) ⟶ (∃x. r x (f a))`")
    }))
}

/// Explains the next sign if it is never right, wherever it stands.
fn foreign_sign(signs: &Signs) -> Option<Diagnostic> {
    let span = signs.next.span;
    match signs.next.sign {
        Sign::Other => {
            let mut tokens = Tokens::new(signs.source);
            tokens.skip(Span { start: span.start, end: span.start });
            foreign_token(&tokens)
        }
        _ => None,
    }
}

pub fn reserved_word(word: &str, span: Span) -> Box<Diagnostic> {
    let message = format!("{} is a word of MiniCalc, so it cannot be a name", quote(word));
    Diagnostic::new(codes::RESERVED_WORD, span, message).help("choose another name").into()
}

pub fn not_first_order(word: &str, span: Span, role: &str) -> Box<Diagnostic> {
    let message = format!("{} is a quantified variable, so it cannot be a {role}", quote(word));
    Diagnostic::new(codes::NOT_FIRST_ORDER, span, message)
        .help("first-order quantifiers range over elements only. Rename one of the two")
        .into()
}
