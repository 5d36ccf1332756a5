//! Proof search, countermodels and hints.
//!
//! Nothing here is trusted: a proof is shown only after the checker has accepted its text, and a
//! countermodel only after it has been evaluated. Nothing here does I/O or reads a clock, so results
//! are the same on every machine.

pub mod advice;
pub mod apply;
mod budget;
mod countermodel;
pub mod finishing;
pub mod formalising;
mod random;
mod search;
mod steps;

pub use budget::Budget;

use crate::logic::model::Model;
use crate::logic::print::layout::write_goal;
use crate::logic::{Formula, Sequent, Verdict, check_source};
use steps::Steps;

/// The steps that each search gets in the first round. Every round allows three times as many.
const FIRST_ROUND: u64 = 2_000;

#[derive(Clone, Debug)]
pub enum Outcome {
    Proved(FoundProof),
    Refuted(Model),
    Unknown,
}

#[derive(Clone, Debug)]
pub struct FoundProof {
    /// In the standard layout.
    pub source: String,
    pub steps: usize,
}

/// Decides a closed formula, if that can be done within the budget.
pub fn solve(goal: &Formula, budget: &mut Budget) -> Outcome {
    let steps = match decide(&[vec![goal.clone()]], budget) {
        Decision::Provable(steps) => steps,
        Decision::Refuted(model) => return Outcome::Refuted(model),
        Decision::Unknown => return Outcome::Unknown,
    };
    let mut source = String::new();
    write_goal(&mut source, goal);
    steps.write(&mut source);
    match check_source(&source).verdict() {
        Verdict::Proved => Outcome::Proved(FoundProof { source, steps: steps.0.len() }),
        _ => Outcome::Unknown,
    }
}

/// Looks only for a countermodel.
pub fn refute(goal: &Formula, budget: &mut Budget) -> Option<Model> {
    countermodel::Finder::new(std::slice::from_ref(goal)).resume(budget)
}

enum Decision {
    /// Steps that close all the sequents. The checker has not seen them yet.
    Provable(Steps),
    /// One of the sequents is false in this model.
    Refuted(Model),
    Unknown,
}

/// Alternates between model search and proof search, since either may run for ever.
fn decide(sequents: &[Sequent], budget: &mut Budget) -> Decision {
    if sequents.iter().flatten().any(|formula| formula.free_index().is_some()) {
        return Decision::Unknown;
    }
    let mut finders: Vec<_> =
        sequents.iter().map(|sequent| countermodel::Finder::new(sequent)).collect();
    let mut limit = FIRST_ROUND;
    while budget.spend(1).is_some() {
        if let Some(model) =
            finders.iter_mut().find_map(|finder| budget.within(2 * limit, |it| finder.resume(it)))
        {
            return Decision::Refuted(model);
        }
        if let Some(steps) = search::prove(sequents, limit, budget) {
            return Decision::Provable(steps);
        }
        budget.spend(limit / 16);
        limit = limit.saturating_mul(3).min(u64::MAX / 8);
    }
    Decision::Unknown
}
