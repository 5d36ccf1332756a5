//! The state of the parser for usual notation.

use super::errors;
use super::signs::{SignToken, Signs, name_of_word};
use super::spellings::{Bracket, Sign};
use super::warnings::Warnings;
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::formula::Name;
use crate::logic::limits::MAX_DEPTH;
use crate::logic::syntax::lexer::is_name;
use crate::logic::syntax::mistakes::{Parsed, too_deep};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Only Isabelle's symbols and their ASCII forms, round brackets, and quantifiers with dots.
    Isabelle,
    /// Every spelling. A word is one name.
    Words,
    /// Every spelling, and `Rxy` is `R x y`. A quantifier with no dot turns `Words` into this.
    Letters,
}

pub struct Variable {
    pub name: Name,
    /// The offset of its last occurrence.
    pub last_use: Option<u32>,
    /// Its span, if this word might be meant as something else. Only a use in the body settles
    /// that.
    pub guessed_at: Option<Span>,
}

pub struct Parser<'a> {
    pub signs: Signs<'a>,
    pub style: Style,
    /// The names that the exercise lists, if this is an answer.
    pub names: &'a [&'a str],
    /// The variable of each quantifier that has been read, in written order.
    pub variables: Vec<Name>,
    /// The variables in scope, innermost last.
    pub bound: Vec<Variable>,
    /// No variable list that starts before this offset ends in a dot. This keeps lookahead linear.
    pub undotted_until: u32,
    pub warnings: Warnings,
    nesting: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str, style: Style, names: &'a [&'a str]) -> Self {
        Parser {
            signs: Signs::new(source, style != Style::Isabelle),
            style,
            names,
            variables: Vec::new(),
            bound: Vec::new(),
            undotted_until: 0,
            warnings: Warnings::default(),
            nesting: 0,
        }
    }

    /// Enters one level of recursion. The limit is doubled, since a level may also be bracketed.
    pub fn descend(&mut self) -> Parsed<()> {
        self.nesting += 1;
        if self.nesting > 2 * MAX_DEPTH { Err(too_deep(self.signs.next.span)) } else { Ok(()) }
    }

    pub fn ascend(&mut self) {
        self.nesting -= 1;
    }

    /// Consumes the next token, which must be a word, as a name.
    pub fn name(&mut self) -> Parsed<Name> {
        let word = self.signs.advance();
        let name = name_of_word(self.signs.text(word));
        if is_name(&name) { Ok(name) } else { Err(errors::reserved_word(&name, word.span)) }
    }

    pub fn bind(&mut self, variable: Variable) -> Parsed<()> {
        if self.bound.len() == MAX_DEPTH {
            return Err(too_deep(self.signs.previous.span));
        }
        self.variables.push(variable.name.clone());
        self.bound.push(variable);
        Ok(())
    }

    /// The de Bruijn index of a variable in scope.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.bound.iter().rev().position(|variable| *variable.name == *name)
    }

    pub fn close(&mut self, open: SignToken) -> Parsed<()> {
        let (bracket, closer) = match open.sign {
            Sign::Open(Bracket::Square) => (Bracket::Square, "`]`"),
            Sign::Open(Bracket::Curly) => (Bracket::Curly, "`}`"),
            _ => (Bracket::Round, "`)`"),
        };
        if self.signs.eat(Sign::Close(bracket)) {
            return Ok(());
        }
        Err(self.expected(closer).label(open.span, "this bracket is still open").into())
    }

    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        errors::expected(&self.signs, what)
    }
}
