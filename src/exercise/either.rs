//! `answer=either`: the student proves the goal or refutes it. The question is the same whichever
//! is right, so that it gives nothing away.

use super::assessment::{Assessment, Outcome};
use super::prepared::{Options, Prepared};
use super::question::{Asked, Question};
use super::{countermodel, proof};
use crate::logic::Formula;
use crate::logic::model::{self, Symbol};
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
    let Some(part) = model::model_part(text, &Symbol::all_in(std::slice::from_ref(goal))) else {
        return proof::assess(goal, text);
    };
    // Spaces take the model's place, so that the proof's spans are still spans in the text.
    let blanks = text[part.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
    let rest = [&text[..part.start], &blanks.collect::<String>(), &text[part.end..]].concat();
    let proof = proof::assess(goal, &rest);
    if proof.outcome == Outcome::Right { proof } else { countermodel::assess(goal, text, part) }
}
