//! Searches small finite domains for a model in which every formula of a sequent is false.
//!
//! The sequent is evaluated with the tables partly filled in. The first entry that it needs gets
//! each value in turn, and a failure jumps back to the latest entry that it depends on.

use rustc_hash::FxHashMap;

use super::budget::Budget;
use crate::logic::model::{Evaluator, Model, Symbol, Table, Vocabulary};
use crate::logic::{Formula, Term};

const LARGEST_DOMAIN: usize = 8;

/// The most entries in all the tables. A larger model is unreadable, and each deepens the search.
const MOST_ENTRIES: usize = 2_000;

pub struct Finder<'a> {
    sequent: &'a [Formula],
    vocabulary: Vocabulary,
    /// A table's position, by its name, its arity and whether it is a function.
    positions: FxHashMap<(&'a str, usize, bool), usize>,
    /// The domain sizes that have not been ruled out.
    sizes: Vec<usize>,
}

impl<'a> Finder<'a> {
    pub fn new(sequent: &'a [Formula]) -> Self {
        let (vocabulary, mut positions) = (Symbol::all_in(sequent), FxHashMap::default());
        for formula in sequent {
            formula.walk(&mut |node, _| {
                let Some((name, arguments)) = node.application() else { return };
                let next = positions.len();
                positions.entry((&**name, arguments.len(), node.is_term())).or_insert(next);
            });
        }
        let has_arguments = vocabulary.iter().any(|symbol| symbol.arity > 0);
        let largest = if has_arguments { LARGEST_DOMAIN } else { 1 };
        Finder { sequent, vocabulary, positions, sizes: (1..=largest).collect() }
    }

    /// Goes on searching. Each domain size gets half of what is left, so none holds up the next.
    pub fn resume(&mut self, budget: &mut Budget) -> Option<Model> {
        for size in self.sizes.clone() {
            let share = budget.left() / if self.sizes.len() == 1 { 1 } else { 2 };
            match budget.within(share, |share| self.search(size, share)) {
                Some(None) => self.sizes.retain(|other| *other != size),
                Some(Some(model)) if refutes(&model, self.sequent, budget) => return Some(model),
                _ => {}
            }
        }
        None
    }

    /// `None` if the budget runs out, and `Some(None)` if there is no model of this size to show.
    fn search(&self, size: usize, budget: &mut Budget) -> Option<Option<Model>> {
        let mut starts = vec![0];
        for symbol in &self.vocabulary {
            let end = symbol.entries(size).saturating_add(starts[starts.len() - 1]);
            if end > MOST_ENTRIES {
                return Some(None);
            }
            starts.push(end);
        }
        let entries = vec![None; starts[starts.len() - 1]];
        let (bound, reasons) = (Vec::new(), Vec::new());
        let mut search =
            ModelSearch { finder: self, size, starts, entries, bound, reasons, budget };
        if search.fill(0)?.is_err() {
            return Some(None);
        }
        let table = |(symbol, range): (&Symbol, &[usize])| {
            let values = search.entries[range[0]..range[1]].iter().map(|it| it.or(Some(0)));
            Table { symbol: symbol.clone(), values: values.collect() }
        };
        let tables = self.vocabulary.iter().zip(search.starts.windows(2)).map(table);
        Some(Some(Model::numbered(size, tables.collect())))
    }
}

/// The search is not trusted, so the evaluator that judges students' models has the last word.
fn refutes(model: &Model, sequent: &[Formula], budget: &mut Budget) -> bool {
    let mut evaluator = Evaluator::new(model);
    let is_refuted = sequent.iter().all(|it| evaluator.truth(it, &mut Vec::new()) == Some(false));
    budget.spend(evaluator.steps());
    is_refuted
}

/// An entry that has no value yet.
#[derive(Clone, Copy)]
struct Blank {
    entry: usize,
    is_function: bool,
    /// One more than the highest element among its arguments.
    elements: usize,
}

