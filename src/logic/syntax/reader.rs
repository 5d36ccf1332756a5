//! Reads a part of a proof one step at a time, so that a caller can stop at the first wrong one.

use super::formulas::FormulaParser;
use super::lexer::TokenKind;
use crate::logic::proof::{Listed, Step};

pub struct StepReader<'a>(FormulaParser<'a>);

impl<'a> StepReader<'a> {
    /// `text` starts at a goal or at a rule.
    pub fn new(text: &'a str) -> Self {
        StepReader(FormulaParser::new(text))
    }

    /// There is none after a syntax error, or if anything but a step follows it.
    pub fn goal(&mut self) -> Option<Listed> {
        let mut goal = Listed::default();
        self.0.formula_into(&mut goal).ok()?;
        (self.is_at_end() || matches!(self.0.tokens.next.kind, TokenKind::Rule(_))).then_some(goal)
    }

    /// There is none after a syntax error, or at the end.
    pub fn step(&mut self) -> Option<Step> {
        let TokenKind::Rule(rule) = self.0.tokens.next.kind else { return None };
        self.0.step(rule, &[]).ok()
    }

    /// Whether the proof ends here.
    pub fn is_at_end(&self) -> bool {
        self.0.at_marker_or_end()
    }

    /// Where the first token that has not been read starts.
    pub fn position(&self) -> u32 {
        self.0.tokens.next.span.start
    }
}
