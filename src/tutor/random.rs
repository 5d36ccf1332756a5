//! Seeded choices. The sequence is fixed here, and not by a dependency's version, because found
//! proofs are part of a build's output.

/// SplitMix64. The seed 0 turns randomness off: the first choice is always taken.
pub struct Random(Option<u64>);

impl Random {
    pub fn new(seed: u64) -> Self {
        Random((seed != 0).then_some(seed))
    }

    /// A number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        let Some(state) = &mut self.0 else { return 0 };
        *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (*state ^ (*state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound.max(1) as u64) as usize
    }

    /// True with probability 1 / `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for position in 0..items.len() {
            items.swap(position, position + self.below(items.len() - position));
        }
    }
}
