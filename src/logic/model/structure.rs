//! A finite domain, and a table for each symbol.

use super::vocabulary::Symbol;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// The elements' names, at least one. Elsewhere an element is its index in this list.
    pub elements: Vec<String>,
    pub tables: Vec<Table>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub symbol: Symbol,
    /// For each tuple of arguments, in row-major order: an element, or 0 for false and 1 for true.
    /// `None` is an entry that has not been given yet.
    pub values: Vec<Option<usize>>,
}

impl Model {
    /// A model whose elements are named 1 to `size`.
    pub fn numbered(size: usize, tables: Vec<Table>) -> Model {
        Model { elements: (1..=size).map(|element| element.to_string()).collect(), tables }
    }

    pub fn size(&self) -> usize {
        self.elements.len()
    }

    /// The arguments that belong to entry number `row` of the symbol's table.
    pub fn arguments(&self, symbol: &Symbol, mut row: usize) -> Vec<usize> {
        let mut arguments = vec![0; symbol.arity];
        for argument in arguments.iter_mut().rev() {
            (*argument, row) = (row % self.size(), row / self.size());
        }
        arguments
    }

    pub fn names(&self, elements: &[usize]) -> Vec<String> {
        elements.iter().map(|element| self.elements[*element].clone()).collect()
    }
}
