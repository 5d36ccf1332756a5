//! Truth in a small random model. It shares no code with the kernel or the tutor: it has no
//! substitution, only an environment.

use std::hash::{DefaultHasher, Hash, Hasher};

use minicalc_site::logic::{Formula, Term};

/// Every table entry is a hash of the seed, the symbol and the arguments.
pub struct RandomModel {
    pub seed: u64,
    pub size: u64,
}

impl RandomModel {
    pub fn value(&self, is_function: bool, name: &str, elements: Vec<u64>) -> u64 {
        let mut hasher = DefaultHasher::new();
        let kind = if is_function { "function" } else { "predicate" };
        (self.seed, kind, name, elements).hash(&mut hasher);
        hasher.finish() % if is_function { self.size } else { 2 }
    }

    fn entry(&self, is_function: bool, name: &str, terms: &[Term], environment: &[u64]) -> u64 {
        let element = |term: &Term| match term {
            Term::Var(index) => environment[environment.len() - 1 - *index as usize],
            Term::Fun(name, terms) => self.entry(true, name, terms, environment),
        };
        self.value(is_function, name, terms.iter().map(element).collect())
    }

    pub fn holds(&self, formula: &Formula, environment: &[u64]) -> bool {
        let holds = |part: &Formula| self.holds(part, environment);
        let holds_for =
            |part: &Formula, element| self.holds(part, &[environment, &[element]].concat());
        match formula {
            Formula::Pre(name, terms) => self.entry(false, name, terms, environment) == 1,
            Formula::Neg(p) => !holds(p),
            Formula::Imp(p, q) => !holds(p) || holds(q),
            Formula::Dis(p, q) => holds(p) || holds(q),
            Formula::Con(p, q) => holds(p) && holds(q),
            Formula::Exi(p) => (0..self.size).any(|element| holds_for(p, element)),
            Formula::Uni(p) => (0..self.size).all(|element| holds_for(p, element)),
        }
    }
}

pub fn is_true_in_random_models(formula: &Formula) -> bool {
    (0..45).all(|seed| RandomModel { seed, size: 1 + seed % 3 }.holds(formula, &[]))
}

#[test]
fn random_models_expose_invalid_formulas() {
    for invalid in ["p ⟶ q", "(∃x. p x) ⟶ (∀x. p x)", "(∀y. p (f y) y) ⟶ (∃x. ∀y. p x y)"]
    {
        assert!(!is_true_in_random_models(&crate::formula(invalid)), "{invalid}");
    }
}
