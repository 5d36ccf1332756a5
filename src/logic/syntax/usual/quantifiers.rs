//! The grammar of quantifiers, and how far each reaches.

use super::measured::{Measured, join};
use super::parser::{Parser, Variable};
use super::spellings::Sign;
use crate::diagnostic::Span;
use crate::logic::formula::{Connective, Formula};
use crate::logic::syntax::Parsed;

/// A quantifier whose variables have been read, and are in scope.
pub struct Binder {
    quantifier: Connective,
    span: Span,
    /// How many variables were in scope before it.
    outer: usize,
}

impl Parser<'_> {
    /// Reads a quantifier up to its formula, if one is next.
    pub fn binder(&mut self) -> Parsed<Option<Binder>> {
        let (first, outer) = (self.signs.next, self.bound.len());
        let text = self.signs.next_text();
        let quantifier = match (first.sign, text) {
            (Sign::Quantifier(quantifier), _) => quantifier,
            // These are names unless variables and a dot follow.
            (Sign::Name, "ALL") if self.has_dot() => Connective::Uni,
            (Sign::Name, "EX") if self.has_dot() => Connective::Exi,
            _ => return Ok(None),
        };
        self.signs.advance();
        self.dotted_variables()?;
        Ok(Some(Binder { quantifier, span: first.span.to(self.signs.previous.span), outer }))
    }

    /// Whether variables and a dot follow the next sign. A full stop at the very end is no dot.
    fn has_dot(&mut self) -> bool {
        if self.signs.next.span.start < self.undotted_until {
            return false;
        }
        let mut ahead = self.signs.clone();
        ahead.advance();
        while ahead.eat(Sign::Name) || ahead.eat(Sign::Comma) {}
        let end = ahead.next.span.start;
        let has_dot = ahead.eat(Sign::Dot) && ahead.next.sign != Sign::End;
        if !has_dot {
            self.undotted_until = end;
        }
        has_dot
    }

    fn dotted_variables(&mut self) -> Parsed<()> {
        if self.signs.next.sign != Sign::Name {
            return Err(self.expected("a variable"));
        }
        while self.signs.next.sign == Sign::Name {
            let name = self.name()?;
            self.bind(Variable { name })?;
            self.signs.eat(Sign::Comma);
        }
        if self.signs.eat(Sign::Dot) {
            Ok(())
        } else {
            Err(self.expected("`.` after the variables"))
        }
    }

    pub fn quantified(&mut self, binder: Binder) -> Parsed<Measured<Formula>> {
        self.warnings.quantifier(binder.span, &self.signs);
        self.warnings.reach_far(binder.span);
        let mut formula = self.formula(0)?;
        for _ in self.bound.drain(binder.outer..) {
            formula = join(binder.quantifier, formula, None, binder.span)?;
        }
        Ok(formula)
    }
}
