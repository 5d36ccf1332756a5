//! The choices that one try at laying out a proof makes. Its odds are drawn once, since a short
//! proof tends to make the same kind of choice all the way through.

use crate::tutor::random::Random;

/// Odds are out of this many.
const CERTAIN: usize = 8;

pub struct Style {
    pub random: Random,
    odds_of_closing: usize,
    odds_of_catching_up: usize,
    /// How many more branches a split must act on than another rule, to come before it.
    pub reluctance_to_split: usize,
}

impl Style {
    pub fn new(seed: u64) -> Self {
        let mut random = Random::new(seed);
        Style {
            odds_of_closing: [CERTAIN, CERTAIN, CERTAIN / 2, 0][random.below(4)],
            odds_of_catching_up: [0, 1, CERTAIN / 2][random.below(3)],
            reluctance_to_split: [4, 0][random.below(2)],
            random,
        }
    }

    /// Whether to make an Ext now for a branch that Basic then closes, though others could go on.
    pub fn closes_now(&mut self) -> bool {
        self.random.below(CERTAIN) < self.odds_of_closing
    }

    /// Whether to make an Ext now for a branch that may then share the next steps of the others.
    pub fn catches_up(&mut self) -> bool {
        self.random.below(CERTAIN) < self.odds_of_catching_up
    }
}
