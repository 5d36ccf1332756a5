//! The grammar of connectives and brackets.

use super::measured::{Measured, equivalence, join};
use super::parser::Parser;
use crate::logic::formula::{Connective, Formula};
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::Kind;

impl Parser<'_> {
    /// Reads operators that bind at least as tightly as `weakest`. All group to the right.
    pub fn formula(&mut self, weakest: u8) -> Parsed<Measured<Formula>> {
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
}
