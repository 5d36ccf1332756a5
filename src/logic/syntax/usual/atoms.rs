//! The grammar of predicates and terms.

use std::sync::Arc;

use super::measured::{Measured, within_limits};
use super::parser::Parser;
use crate::logic::formula::{Formula, Index, Term};
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::{Kind, name_of};

impl Parser<'_> {
    pub fn atom(&mut self) -> Parsed<Measured<Formula>> {
        let word = self.tokens.next;
        let Measured { value, size, depth } = self.application(true)?;
        match value {
            Term::Fun(name, terms) => {
                Ok(Measured { value: Formula::Pre(name, terms), size, depth })
            }
            Term::Var(_) => Err(self.not_first_order(word, "predicate")),
        }
    }

    /// A name and its arguments. As an argument itself, a name takes only a list that is glued to
    /// it, so `p f(x) a` is `p (f x) a`.
    fn application(&mut self, is_curried: bool) -> Parsed<Measured<Term>> {
        self.descend()?;
        let word = self.tokens.advance();
        let name = name_of(self.tokens.text(word));
        let index = self.bound.iter().rev().position(|variable| *variable == name);
        let mut arguments = Vec::new();
        if index.is_none() && self.tokens.next.kind == Kind::OpenRound && self.tokens.is_glued() {
            self.bracketed(&mut arguments)?;
        }
        while is_curried && matches!(self.tokens.next.kind, Kind::Name | Kind::OpenRound) {
            match self.tokens.next.kind {
                Kind::Name => arguments.push(self.application(false)?),
                _ => self.bracketed(&mut arguments)?,
            }
        }
        self.nesting -= 1;
        let size = 1 + arguments.iter().map(|argument| argument.size).sum::<usize>();
        let depth = 1 + arguments.iter().map(|argument| argument.depth).max().unwrap_or(0);
        let terms: Arc<[Term]> = arguments.into_iter().map(|argument| argument.value).collect();
        let value = match index {
            Some(index) if terms.is_empty() => Term::Var(index as Index),
            Some(_) => return Err(self.not_first_order(word, "predicate or function")),
            None => Term::Fun(name, terms),
        };
        within_limits(Measured { value, size, depth }, word.span)
    }

    /// `(t)` or `(t, u, ...)`.
    fn bracketed(&mut self, arguments: &mut Vec<Measured<Term>>) -> Parsed<()> {
        self.descend()?;
        let open = self.tokens.advance().span;
        loop {
            match self.tokens.next.kind {
                Kind::Name => arguments.push(self.application(true)?),
                Kind::OpenRound => self.bracketed(arguments)?,
                _ => return Err(self.expected("a term")),
            }
            if !self.tokens.eat(Kind::Comma) {
                self.nesting -= 1;
                return self.close(open);
            }
        }
    }
}
