//! Finds the exercise's symbols by the names in a text.

use rustc_hash::FxHashMap;

use super::tokens::Token;
use crate::logic::model::vocabulary::Symbol;
use crate::logic::syntax::lexer::name_of;

/// A symbol, after its position in the vocabulary.
pub type Placed<'a> = (usize, &'a Symbol);

pub struct Lookup<'a>(FxHashMap<&'a str, Vec<Placed<'a>>>);

impl<'a> Lookup<'a> {
    pub fn new(vocabulary: &'a [Symbol]) -> Self {
        let mut by_name: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (position, symbol) in vocabulary.iter().enumerate() {
            by_name.entry(&*symbol.name).or_default().push((position, symbol));
        }
        Lookup(by_name)
    }

    pub fn named(&self, word: Token) -> &[Placed<'a>] {
        self.0.get(&*name_of(word.text)).map_or(&[], Vec::as_slice)
    }
}
