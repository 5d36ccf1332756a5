//! Reads text. Parsing a source always gives a tree, with any errors inside it.

mod formulas;
pub mod lexer;
mod misread;
mod mistakes;
mod narrow;
mod proofs;
mod usual;

pub use misread::{NO_VARIABLE_NAMES, meaningless_word, misspelt_word};
pub use mistakes::{Parsed, within_size_limit};
pub use narrow::Narrowed;
pub use proofs::{StepReader, parse, parse_formula};
pub use usual::ParsedFormula;

use super::codes;
use super::formula::Formula;
use crate::diagnostic::Diagnostic;
use lexer::{Lexer, TokenKind};
use usual::Style;

/// Reads usual notation strictly, as Isabelle/HOL writes it and as it is printed here. The comment
/// above a goal is read this way, since prose could be mistaken for the looser forms.
pub fn parse_usual(text: &str) -> Parsed<Formula> {
    Ok(usual::read(text, Style::Isabelle, &[])?.formula)
}

/// Reads one closed formula in MiniCalc notation or in usual notation, in any of its spellings.
pub fn read_formula(text: &str) -> Parsed<ParsedFormula> {
    read_either(text, Style::Words, &[])
}

/// As [`read_formula`], but `Fa` and `Rab` have arguments even if every quantifier has its dot.
pub fn read_as_textbook(text: &str) -> Parsed<ParsedFormula> {
    read_either(text, Style::Letters, &[])
}

/// The readings of [`read_formula`] and [`read_as_textbook`], for an exercise that lists `names`.
/// None of those is split into letters.
pub fn readings_with(text: &str, names: &[&str]) -> [Parsed<ParsedFormula>; 2] {
    [Style::Words, Style::Letters].map(|style| read_either(text, style, names))
}

/// Tries usual notation first: only a lone name is valid in both, and it may need a warning.
fn read_either(original: &str, style: Style, names: &[&str]) -> Parsed<ParsedFormula> {
    let narrowed = Narrowed::new(original);
    let text = &*narrowed.text;
    let parsed = usual::read(text, style, names).or_else(|as_usual| match parse_formula(text) {
        Ok(formula) => Ok(formula.into()),
        Err(as_prefix) if is_meant_as_prefix(text, &as_usual, &as_prefix) => Err(as_prefix),
        Err(_) => Err(as_usual),
    });
    let moved = |diagnostic: Diagnostic| diagnostic.map_spans(|span| narrowed.original(span));
    let parsed = parsed.map_err(|error| moved(*error))?;
    let warnings = parsed.warnings.into_iter().map(moved).collect();
    Ok(ParsedFormula {
        warnings,
        ambiguity: parsed.ambiguity.map(|it| moved(*it).into()),
        ..parsed
    })
}

/// Decides which notation's error is shown, when neither can read the text.
fn is_meant_as_prefix(text: &str, as_usual: &Diagnostic, as_prefix: &Diagnostic) -> bool {
    let has =
        |is_wanted: fn(TokenKind) -> bool| Lexer::new(text).any(|token| is_wanted(token.kind));
    let has_square_arguments = text.get(as_usual.span.range()) == Some("[")
        && as_prefix.span.start >= as_usual.span.start
        && !has(|kind| matches!(kind, TokenKind::Operator(_)));
    let has_connective = has(|kind| matches!(kind, TokenKind::Connective(_)));
    as_usual.code != codes::NO_EQUALITY && (has_square_arguments || has_connective)
}
