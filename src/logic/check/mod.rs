//! Gives each proof in a text its verdict, and says what is wrong with it.

mod answer;
mod candidates;
mod checked;
mod compare;
mod explain;
mod goal;
mod listing;
mod matching;
mod pairing;
mod quantifiers;
mod rule_order;
mod slips;
mod steps;
mod warnings;

pub use checked::{CheckedProof, CheckedSource, CheckedStep, Link, Rank, StepStatus, Verdict};
pub use explain::complementary_pair;
pub use goal::unbound_index;
pub use steps::check_proof;

use super::formula::Formula;
use super::proof::Proof;
use super::syntax::parse;

pub fn check_source(source: &str) -> CheckedSource {
    let document = parse(source);
    let check = |proof: Proof| {
        let mut checked = check_proof(proof);
        if checked.verdict != Verdict::Proved {
            checked.diagnostics.splice(0..0, goal::constant_for_variable(&checked.proof));
        }
        checked.diagnostics.splice(0..0, goal::comment_differs(source, &checked.proof));
        checked
    };
    let mut proofs: Vec<_> = document.proofs.into_iter().map(check).collect();
    slips::explain(source, &mut proofs);
    CheckedSource { proofs, closing_markers: document.closing_markers }
}

/// Checks the answer to an exercise. A proof of another formula is wrong, and an answer that has
/// not been started is unfinished.
pub fn check_answer(source: &str, wanted: &Formula) -> CheckedSource {
    check_source(source).into_answer(wanted)
}
