//! The random choices of one attempt at laying out a proof. Their probabilities are drawn once,
//! since a short proof tends to make the same kind of choice throughout.

use crate::tutor::random::Random;

/// Which pending moves are made before a split. The rest are made on the sides that need them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BeforeSplit {
    /// Those that the split or both of its sides need.
    Shared,
    /// Those that the split needs.
    Fewest,
    All,
}

/// Odds are out of this many.
const CERTAIN: usize = 8;

pub struct LayoutStyle {
    pub random: Random,
    usually_before_split: BeforeSplit,
    may_stray: bool,
    odds_of_closing: usize,
    odds_of_catching_up: usize,
    /// How many more branches a split must act on than another rule, to come before it.
    pub reluctance_to_split: usize,
}

impl LayoutStyle {
    pub fn new(seed: u64) -> Self {
        let mut random = Random::new(seed);
        LayoutStyle {
            usually_before_split: any_before_split(&mut random),
            may_stray: random.one_in(2),
            odds_of_closing: [CERTAIN, CERTAIN, CERTAIN / 2, 0][random.below(4)],
            odds_of_catching_up: [0, 1, CERTAIN / 2][random.below(3)],
            reluctance_to_split: [4, 0][random.below(2)],
            random,
        }
    }

    pub fn before_split(&mut self) -> BeforeSplit {
        if self.may_stray && self.random.one_in(4) {
            any_before_split(&mut self.random)
        } else {
            self.usually_before_split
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

fn any_before_split(random: &mut Random) -> BeforeSplit {
    [BeforeSplit::Shared, BeforeSplit::Fewest, BeforeSplit::All][random.below(3)]
}
