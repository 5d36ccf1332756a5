//! What a model's text says, before it is checked against the domain.

use super::tokens::{ModelToken, ModelTokenKind};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::model::codes;

#[derive(Default)]
pub struct Statements<'a> {
    pub domains: Vec<Domain<'a>>,
    pub facts: Vec<Fact<'a>>,
    /// Each run of lines with `|`. What their cells mean depends on the domain.
    pub tables: Vec<Vec<Row<'a>>>,
}

pub struct Domain<'a> {
    pub span: Span,
    /// Elements, and the `..` of ranges.
    pub members: Vec<ModelToken<'a>>,
    pub has_braces: bool,
}

/// A line such as `f(1) = 2` or `r = {(1, 2)}`, or a cell of a table.
pub struct Fact<'a> {
    pub name: ModelToken<'a>,
    pub arguments: Vec<ModelToken<'a>>,
    pub value: Value<'a>,
}

pub enum Value<'a> {
    /// It is left out, or is `?`.
    Gap,
    Word(ModelToken<'a>),
    /// A word in a table.
    Cell(ModelToken<'a>),
    Set(Vec<Tuple<'a>>),
}

/// A member of a set. In `1 -> 2` the value is the last word.
pub struct Tuple<'a> {
    pub words: Vec<ModelToken<'a>>,
    pub span: Span,
    pub has_arrow: bool,
}

pub struct Row<'a> {
    pub cells: Vec<Cell<'a>>,
    pub span: Span,
}

/// `true`, `r x y` or `y = 1`. An empty cell has no words.
pub struct Cell<'a> {
    /// The `y` of `y = 1`.
    pub label: Option<ModelToken<'a>>,
    /// A name, and then its arguments.
    pub words: Vec<ModelToken<'a>>,
    pub span: Span,
}

pub fn expected(what: &str, found: ModelToken) -> Box<Diagnostic> {
    const LINES: &str = "lines look like `Domain: {1, 2}`, `a = 1`, `r = {(1, 2)}` and `f(1) = 2`";
    let message = match found.kind {
        ModelTokenKind::UnclosedComment => {
            return unreadable(found.span, "this comment is never closed", "end it with `*)`");
        }
        ModelTokenKind::LineEnd | ModelTokenKind::End => {
            format!("expected {what}, not the end of the line")
        }
        _ => format!("expected {what}, not {}", quote(found.text)),
    };
    let help = match found.text {
        "#" | "%" | "/" => "a remark is written `(* … *)`",
        "¬" | "~" | "-" | "!" => {
            "to say that something is false, write `p = false`. A remark is written `(* … *)`"
        }
        _ => LINES,
    };
    unreadable(found.span, message, help)
}

pub fn unreadable(span: Span, message: impl Into<String>, help: &str) -> Box<Diagnostic> {
    Diagnostic::new(codes::MODEL_SYNTAX, span, message).help(help).into()
}

/// The error for text that could mean two things. `message` names both.
pub fn two_readings(span: Span, message: impl Into<String>, help: &str) -> Box<Diagnostic> {
    Diagnostic::new(codes::TWO_READINGS, span, message).help(help).into()
}
