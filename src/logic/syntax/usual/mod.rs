//! Parses a formula in usual notation, as Isabelle/HOL writes it: `(∀x. p x) ⟶ p a`.

mod atoms;
mod connectives;
mod measured;
mod parser;
mod quantifiers;

use super::lexer::{Kind, Tokens};
use super::{Parsed, mistakes};
use crate::logic::formula::Formula;
use parser::Parser;

/// The result is closed, since a name that no quantifier binds is a constant.
pub fn parse_usual(source: &str) -> Parsed<Formula> {
    mistakes::within_size_limit(source)?;
    let mut parser = Parser { tokens: Tokens::new(source), bound: Vec::new(), nesting: 0 };
    let formula = parser.formula(0)?;
    match parser.tokens.next.kind {
        Kind::End => Ok(formula.value),
        _ => Err(parser.expected("an operator or the end of the formula")),
    }
}
