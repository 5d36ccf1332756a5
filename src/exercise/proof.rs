//! `answer=proof`: the student proves the goal, and the kernel decides.

use super::assessment::{Assessment, Outcome, View};
use super::codes;
use super::prepared::{Key, Options, Prepared};
use super::progress::Yardstick;
use super::question::{Asked, Question};
use crate::diagnostic::Diagnostic;
use crate::logic::print::layout::{write_goal, write_step};
use crate::logic::{CheckedProof, Formula, Verdict, check_answer, check_source, print};

pub fn prepare(options: &Options, body: &str) -> Prepared {
    let checked = check_source(body);
    let unfinished = checked.proofs.iter().filter_map(CheckedProof::unfinished_error);
    let diagnostics = checked.diagnostics().cloned().chain(unfinished).collect();
    let (question, refusal) = match question(options, &checked.proofs) {
        Ok(question) => (question, None),
        Err(refusal) => (None, Some(*refusal)),
    };
    let exercise = question.map(|question| {
        let yardstick = question.goal().map(|goal| Yardstick::new(goal, &question.stub, body));
        (question, Key { yardstick, ..Key::new(body) })
    });
    Prepared { exercise, solution: Some(View::Proofs(checked)), diagnostics, refusal }
}

/// There is none if the goal does not parse.
fn question(
    options: &Options,
    proofs: &[CheckedProof],
) -> Result<Option<Question>, Box<Diagnostic>> {
    let [solution] = proofs else {
        let message = "an exercise has exactly one proof";
        let error = Diagnostic::new(codes::BLOCK_VERDICT, options.span, message);
        return Err(error.help("give each proof a block of its own").into());
    };
    let Some(goal) = solution.proof.goal_formula() else { return Ok(None) };
    let (steps, given) = (&solution.proof.steps, options.given);
    let mut stub = String::new();
    if options.translate {
        stub = format!("(* {} *)\n\n", print::usual(goal));
    } else if given >= steps.len() && solution.verdict == Verdict::Proved {
        let message = format!(
            "`given={given}` gives away the whole solution, which has {} steps",
            steps.len()
        );
        let error = Diagnostic::new(codes::BAD_VALUE, options.span, message);
        return Err(error.help("give fewer steps").into());
    } else {
        // The stub is printed from the parsed proof, so no comment of the solution gets into it.
        write_goal(&mut stub, goal);
        for step in steps.iter().take(given) {
            let sequents: Vec<_> = step.sequents.iter().map(|it| &it.formulas[..]).collect();
            write_step(&mut stub, step.rule, step.term.as_ref().map(|it| &it.0), &sequents);
        }
    }
    let asked = Asked::Proof(goal.clone());
    Ok(Some(Question { asked, stub, is_translation: options.translate }))
}

/// Of several proofs in one text, the best counts.
pub fn assess(goal: &Formula, text: &str) -> Assessment {
    let checked = check_answer(text, goal);
    let (outcome, diagnostics) = match checked.best() {
        Some(best) if !best.is_blank() => (best.verdict.into(), best.diagnostics.clone()),
        _ => (Outcome::Untouched, Vec::new()),
    };
    Assessment { diagnostics, ..Assessment::new(outcome, View::Proofs(checked)) }
}
