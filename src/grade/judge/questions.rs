//! The exercises by their ids, and the marking of answers that are no proofs. Those have no goal by
//! which to know them, so they count only for the exercise whose id they come with.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::attempt::Attempt;
use crate::diagnostic::Span;
use crate::exercise::{self, Assessment, Evaluation, Key, Outcome, Question};
use crate::grade::files::stem;
use crate::input::SourceFile;
use crate::logic::Formula;
use crate::logic::isabelle::{TypedAnswer, typed_answers};
use crate::site::survey::Exercise;

/// The exercises' keys, by their ids.
pub type Keys = BTreeMap<String, Arc<Key>>;

pub struct Questions<'a> {
    /// Each with its position among the exercises.
    by_id: BTreeMap<&'a str, (usize, &'a Question)>,
    keys: &'a Keys,
    are_all_proofs: bool,
}

impl<'a> Questions<'a> {
    pub fn new(exercises: &'a [Exercise], keys: &'a Keys) -> Self {
        let by_id = (exercises.iter().enumerate())
            .map(|(position, exercise)| (&*exercise.id, (position, &exercise.question)))
            .collect();
        let are_all_proofs = exercises.iter().all(|it| it.question.kind().takes_only_proofs());
        Questions { by_id, keys, are_all_proofs }
    }

    /// The exercise that a file is named after, as `Q3 (1).txt` is after `q3`.
    pub fn id_of_file<'n>(&'n self, name: &'n str) -> &'n str {
        let stem = stem(name);
        let plain = stem.split(" (").next().unwrap_or(stem).trim_end_matches(".txt");
        let mut alike = self.by_id.keys().filter(|id| id.eq_ignore_ascii_case(plain));
        match (alike.next(), alike.next()) {
            (Some(id), None) if !self.by_id.contains_key(stem) => id,
            _ => stem,
        }
    }

    pub fn position(&self, id: &str) -> Option<&usize> {
        self.by_id.get(id).map(|(position, _)| position)
    }

    pub fn goal_to_prove(&self, id: &str) -> Option<&'a Formula> {
        let (_, question) = self.by_id.get(id)?;
        question.to_prove()
    }

    /// There is none unless the exercise takes other answers than proofs.
    pub fn assess(&self, id: &str, text: &str) -> Option<Assessment> {
        let (_, question) = self.by_id.get(id).filter(|it| !it.1.kind().takes_only_proofs())?;
        Some(exercise::assess(question, self.keys.get(id).map(Arc::as_ref), text))
    }

    /// The models and formulas in a theory.
    pub fn in_theory(&self, file: &SourceFile) -> Vec<Attempt> {
        let mut attempts = Vec::new();
        let answers = if self.are_all_proofs { Vec::new() } else { typed_answers(&file.text) };
        for TypedAnswer { id, text, has_note } in answers {
            let origin = format!("{}, {id}", file.path.display());
            match self.assess(id, &text) {
                Some(assessment) if assessment.view.proofs().is_none() => {
                    attempts.extend(attempt(id, origin, &text, &assessment))
                }
                None if has_note && !text.trim().is_empty() => {
                    attempts.push(Attempt::misplaced(origin, &text))
                }
                _ => {}
            }
        }
        attempts
    }
}

/// There is none if the text says nothing yet.
pub fn attempt(id: &str, origin: String, text: &str, assessment: &Assessment) -> Option<Attempt> {
    let unread = assessment.unread();
    let unread = unread.map(|it| format!("the answer to {id} could not be read: {}", it.message));
    let query = assessment.query.as_ref().map(|query| format!("mark {id} by hand: {query}"));
    let attempt = Attempt::misplaced(origin, text);
    let end = attempt.text.len();
    let within = |span: Span| Span::new(end.min(span.start as usize), end.min(span.end as usize));
    (assessment.outcome != Outcome::Untouched).then(|| Attempt {
        exercise: Some(id.into()),
        outcome: assessment.outcome,
        progress: if unread.is_some() { usize::MAX } else { 0 },
        error: assessment.first_error().map(|error| Arc::new(error.clone().map_spans(within))),
        explanation: explanation(assessment),
        query: query.or(unread),
        ..attempt
    })
}

/// Why a wrong answer is wrong, after the model if that is not the student's own.
fn explanation(Assessment { outcome, view, .. }: &Assessment) -> Option<Arc<str>> {
    let Evaluation { model, reasons } = view.evaluation()?;
    let model = view.formula().map(|_| format!("{model}\n")).unwrap_or_default();
    let text = model + &reasons.iter().map(ToString::to_string).collect::<String>();
    (*outcome == Outcome::Wrong && !reasons.is_empty()).then(|| text.trim_end().into())
}
