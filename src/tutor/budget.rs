//! Work counted in steps, so that a search ends at the same point on every machine.

#[derive(Debug)]
pub struct Budget {
    left: u64,
    spent: u64,
}

impl Budget {
    /// For a `goal=` in a build: a few seconds.
    pub const BUILD: u64 = 150_000_000;

    /// For the equivalence of a student's formula and the staff's: a second or two. With a smaller
    /// budget, an answer that has earned its points could lose them in a later release.
    pub const MARKING: u64 = 60_000_000;

    /// For one branch in the editor: about a second.
    pub const EDITOR: u64 = 15_000_000;

    pub fn steps(left: u64) -> Self {
        Budget { left, spent: 0 }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn left(&self) -> u64 {
        self.left
    }

    /// Gives `None` once the budget has run out.
    pub fn spend(&mut self, steps: u64) -> Option<()> {
        let steps = steps.min(self.left);
        self.left -= steps;
        self.spent += steps;
        (self.left > 0).then_some(())
    }

    /// Runs `work` on at most `limit` of the steps that are left.
    pub fn within<T>(&mut self, limit: u64, work: impl FnOnce(&mut Budget) -> T) -> T {
        let mut part = Budget::steps(limit.min(self.left));
        let result = work(&mut part);
        self.spend(part.spent);
        result
    }
}
