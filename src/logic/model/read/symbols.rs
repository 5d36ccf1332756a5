//! Finds the exercise's symbols by the names in a text.

use rustc_hash::FxHashMap;

use super::statement::expected;
use super::tokens::ModelToken;
use crate::diagnostic::Span;
use crate::logic::model::vocabulary::Symbol;
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::name_of;

/// What books call the function that gives each name its value.
const INTERPRETATIONS: [&str; 7] = ["I", "i", "V", "v", "M", "Val", "Ext"];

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

    pub fn named(&self, word: ModelToken) -> &[Placed<'a>] {
        self.0.get(&*name_of(word.text)).map_or(&[], Vec::as_slice)
    }

    /// A name and then its arguments, also from `I(r)`, `Rab` and `Rxy`.
    pub fn application<'t>(&self, mut words: Vec<ModelToken<'t>>) -> Parsed<Vec<ModelToken<'t>>> {
        let is_known = |word: &ModelToken| !self.named(*word).is_empty();
        let is_predicate =
            |word: &ModelToken| self.named(*word).iter().any(|(_, it)| !it.is_function);
        match words[..] {
            [first, ..] if is_known(&first) => {}
            [first, second] if INTERPRETATIONS.contains(&first.text) && is_known(&second) => {
                words.remove(0);
            }
            [word] => {
                let letters = letters(word);
                let takes_the_rest = |(_, symbol): &Placed| symbol.arity + 1 == letters.len();
                if self.named(letters[0]).iter().any(takes_the_rest) {
                    return Ok(letters);
                }
            }
            // To pass over `Actually p = {}` as another name's line would lose what it says of `p`.
            [first, ..] if words.iter().any(is_predicate) => {
                return Err(expected("one of the goal's names", first));
            }
            _ => {}
        }
        Ok(words)
    }
}

fn letters(word: ModelToken) -> Vec<ModelToken> {
    let letter = |(offset, letter): (usize, char)| {
        let (start, length) = (word.span.start as usize + offset, letter.len_utf8());
        ModelToken {
            text: &word.text[offset..][..length],
            span: Span::new(start, start + length),
            ..word
        }
    };
    word.text.char_indices().map(letter).collect()
}
