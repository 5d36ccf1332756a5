//! `answer=either`: the student proves the goal or refutes it. The question is the same whichever
//! is right, so that it gives nothing away.

use super::assessment::{Assessment, Outcome};
use super::prepared::{Options, Prepared};
use super::question::{Asked, Question};
use super::{countermodel, proof};
use crate::diagnostic::Diagnostic;
use crate::logic::Formula;
use crate::logic::model::{self, codes};
use crate::logic::print::layout::write_goal;

pub fn prepare(options: &Options, body: &str) -> Prepared {
    let Some(goal) = options.goal else { return Prepared::default() };
    let mut stub = String::new();
    write_goal(&mut stub, goal);
    let question = Question::new(Asked::Either(goal.clone()), stub);
    let assessment = assess(goal, body);
    if assessment.view.proofs().is_none() {
        return countermodel::with_staff_model(question, body, assessment);
    }
    let prepared = proof::prepare(&Options { given: 0, translate: false, ..*options }, body);
    Prepared { exercise: prepared.exercise.map(|(_, key)| (question, key)), ..prepared }
}

/// A text may have both, from a change of mind. The model counts unless the proof is right.
pub fn assess(goal: &Formula, text: &str) -> Assessment {
    let Some(parts) = model::split(text, goal) else { return proof::assess(goal, text) };
    let proof = proof::assess(goal, &parts.proof);
    let unused =
        |span, message| Diagnostic::new(codes::UNUSED_PART, span, message).help("remove it");
    if proof.outcome == Outcome::Right {
        let mut proof = proof;
        let message = "the proof is right, so this model does not count";
        proof.diagnostics.push(unused(parts.first_model_line(), message));
        return proof;
    }
    let mut model = countermodel::assess(goal, &parts.model);
    // What the checker could not follow may have been meant for the model.
    if let Some(error) = proof.first_error().filter(|error| parts.is_in_proof(error.span)) {
        let message = "this is read as part of a proof, which has a mistake and does not count";
        model.diagnostics.push(unused(error.span, message));
    }
    model
}
