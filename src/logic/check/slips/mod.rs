//! Traces a proof's first fault back to a slip of the hand, such as a lost bracket or `+`.
//!
//! The grammar ignores layout, so a slip often shows later, and as something else. Each file here
//! guesses at one kind from the tokens and their lines, and a guess is tested by making its edit
//! and checking again. Only diagnostics change: verdicts are settled before this runs.

mod arguments;
mod asides;
mod brackets;
mod expected;
mod letters;
mod markers;
mod operands;
mod pieces;
mod rules;
mod scene;
mod search;
mod separators;
mod trial;

use super::checked::{CheckedProof, StepStatus, Verdict};
use crate::diagnostic::Diagnostic;
use crate::logic::codes;
use crate::logic::rule::Rule;
use scene::Part;
use search::Slip;
use trial::ByteBudget;

/// Bytes that may be read again to explain one proof. The editor does this at every key.
const SEARCH_PER_PROOF: usize = 24 << 10;

/// The same for all the proofs in a text.
const SEARCH_PER_SOURCE: usize = 8 << 20;

/// A long proof has long steps, so it may be read this many times more.
const REREADINGS: usize = 4;

/// What looking at a proof costs even if no guess is tried, in bytes read.
const LEAST_COST: usize = 1_000;

pub fn explain(source: &str, proofs: &mut [CheckedProof]) {
    let mut total = ByteBudget(SEARCH_PER_SOURCE);
    for position in 0..proofs.len() {
        let Some((checked, earlier)) = proofs[..=position].split_last_mut() else { return };
        let is_begun = checked.verdict == Verdict::Unfinished && checked.proof.markers.is_empty();
        if checked.verdict == Verdict::Proved || (is_begun && checked.diagnostics.is_empty()) {
            continue;
        }
        let allowed = SEARCH_PER_PROOF + REREADINGS * checked.proof.span.range().len();
        let mut budget = ByteBudget(allowed);
        if !markers::explain_remark(source, earlier.last_mut(), checked, &mut budget) {
            explain_proof(source, checked, &mut budget);
        }
        if !total.spend(LEAST_COST + allowed - budget.0) {
            return;
        }
    }
}

fn explain_proof(source: &str, checked: &mut CheckedProof, budget: &mut ByteBudget) {
    for fault in faults(source, checked).into_iter().flatten() {
        let later_steps_follow = later_steps_follow(checked, fault);
        if let Some(slip) = search::find(source, &checked.proof, fault, later_steps_follow, budget)
        {
            return report(checked, slip);
        }
    }
}

/// The first step that lists a sequent from nowhere before any error, and the first error's part.
fn faults(source: &str, checked: &CheckedProof) -> [Option<Part>; 2] {
    let proof = &checked.proof;
    let error = checked.first_error();
    let surplus = (checked.diagnostics.iter().take_while(|it| !it.is_error()))
        .find(|it| it.code == codes::SURPLUS_BRANCH)
        .map(|it| Part::Step(proof.steps.partition_point(|step| step.span.end < it.span.end)));
    let is_searchable = |error: &&Diagnostic| {
        error.span.start >= proof.span.start
            && ![codes::TOO_LARGE, codes::NO_PROOF].contains(&error.code)
    };
    let wrong = error.filter(is_searchable).map(|error| {
        let step = checked.steps.iter().position(|step| step.status == StepStatus::Wrong);
        if error.code == codes::UNBOUND_INDEX {
            Part::Goal
        } else {
            step.map_or_else(|| Part::last(source, proof), Part::Step)
        }
    });
    [surplus, wrong]
}

/// Whether the proof goes on rightly from what the faulty step lists, or ends there. A step that
/// is still being typed does neither, so its error never moves to an earlier one.
fn later_steps_follow(checked: &CheckedProof, fault: Part) -> bool {
    let Part::Step(number) = fault else { return false };
    let Some(step) = checked.proof.steps.get(number) else { return false };
    let later = &checked.steps[number + 1..];
    if later.is_empty() {
        return step.rule == Rule::Basic && step.sequents.is_empty();
    }
    // To doubt the goal takes the whole proof.
    let witnesses = if number == 0 { later } else { &later[..1] };
    later[0].status == StepStatus::Right
        && witnesses.iter().all(|step| step.status != StepStatus::Wrong)
}

fn report(checked: &mut CheckedProof, Slip { error, explains }: Slip) {
    let diagnostics = &mut checked.diagnostics;
    diagnostics.retain(|other| !explains.range().contains(&(other.span.start as usize)));
    let is_later = |other: &Diagnostic| other.is_error() || other.span.start > error.span.start;
    let position = diagnostics.iter().position(is_later).unwrap_or(diagnostics.len());
    if checked.verdict == Verdict::Wrong {
        diagnostics.insert(position, error);
    } else {
        // Only a wrong proof has errors. Here the slip was read as one more sequent.
        diagnostics.insert(position, Diagnostic { code: codes::SURPLUS_BRANCH, ..error.clone() });
        checked.slip = Some(error.into());
    }
}
