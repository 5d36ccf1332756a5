//! What `prepare` takes and gives.

use std::fmt;
use std::sync::Arc;

use super::assessment::View;
use super::kind::AnswerKind;
use super::progress::{Progress, Unknown, Yardstick};
use super::question::Question;
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::Formula;
use crate::tutor::formalising::Equivalence;

/// The options of an exercise's block that bear on its question.
#[derive(Default)]
pub struct Options<'a> {
    pub kind: AnswerKind,
    pub goal: Option<&'a Formula>,
    /// How many of the solution's steps the stub has.
    pub given: usize,
    pub translate: bool,
    /// The block's place in its lesson.
    pub span: Span,
}

/// A faulty exercise may still have a question, so that the preview can show it.
#[derive(Default)]
pub struct Prepared {
    pub exercise: Option<(Question, Key)>,
    /// The staff's answer, for pages that show solutions.
    pub solution: Option<View>,
    /// Faults in the staff's answer. Their spans are in the body.
    pub diagnostics: Vec<Diagnostic>,
    /// Why the block as a whole is no exercise. Its span is in the lesson.
    pub refusal: Option<Diagnostic>,
}

/// What only staff know of an exercise. It goes to the grader, and never to a page.
pub struct Key {
    /// The staff's answer.
    pub text: String,
    pub(super) wanted: Option<WantedFormula>,
    pub(super) yardstick: Option<Yardstick>,
}

pub(super) struct WantedFormula {
    pub formula: Formula,
    /// A closure, so that the checker's wasm, which makes no keys, links no prover.
    pub compare: Box<Comparison>,
}

type Comparison = dyn Fn(&Formula) -> Arc<Equivalence> + Send + Sync;

impl Key {
    pub(super) fn new(text: &str) -> Key {
        Key { text: text.into(), wanted: None, yardstick: None }
    }

    /// How far a text that is not right has come. Only a proof of the exercise's goal has progress.
    pub fn progress(&self, text: &str) -> Result<Option<Progress>, Unknown> {
        self.yardstick.as_ref().map_or(Ok(None), |yardstick| yardstick.measure(text))
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_tuple("Key").field(&self.text).finish()
    }
}
