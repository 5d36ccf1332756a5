//! The grammar of quantifiers, and how far each reaches.

use super::connectives::TIGHTEST;
use super::errors;
use super::letters::letter_length;
use super::measured::{Measured, join};
use super::parser::{Parser, Style, Variable};
use super::spellings::{Bracket, Sign};
use crate::diagnostic::Span;
use crate::logic::formula::{Connective, Formula};
use crate::logic::syntax::mistakes::Parsed;

/// What stands between a quantifier's variables and its formula.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Separator {
    Dot,
    /// Usually means the same as a dot, but in some books the quantifier still binds tightly.
    ColonOrComma,
    Nothing,
}

/// A quantifier whose variables have been read, and are in scope.
pub struct Binder {
    quantifier: Connective,
    span: Span,
    /// How many variables were in scope before it.
    outer: usize,
    separator: Separator,
}

impl Parser<'_> {
    /// Reads a quantifier up to its formula, if one is next.
    pub fn binder(&mut self) -> Parsed<Option<Binder>> {
        let (first, outer) = (self.signs.next, self.bound.len());
        let may_lack_dot = self.style != Style::Isabelle;
        if may_lack_dot
            && first.sign == Sign::Open(Bracket::Round)
            && let Some(quantifier) = self.bracketed_quantifier()?
        {
            let span = first.span.to(self.signs.previous.span);
            return Ok(Some(Binder { quantifier, span, outer, separator: Separator::Nothing }));
        }
        let text = self.signs.next_text();
        let quantifier = match (first.sign, text) {
            (Sign::Quantifier(quantifier), _) => quantifier,
            // These are names unless variables and a dot follow.
            (Sign::Name, "ALL") if self.has_dot() => Connective::Uni,
            (Sign::Name, "EX") if self.has_dot() => Connective::Exi,
            _ => return Ok(None),
        };
        let is_dotted = !may_lack_dot || matches!(text, "!" | "?") || self.has_dot();
        // With no dot, `!p(x)` is a programmer's negation.
        if may_lack_dot && text == "!" && !self.has_dot() {
            return Err(errors::bare_exclamation(first.span));
        }
        self.signs.advance();
        let separator = if is_dotted {
            self.dotted_variables()?;
            Separator::Dot
        } else {
            self.undotted_variables()?;
            let is_separated = self.signs.eat(Sign::Colon) || self.signs.eat(Sign::Comma);
            if is_separated { Separator::ColonOrComma } else { Separator::Nothing }
        };
        let span = first.span.to(self.signs.previous.span);
        Ok(Some(Binder { quantifier, span, outer, separator }))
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
        let outer = self.bound.len();
        while self.signs.next.sign == Sign::Name {
            let (span, word) = (self.signs.next.span, self.signs.next_text());
            let name = self.name()?;
            // `∀xy.` may be meant as two variables, and the dot of `∃x F x . G a` as "and".
            let earlier = &mut self.bound[outer..];
            let is_odd = letter_length(word) < word.len()
                || (!earlier.is_empty() && word.starts_with(char::is_uppercase));
            if let Some(shadowed) = earlier.iter_mut().rfind(|other| other.name == name) {
                shadowed.guessed_at = Some(span);
            }
            self.bind(Variable { name, last_use: None, guessed_at: is_odd.then_some(span) })?;
            self.signs.eat(Sign::Comma);
        }
        if self.signs.eat(Sign::Dot) {
            Ok(())
        } else {
            Err(self.expected("`.` after the variables"))
        }
    }

    pub fn quantified(&mut self, binder: Binder) -> Parsed<Measured<Formula>> {
        let is_tight = binder.separator == Separator::Nothing;
        self.warnings.quantifier(binder.span, &self.signs);
        if !is_tight {
            self.warnings.reach_far(binder.span);
        }
        let mut formula = self.formula(if is_tight { TIGHTEST } else { 0 })?;
        let mut last_use = None;
        for variable in self.bound.drain(binder.outer..) {
            if let (Some(span), None) = (variable.guessed_at, variable.last_use) {
                if binder.separator != Separator::Dot {
                    return Err(errors::unclear_variable(&variable.name, span));
                }
                self.warnings.idle_variable(&variable.name, span);
            }
            last_use = last_use.max(variable.last_use);
            if is_tight {
                self.warnings.out_of_reach.insert(variable.name);
            }
            formula = join(binder.quantifier, formula, None, binder.span)?;
        }
        if binder.separator == Separator::ColonOrComma {
            self.warnings.needless_reach(binder.span, last_use, &self.signs);
        }
        self.warnings.end_of_scope(binder.span, last_use);
        Ok(formula)
    }
}
