//! Finds where a quantifier's variables end when no dot says so: `∀xFx`, `∀x, y Rxy`, `(x)Fx`.

use super::letters::{is_variable_letter, letter_length, looks_like_variable};
use super::parser::{Parser, Style, Variable};
use super::signs::name_of_word;
use super::spellings::{Bracket, Sign};
use crate::logic::formula::Connective;
use crate::logic::syntax::mistakes::Parsed;

impl Parser<'_> {
    /// Reads `(∀x)`, or the older `(x)` and `(Ex)`, if one is next and a formula follows it.
    pub fn bracketed_quantifier(&mut self) -> Parsed<Option<Connective>> {
        let mut ahead = self.signs.clone();
        let open = ahead.advance();
        let (sign, text) = (ahead.next.sign, ahead.next_text());
        let (quantifier, symbol_length) = match sign {
            Sign::Quantifier(quantifier) if !matches!(text, "!" | "?") => (quantifier, text.len()),
            Sign::Name if looks_like_variable(text) => (Connective::Uni, 0),
            Sign::Name if text.strip_prefix('E').is_some_and(looks_like_variable) => {
                (Connective::Exi, 1)
            }
            _ => return Ok(None),
        };
        ahead.advance();
        while sign != Sign::Name && (ahead.eat(Sign::Name) || ahead.eat(Sign::Comma)) {}
        let is_quantifier = ahead.eat(Sign::Close(Bracket::Round))
            && matches!(
                ahead.next.sign,
                Sign::Name | Sign::Not | Sign::Open(_) | Sign::Quantifier(_)
            )
            && ahead.next_text() != "v";
        if !is_quantifier {
            return Ok(None);
        }
        self.signs.advance();
        if symbol_length > 0 {
            self.signs.advance_by(symbol_length);
        }
        self.undotted_variables()?;
        self.close(open)?;
        Ok(Some(quantifier))
    }

    pub fn undotted_variables(&mut self) -> Parsed<()> {
        self.style = Style::Letters;
        if self.signs.next.sign != Sign::Name {
            return Err(self.expected("a variable"));
        }
        let Some(length) = variables_length(self.signs.next_text()) else {
            let guessed_at = Some(self.signs.next.span);
            let name = self.name()?;
            return self.bind(Variable { name, last_use: None, guessed_at });
        };
        self.bind_letters(length, true)?;
        loop {
            let mut ahead = self.signs.clone();
            ahead.eat(Sign::Comma);
            let word = ahead.next_text();
            match variables_length(word) {
                Some(length) if ahead.next.sign == Sign::Name && self.continues_the_list(word) => {
                    self.signs = ahead;
                    self.bind_letters(length, false)?;
                }
                _ => return Ok(()),
            }
        }
    }

    /// Whether `word` is another variable: `∀x y` and `∀a b` have two, but `∀x p` has one.
    fn continues_the_list(&self, word: &str) -> bool {
        let initial = |name: &str| name.chars().next().map_or(0, u32::from);
        let last = self.bound.last().map_or(0, |variable| initial(&variable.name));
        word.starts_with(is_variable_letter) || initial(word).abs_diff(last) <= 1
    }

    /// Takes the first `length` bytes of the next word as one variable for each letter.
    fn bind_letters(&mut self, length: usize, mut is_certain: bool) -> Parsed<()> {
        let (mut letters, span) = (&self.signs.next_text()[..length], self.signs.next.span);
        self.signs.advance_by(length);
        while !letters.is_empty() {
            let (letter, rest) = letters.split_at(letter_length(letters));
            let guessed_at = (!is_certain).then_some(span);
            self.bind(Variable { name: name_of_word(letter), last_use: None, guessed_at })?;
            (letters, is_certain) = (rest, false);
        }
        Ok(())
    }
}

/// The length of the variables that start `x`, `xy` or `xyRxy`. A word such as `person` has none.
fn variables_length(word: &str) -> Option<usize> {
    let mut length = letter_length(word);
    while word[length..].starts_with(is_variable_letter) {
        length += letter_length(&word[length..]);
    }
    word.as_bytes().get(length).is_none_or(u8::is_ascii_uppercase).then_some(length)
}
