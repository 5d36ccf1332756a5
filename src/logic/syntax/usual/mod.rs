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
use crate::logic::formula::{Formula, Name};
use parser::Parser;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsedFormula {
    /// It is closed, since a name that no quantifier binds is a constant.
    pub formula: Formula,
    /// Each quantifier's variable, in [`Formula::walk`] order. MiniCalc notation has none.
    pub variables: Vec<Name>,
    /// The places that the writer may have meant otherwise, in the order in which they were found.
    pub warnings: Vec<Diagnostic>,
    /// The first of the warnings for which the other reading has the same symbols, so that no
    /// vocabulary can settle it.
    pub ambiguity: Option<Box<Diagnostic>>,
}

impl From<Formula> for ParsedFormula {
    fn from(formula: Formula) -> Self {
        ParsedFormula { formula, variables: Vec::new(), warnings: Vec::new(), ambiguity: None }
    }
}

/// A word among `names` is never split into letters.
pub fn read(source: &str, style: Style, names: &[&str]) -> Parsed<ParsedFormula> {
    mistakes::within_size_limit(source)?;
    let mut parser = Parser::new(source, style, names);
    let formula = parser.statement();
    // A quantifier with no dot changes how the words before it are read too.
    if parser.style != style {
        return read(source, parser.style, names);
    }
    let formula = formula.map_err(|error| errors::equality(source).unwrap_or(error))?;
    let (warnings, ambiguity) = parser.warnings.finish(&parser.signs);
    Ok(ParsedFormula {
        formula,
        variables: parser.variables,
        warnings,
        ambiguity: ambiguity.map(Box::new),
    })
}
