//! The messages for syntax errors in usual notation.

use super::signs::Signs;
use super::spellings::{Bracket, Sign};
use super::stand_ins;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::syntax::lexer::Tokens;
use crate::logic::syntax::mistakes::{REMOVE_IT, foreign_token};

pub const A_TERM: &str = "a term";

/// The error for a next token that the grammar does not allow here.
pub fn expected(signs: &Signs, what: &str) -> Box<Diagnostic> {
    Box::new(foreign_sign(signs).unwrap_or_else(|| {
        let (span, found) = match signs.next.sign {
            Sign::End => (signs.previous.span, "the text ends".to_string()),
            _ => (signs.next.span, format!("found {}", quote(signs.next_text()))),
        };
        let message = format!("expected {what}, but {found}");
        Diagnostic::new(codes::SYNTAX, span, message)
            .help(stand_ins::advice(signs).unwrap_or(advice(signs, what)))
    }))
}

fn advice(signs: &Signs, what: &str) -> &'static str {
    match (signs.previous.sign, signs.next.sign) {
        _ if what == A_TERM && signs.next_text().starts_with(|it: char| it.is_ascii_digit()) => {
            "a name starts with a letter, as in `zero` or `c1`"
        }
        (Sign::Name, Sign::Open(Bracket::Square)) => "arguments go in round brackets: `p(x, y)`",
        (_, Sign::Comma | Sign::Turnstile) => {
            "an argument has one conclusion, and no brackets around its premises: `p, p ⟶ q ⊢ q`"
        }
        _ => "usual notation looks like `(∀x. p x ∧ q x) ⟶ (∃x. r x (f a))`",
    }
}

/// The error for a next token that is invalid anywhere in a formula, if it is one.
fn foreign_sign(signs: &Signs) -> Option<Diagnostic> {
    let (span, text) = (signs.next.span, quote(signs.next_text()));
    match signs.next.sign {
        Sign::TruthConstant => {
            let message = format!("MiniCalc has no truth constants, such as {text}");
            let error = Diagnostic::new(codes::NO_TRUTH_CONSTANT, span, message);
            Some(error.help("write `p ∧ ¬ p` for what is false, and `p ∨ ¬ p` for what is true"))
        }
        Sign::UnknownCommand => {
            let message = format!("{text} is no connective or quantifier that is known here");
            let error = Diagnostic::new(codes::UNKNOWN_COMMAND, span, message);
            Some(error.help("use `\\neg \\land \\lor \\to \\leftrightarrow \\forall \\exists`"))
        }
        Sign::Other => {
            let mut tokens = Tokens::new(signs.source);
            tokens.skip(Span { start: span.start, end: span.start });
            let error = foreign_token(&tokens)?;
            // An unknown sign may stand for an operator, so removing it could change the meaning.
            let unknown =
                (error.help.as_deref() == Some(REMOVE_IT)).then_some(stand_ins::WRITE_SYMBOLS);
            Some(match stand_ins::of_sign(signs.next_text()).or(unknown) {
                Some(advice) if error.code == codes::BAD_CHARACTER => error.help(advice),
                _ => error,
            })
        }
        _ => None,
    }
}

/// The error for the first `=` or `≠`. It replaces any other error, since no other fix would help,
/// and since the terms around it often fail to parse first.
pub fn equality(source: &str) -> Option<Box<Diagnostic>> {
    let mut signs = Signs::new(source, true);
    while signs.next.sign != Sign::Equality {
        if signs.advance().sign == Sign::End {
            return None;
        }
    }
    let error = Diagnostic::new(codes::NO_EQUALITY, signs.next.span, "MiniCalc has no equality");
    Some(error.help("use a predicate such as `eq x y`, and assume what you need of it").into())
}

pub fn bare_exclamation(span: Span) -> Box<Diagnostic> {
    let message = "`!` is `∀`, so it needs a variable and a dot after it";
    Diagnostic::new(codes::SYNTAX, span, message).help(stand_ins::WRITE_NOT).into()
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

pub fn unclear_variable(name: &str, span: Span) -> Box<Diagnostic> {
    let message = format!("{} would be a variable here, but is never used", quote(name));
    Diagnostic::new(codes::UNCLEAR_VARIABLE, span, message)
        .help("give each variable its own quantifier, and bracket the rest: `∀x ∀y (r x y)`")
        .into()
}
