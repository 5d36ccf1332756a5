//! Splits a word into letters as textbooks do: `Rx_1y` is `R`, `x_1` and `y`.

use crate::logic::syntax::lexer::is_accent;

/// The most argument letters that a word is split into. No textbook needs more.
const MOST_ARGUMENTS: usize = 12;

pub fn is_variable_letter(letter: char) -> bool {
    matches!(letter, 'u'..='z')
}

/// One of `u` to `z`, with or without a subscript or primes.
pub fn looks_like_variable(word: &str) -> bool {
    word.starts_with(is_variable_letter) && letter_length(word) == word.len()
}

/// The length of a word's first letter, with its subscript, accents and primes.
pub fn letter_length(word: &str) -> usize {
    let (mut previous, mut is_in_braces) = ('_', false);
    for (position, character) in word.char_indices() {
        let is_mark =
            matches!(character, '_' | '\'') || is_accent(character) || character.is_numeric();
        if !(is_mark || is_in_braces || previous == '_') {
            return position;
        }
        is_in_braces = character == '{' || (is_in_braces && character != '}');
        previous = character;
    }
    word.len()
}

pub struct Letter<'a> {
    pub text: &'a str,
    pub is_bound: bool,
}

impl Letter<'_> {
    pub fn is_one_of(&self, letters: &str) -> bool {
        self.text.bytes().next().is_some_and(|initial| letters.as_bytes().contains(&initial))
    }
}

pub struct SpeltWord<'a> {
    pub head: &'a str,
    pub tail: Vec<Letter<'a>>,
    /// Whether it is one capital and then only letters that could be terms.
    pub could_be_atom: bool,
    /// Whether its subscript starts with a bound variable, as in `P_x` and `R_{xy}`.
    pub has_variable_subscript: bool,
}

impl<'a> SpeltWord<'a> {
    pub fn new(word: &'a str, is_bound: &dyn Fn(&str) -> bool) -> Self {
        let (head, mut rest) = word.split_at(letter_length(word));
        let mut could_be_atom = head.as_bytes().first().is_some_and(u8::is_ascii_uppercase);
        let mut tail = Vec::new();
        while !rest.is_empty() && tail.len() < MOST_ARGUMENTS {
            let (text, after) = rest.split_at(letter_length(rest));
            let letter = Letter { text, is_bound: is_bound(text) };
            could_be_atom &= letter.is_bound || text.as_bytes()[0].is_ascii_lowercase();
            tail.push(letter);
            rest = after;
        }
        could_be_atom &= rest.is_empty() && !tail.is_empty();
        let subscript = head.split_once('_').map_or("", |(_, marks)| marks.trim_start_matches('{'));
        let has_variable_subscript = is_bound(&subscript[..letter_length(subscript)]);
        could_be_atom &= !has_variable_subscript;
        SpeltWord { head, tail, could_be_atom, has_variable_subscript }
    }

    pub fn has_variable(&self) -> bool {
        self.tail.iter().any(|letter| letter.is_bound)
    }

    /// Whether every letter after the first is a bound variable, as in `fx` and `rxy`.
    pub fn ends_in_variables(&self) -> bool {
        self.has_variable() && self.tail.iter().all(|letter| letter.is_bound)
    }

    /// Tells atoms, such as `Fm`, `Rabc`, `Lex` and `Gjmk`, from words, such as `Wet` and `Rain`.
    pub fn looks_like_atom(&self) -> bool {
        let is_usual_term = |letter: &Letter| {
            letter.is_bound
                || letter.is_one_of("abcd")
                || letter.text.starts_with(is_variable_letter)
        };
        let is_vowel = |letter: &Letter| !letter.is_bound && letter.is_one_of("aeiouy");
        self.could_be_atom
            && (self.tail.len() == 1
                || self.tail.iter().all(is_usual_term)
                || (self.tail.len() == 2 && self.has_variable())
                || (self.tail.len() == 2 && !self.starts_like_a_word())
                || (self.tail.len() <= 3 && !self.tail.iter().any(is_vowel)))
    }

    /// False of a word that goes on with a variable or is like `Fa`, which no one takes for a name.
    pub fn could_be_name(&self) -> bool {
        match &self.tail[..] {
            [only] => !only.is_bound && !only.is_one_of("abcduvwxyz"),
            tail => !tail[0].is_bound,
        }
    }

    /// Whether its first two letters are pronounceable, as in `Wet`, `Ape`, `Dry` and `Sky`.
    fn starts_like_a_word(&self) -> bool {
        self.head.starts_with(['A', 'E', 'I', 'O', 'U', 'S'])
            || self.tail.first().is_some_and(|second| second.is_one_of("aeiouyhlrw"))
    }

    /// Whether a word that is followed by arguments may itself hold some, as in `Pf(x)` or `Rx y`.
    pub fn looks_like_start_of_atom(&self) -> bool {
        let Some((last, others)) = self.tail.split_last() else { return false };
        let is_term =
            |letter: &Letter| letter.is_bound || (last.is_one_of("f") && letter.is_one_of("abcd"));
        self.could_be_atom && (last.is_bound || last.is_one_of("fgh")) && others.iter().all(is_term)
    }
}
