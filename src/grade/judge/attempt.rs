//! One try at an exercise, with what a report shows of it.

use std::sync::Arc;

use super::excerpt::Excerpt;
use super::hash::AnswerHash;
use crate::diagnostic::Diagnostic;
use crate::exercise::{Assessment, Outcome, Points, Progress, Unknown};
use crate::grade::exercise::Exercise;
use crate::logic::{CheckedProof, Formula};

#[derive(Clone, Debug)]
pub struct Attempt {
    /// The file, and the line or the exercise's id.
    pub origin: String,
    /// The formula that it sets out to prove, if it is a proof and that could be read.
    pub goal: Option<Formula>,
    pub outcome: Outcome,
    /// Of two attempts with one outcome, the one that has come further counts.
    pub right_steps: usize,
    /// How far an incomplete proof has come, if that has been measured.
    pub progress: Result<Option<Progress>, Unknown>,
    pub error: Option<Arc<Diagnostic>>,
    pub is_proof: bool,
    /// What a person must decide. It may quote the solution, and so is for staff alone.
    pub query: Option<String>,
    /// Whether the student's total must wait until a person has given this answer points.
    pub awaits_person: bool,
    pub fingerprint: AnswerHash,
    /// The whole answer. It and the excerpt are kept only if they will be shown.
    pub text: Option<Arc<str>>,
    pub excerpt: Option<Arc<Excerpt>>,
}

impl Attempt {
    /// A proof that came with no exercise's id.
    pub(super) fn of_proof(origin: String, source: &str, checked: &CheckedProof) -> Attempt {
        Attempt {
            origin,
            goal: checked.proof.goal_formula().cloned(),
            outcome: checked.verdict.into(),
            right_steps: checked.right_steps(),
            progress: Ok(None),
            error: checked.first_error().cloned().map(Arc::new),
            is_proof: true,
            query: None,
            awaits_person: false,
            fingerprint: AnswerHash::of_text(&source[checked.proof.span.range()]),
            text: None,
            excerpt: None,
        }
    }

    /// Work that is in other files or on paper.
    pub fn of_external(origin: String, fingerprint: AnswerHash) -> Attempt {
        Attempt {
            origin,
            goal: None,
            outcome: Outcome::NeedsPerson,
            right_steps: 0,
            progress: Ok(None),
            error: None,
            is_proof: false,
            query: None,
            awaits_person: true,
            fingerprint,
            text: None,
            excerpt: None,
        }
    }

    /// The text in the editor of the exercise `id`.
    pub(super) fn of_answer(
        origin: String,
        id: &str,
        text: &str,
        assessment: &Assessment,
    ) -> Attempt {
        let best = assessment.view.proofs().and_then(|checked| checked.best());
        let query = assessment.query.as_ref().map(|query| format!("mark {id} by hand: {query}"));
        let unread = assessment.unread();
        let unread =
            unread.map(|it| format!("the answer to {id} could not be read: {}", it.message));
        Attempt {
            origin,
            goal: best.and_then(|best| best.proof.goal_formula().cloned()),
            outcome: assessment.outcome,
            // A text that could not be read may be right, so it outranks one that is surely wrong.
            right_steps: if unread.is_some() {
                usize::MAX
            } else {
                best.map_or(0, |it| it.right_steps())
            },
            progress: Ok(None),
            error: assessment.first_error().cloned().map(Arc::new),
            is_proof: best.is_some(),
            query: query.or(unread),
            awaits_person: false,
            fingerprint: AnswerHash::of_text(text),
            text: None,
            excerpt: None,
        }
    }

    /// What it earns unless a person says otherwise.
    pub fn points(&self, exercise: &Exercise) -> Points {
        self.outcome.points(exercise.points, exercise.partial, self.progress.unwrap_or_default())
    }

    /// From 0 to 1. There is none if only a person can say.
    pub fn share(&self) -> Option<f64> {
        match self.outcome {
            Outcome::Right => Some(1.0),
            Outcome::NeedsPerson | Outcome::AgreesWithTests => None,
            Outcome::Untouched | Outcome::Wrong | Outcome::Unfinished => {
                Some(self.progress.ok()?.map_or(0.0, Progress::share))
            }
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

    /// Where there is partial credit, a wrong proof that has come far beats an unfinished one that
    /// has not. One whose progress is unknown beats both, so that a person sees it.
    pub(super) fn rank(&self, exercise: &Exercise) -> impl Ord + use<> {
        let done = self.progress.map_or(usize::MAX, |it| it.map_or(0, Progress::done));
        let credit = if exercise.partial > 0 { done } else { 0 };
        (self.outcome.max(Outcome::Unfinished), credit, self.outcome, self.right_steps)
    }
}
