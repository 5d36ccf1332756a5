//! Checks the staff's answer to an exercise that asks for more than a proof.

use super::prover::Prover;
use super::shown::{Solution, Task};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes::TOO_LARGE;
use crate::logic::exercise::{Judged, Question};
use crate::logic::limits::MAX_WANTED_SYMBOLS;
use crate::logic::model::{self, Symbol};
use crate::logic::print::layout::write_goal;
use crate::logic::syntax::{ParsedFormula, read_formula};
use crate::logic::{Formula, print};
use crate::site::{codes, paths};
use crate::tutor::formalising::Chosen;
use crate::words::counted;

/// The task is the same whichever answer is right, so that it gives nothing away.
pub fn task_with_goal(question: Question, goal: &Formula, points: u32) -> Task {
    let mut stub = String::new();
    match question.to_prove() {
        Some(goal) => write_goal(&mut stub, goal),
        None => stub = model::stub(&question.vocabulary()),
    }
    let (statement, identity) = (print::usual(goal), print::source(goal));
    Task { question, statement, identity, stub, points, is_translation: false }
}

/// There is no solution unless the model is right.
pub fn model_solution(judged: Judged) -> (Option<Solution>, Vec<Diagnostic>) {
    let is_right = judged.first_error().is_none();
    let Judged { diagnostics, finding, model, reasons, .. } = judged;
    let solution = model.filter(|_| is_right).map(|model| Solution::Model(model, reasons));
    (solution, diagnostics.into_iter().chain(finding).collect())
}

/// The diagnostics' places are in `body`.
pub fn formula_exercise(
    body: &str,
    points: u32,
    prover: &Prover,
) -> (Option<(Task, Solution)>, Vec<Diagnostic>) {
    let ParsedFormula { formula, mut warnings } = match read_formula(body) {
        Ok(reading) => reading,
        Err(error) => return (None, vec![*error]),
    };
    let place = Span::new(body.len() - body.trim_start().len(), body.trim_end().len());
    if formula.size() > MAX_WANTED_SYMBOLS {
        let message = format!("a formula to be found is limited to {MAX_WANTED_SYMBOLS} symbols");
        let error = Diagnostic::new(TOO_LARGE, place, message);
        return (None, vec![error.help("ask for its parts in several exercises")]);
    }
    let chosen = prover.tests_for(&formula);
    warnings.extend(weakness(&chosen, place));
    if chosen.tests.tests.is_empty() {
        let message = "this formula could not be evaluated in any model";
        let error = Diagnostic::new(TOO_LARGE, place, message);
        return (None, vec![error.help("nest fewer quantifiers")]);
    }
    let names: Vec<String> = chosen.tests.vocabulary.iter().map(Symbol::pattern).collect();
    let task = Task {
        question: Question::Formula(chosen.tests.clone()),
        statement: names.join(", "),
        identity: paths::stable_hash(&[&print::source(&formula)]).to_string(),
        stub: String::new(),
        points,
        is_translation: false,
    };
    (Some((task, Solution::Formula(formula))), warnings)
}

fn weakness(Chosen { tests, untold }: &Chosen, place: Span) -> Option<Diagnostic> {
    let truth = tests.tests.first()?.truth;
    let (message, help) = if tests.tests.iter().all(|test| test.truth == truth) {
        (
            format!("this formula is {truth} in every small model, so any other that is will pass"),
            "ask for a sentence that can be both true and false",
        )
    } else {
        let others = match untold.len().checked_sub(1)? {
            0 => String::new(),
            count => format!(", or from {}", counted(count, "other misreading")),
        };
        (
            format!("no test model tells this from {}{others}", quote(&print::usual(&untold[0]))),
            "the page will accept it, and `grade` may leave it to you. A simpler sentence avoids that",
        )
    };
    Some(Diagnostic::new(codes::WEAK_TESTS, place, message).help(help))
}
