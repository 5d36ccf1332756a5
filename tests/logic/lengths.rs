//! How long a proof is, and how much of it is idle. The benchmarks use this too.

use minicalc_site::logic::{Formula, check_source};

#[derive(Clone, Copy, Debug, Default)]
pub struct Length {
    pub steps: usize,
    /// In the standard layout, after the goal.
    pub lines: usize,
    /// The lines that repeat a branch which Basic closes as it stands.
    pub awaiting_basic: usize,
    /// The lines that repeat a branch which Basic closes, if need be after an Ext.
    pub carried: usize,
}

impl Length {
    pub fn add_proof(&mut self, source: &str) {
        let proof = check_source(source).proofs.remove(0).proof;
        self.steps += proof.steps.len();
        for (number, step) in proof.steps.iter().enumerate() {
            // Each branch has one line above it, with the rule or with `+`.
            let lines = |sequent: &[Formula]| 1 + sequent.len();
            self.lines += usize::from(step.sequents.is_empty());
            for sequent in step.sequents.iter().map(|listed| &listed.formulas) {
                self.lines += lines(sequent);
                if !proof.listed_before(number).iter().any(|before| before.formulas == *sequent) {
                    continue;
                }
                let has_negation = |formula: &Formula| sequent.contains(&formula.negated());
                if has_negation(&sequent[0]) {
                    self.awaiting_basic += lines(sequent);
                }
                if sequent.iter().any(has_negation) {
                    self.carried += lines(sequent);
                }
            }
        }
    }
}
