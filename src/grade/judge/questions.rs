//! The exercises by their ids, and the marking of answers that are no proofs. Those have no goal by
//! which to know them, so they count only for the exercise whose id they come with.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::attempt::Attempt;
use crate::diagnostic::{Diagnostic, Span};
use crate::grade::files::stem;
use crate::input::SourceFile;
use crate::logic::exercise::{Answer, Judged, Question, Wanted, differs};
use crate::logic::isabelle::{TypedAnswer, typed_answers};
use crate::logic::model::codes;
use crate::logic::{Formula, Rank, Verdict, print};
use crate::memo::Memo;
use crate::site::render::Exercise;
use crate::tutor::Budget;
use crate::tutor::formalising::{Equivalence, equivalence};

/// The staff's formulas, by their exercises' ids.
pub type Formulas = BTreeMap<String, Formula>;

pub struct Questions<'a> {
    /// Each with its position among the exercises.
    by_id: BTreeMap<&'a str, (usize, &'a Question)>,
    formulas: &'a Formulas,
    are_all_proofs: bool,
    /// Most of a class writes the same few formulas.
    decided: Memo<[Formula; 2], Equivalence>,
}

impl<'a> Questions<'a> {
    pub fn new(exercises: &'a [Exercise], formulas: &'a Formulas) -> Self {
        let by_id = (exercises.iter().enumerate())
            .map(|(position, exercise)| (&*exercise.id, (position, &exercise.question)))
            .collect();
        let are_all_proofs = exercises.iter().all(|it| it.question.wanted() == Wanted::Proof);
        Questions { by_id, formulas, are_all_proofs, decided: Memo::default() }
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
    pub fn read<'t>(&self, id: &str, text: &'t str) -> Option<Answer<'t>> {
        let (_, question) = self.by_id.get(id)?;
        (question.wanted() != Wanted::Proof).then(|| question.read(text))
    }

    /// There is none if the text says nothing yet.
    pub fn attempt(
        &self,
        id: &str,
        origin: String,
        text: &str,
        mut judged: Judged,
    ) -> Option<Attempt> {
        let mut query = None;
        if let (Verdict::Proved, Some(own), Some(wanted)) =
            (judged.verdict, judged.formula.clone(), self.formulas.get(id))
        {
            let decide = || equivalence(wanted, &own, &mut Budget::steps(Budget::MARKING));
            match &*self.decided.get(&[wanted.clone(), own.clone()], decide) {
                Equivalence::Proved => {}
                Equivalence::Differs(model) => judged = differs(judged, model.clone(), text),
                Equivalence::Unknown => {
                    let (own, wanted) = (print::usual(&own), print::usual(wanted));
                    query =
                        Some(format!("mark {id} by hand: is `{own}` equivalent to `{wanted}`?"));
                    judged = undecided(judged, text);
                }
            }
        } else if let Some(error) = judged.first_error().filter(|error| is_unread(error)) {
            query = Some(format!("the answer to {id} could not be read: {}", error.message));
        }
        let attempt = Attempt::misplaced(origin, text);
        let end = attempt.text.len();
        let within =
            |span: Span| Span::new(end.min(span.start as usize), end.min(span.end as usize));
        (!judged.is_blank).then(|| Attempt {
            exercise: Some(id.into()),
            verdict: judged.verdict,
            rank: Rank::new(judged.verdict, if query.is_some() { usize::MAX } else { 0 }),
            error: judged.first_error().map(|error| Arc::new(error.clone().map_spans(within))),
            explanation: explanation(&judged),
            query,
            ..attempt
        })
    }

    /// The models and formulas in a theory.
    pub fn in_theory(&self, file: &SourceFile) -> Vec<Attempt> {
        let mut attempts = Vec::new();
        let answers = if self.are_all_proofs { Vec::new() } else { typed_answers(&file.text) };
        for TypedAnswer { id, text, has_note } in answers {
            let origin = format!("{}, {id}", file.path.display());
            match self.read(id, &text) {
                Some(Answer::Typed(judged)) => {
                    attempts.extend(self.attempt(id, origin, &text, *judged))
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

/// A person may well see what was meant, which cannot be said of an answer that was judged.
fn is_unread(error: &Diagnostic) -> bool {
    use codes::{EMPTY_DOMAIN, FORMULA_DIFFERS, MISSING_ENTRY, NOT_A_COUNTERMODEL, NOT_IN_DOMAIN};
    ![EMPTY_DOMAIN, FORMULA_DIFFERS, MISSING_ENTRY, NOT_A_COUNTERMODEL, NOT_IN_DOMAIN]
        .contains(&error.code)
}

fn undecided(judged: Judged, text: &str) -> Judged {
    let message = "this formula agrees on all test models, but it is not known to be equivalent";
    let finding = Diagnostic::new(codes::UNDECIDED, Span::new(text.len(), text.len()), message);
    let finding = Some(finding.help("a person must mark it"));
    Judged { verdict: Verdict::Unfinished, finding, ..judged }
}

/// Why a wrong answer is wrong, after the model if that is not the student's own.
fn explanation(judged: &Judged) -> Option<Arc<str>> {
    let model = judged.model.as_ref().filter(|_| judged.formula.is_some());
    let reasons: String = judged.reasons.iter().map(ToString::to_string).collect();
    let text = model.map(|model| format!("{model}\n")).unwrap_or_default() + &reasons;
    (judged.verdict == Verdict::Wrong && !reasons.is_empty()).then(|| text.trim_end().into())
}
