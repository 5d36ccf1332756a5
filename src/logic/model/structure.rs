//! A finite domain, and a table for each symbol.

use super::vocabulary::Symbol;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// Their names. Everywhere else an element is its position here. There is at least one.
    pub elements: Vec<String>,
    pub tables: Vec<Table>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub symbol: Symbol,
    /// An element, or 0 for false and 1 for true. The last argument varies fastest. A model that
    /// is still being typed has gaps.
    pub values: Vec<Option<usize>>,
}

impl Model {
    /// With the elements 1 to `size`.
    pub fn numbered(size: usize, tables: Vec<Table>) -> Model {
        Model { elements: (1..=size).map(|element| element.to_string()).collect(), tables }
    }

    pub fn size(&self) -> usize {
        self.elements.len()
    }

    /// The elements that a row of the symbol's table is for.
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
