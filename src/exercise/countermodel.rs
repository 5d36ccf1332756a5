//! `answer=countermodel`: the student gives a finite model in which the goal is false.

use super::assessment::{Assessment, Evaluation, Outcome, View, end_of};
use super::prepared::{Key, Options, Prepared};
use super::question::{Asked, Question};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::Formula;
use crate::logic::codes::TOO_LARGE;
use crate::logic::limits::MAX_EVALUATION_STEPS;
use crate::logic::model::{self, Symbol, codes, reasons};

pub fn prepare(options: &Options, body: &str) -> Prepared {
    let Some(goal) = options.goal else { return Prepared::default() };
    let stub = model::stub(&Symbol::all_in(std::slice::from_ref(goal)));
    let question = Question::new(Asked::Countermodel(goal.clone()), stub);
    with_staff_model(question, body, assess(goal, body))
}

/// The staff's model becomes the solution only if it is right.
pub fn with_staff_model(question: Question, body: &str, assessment: Assessment) -> Prepared {
    let Assessment { outcome, diagnostics, finding, view, .. } = assessment;
    Prepared {
        exercise: Some((question, Key::new(body))),
        solution: (outcome == Outcome::Right).then_some(view),
        diagnostics: diagnostics.into_iter().chain(finding).collect(),
        refusal: None,
    }
}

pub fn assess(goal: &Formula, text: &str) -> Assessment {
    let parsed = model::read(text, &Symbol::all_in(std::slice::from_ref(goal)));
    let mut evaluation = parsed.model.map(|model| Evaluation { model, reasons: Vec::new() });
    let (outcome, finding) = match (&parsed.error, parsed.gap, &mut evaluation) {
        (None, Some(gap), _) if parsed.is_blank => (Outcome::Untouched, Some(gap)),
        (None, Some(gap), _) => (Outcome::Unfinished, Some(gap)),
        (None, None, Some(evaluation)) => evaluate(goal, evaluation, end_of(text)),
        (Some(error), ..) if error.code == codes::TWO_READINGS => (Outcome::NeedsPerson, None),
        _ => (Outcome::Wrong, None),
    };
    let query = parsed
        .error
        .as_ref()
        .filter(|_| outcome == Outcome::NeedsPerson)
        .map(|it| it.message.clone());
    let diagnostics = parsed.error.into_iter().chain(parsed.warnings).collect();
    Assessment { diagnostics, finding, query, ..Assessment::new(outcome, View::Model(evaluation)) }
}

fn evaluate(
    goal: &Formula,
    evaluation: &mut Evaluation,
    end: Span,
) -> (Outcome, Option<Diagnostic>) {
    let Some(truth) = evaluation.model.truth(goal) else {
        let message = format!(
            "evaluating the goal in this model takes more than the limit of \
             {MAX_EVALUATION_STEPS} steps"
        );
        let finding = Diagnostic::new(TOO_LARGE, end, message).help("use a smaller domain");
        return (Outcome::Wrong, Some(finding));
    };
    evaluation.reasons = reasons(&evaluation.model, goal);
    if !truth {
        return (Outcome::Right, None);
    }
    let finding = Diagnostic::new(codes::NOT_A_COUNTERMODEL, end, "the goal is true in this model");
    (Outcome::Wrong, Some(finding.help("a countermodel makes it false")))
}