struct ModelSearch<'a> {
    finder: &'a Finder<'a>,
    size: usize,
    /// Where each table's entries start.
    starts: Vec<usize>,
    entries: Vec<Option<usize>>,
    bound: Vec<usize>,
    /// The entries that the last evaluation depended on, for backjumping.
    reasons: Vec<usize>,
    budget: &'a mut Budget,
}

impl ModelSearch<'_> {
    /// Fills in entries until the sequent is false, or gives the entries that prevent it. Elements
    /// from `used` on are not mentioned yet, and so are interchangeable.
    fn fill(&mut self, used: usize) -> Option<Result<(), Vec<usize>>> {
        self.reasons.clear();
        let sequent = self.finder.sequent;
        let value =
            self.any(sequent.len(), true, &|search, position| search.formula(&sequent[position]));
        self.budget.spend(1)?;
        let blank = match value {
            Ok(false) => return Some(Ok(())),
            Ok(true) => return Some(Err(self.reasons.clone())),
            Err(blank) => blank,
        };
        let used = used.max(blank.elements);
        let mut conflict = Vec::new();
        for value in 0..if blank.is_function { self.size.min(used + 1) } else { 2 } {
            self.entries[blank.entry] = Some(value);
            let Err(reasons) =
                self.fill(if blank.is_function { used.max(value + 1) } else { used })?
            else {
                return Some(Ok(()));
            };
            self.entries[blank.entry] = None;
            if !reasons.contains(&blank.entry) {
                return Some(Err(reasons));
            }
            conflict.extend(reasons.into_iter().filter(|entry| *entry != blank.entry));
        }
        conflict.sort_unstable();
        conflict.dedup();
        Some(Err(conflict))
    }

    /// A three-valued "or" if `decisive` is true, and a three-valued "and" if it is false.
    fn any(
        &mut self,
        parts: usize,
        decisive: bool,
        part: &dyn Fn(&mut Self, usize) -> Result<bool, Blank>,
    ) -> Result<bool, Blank> {
        let (start, mut result) = (self.reasons.len(), Ok(!decisive));
        for position in 0..parts {
            let own_start = self.reasons.len();
            match part(self, position) {
                Ok(value) if value == decisive => {
                    self.reasons.drain(start..own_start);
                    return Ok(decisive);
                }
                Ok(_) => {}
                Err(blank) => result = result.and(Err(blank)),
            }
            if self.budget.spend(1).is_none() {
                break;
            }
        }
        result
    }

    fn formula(&mut self, formula: &Formula) -> Result<bool, Blank> {
        match formula {
            Formula::Pre(name, arguments) => {
                self.entry(name, arguments, false).map(|value| value == 1)
            }
            Formula::Neg(p) => self.formula(p).map(|value| !value),
            Formula::Imp(p, q) => self.any(2, true, &|search, side| {
                search.formula([p, q][side]).map(|it| it == (side == 1))
            }),
            Formula::Dis(p, q) => self.any(2, true, &|search, side| search.formula([p, q][side])),
            Formula::Con(p, q) => self.any(2, false, &|search, side| search.formula([p, q][side])),
            Formula::Exi(p) | Formula::Uni(p) => {
                self.any(self.size, matches!(formula, Formula::Exi(_)), &|search, element| {
                    search.bound.push(element);
                    let value = search.formula(p);
                    search.bound.pop();
                    value
                })
            }
        }
    }

    fn entry(&mut self, name: &str, arguments: &[Term], is_function: bool) -> Result<usize, Blank> {
        let (mut row, mut elements) = (0, 0);
        for argument in arguments {
            let element = match argument {
                Term::Var(index) => self.bound[self.bound.len() - 1 - *index as usize],
                Term::Fun(name, arguments) => self.entry(name, arguments, true)?,
            };
            (row, elements) = (row * self.size + element, elements.max(element + 1));
        }
        self.budget.spend(1);
        let entry = self.starts[self.finder.positions[&(name, arguments.len(), is_function)]] + row;
        self.reasons.push(entry);
        self.entries[entry].ok_or(Blank { entry, is_function, elements })
    }
}
