//! Steps that are ready to be written as MiniCalc text.

use crate::logic::print::layout::write_step;
use crate::logic::{Formula, Rule, Sequent, Term};

#[derive(Clone, Debug, Default)]
pub struct Steps(pub Vec<FoundStep>);

#[derive(Clone, Debug)]
pub struct FoundStep {
    pub rule: Rule,
    /// The term of Exi_R or Uni_L, or the first constant of Uni_R or Exi_L.
    pub term: Option<Term>,
    /// The head of the first branch that the rule acts on. Ext has none.
    pub principal: Option<Formula>,
    pub listed: Vec<Sequent>,
}

impl Steps {
    pub fn write(&self, out: &mut String) {
        for step in &self.0 {
            let listed: Vec<&[Formula]> = step.listed.iter().map(Vec::as_slice).collect();
            // MiniCalc 1.0 refuses a constant after Uni_R and Exi_L.
            let term = step.term.as_ref().filter(|_| step.rule.takes_witness());
            write_step(out, step.rule, term, &listed);
        }
    }
}
