//! Reads usual notation: Isabelle's `(∀x. p x) ⟶ p a`, and the ways of textbooks and LaTeX.
//!
//! `signs` cuts the text up, and `parser` holds the state. The grammar is in `connectives`,
//! `quantifiers` and `atoms`.

mod atoms;
mod connectives;
mod errors;
mod letters;
mod measured;
mod names;
mod parser;
mod quantifiers;
mod signs;
mod spellings;
mod stand_ins;
mod undotted;
mod warnings;

pub use parser::Style;

use super::mistakes::{self, Parsed};
use crate::diagnostic::Diagnostic;
use crate::logic::formula::Formula;
use parser::Parser;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsedFormula {
    /// It is closed, since a name that no quantifier binds is a constant.
    pub formula: Formula,
    /// The places that the writer may have meant otherwise, in the order in which they were found.
    pub warnings: Vec<Diagnostic>,
}

pub fn read(source: &str, style: Style) -> Parsed<ParsedFormula> {
    mistakes::within_size_limit(source)?;
    let mut parser = Parser::new(source, style);
    let formula = parser.statement();
    // A quantifier with no dot changes how the words before it are read too.
    if parser.style != style {
        return read(source, parser.style);
    }
    match formula {
        Ok(formula) => {
            Ok(ParsedFormula { formula, warnings: parser.warnings.finish(&parser.signs) })
        }
        Err(error) => Err(errors::equality(source).unwrap_or(error)),
    }
}
