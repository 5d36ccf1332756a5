//! For exercises that ask for a formula: chooses the test models, and decides equivalence.

mod borders;
mod misreadings;

pub use misreadings::misreadings;

use super::budget::Budget;
use super::random::Random;
use super::{Decision, Outcome, decide, solve};
use crate::logic::Formula;
use crate::logic::formula::Connective;
use crate::logic::model::{Evaluator, Model, Symbol, Test, Tests};

/// The search budget for one misreading.
const STEPS_EACH: u64 = 4_000_000;

/// The number of random walks. Each adds up to two test models.
const WALKS: usize = 24;

#[derive(Debug)]
pub struct Chosen {
    pub tests: Tests,
    /// Misreadings that agree on all the tests, and are not known to be equivalent.
    pub untold: Vec<Formula>,
}

pub enum Equivalence {
    /// The checker has accepted a proof of each direction.
    Proved,
    Differs(Model),
    Unknown,
}

pub fn equivalence(one: &Formula, other: &Formula, budget: &mut Budget) -> Equivalence {
    let (share, mut found) = (budget.left() / 2, Equivalence::Proved);
    for (from, to) in [(one, other), (other, one)].into_iter().filter(|(from, to)| from != to) {
        let implication = Formula::build(Connective::Imp, from.clone(), Some(to.clone()));
        match budget.within(share, |share| solve(&implication, share)) {
            Outcome::Proved(_) => {}
            Outcome::Refuted(model) => return Equivalence::Differs(model),
            Outcome::Unknown => found = Equivalence::Unknown,
        }
    }
    found
}

pub fn choose_tests(formula: &Formula, budget: &mut Budget) -> Chosen {
    let mut vocabulary = Symbol::all_in(std::slice::from_ref(formula));
    vocabulary.sort();
    let mut chooser = Chooser { formula, tests: Tests { vocabulary, tests: Vec::new() }, budget };
    chooser.add_refuting(&[vec![formula.clone()]]);
    chooser.add_refuting(&[vec![formula.negated()]]);
    let mut doubtful = misreadings(formula);
    doubtful.retain(|misreading| !chooser.settles(misreading));
    chooser.add_borders();
    doubtful.retain(|misreading| !chooser.tells_apart(misreading));
    let mut tests = chooser.tests;
    let entries = |test: &Test| -> Vec<usize> {
        test.model.tables.iter().flat_map(|table| table.values.iter().flatten().copied()).collect()
    };
    tests.tests.sort_by_cached_key(|test| {
        (test.model.size(), entries(test).iter().sum::<usize>(), entries(test))
    });
    tests.tests.dedup();
    Chosen { tests, untold: doubtful }
}

struct Chooser<'a> {
    formula: &'a Formula,
    tests: Tests,
    budget: &'a mut Budget,
}

impl Chooser<'_> {
    /// Proves the misreading equivalent, or ensures that a test exposes it. False if neither works.
    fn settles(&mut self, misreading: &Formula) -> bool {
        let directions = [
            vec![self.formula.negated(), misreading.clone()],
            vec![misreading.negated(), self.formula.clone()],
        ];
        self.tells_apart(misreading) || self.add_refuting(&directions)
    }

    fn tells_apart(&mut self, misreading: &Formula) -> bool {
        for test in &self.tests.tests {
            let mut evaluator = Evaluator::new(&test.model);
            if self.budget.left() == 0 {
                break;
            } else if evaluator.truth(misreading, &mut Vec::new()) == Some(!test.truth) {
                return true;
            }
            self.budget.spend(evaluator.steps());
        }
        false
    }

    /// Adds a test that refutes one of the sequents, if any. Returns whether the search decided.
    fn add_refuting(&mut self, sequents: &[Vec<Formula>]) -> bool {
        let mut model = match self.budget.within(STEPS_EACH, |share| decide(sequents, share)) {
            Decision::Refuted(model) => model,
            Decision::Provable(_) => return true,
            Decision::Unknown => return false,
        };
        model.tables.sort_by(|one, other| one.symbol.cmp(&other.symbol));
        let truth = model.truth(self.formula);
        self.tests.tests.extend(truth.map(|truth| Test { model, truth }));
        truth.is_some()
    }

    fn add_borders(&mut self) {
        let (starts, mut random) = (self.tests.tests.clone(), Random::new(1));
        for (number, start) in starts.iter().cycle().take(WALKS).enumerate() {
            let size = [2, 3, 3, 2, 4][number % 5];
            let pair = borders::walk(self.formula, start, size, &mut random, self.budget);
            self.tests.tests.extend(pair);
        }
    }
}
