//! Describes a formula without showing it: by its vocabulary, and its truth value in some small
//! models.

use std::fmt::{self, Display};

use super::structure::{Model, Table};
use super::vocabulary::{Symbol, Vocabulary};

#[derive(Clone, Debug)]
pub struct Tests {
    /// Sorted, so that its order says nothing of the formula.
    pub vocabulary: Vocabulary,
    /// The simplest first. Each has a table for each symbol, and at most nine elements.
    pub tests: Vec<Test>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Test {
    pub model: Model,
    pub truth: bool,
}

/// As in `a=0 p:1;T2110 F100`: the functions and predicates with their arities, and for each test
/// its truth value, its size and its entries.
impl Display for Tests {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (position, Symbol { name, arity, is_function }) in self.vocabulary.iter().enumerate() {
            let (space, kind) =
                (if position > 0 { " " } else { "" }, if *is_function { '=' } else { ':' });
            write!(out, "{space}{name}{kind}{arity}")?;
        }
        for (position, Test { model, truth }) in self.tests.iter().enumerate() {
            let (separator, truth) =
                (if position > 0 { ' ' } else { ';' }, if *truth { 'T' } else { 'F' });
            write!(out, "{separator}{truth}{}", model.size())?;
            for value in model.tables.iter().flat_map(|table| table.values.iter().flatten()) {
                write!(out, "{value}")?;
            }
        }
        Ok(())
    }
}

impl Tests {
    /// The inverse of `to_string`.
    pub fn decode(text: &str) -> Option<Tests> {
        let (symbols, tests) = text.split_once(';')?;
        let symbol = |word: &str| {
            let (name, arity) = word.split_once([':', '='])?;
            Some(Symbol {
                name: name.into(),
                arity: arity.parse().ok()?,
                is_function: word.contains('='),
            })
        };
        let vocabulary: Vocabulary = symbols.split(' ').map(symbol).collect::<Option<_>>()?;
        let tests =
            tests.split(' ').map(|word| decode_test(word, &vocabulary)).collect::<Option<_>>()?;
        Some(Tests { vocabulary, tests })
    }
}

fn decode_test(word: &str, vocabulary: &[Symbol]) -> Option<Test> {
    let mut digits = word.chars().skip(1).map(|digit| Some(digit.to_digit(10)? as usize));
    let size = digits.next()?.filter(|size| *size > 0)?;
    let mut tables = Vec::new();
    for symbol in vocabulary {
        let bound = if symbol.is_function { size } else { 2 };
        let value = |_| digits.next()?.filter(|value| *value < bound).map(Some);
        let values = (0..symbol.entries(size)).map(value).collect::<Option<_>>()?;
        tables.push(Table { symbol: symbol.clone(), values });
    }
    Some(Test { model: Model::numbered(size, tables), truth: word.starts_with('T') })
}
