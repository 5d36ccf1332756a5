//! Finds the exercise's symbols by their names, and reads a name with its arguments.

use rustc_hash::FxHashMap;

use super::statement::expected;
use super::tokens::ModelTokenKind::{Close, Comma, Open, Word};
use super::tokens::{ModelToken, ModelTokens};
use crate::diagnostic::Span;
use crate::logic::model::vocabulary::Symbol;
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::name_of;

/// What books call the function that gives each name its value.
const INTERPRETATIONS: [&str; 7] = ["I", "i", "V", "v", "M", "Val", "Ext"];

/// How many arguments beyond the highest arity are read. The limit keeps lookahead linear.
const SURPLUS_ARGUMENTS: usize = 8;

/// A symbol, after its position in the vocabulary.
pub type Placed<'a> = (usize, &'a Symbol);

pub struct Lookup<'a> {
    by_name: FxHashMap<&'a str, Vec<Placed<'a>>>,
    highest_arity: usize,
}

impl<'a> Lookup<'a> {
    pub fn new(vocabulary: &'a [Symbol]) -> Self {
        let mut by_name: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (position, symbol) in vocabulary.iter().enumerate() {
            by_name.entry(&*symbol.name).or_default().push((position, symbol));
        }
        Lookup { by_name, highest_arity: vocabulary.iter().map(|it| it.arity).max().unwrap_or(0) }
    }

    /// There are several if the goal uses one name with two arities, or in two roles.
    pub fn named(&self, word: ModelToken) -> &[Placed<'a>] {
        self.by_name.get(&*name_of(word.text)).map_or(&[], Vec::as_slice)
    }

    pub fn has(&self, word: ModelToken, test: impl Fn(&Symbol) -> bool) -> bool {
        self.named(word).iter().any(|(_, symbol)| test(symbol))
    }

    pub fn is_known(&self, word: ModelToken) -> bool {
        !self.named(word).is_empty()
    }

    /// Reads `r`, `r(1, 2)`, `r 1 2`, `r^M` or `I(r)`. Returns the name and then its arguments.
    pub fn application<'t>(&self, tokens: &mut ModelTokens<'t>) -> Parsed<Vec<ModelToken<'t>>> {
        let mut words = vec![word(tokens, "a name")?];
        if tokens.next.text == "^" {
            tokens.advance();
            // `p^c` is a complement, `r^T` a converse and `f^2` a composition.
            let mut letters = tokens.next.text.chars();
            let is_capital =
                letters.next().is_some_and(|it| it.is_uppercase() && !"CT".contains(it));
            if !is_capital || letters.next().is_some() {
                return Err(expected("the model's name, as in `r^M`", tokens.next));
            }
            tokens.advance();
        }
        if tokens.eat(Open).is_some() {
            words.extend(words_to_bracket(tokens)?);
        } else {
            let bare = std::iter::from_fn(|| tokens.eat(Word));
            words.extend(bare.take(self.highest_arity + SURPLUS_ARGUMENTS));
        }
        let is_predicate = |word: &ModelToken| self.has(*word, |it| !it.is_function);
        match words[..] {
            [first, ..] if self.is_known(first) => {}
            [first, second] if INTERPRETATIONS.contains(&first.text) && self.is_known(second) => {
                words.remove(0);
            }
            // To pass over `Actually p = {}` as another name's line would lose what it says of `p`.
            [first, ..] if words.iter().any(is_predicate) => {
                return Err(expected("one of the goal's names", first));
            }
            _ => {}
        }
        Ok(words)
    }

    /// Splits a lone `Rab` or `f1` into a name and its arguments, if the goal has such a symbol.
    pub fn spelt_out<'t>(&self, words: &[ModelToken<'t>]) -> Vec<ModelToken<'t>> {
        if let [word] = *words
            && !self.is_known(word)
        {
            let letters = letters(word);
            if self.has(letters[0], |symbol| symbol.arity + 1 == letters.len()) {
                return letters;
            }
        }
        words.to_vec()
    }
}

pub fn word<'t>(tokens: &mut ModelTokens<'t>, what: &str) -> Parsed<ModelToken<'t>> {
    tokens.eat(Word).ok_or_else(|| expected(what, tokens.next))
}

/// Reads the rest of `(1, 2)` after its opening bracket.
pub fn words_to_bracket<'t>(tokens: &mut ModelTokens<'t>) -> Parsed<Vec<ModelToken<'t>>> {
    let mut words = vec![word(tokens, "an element")?];
    while tokens.eat(Close).is_none() {
        tokens.eat(Comma);
        words.push(word(tokens, "another element or `)`")?);
    }
    Ok(words)
}

fn letters(word: ModelToken) -> Vec<ModelToken> {
    let letter = |(offset, letter): (usize, char)| {
        let (start, length) = (word.span.start as usize + offset, letter.len_utf8());
        let span = Span::new(start, start + length);
        ModelToken { text: &word.text[offset..][..length], span, ..word }
    };
    word.text.char_indices().map(letter).collect()
}
