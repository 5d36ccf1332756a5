//! Warns of names that were probably meant as something else: an atom, an operator or a variable.

use super::letters::{SpeltWord, letter_length, looks_like_variable};
use super::parser::{Parser, Style};
use super::signs::name_of_word;
use super::spellings::{Bracket, Sign};
use super::stand_ins::{
    WRITE_OR, WRITE_SYMBOLS, is_operator_word, is_quantifier_word, may_be_quantifier,
};
use super::warnings::{SplitWord, WRITE_ARGUMENTS};
use crate::diagnostic::{Span, quote};
use crate::logic::codes;
use crate::logic::formula::Term;

impl Parser<'_> {
    pub fn word<'t>(&self, text: &'t str) -> SpeltWord<'t> {
        SpeltWord::new(text, &|letter| self.is_bound(letter))
    }

    pub fn is_bound(&self, word: &str) -> bool {
        self.index_of(&name_of_word(word)).is_some()
    }

    pub fn at_letter_for_or(&self) -> bool {
        let text = self.signs.next_text();
        matches!(text, "v" | "V" | "ν") && !self.is_bound(text)
    }

    /// Warns of `p v q`, read as `p` with two arguments, and of `F x G x`, read as `F` with three.
    pub fn doubt_bare_argument(&mut self, head: &str, earlier_arguments: usize) {
        let (text, span) = (self.signs.next_text(), self.signs.next.span);
        if self.at_letter_for_or() {
            self.operator_as_name(text, span, WRITE_OR);
        } else if earlier_arguments > 0 && is_capitalised(head) && self.at_start_of_atom() {
            let reading = format!("is read as an argument of {}", quote(head));
            let help = "put a connective before it, or write the arguments as in `R(x, A, y)`";
            self.warnings.add(codes::MISSING_CONNECTIVE, span, text, &reading, help);
        }
    }

    /// Whether a capitalised name and a variable come next, or one capital and a lower-case name.
    fn at_start_of_atom(&self) -> bool {
        let text = self.signs.next_text();
        if !is_capitalised(text) || self.is_bound(text) {
            return false;
        }
        let mut ahead = self.signs.clone();
        ahead.advance();
        ahead.eat(Sign::Open(Bracket::Round));
        let argument = ahead.next_text();
        ahead.next.sign == Sign::Name
            && (self.is_bound(argument)
                || letter_length(text) == text.len() && !is_capitalised(argument))
    }

    pub fn doubt_predicate(&mut self, word: &SpeltWord, span: Span, arguments: &[Term]) {
        let text = &self.signs.source[span.range()];
        let is_quantifier = match arguments {
            [] => false,
            [Term::Fun(first, _), _, ..] if may_be_quantifier(text) => looks_like_variable(first),
            _ => is_quantifier_word(text),
        };
        if is_quantifier || is_operator_word(text) {
            self.operator_as_name(text, span, WRITE_SYMBOLS);
        } else if arguments.is_empty()
            && (word.looks_like_atom() || word.ends_in_variables() || is_run_together(text))
        {
            self.warnings.plain_name(text, span);
        } else if self.style == Style::Letters {
            self.doubt_word_among_letters(word, span, arguments);
        }
    }

    /// Warns of a predicate that is read as one name, where other words are split into letters.
    fn doubt_word_among_letters(&mut self, word: &SpeltWord, span: Span, arguments: &[Term]) {
        let text = &self.signs.source[span.range()];
        if arguments.is_empty() {
            if word.has_variable() || word.has_variable_subscript {
                self.warnings.plain_name(text, span);
            } else if word.could_be_atom && word.tail.len() == 3 {
                self.warnings.habits.short_word.get_or_insert(span);
            }
        } else if word.looks_like_start_of_atom() {
            self.warnings.plain_name(text, span);
        } else if arguments.iter().any(|term| term.any(&|part| *part == Term::constant(text))) {
            // `∀n k p(n, k)` has one variable, and then the predicate `k`.
            let help = "if it is a variable, give it a quantifier of its own";
            self.warnings.add(codes::FREE_VARIABLE, span, text, "is read as a predicate", help);
        } else {
            self.warnings.habits.written_apart.insert((name_of_word(text), arguments.len()));
        }
    }

    /// Warns of a word that was split into a predicate and its arguments, if that is doubtful.
    pub fn doubt_letters(&mut self, word: &SpeltWord, span: Span) {
        let (habits, predicate) =
            (&mut self.warnings.habits, (name_of_word(word.head), word.tail.len()));
        habits.has_letters |= word.looks_like_atom();
        if word.has_variable() {
            habits.joined.insert(predicate.clone());
        }
        let mut before_last = word.tail.iter().rev().skip(1);
        if let Some(letter) = before_last.find(|letter| letter.is_one_of("fgh") && !letter.is_bound)
        {
            let text = &self.signs.source[span.range()];
            let reading =
                format!("is read with {} as a constant, and not as a function", quote(letter.text));
            self.warnings.add(codes::SPLIT_NAME, span, text, &reading, WRITE_ARGUMENTS);
        } else if word.could_be_name() {
            let is_like_a_word =
                !word.looks_like_atom() && !word.tail.iter().all(|it| it.is_one_of("abcdm"));
            habits.split_words.push(SplitWord { span, predicate, is_like_a_word });
        }
    }

    pub fn doubt_constant(&mut self, name: &str, span: Span) {
        if self.warnings.out_of_reach.contains(name) || looks_like_variable(name) {
            let reading = "is outside any quantifier for it, so it is read as a constant";
            let help = "a quantifier with no dot binds as tightly as `¬`: bracket what it covers, as in `∀x (Fx ⟶ Gx)`";
            self.warnings.add(codes::FREE_VARIABLE, span, name, reading, help);
        }
    }

    pub fn doubt_function(&mut self, name: &str, span: Span, arguments: &[Term]) {
        if is_operator_word(name) {
            self.operator_as_name(name, span, WRITE_SYMBOLS);
        } else if arguments.is_empty() {
            let word = self.word(name);
            // A term such as `xVal` suggests that `∀xVal` was wrongly read as `∀x Val`.
            let has_capital = name.bytes().skip(1).any(|byte| byte.is_ascii_uppercase());
            let is_cut_variable =
                self.style == Style::Letters && has_capital && self.is_bound(word.head);
            if word.ends_in_variables() || is_cut_variable {
                self.warnings.plain_name(name, span);
            } else if self.style == Style::Letters {
                self.doubt_constant(name, span);
            }
        }
    }

    fn operator_as_name(&mut self, name: &str, span: Span, help: &str) {
        let reading = "is read as an ordinary name";
        self.warnings.add(codes::OPERATOR_AS_NAME, span, name, reading, help);
    }
}

fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

/// Whether the word looks like a formula without spaces: `PvQ`, `pvq`, `AxFx` or `aRb`.
fn is_run_together(word: &str) -> bool {
    matches!(
        word.as_bytes(),
        [b'A'..=b'Z', b'v'..=b'z', b'A'..=b'Z', ..]
            | [b'A'..=b'Z', b'a'..=b'z', b'v', b'A'..=b'Z', ..]
            | [b'p'..=b's', b'v', b'p'..=b's']
            | [b'a'..=b'z', b'A'..=b'Z', b'a'..=b'z']
    )
}
