//! Reads usual notation: Isabelle's `(∀x. p x) ⟶ p a`.
//!
//! `signs` cuts the text up, and `parser` holds the state. The grammar is in `connectives`,
//! `quantifiers` and `atoms`.

mod atoms;
mod connectives;
mod errors;
mod measured;
mod parser;
mod quantifiers;
mod signs;
mod spellings;

use super::{Parsed, mistakes};
use crate::logic::formula::Formula;
use parser::Parser;

/// The result is closed, since a name that no quantifier binds is a constant.
pub fn parse_usual(source: &str) -> Parsed<Formula> {
    mistakes::within_size_limit(source)?;
    Parser::new(source).statement()
}
