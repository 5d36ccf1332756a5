//! The grammar of usual notation.

use std::sync::Arc;

use super::measured::{Measured, equivalence, join, within_limits};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::formula::{Connective, Formula, Index, Name, Term};
use crate::logic::limits::MAX_DEPTH;
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::{Kind, Token, Tokens, name_of};
use crate::logic::syntax::mistakes::{self, too_deep};

/// The result is closed, since a name that no quantifier binds is a constant.
pub fn parse_usual(source: &str) -> Parsed<Formula> {
    mistakes::within_size_limit(source)?;
    let mut parser = UsualParser { tokens: Tokens::new(source), bound: Vec::new(), nesting: 0 };
    let formula = parser.formula(0)?;
    match parser.tokens.next.kind {
        Kind::End => Ok(formula.value),
        _ => Err(parser.expected("an operator or the end of the formula")),
    }
}

struct UsualParser<'a> {
    tokens: Tokens<'a>,
    /// The variables in scope, innermost last.
    bound: Vec<Name>,
    nesting: usize,
}

impl UsualParser<'_> {
    /// Reads operators that bind at least as tightly as `weakest`. All group to the right.
    fn formula(&mut self, weakest: u8) -> Parsed<Measured<Formula>> {
        self.descend()?;
        let mut left = self.operand()?;
        while let Kind::Operator(operator) = self.tokens.next.kind {
            let strength = match operator {
                None | Some(Connective::Imp) => 0,
                Some(Connective::Dis) => 1,
                Some(Connective::Con) => 2,
                Some(_) => break,
            };
            if strength < weakest {
                break;
            }
            let span = self.tokens.advance().span;
            let right = self.formula(strength)?;
            left = match operator {
                Some(connective) => join(connective, left, Some(right), span)?,
                None => equivalence(left, right, span)?,
            };
        }
        self.nesting -= 1;
        Ok(left)
    }

    /// A level may have a pair of parentheses of its own, and so counts twice.
    fn descend(&mut self) -> Parsed<()> {
        self.nesting += 1;
        if self.nesting > 2 * MAX_DEPTH { Err(too_deep(self.tokens.next.span)) } else { Ok(()) }
    }

    fn operand(&mut self) -> Parsed<Measured<Formula>> {
        let first = self.tokens.next;
        if let Some(quantifier) = self.quantifier() {
            return self.quantified(quantifier);
        }
        match first.kind {
            Kind::Operator(Some(Connective::Neg)) => {
                self.tokens.advance();
                join(Connective::Neg, self.formula(3)?, None, first.span)
            }
            Kind::OpenRound => {
                self.tokens.advance();
                let formula = self.formula(0)?;
                self.close(first.span)?;
                Ok(formula)
            }
            Kind::Name => self.atom(),
            _ => Err(self.expected("a formula")),
        }
    }

    /// `ALL` and `EX` are names unless variables and a dot follow.
    fn quantifier(&self) -> Option<Connective> {
        let quantifier = match (self.tokens.next.kind, self.tokens.text(self.tokens.next)) {
            (Kind::Operator(Some(symbol)), _) => return symbol.is_quantifier().then_some(symbol),
            (_, "ALL") => Connective::Uni,
            (_, "EX") => Connective::Exi,
            _ => return None,
        };
        let mut ahead = self.tokens.clone();
        while ahead.eat(Kind::Name) || ahead.eat(Kind::Comma) {}
        (ahead.text(ahead.next) == ".").then_some(quantifier)
    }

    fn quantified(&mut self, quantifier: Connective) -> Parsed<Measured<Formula>> {
        let span = self.tokens.advance().span;
        let outer = self.bound.len();
        while self.tokens.eat(Kind::Name) {
            if self.bound.len() == MAX_DEPTH {
                return Err(too_deep(self.tokens.previous.span));
            }
            self.bound.push(name_of(self.tokens.text(self.tokens.previous)));
            self.tokens.eat(Kind::Comma);
        }
        if self.bound.len() == outer {
            return Err(self.expected("a variable"));
        }
        if self.tokens.text(self.tokens.next) != "." {
            return Err(self.expected("`.` after the variables"));
        }
        self.tokens.advance();
        let mut formula = self.formula(0)?;
        for _ in self.bound.drain(outer..) {
            formula = join(quantifier, formula, None, span)?;
        }
        Ok(formula)
    }

    fn atom(&mut self) -> Parsed<Measured<Formula>> {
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

    fn close(&mut self, open: Span) -> Parsed<()> {
        if self.tokens.eat(Kind::CloseRound) {
            return Ok(());
        }
        Err(self.expected("`)`").label(open, "this bracket is still open").into())
    }

    fn expected(&self, what: &str) -> Box<Diagnostic> {
        match self.tokens.next.kind {
            Kind::Connective(_) | Kind::Rule(_) => mistakes::reserved_word(&self.tokens),
            Kind::Unknown if self.tokens.text(self.tokens.next) != "." => {
                mistakes::unexpected(&self.tokens, what)
            }
            _ => mistakes::mismatch(&self.tokens, what)
                .help("usual notation looks like `(∀x. p x ∧ q x) ⟶ (∃x. r x (f a))`")
                .into(),
        }
    }

    fn not_first_order(&self, word: Token, role: &str) -> Box<Diagnostic> {
        let name = quote(self.tokens.text(word));
        let message = format!("{name} is a quantified variable, so it cannot be a {role}");
        Diagnostic::new(codes::NOT_FIRST_ORDER, word.span, message)
            .help("first-order quantifiers range over elements only. Rename one of the two")
            .into()
    }
}
