//! The grammar of connectives, brackets and arguments such as `A, B ⊢ C`.

use std::mem;

use super::measured::{Measured, equivalence, join};
use super::parser::{Parser, Style};
use super::spellings::{Bracket, Sign};
use super::warnings::Level;
use crate::logic::formula::{Connective, Formula};
use crate::logic::limits::MAX_DEPTH;
use crate::logic::syntax::mistakes::{Parsed, too_deep};

/// How tightly `¬` binds, which is more than any binary connective does.
pub const TIGHTEST: u8 = 3;

impl Parser<'_> {
    /// Reads the whole text.
    pub fn statement(&mut self) -> Parsed<Formula> {
        let formula =
            if self.style == Style::Isabelle { self.formula(0)? } else { self.sequent()? };
        match self.signs.next.sign {
            Sign::End => Ok(formula.value),
            _ => Err(self.expected("an operator or the end of the formula")),
        }
    }

    /// A formula, or `A, B ⊢ C` as `A ∧ B ⟶ C`. A full stop may end either.
    fn sequent(&mut self) -> Parsed<Measured<Formula>> {
        let mut premises = Vec::new();
        while self.signs.next.sign != Sign::Turnstile {
            if premises.len() == MAX_DEPTH {
                return Err(too_deep(self.signs.next.span));
            }
            let formula = self.enclosed()?;
            if self.signs.eat(Sign::Comma) || self.signs.next.sign == Sign::Turnstile {
                premises.push(formula);
            } else if premises.is_empty() {
                self.signs.eat(Sign::Dot);
                return Ok(formula);
            } else {
                return Err(self.expected("`⊢` and a conclusion after the premises"));
            }
        }
        let span = self.signs.advance().span;
        let conclusion = self.enclosed()?;
        self.signs.eat(Sign::Dot);
        let Some(mut assumed) = premises.pop() else { return Ok(conclusion) };
        while let Some(premise) = premises.pop() {
            assumed = join(Connective::Con, premise, Some(assumed), span)?;
        }
        join(Connective::Imp, assumed, Some(conclusion), span)
    }

    /// Reads a formula with clear ends, as between brackets. Warnings about grouping start afresh.
    fn enclosed(&mut self) -> Parsed<Measured<Formula>> {
        let outer: Level = mem::take(&mut self.warnings.level);
        let formula = self.formula(0);
        self.warnings.level = outer;
        formula
    }

    /// Reads operators that bind at least as tightly as `weakest`. All group to the right.
    pub fn formula(&mut self, weakest: u8) -> Parsed<Measured<Formula>> {
        self.descend()?;
        let first_variable = self.variables.len();
        let mut left = self.operand()?;
        loop {
            let (connective, strength) = match self.signs.next.sign {
                Sign::Iff | Sign::Equivalent => (None, 0),
                Sign::Implies | Sign::DoubleArrow => (Some(Connective::Imp), 0),
                Sign::Or => (Some(Connective::Dis), 1),
                Sign::And => (Some(Connective::Con), 2),
                _ => break,
            };
            if strength < weakest {
                break;
            }
            let operator = self.signs.advance();
            self.warnings.connective(operator, &self.signs);
            let left_variables = first_variable..self.variables.len();
            let right = self.formula(strength)?;
            left = match connective {
                Some(connective) => join(connective, left, Some(right), operator.span)?,
                None => {
                    let both = equivalence(left, right, operator.span)?;
                    // The second implication has the same quantifiers, the right side's first.
                    self.variables.extend_from_within(left_variables.end..);
                    self.variables.extend_from_within(left_variables);
                    both
                }
            };
        }
        self.ascend();
        Ok(left)
    }

    fn operand(&mut self) -> Parsed<Measured<Formula>> {
        if let Some(binder) = self.binder()? {
            return self.quantified(binder);
        }
        let first = self.signs.next;
        match first.sign {
            Sign::Not => {
                if self.signs.next_text() == "~" {
                    self.warnings.tilde.get_or_insert(first.span);
                }
                self.signs.advance();
                join(Connective::Neg, self.formula(TIGHTEST)?, None, first.span)
            }
            Sign::Open(bracket) if bracket == Bracket::Round || self.style != Style::Isabelle => {
                self.signs.advance();
                let formula = self.enclosed()?;
                self.close(first)?;
                Ok(formula)
            }
            Sign::Name => self.atom(),
            _ => Err(self.expected("a formula")),
        }
    }
}
