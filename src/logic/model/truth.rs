//! Truth in a finite model. Beside the kernel, this is all that a verdict trusts: it follows the
//! definition, and does not search.

use rustc_hash::FxHashMap;

use super::structure::{Model, Table};
use crate::logic::formula::{Formula, Term};
use crate::logic::limits::MAX_EVALUATION_STEPS;

/// Evaluation gives `None` if it needs a missing entry, or when the step limit is reached.
pub struct Evaluator<'a> {
    size: usize,
    /// By name, arity and whether the symbol is a function.
    tables: FxHashMap<(&'a str, usize, bool), &'a Table>,
    steps_left: u64,
}

impl Model {
    /// The truth value of a closed formula.
    pub fn truth(&self, formula: &Formula) -> Option<bool> {
        Evaluator::new(self).truth(formula, &mut Vec::new())
    }
}

impl<'a> Evaluator<'a> {
    pub fn new(model: &'a Model) -> Self {
        let keyed = |table: &'a Table| {
            ((&*table.symbol.name, table.symbol.arity, table.symbol.is_function), table)
        };
        let tables = model.tables.iter().map(keyed).collect();
        Evaluator { size: model.size(), tables, steps_left: MAX_EVALUATION_STEPS }
    }

    /// The number of subformulas and subterms that have been visited.
    pub fn steps(&self) -> u64 {
        MAX_EVALUATION_STEPS - self.steps_left
    }

    /// `bound` holds the values of the bound variables, with that of index 0 last.
    pub fn truth(&mut self, formula: &Formula, bound: &mut Vec<usize>) -> Option<bool> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        Some(match formula {
            Formula::Pre(name, arguments) => self.entry(name, arguments, false, bound)? == 1,
            Formula::Neg(p) => !self.truth(p, bound)?,
            Formula::Imp(p, q) => !self.truth(p, bound)? || self.truth(q, bound)?,
            Formula::Dis(p, q) => self.truth(p, bound)? || self.truth(q, bound)?,
            Formula::Con(p, q) => self.truth(p, bound)? && self.truth(q, bound)?,
            Formula::Exi(p) => self.some_element_gives(true, p, bound)?,
            Formula::Uni(p) => !self.some_element_gives(false, p, bound)?,
        })
    }

    pub fn element(&mut self, term: &Term, bound: &[usize]) -> Option<usize> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        match term {
            Term::Var(index) => bound.iter().rev().nth(usize::try_from(*index).ok()?).copied(),
            Term::Fun(name, arguments) => self.entry(name, arguments, true, bound),
        }
    }

    fn some_element_gives(
        &mut self,
        wanted: bool,
        body: &Formula,
        bound: &mut Vec<usize>,
    ) -> Option<bool> {
        for element in 0..self.size {
            bound.push(element);
            let value = self.truth(body, bound);
            bound.pop();
            if value? == wanted {
                return Some(true);
            }
        }
        Some(false)
    }

    fn entry(
        &mut self,
        name: &str,
        arguments: &[Term],
        is_function: bool,
        bound: &[usize],
    ) -> Option<usize> {
        let table = *self.tables.get(&(name, arguments.len(), is_function))?;
        let mut row = 0;
        for argument in arguments {
            row = row * self.size + self.element(argument, bound)?;
        }
        *table.values.get(row)?
    }
}
