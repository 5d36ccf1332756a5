//! The formulas that a step can list: those that were open, and those that its rule makes.

use super::super::matching::pattern;
use crate::logic::formula::{Formula, Node, Term};
use crate::logic::kernel;
use crate::logic::proof::{Listed, Step};
use crate::logic::rule::Rule;

const MOST_FORMULAS: usize = 64;

/// The most terms that are tried for a quantifier's variable.
const MOST_TERMS: usize = 8;

/// The most nodes in such a term, and in the formula that it is substituted into.
const LARGEST_TERM: usize = 16;
const LARGEST_FORMULA: usize = 256;

/// The formulas that the step may list, without repeats. The rule's results come first.
pub fn formulas(step: &Step, open: &[Listed]) -> Vec<Formula> {
    let mut formulas = Vec::new();
    let mut add = |formula: &Formula| {
        if formulas.len() < MOST_FORMULAS && !formulas.contains(formula) {
            formulas.push(formula.clone());
        }
    };
    let terms = terms(step);
    let heads = open.iter().filter_map(|sequent| sequent.formulas.first());
    let fits = |head: &&Formula| Rule::for_head(head) == Some(step.rule);
    for head in heads.filter(fits).filter(|it| it.size() <= LARGEST_FORMULA).take(MOST_FORMULAS) {
        if let Some(pattern) = pattern(head) {
            for term in &terms {
                add(&kernel::sub(0, term, &pattern));
            }
        }
        let premises = kernel::premises(step.rule, None, std::slice::from_ref(head));
        for formula in premises.iter().flatten().flatten() {
            add(formula);
        }
    }
    for sequent in open {
        // A quantifier rule may leave alone a head that it fits. The others use it up.
        let is_used_up =
            !step.rule.is_quantifier() && sequent.formulas.first().is_some_and(|it| fits(&it));
        for formula in &sequent.formulas[usize::from(is_used_up)..] {
            add(formula);
        }
    }
    formulas
}

/// The term that a quantifier rule names, or else the terms in the heads that it lists.
fn terms(step: &Step) -> Vec<Term> {
    let mut terms = Vec::new();
    let mut add = |term: &Term| {
        let is_wanted = terms.len() < MOST_TERMS && !matches!(term, Term::Var(_));
        if is_wanted && !terms.contains(term) && term.size() <= LARGEST_TERM {
            terms.push(term.clone());
        }
    };
    if let Some((term, _)) = &step.term {
        add(term);
    } else if step.rule.is_quantifier() {
        for head in step.sequents.iter().filter_map(|sequent| sequent.formulas.first()) {
            head.walk(&mut |node, _| {
                if let Node::Term(term) = node {
                    add(term);
                }
            });
        }
    }
    terms
}
