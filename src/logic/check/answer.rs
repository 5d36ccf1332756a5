//! Checks a proof against what an exercise demands: its given goal, and no open branch.

use super::checked::{CheckedProof, CheckedSource, Verdict};
use super::explain::fits;
use super::goal;
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::codes;
use crate::logic::formula::Formula;
use crate::logic::proof::{Listed, Proof};
use crate::logic::rule::Rule;

impl CheckedSource {
    /// As [`super::check_answer`], for a text that is checked already.
    pub fn into_answer(mut self, wanted: &Formula) -> CheckedSource {
        for proof in &mut self.proofs {
            if proof.is_blank() {
                proof.verdict = Verdict::Unfinished;
                proof.diagnostics.clear();
            } else if let Some(error) = goal::wrong_goal(&proof.proof, wanted) {
                proof.refuse_goal(error);
            } else {
                proof.trust_goal();
            }
        }
        self
    }
}

impl CheckedProof {
    /// The typing slip that has cut an unfinished proof short, such as a stray `#`.
    pub fn cut_short_by(&self) -> Option<&Diagnostic> {
        self.slip.as_deref().filter(|_| self.verdict == Verdict::Unfinished)
    }

    /// Describes an unfinished proof as an error, for callers that need it finished.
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

    fn refuse_goal(&mut self, error: Diagnostic) {
        self.verdict = Verdict::Wrong;
        // This "goal" is only the words of a `#` remark, so report the remark instead.
        if let Some(remark) = self.slip.take_if(|slip| slip.span.start < self.proof.span.start) {
            self.diagnostics = vec![*remark];
            return;
        }
        self.diagnostics.retain(|other| other.code != codes::COMMENT_DIFFERS);
        // An error about a typo in the goal is more precise, so it stays first.
        let is_slip = |other: &Diagnostic| is_doubt(&self.proof, other) && other.is_error();
        let position = self.diagnostics.iter().position(is_slip).map_or(0, |slip| slip + 1);
        self.diagnostics.insert(position, error);
    }

    /// Drops the diagnostics that question the goal, since it is the exercise's own.
    fn trust_goal(&mut self) {
        let is_kept = |other: &&Diagnostic| !is_doubt(&self.proof, other);
        let has_error = self.diagnostics.iter().filter(is_kept).any(Diagnostic::is_error);
        if has_error || self.verdict != Verdict::Wrong {
            self.diagnostics.retain(|other| is_kept(&other));
        }
    }
}

/// Whether the diagnostic says that the goal, though well formed, is not what the writer meant.
fn is_doubt(proof: &Proof, diagnostic: &Diagnostic) -> bool {
    let doubts = [
        codes::CONSTANT_FOR_VARIABLE,
        codes::WRONG_FORMULA,
        codes::MISSING_COMMA,
        codes::LOOKALIKE_LETTER,
    ];
    doubts.contains(&diagnostic.code)
        && proof.goal.as_ref().is_some_and(|goal| diagnostic.span.start < goal.span.end)
}

/// The error for a proof that needs nothing but a final Basic.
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
