//! The grammar of predicates and terms.

use std::sync::Arc;

use super::errors::{A_TERM, not_first_order};
use super::letters::SpeltWord;
use super::measured::{Measured, within_limits};
use super::parser::{Parser, Style};
use super::signs::name_of_word;
use super::spellings::{Bracket, Sign};
use crate::diagnostic::Span;
use crate::logic::formula::{Formula, Index, Term};
use crate::logic::syntax::mistakes::Parsed;

impl Parser<'_> {
    pub fn atom(&mut self) -> Parsed<Measured<Formula>> {
        let (span, text) = (self.signs.next.span, self.signs.next_text());
        let Measured { value, size, depth } = self.application(true)?;
        let Term::Fun(name, terms) = value else {
            // In `x < y`, the fault is the sign.
            if self.signs.next.sign == Sign::Other {
                return Err(self.expected("a connective"));
            }
            return Err(not_first_order(text, span, "predicate"));
        };
        let word = self.word(text);
        if self.style == Style::Letters
            && terms.is_empty()
            && !self.names.contains(&&*name)
            && (word.looks_like_atom() || (word.could_be_atom && word.tail.len() == 2))
        {
            if self.is_bound(word.head) {
                return Err(not_first_order(word.head, span, "predicate"));
            }
            self.doubt_letters(&word, span);
            return Ok(self.atom_of_letters(&word, span));
        }
        self.doubt_predicate(&word, span, &terms);
        Ok(Measured { value: Formula::Pre(name, terms), size, depth })
    }

    fn atom_of_letters(&mut self, word: &SpeltWord, span: Span) -> Measured<Formula> {
        let mut terms = Vec::new();
        for letter in &word.tail {
            let name = name_of_word(letter.text);
            terms.push(if let Some(index) = self.use_variable(&name, span) {
                Term::Var(index as Index)
            } else {
                self.doubt_constant(&name, span);
                Term::Fun(name, Arc::default())
            });
        }
        let size = 1 + terms.len();
        Measured { value: Formula::Pre(name_of_word(word.head), terms.into()), size, depth: 2 }
    }

    /// Looks up a variable's de Bruijn index, and records the use.
    fn use_variable(&mut self, name: &str, span: Span) -> Option<usize> {
        let index = self.index_of(name)?;
        self.bound.iter_mut().nth_back(index)?.last_use = Some(span.start);
        Some(index)
    }

    /// Reads a name and its arguments. Unless `is_curried`, it takes only a bracketed list with no
    /// space before it, so `p f(x) a` is `p (f x) a`.
    fn application(&mut self, is_curried: bool) -> Parsed<Measured<Term>> {
        self.descend()?;
        let span = self.signs.next.span;
        let name = self.name()?;
        let index = self.use_variable(&name, span);
        let mut arguments = Vec::new();
        let has_list = index.is_none() && self.at_list() && self.signs.is_glued;
        if has_list {
            self.list(&mut arguments)?;
        }
        while is_curried && (self.at_list() || self.at_bare_argument(has_list)) {
            if self.at_list() {
                self.list(&mut arguments)?;
            } else {
                self.doubt_bare_argument(&name, arguments.len());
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

    /// In a textbook, a word after `P(x)` is never an argument, and `v` is "or".
    fn at_bare_argument(&self, is_after_list: bool) -> bool {
        self.signs.next.sign == Sign::Name
            && !(self.style == Style::Letters && (is_after_list || self.at_letter_for_or()))
    }

    /// `(t)` or `(t, u, ...)`.
    fn list(&mut self, arguments: &mut Vec<Measured<Term>>) -> Parsed<()> {
        self.descend()?;
        let open = self.signs.advance();
        loop {
            match self.signs.next.sign {
                Sign::Name => arguments.push(self.term(true)?),
                _ if self.at_list() => self.list(arguments)?,
                _ => return Err(self.expected(A_TERM)),
            }
            if !self.signs.eat(Sign::Comma) {
                self.ascend();
                return self.close(open);
            }
        }
    }
}
