//! The names that occur in some formulas, numbered in order of first occurrence.

use rustc_hash::FxHashMap;

use super::formula::Node;
use super::proof::Listed;

/// A predicate and a function with the same name are two symbols.
#[derive(Default)]
pub struct Symbols<'a> {
    numbers: FxHashMap<(&'a str, bool), usize>,
    /// The predicates, then the functions.
    pub in_order: [Vec<&'a str>; 2],
}

impl<'a> Symbols<'a> {
    pub fn in_sequents(sequents: impl IntoIterator<Item = &'a Listed>) -> Self {
        let mut symbols = Symbols::default();
        for sequent in sequents {
            sequent.walk(&mut |node, _| _ = symbols.add(node));
        }
        symbols
    }

    /// Adds the node's name, if it has one, and returns whether it is new.
    pub fn add(&mut self, node: Node<'a>) -> bool {
        let Some((name, _)) = node.application() else { return false };
        let in_order = &mut self.in_order[usize::from(node.is_term())];
        let is_new =
            *self.numbers.entry((name, node.is_term())).or_insert(in_order.len()) == in_order.len();
        if is_new {
            in_order.push(name);
        }
        is_new
    }

    /// Predicates and functions are numbered separately, each from 0.
    pub fn number(&self, name: &str, is_function: bool) -> Option<usize> {
        self.numbers.get(&(name, is_function)).copied()
    }

    pub fn has(&self, name: &str) -> bool {
        self.number(name, false).or(self.number(name, true)).is_some()
    }

    /// A short name that is not taken.
    pub fn unused_constant(&self) -> String {
        super::formula::unused_constant(&|name| self.has(name))
    }
}
