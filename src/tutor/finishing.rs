//! Finishes a proof from any of its positions, to tell how much of it is left.

use super::steps::{FoundStep, Steps};
use super::{Budget, Decision, decide};
use crate::logic::print::layout::{write_goal, write_step};
use crate::logic::{CheckedProof, Formula, Rule, Sequent, Verdict, check_source};

/// The open sequents after some steps, in a normal form. A rule looks only at a sequent's head, so
/// the order of the other formulas and of the branches makes no difference to what is left.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position(Vec<Sequent>);

impl Position {
    /// The position after `steps` steps of a proof.
    pub fn after(steps: usize, checked: &CheckedProof) -> Position {
        let normal = |formulas: &[Formula]| {
            let mut rest = formulas.get(1..).unwrap_or_default().to_vec();
            rest.sort();
            rest.dedup();
            formulas.iter().take(1).cloned().chain(rest).collect()
        };
        let listed = checked.proof.listed_before(steps).iter();
        let mut open: Vec<Sequent> = listed.map(|listed| normal(&listed.formulas)).collect();
        open.sort();
        open.dedup();
        Position(open)
    }
}

pub enum Finish {
    /// A whole proof that the checker has accepted, and how many of its last steps the prover found.
    Found(Box<CheckedProof>, usize),
    /// A branch has a countermodel.
    DeadEnd,
    Unknown,
}

/// Continues after the first `steps` steps of a proof, which must be right.
pub fn finish(checked: &CheckedProof, steps: usize, budget: &mut Budget) -> Finish {
    let (Position(open), Some(goal)) =
        (Position::after(steps, checked), checked.proof.goal_formula())
    else {
        return Finish::Unknown;
    };
    let found = match decide(&open, budget) {
        Decision::Provable(found) => found,
        Decision::Refuted(_) => return Finish::DeadEnd,
        Decision::Unknown => return Finish::Unknown,
    };
    let mut source = String::new();
    write_goal(&mut source, goal);
    for step in &checked.proof.steps[..steps] {
        let sequents: Vec<_> = step.sequents.iter().map(|it| &it.formulas[..]).collect();
        write_step(&mut source, step.rule, step.term.as_ref().map(|it| &it.0), &sequents);
    }
    // This Ext leads to the normal form. It is not counted, since a student would not need it.
    Steps(vec![FoundStep { rule: Rule::Ext, term: None, principal: None, listed: open }])
        .write(&mut source);
    found.write(&mut source);
    match check_source(&source).proofs.pop() {
        Some(whole) if whole.verdict == Verdict::Proved => {
            Finish::Found(whole.into(), found.0.len())
        }
        _ => Finish::Unknown,
    }
}
