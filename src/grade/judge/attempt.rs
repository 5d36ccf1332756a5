//! One try at an exercise, with what a report shows of it.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Span};
use crate::exercise::Outcome;
use crate::input::SourceFile;
use crate::logic::{CheckedProof, Formula, check_source, codes, isabelle};

/// A report shows this much of a proof at most.
const MOST_SHOWN_BYTES: usize = 20_000;

#[derive(Clone, Debug)]
pub struct Attempt {
    /// The file and the line.
    pub origin: String,
    pub goal: Option<Formula>,
    /// False if the goal's names were made up, because its file had no table of them.
    pub has_names: bool,
    /// The exercise in whose editor it was written, if it counts for that one alone.
    pub exercise: Option<String>,
    pub outcome: Outcome,
    /// Of two attempts with one outcome, the one that has come further counts.
    pub progress: usize,
    /// In MiniCalc notation, if it could be read.
    pub text: Arc<str>,
    /// The first error. Its span is in `text`.
    pub error: Option<Arc<Diagnostic>>,
    pub is_proof: bool,
    /// Why a model or a formula is wrong, as lines of text.
    pub explanation: Option<Arc<str>>,
    /// What a person must decide. It may quote the solution, and so is for staff alone.
    pub query: Option<String>,
}

impl Attempt {
    pub(super) fn new(origin: String, source: &str, checked: &CheckedProof) -> Attempt {
        let span = checked.proof.span;
        let whole = &source[span.range()];
        let end = whole.floor_char_boundary(MOST_SHOWN_BYTES);
        let within = |offset: u32| end.min(offset.saturating_sub(span.start) as usize);
        let shift = |place: Span| Span::new(within(place.start), within(place.end));
        let error = checked.first_error().map(|error| error.clone().map_spans(shift));
        Attempt {
            origin,
            goal: checked.proof.goal_formula().cloned(),
            has_names: true,
            exercise: None,
            outcome: checked.verdict.into(),
            progress: checked.right_steps(),
            text: whole[..end].into(),
            error: error.map(Arc::new),
            is_proof: true,
            explanation: None,
            query: None,
        }
    }

    /// A model or a formula whose exercise is not known.
    pub(super) fn misplaced(origin: String, text: &str) -> Attempt {
        Attempt {
            origin,
            goal: None,
            has_names: true,
            exercise: None,
            outcome: Outcome::Unfinished,
            progress: 0,
            text: text[..text.trim_end().floor_char_boundary(MOST_SHOWN_BYTES)].into(),
            error: None,
            is_proof: false,
            explanation: None,
            query: None,
        }
    }

    /// The word for its outcome in the JSON.
    pub fn verdict(&self) -> &'static str {
        if self.outcome == Outcome::NeedsPerson {
            "undecided"
        } else {
            self.outcome.verdict().name()
        }
    }

    pub(super) fn rank(&self) -> (Outcome, usize) {
        (self.outcome, self.progress)
    }

    pub(super) fn is_unread(&self) -> bool {
        let code = self.error.as_ref().map(|error| error.code);
        self.is_proof && (self.goal.is_none() || code == Some(codes::UNREADABLE_LEMMA))
    }

    /// A lemma is shown as MiniCalc source, where that has the same fault.
    pub(super) fn of_lemma(file: &SourceFile, lemma: &isabelle::Lemma, is_shown: bool) -> Attempt {
        let checked = &lemma.checked;
        let attempt = Attempt {
            has_names: lemma.has_names,
            ..Attempt::new(origin(file, checked), &file.text, checked)
        };
        if !is_shown {
            return Attempt { text: Arc::default(), ..attempt };
        } else if checked.proof.syntax_error.is_some() {
            return attempt;
        }
        let source = isabelle::to_source(std::slice::from_ref(lemma));
        if attempt.error.is_none() && source.len() <= MOST_SHOWN_BYTES {
            return Attempt { text: source.into(), ..attempt };
        }
        let Attempt { text, error, .. } =
            Attempt::new(String::new(), &source, &check_source(&source).proofs[0]);
        Attempt { text, error, ..attempt }
    }
}

pub fn origin(file: &SourceFile, checked: &CheckedProof) -> String {
    format!("{}, line {}", file.path.display(), file.line(checked.proof.span.start))
}
