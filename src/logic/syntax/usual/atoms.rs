//! The grammar of predicates and terms.

use std::sync::Arc;

use super::errors::not_first_order;
use super::measured::{Measured, within_limits};
use super::parser::Parser;
use super::spellings::{Bracket, Sign};
use crate::logic::formula::{Formula, Index, Term};
use crate::logic::syntax::Parsed;

impl Parser<'_> {
    pub fn atom(&mut self) -> Parsed<Measured<Formula>> {
        let (span, text) = (self.signs.next.span, self.signs.next_text());
        let Measured { value, size, depth } = self.application(true)?;
        let Term::Fun(name, terms) = value else {
            return Err(not_first_order(text, span, "predicate"));
        };
        self.doubt_predicate(&self.word(text), span, &terms);
        Ok(Measured { value: Formula::Pre(name, terms), size, depth })
    }

    /// A name and its arguments. As an argument itself, a name takes only a list that is glued to
    /// it, so `p f(x) a` is `p (f x) a`.
    fn application(&mut self, is_curried: bool) -> Parsed<Measured<Term>> {
        self.descend()?;
        let span = self.signs.next.span;
        let name = self.name()?;
        let index = self.index_of(&name);
        let mut arguments = Vec::new();
        let has_list = index.is_none() && self.at_list() && self.signs.is_glued;
        if has_list {
            self.list(&mut arguments)?;
        }
        while is_curried && (self.at_list() || self.signs.next.sign == Sign::Name) {
            if self.at_list() {
                self.list(&mut arguments)?;
            } else {
                self.doubt_bare_argument();
                arguments.push(self.term(false)?);
            }
        }
        self.ascend();
        let size = 1 + arguments.iter().map(|argument| argument.size).sum::<usize>();
        let depth = 1 + arguments.iter().map(|argument| argument.depth).max().unwrap_or(0);
        let terms: Arc<[Term]> = arguments.into_iter().map(|argument| argument.value).collect();
        let value = match index {
            Some(index) if terms.is_empty() => Term::Var(index as Index),
            Some(_) => return Err(not_first_order(&name, span, "predicate or function")),
            None => Term::Fun(name, terms),
        };
        within_limits(Measured { value, size, depth }, span)
    }

    fn term(&mut self, is_curried: bool) -> Parsed<Measured<Term>> {
        let span = self.signs.next.span;
        let term = self.application(is_curried)?;
        if let Term::Fun(name, arguments) = &term.value {
            self.doubt_function(name, span, arguments);
        }
        Ok(term)
    }

    /// Braces hold the arguments in LaTeX's `\atom{R}{x,y}`.
    fn at_list(&self) -> bool {
        matches!(self.signs.next.sign, Sign::Open(Bracket::Round | Bracket::Curly))
    }

    /// `(t)` or `(t, u, ...)`.
    fn list(&mut self, arguments: &mut Vec<Measured<Term>>) -> Parsed<()> {
        self.descend()?;
        let open = self.signs.advance();
        loop {
            match self.signs.next.sign {
                Sign::Name => arguments.push(self.term(true)?),
                _ if self.at_list() => self.list(arguments)?,
                _ => return Err(self.expected("a term")),
            }
            if !self.signs.eat(Sign::Comma) {
                self.ascend();
                return self.close(open);
            }
        }
    }
}
