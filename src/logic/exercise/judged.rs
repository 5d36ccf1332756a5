//! The verdict on an answer that is no proof.

use crate::diagnostic::{Diagnostic, Span};
use crate::logic::check::Verdict;
use crate::logic::formula::Formula;
use crate::logic::model::{Model, Reason};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typed {
    Model,
    Formula,
}

impl Typed {
    pub fn name(self) -> &'static str {
        ["model", "formula"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Judged {
    pub typed: Typed,
    /// `Proved` stands for right. Of a formula, that only says that it agrees on the test models.
    pub verdict: Verdict,
    /// It says nothing yet.
    pub is_blank: bool,
    /// Faults at places in the text, with any error first.
    pub diagnostics: Vec<Diagnostic>,
    /// What is missing or wrong in a text that could be read. Its place is the text's end.
    pub finding: Option<Diagnostic>,
    /// The student's, if the answer is a formula.
    pub formula: Option<Formula>,
    /// The student's, or one in which their formula is wrong.
    pub model: Option<Model>,
    /// Why the goal, or the student's formula, has its truth value in that model.
    pub reasons: Vec<Reason>,
}

impl Judged {
    pub(super) fn new(typed: Typed, verdict: Verdict) -> Judged {
        Judged {
            typed,
            verdict,
            is_blank: false,
            diagnostics: Vec::new(),
            finding: None,
            formula: None,
            model: None,
            reasons: Vec::new(),
        }
    }

    /// Why it is not right.
    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|diagnostic| diagnostic.is_error()).or(self.finding.as_ref())
    }
}

pub(super) fn end_of(text: &str) -> Span {
    let end = text.trim_end().len();
    Span::new(end, end)
}
