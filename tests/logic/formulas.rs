//! Seeded generators of formulas, which the benchmarks use too.

use std::sync::Arc;

use minicalc_site::logic::formula::Connective;
use minicalc_site::logic::{Formula, Term};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use strum::IntoEnumIterator;

pub fn cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

/// Some names are those of bound variables, or words of other notations.
const PREDICATES: &[(&str, usize)] =
    &[("p", 0), ("q", 1), ("r", 2), ("x", 1), ("ALL", 1), ("Pre", 0)];
const FUNCTIONS: &[(&str, usize)] = &[("a", 0), ("y", 0), ("f", 1), ("é'", 2)];

/// Spends a list of random numbers on choices. With none left it chooses the first, which ends.
struct Choices<'a>(std::slice::Iter<'a, usize>);

impl Choices<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next().map_or(0, |choice| choice % bound)
    }

    fn terms(&mut self, count: usize, binders: usize, depth: usize) -> Arc<[Term]> {
        let mut term = || {
            if binders > 0 && self.below(4) > 0 {
                return Term::Var(self.below(binders) as u64);
            }
            let (name, arity) = FUNCTIONS[self.below(if depth == 0 { 2 } else { FUNCTIONS.len() })];
            Term::Fun(name.into(), self.terms(arity, binders, depth.saturating_sub(1)))
        };
        (0..count).map(|_| term()).collect()
    }

    fn formula(&mut self, atoms: &[(&str, usize)], binders: usize, depth: usize) -> Formula {
        if depth == 0 || self.below(8) == 0 {
            let (name, arity) = atoms[self.below(atoms.len())];
            return Formula::Pre(name.into(), self.terms(arity, binders, 1));
        }
        let has_terms = atoms.iter().any(|(_, arity)| *arity > 0);
        let connective = Connective::iter().nth(self.below(if has_terms { 6 } else { 4 })).unwrap();
        let left =
            self.formula(atoms, binders + usize::from(connective.is_quantifier()), depth - 1);
        let right = connective.is_binary().then(|| self.formula(atoms, binders, depth - 1));
        Formula::build(connective, left, right)
    }
}

fn over(atoms: &'static [(&str, usize)], depth: usize) -> impl Strategy<Value = Formula> {
    prop::collection::vec(0..720_usize, 200)
        .prop_map(move |choices| Choices(choices.iter()).formula(atoms, 0, depth))
}

/// Over one predicate each of arity 0, 1 and 2.
pub fn over_few_symbols(depth: usize) -> impl Strategy<Value = Formula> {
    over(&PREDICATES[..3], depth)
}

pub fn any_formula() -> impl Strategy<Value = Formula> {
    over(PREDICATES, 5)
}

/// With few symbols, so that many are valid.
pub fn small_formula() -> impl Strategy<Value = Formula> {
    let implication = |(a, b)| Formula::Imp(Arc::new(a), Arc::new(b));
    (over_few_symbols(3), over_few_symbols(3)).prop_map(implication)
}

pub fn propositional_formula() -> impl Strategy<Value = Formula> {
    over(&[("p", 0), ("q", 0), ("r", 0)], 6)
}
