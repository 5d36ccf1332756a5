//! The grammar of quantifiers, and how far each reaches.

use super::measured::{Measured, join};
use super::parser::Parser;
use crate::logic::formula::{Connective, Formula};
use crate::logic::limits::MAX_DEPTH;
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::{Kind, name_of};
use crate::logic::syntax::mistakes::too_deep;

impl Parser<'_> {
    /// `ALL` and `EX` are names unless variables and a dot follow.
    pub fn quantifier(&self) -> Option<Connective> {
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

    pub fn quantified(&mut self, quantifier: Connective) -> Parsed<Measured<Formula>> {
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
}
