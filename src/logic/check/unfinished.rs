//! The error for a proof that is right so far, where a finished one is needed.

use super::checked::{CheckedProof, Verdict};
use super::explain::fits;
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::codes;
use crate::logic::proof::{Listed, Proof};
use crate::logic::rule::Rule;

impl CheckedProof {
    /// Says what is left of an unfinished proof, for those who need it finished.
    pub fn unfinished_error(&self) -> Option<Diagnostic> {
        let open = self.open();
        let first = open.first().filter(|_| self.verdict == Verdict::Unfinished)?;
        if let Some(slip) = &self.slip {
            return Some(Diagnostic { code: codes::UNFINISHED, ..Diagnostic::clone(slip) });
        }
        if let Some(error) = missing_basic(&self.proof, &open) {
            return Some(error);
        }
        let message = match open.len() {
            1 => "the proof is unfinished: one branch is still open".to_string(),
            count => format!("the proof is unfinished: {count} branches are still open"),
        };
        let error = Diagnostic::new(codes::UNFINISHED, first.span, message).here("this is open");
        Some(error.help("go on until Basic has closed every branch"))
    }
}

/// Only the last Basic is lacking.
fn missing_basic(proof: &Proof, open: &[&Listed]) -> Option<Diagnostic> {
    let last = proof.steps.last()?.sequents.last()?;
    let formula = last.formula_span(last.formulas.len().checked_sub(1)?);
    let message = "the proof is unfinished: a rule is missing after this";
    open.iter().all(|sequent| fits(Rule::Basic, sequent)).then(|| {
        Diagnostic::new(codes::UNFINISHED, formula, message)
            .help("end the proof with `Basic`, which closes all that is still open")
            .fix(Span { start: formula.end, ..formula }, "\nBasic")
    })
}
