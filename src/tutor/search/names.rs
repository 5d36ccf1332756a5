//! The constants that stand for placeholders on one branch. Each branch starts again from `a`, so
//! that branches which are alike can share their steps.

use std::sync::Arc;

use super::nodes::is_placeholder;
use crate::logic::formula::unused_constant;
use crate::logic::{Formula, Name, Term};

#[derive(Clone)]
pub struct ConstantNames<'a> {
    /// The names in the sequents that are to be proved.
    taken: &'a [Name],
    given: Vec<(Name, Name)>,
}

impl<'a> ConstantNames<'a> {
    pub fn besides(taken: &'a [Name]) -> Self {
        ConstantNames { taken, given: Vec::new() }
    }

    /// Gives a name to each placeholder in `term` that has none yet.
    pub fn introduce(&mut self, term: &Term) {
        term.walk(&mut |part| {
            if let Term::Fun(name, _) = part
                && is_placeholder(name)
                && self.constant_for(name).is_none()
            {
                let constant = unused_constant(&|candidate| self.is_used(candidate));
                self.given.push((name.clone(), constant.into()));
            }
        });
    }

    pub fn in_term(&self, term: &Term) -> Term {
        let Term::Fun(name, arguments) = term else { return term.clone() };
        Term::Fun(self.constant_for(name).unwrap_or(name).clone(), self.in_terms(arguments))
    }

    pub fn in_formula(&self, formula: &Formula) -> Formula {
        if self.given.is_empty() {
            return formula.clone();
        }
        formula.map_atoms(0, &mut |name, terms, _| Formula::Pre(name.clone(), self.in_terms(terms)))
    }

    fn in_terms(&self, terms: &Arc<[Term]>) -> Arc<[Term]> {
        if terms.is_empty() || self.given.is_empty() {
            return terms.clone();
        }
        terms.iter().map(|term| self.in_term(term)).collect()
    }

    pub fn constant_for(&self, name: &Name) -> Option<&Name> {
        self.given.iter().find(|(placeholder, _)| placeholder == name).map(|(_, constant)| constant)
    }

    fn is_used(&self, name: &str) -> bool {
        let given = self.given.iter().map(|(_, constant)| constant);
        given.chain(self.taken).any(|used| **used == *name)
    }
}
