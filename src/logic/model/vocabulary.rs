//! The predicates and functions that a model must interpret.

use rustc_hash::FxHashSet;

use crate::logic::formula::{Formula, Name, Node};

/// A name that has two arities, or is both a predicate and a function, is two symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol {
    pub name: Name,
    pub arity: usize,
    pub is_function: bool,
}

pub type Vocabulary = Vec<Symbol>;

impl Symbol {
    pub fn of(node: Node) -> Option<Symbol> {
        let (name, arguments) = node.application()?;
        Some(Symbol { name: name.clone(), arity: arguments.len(), is_function: node.is_term() })
    }

    /// The symbols in the formulas, in order of first occurrence.
    pub fn all_in(formulas: &[Formula]) -> Vocabulary {
        let (mut seen, mut symbols) = (FxHashSet::default(), Vec::new());
        for formula in formulas {
            formula.walk(&mut |node, _| {
                symbols.extend(Symbol::of(node).filter(|symbol| seen.insert(symbol.clone())));
            });
        }
        symbols
    }

    pub fn is_constant(&self) -> bool {
        self.is_function && self.arity == 0
    }

    /// The number of entries in its table over a domain of this size.
    pub fn entries(&self, size: usize) -> usize {
        size.saturating_pow(self.arity as u32)
    }

    /// The number of entries in the tables of all these symbols.
    pub fn total_entries<'a>(symbols: impl IntoIterator<Item = &'a Symbol>, size: usize) -> usize {
        symbols.into_iter().fold(0, |sum, symbol| sum.saturating_add(symbol.entries(size)))
    }

    /// A name for each argument.
    pub fn variables(&self) -> Vec<String> {
        match self.arity {
            arity @ 0..=3 => ["x", "y", "z"][..arity].iter().map(|it| it.to_string()).collect(),
            arity => (1..=arity).map(|number| format!("x{number}")).collect(),
        }
    }

    /// `r(x, y)`, or the name alone if there are no arguments.
    pub fn applied_to(&self, arguments: &[String]) -> String {
        if arguments.is_empty() {
            self.name.to_string()
        } else {
            format!("{}({})", self.name, arguments.join(", "))
        }
    }

    pub fn pattern(&self) -> String {
        self.applied_to(&self.variables())
    }

    /// `a constant`, `a predicate with 2 arguments`.
    pub fn description(&self) -> String {
        let arguments = crate::words::counted(self.arity, "argument");
        match (self.is_function, self.arity) {
            (true, 0) => "a constant".into(),
            (false, 0) => "a proposition".into(),
            (true, _) => format!("a function with {arguments}"),
            (false, _) => format!("a predicate with {arguments}"),
        }
    }
}
