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

/// How many bytes may be re-read to explain one proof. The editor does this at every keystroke.
const SEARCH_PER_PROOF: usize = 24 << 10;

/// How many bytes may be re-read for all the proofs in a text.
const SEARCH_PER_SOURCE: usize = 8 << 20;

/// A proof may also be re-read this many times, so that long steps can be explained.
const REREADINGS: usize = 4;

/// The fixed cost of examining one proof, in bytes read.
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

/// The parts to search: the first step with a surplus branch, and the part with the first error.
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

/// Whether the later steps follow from what the faulty step lists, or it ends the proof. Neither
/// holds while a step is being typed, so its error is then never blamed on an earlier step.
fn later_steps_follow(checked: &CheckedProof, fault: Part) -> bool {
    let Part::Step(number) = fault else { return false };
    let Some(step) = checked.proof.steps.get(number) else { return false };
    let later = &checked.steps[number + 1..];
    if later.is_empty() {
        return step.rule == Rule::Basic && step.sequents.is_empty();
    }
    // Blaming the goal requires that no later step is wrong.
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
        // The typo was read as an extra sequent, so the proof is not wrong and gets a warning.
        diagnostics.insert(position, Diagnostic { code: codes::SURPLUS_BRANCH, ..error.clone() });
        checked.slip = Some(error.into());
    }
}
