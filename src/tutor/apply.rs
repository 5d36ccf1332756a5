//! Writes the steps that apply the rule of one formula in an open branch. It needs no search.

use super::steps::{FoundStep, Steps};
use crate::logic::symbols::Symbols;
use crate::logic::syntax::parse_formula;
use crate::logic::{CheckedProof, Formula, Rule, Sequent, Term, kernel};

/// An edit that replaces everything after the last right step by new steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Continuation {
    /// Where the last right step ends, or the goal.
    pub start: u32,
    /// Where the proof ends.
    pub end: u32,
    pub text: String,
}

impl Continuation {
    pub(super) fn new(checked: &CheckedProof, steps: &Steps) -> Option<Self> {
        let last_right =
            checked.right_steps().checked_sub(1).map(|last| checked.proof.steps[last].span);
        let mut text = String::from(if last_right.is_some() { "\n" } else { "\n\n" });
        steps.write(&mut text);
        text.pop();
        Some(Continuation {
            start: last_right.or(Some(checked.proof.goal.as_ref()?.span))?.end,
            end: checked.proof.span.end,
            text,
        })
    }

    pub fn apply_to(&self, source: &str) -> String {
        [&source[..self.start as usize], &self.text, &source[self.end as usize..]].concat()
    }
}

/// What to do with a formula.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choice<'a> {
    /// A position in [`CheckedProof::open`].
    pub branch: usize,
    pub formula: usize,
    /// The term for Exi_R and Uni_L, in MiniCalc notation.
    pub term: &'a str,
    pub keeps_copy: bool,
}

/// The rule for a formula of a sequent: Basic if its opposite is there too.
pub fn rule_for(sequent: &[Formula], position: usize) -> Option<Rule> {
    positive_of_pair(sequent, position)
        .map(|_| Rule::Basic)
        .or(Rule::for_head(sequent.get(position)?))
}

fn positive_of_pair(sequent: &[Formula], position: usize) -> Option<usize> {
    match sequent.get(position)? {
        formula if sequent.contains(&formula.negated()) => Some(position),
        Formula::Neg(negated) => sequent.iter().position(|other| *other == **negated),
        _ => None,
    }
}

/// Writes the chosen step, after an Ext if one is needed. The error is a sentence for the student.
pub fn apply(checked: &CheckedProof, choice: Choice) -> Result<Continuation, &'static str> {
    const NO_RULE: &str = "No rule applies to this formula.";
    let fresh_constant = || Term::constant(&Symbols::in_sequents(checked.open()).unused_constant());
    let mut open: Vec<Sequent> = checked.open().iter().map(|it| it.formulas.clone()).collect();
    let sequent = open.get_mut(choice.branch).ok_or(NO_RULE)?;
    let rule = rule_for(sequent, choice.formula).ok_or(NO_RULE)?;
    let term = match rule {
        _ if rule.takes_witness() => {
            Some(parse_term(choice.term).ok_or("Write a term such as a or f[a].")?)
        }
        _ => rule.takes_fresh_constant().then(fresh_constant),
    };
    let position = positive_of_pair(sequent, choice.formula).unwrap_or(choice.formula);
    let keeps_copy = choice.keeps_copy && rule.takes_witness();
    let head = if keeps_copy { sequent[position].clone() } else { sequent.remove(position) };
    sequent.insert(0, head);
    let mut steps = Steps::default();
    if position > 0 || keeps_copy {
        steps.0.push(FoundStep {
            rule: Rule::Ext,
            term: None,
            principal: None,
            listed: open.clone(),
        });
    }
    // A propositional rule is applied to every branch that it fits, as MiniCalc 1.0 demands.
    let after = |(branch, sequent): (usize, &Sequent)| {
        let is_meant = branch == choice.branch || !rule.is_quantifier();
        kernel::premises(rule, term.as_ref(), sequent)
            .filter(|_| is_meant)
            .unwrap_or_else(|| vec![sequent.clone()])
    };
    let listed = open.iter().enumerate().flat_map(after).collect();
    steps.0.push(FoundStep { rule, term, principal: None, listed });
    Continuation::new(checked, &steps).ok_or(NO_RULE)
}

fn parse_term(text: &str) -> Option<Term> {
    match parse_formula(&format!("p[{text}]")).ok()? {
        Formula::Pre(_, terms) if terms.len() == 1 => Some(terms[0].clone()),
        _ => None,
    }
}
