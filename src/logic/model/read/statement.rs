//! What a model's text says, before it is held against the vocabulary and the domain.

use super::tokens::{ModelToken, ModelTokenKind};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::model::codes;

pub enum Statement<'a> {
    Domain {
        span: Span,
        elements: Vec<String>,
    },
    /// `f(1) = 2`, or a cell of a table.
    Entry {
        name: ModelToken<'a>,
        arguments: Vec<ModelToken<'a>>,
        value: ModelToken<'a>,
    },
    /// `r = {(1, 2)}`
    Set {
        name: ModelToken<'a>,
        tuples: Vec<Tuple<'a>>,
    },
}

/// A member of a set. In `1 -> 2` the value is the last word.
pub struct Tuple<'a> {
    pub words: Vec<ModelToken<'a>>,
    pub span: Span,
    pub has_arrow: bool,
}

pub fn expected(what: &str, found: ModelToken) -> Box<Diagnostic> {
    let shown = match found.kind {
        ModelTokenKind::LineEnd | ModelTokenKind::End => "the end of the line".into(),
        _ => quote(found.text),
    };
    let (message, help) = match (found.kind, found.text) {
        (ModelTokenKind::UnclosedComment, _) => {
            ("this comment is never closed".into(), "end it with `*)`")
        }
        (_, "#" | "%" | "/" | "-") => {
            (format!("expected {what}, not {shown}"), "a remark is written `(* … *)`")
        }
        _ => (
            format!("expected {what}, not {shown}"),
            "lines look like `Domain: {1, 2}`, `a = 1`, `r = {(1, 2)}` and `f(1) = 2`",
        ),
    };
    Diagnostic::new(codes::MODEL_SYNTAX, found.span, message).help(help).into()
}
