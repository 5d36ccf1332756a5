//! Which of several tries at one exercise counts. The page and the grader both go by this.

use super::check::{CheckedProof, CheckedSource, Verdict};

/// Higher is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub verdict: Verdict,
    progress: usize,
}

impl Rank {
    /// Of two with one verdict, the one that has come further is better.
    pub fn new(verdict: Verdict, progress: usize) -> Rank {
        Rank { verdict, progress }
    }
}

impl CheckedProof {
    pub fn rank(&self) -> Rank {
        Rank::new(self.verdict, self.right_steps())
    }
}

impl CheckedSource {
    /// The first of the best.
    pub fn best(&self) -> Option<&CheckedProof> {
        self.proofs.iter().rev().max_by_key(|proof| proof.rank())
    }
}
