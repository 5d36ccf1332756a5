//! Looks for a justification of each open sequent among the listed ones.

use super::candidates::for_each_pair;
use super::listing::Listing;
use super::matching::{instance, pattern};
use crate::logic::formula::{Formula, Term};
use crate::logic::kernel::{self, Justification};
use crate::logic::limits::MATCHING_EFFORT;
use crate::logic::proof::Step;
use crate::logic::rule::Rule;

/// The cost for each symbol of testing one pair, relative to one look-up in the index.
const TEST_COST: usize = 16;

/// The constant that replaces a variable which does not occur. An empty name is always fresh.
const NO_NAME: &str = "";

pub struct Pairing {
    /// One for each open sequent. The step is wrong if any is missing.
    pub justifications: Vec<Option<Justification>>,
    /// For each listed sequent, whether it comes from an open one.
    pub has_origin: Vec<bool>,
    /// The search hit its limit, so a justification may exist that was not found.
    pub gave_up: bool,
}

impl Pairing {
    pub fn find(step: &Step, open: &Listing, listed: &Listing) -> Pairing {
        let mut pairing = Pairing {
            justifications: Vec::with_capacity(open.len()),
            has_origin: vec![false; listed.len()],
            gave_up: false,
        };
        for sequent in open.iter() {
            let unchanged = listed.find(&sequent.formulas);
            if let Some(position) = unchanged {
                pairing.has_origin[position] = true;
            }
            pairing.justifications.push(unchanged.map(Justification::Unchanged));
        }
        if step.rule.is_quantifier() || step.rule.is_structural() {
            pairing.search(step, open, listed);
        } else {
            pairing.look_up_premises(step.rule, open, listed);
        }
        pairing
    }

    fn look_up_premises(&mut self, rule: Rule, open: &Listing, listed: &Listing) {
        for (sequent, justification) in open.iter().zip(&mut self.justifications) {
            // A sequent that is listed again stays open, even if Basic could close it.
            if rule == Rule::Basic && justification.is_some() {
                continue;
            }
            let Some(premises) = kernel::premises(rule, None, &sequent.formulas) else { continue };
            let found: Vec<usize> = premises.iter().filter_map(|it| listed.find(it)).collect();
            for position in &found {
                self.has_origin[*position] = true;
            }
            if found.len() == premises.len() {
                *justification = Some(Justification::ByRule { term: None, premises: found });
            }
        }
    }

    /// Pairs the branches in written order, which usually works, and then searches for the rest.
    fn search(&mut self, step: &Step, open: &Listing, listed: &Listing) {
        let justify = |branch: usize, position: usize| {
            let term = term_for(step, &open[branch].formulas, &listed[position].formulas)?;
            Some(Justification::ByRule { term, premises: vec![position] })
        };
        let mut next = 0;
        for branch in 0..open.len() {
            if let Some(Justification::Unchanged(position)) = self.justifications[branch] {
                next = next.max(position + 1);
            } else if next < listed.len() {
                self.justifications[branch] = justify(branch, next);
                self.has_origin[next] |= self.justifications[branch].is_some();
                next += 1;
            }
        }
        if self.is_settled() {
            return;
        }
        let symbols: usize = open.iter().chain(listed.iter()).map(|it| it.size()).sum();
        let mut effort = symbols.saturating_mul(MATCHING_EFFORT);
        let mut is_shared = vec![false; open.len()];
        let search =
            for_each_pair(step.rule, open, listed, &mut effort, &mut |branch, position| {
                let is_justified = self.justifications[branch].is_some();
                if is_justified && self.has_origin[position] {
                    return 0;
                }
                if let Some(justification) = justify(branch, position) {
                    // Prefer a premise that no other branch uses, so that the tree is drawn well.
                    if !is_justified || is_shared[branch] {
                        self.justifications[branch] = Some(justification);
                        is_shared[branch] = self.has_origin[position];
                    }
                    self.has_origin[position] = true;
                }
                TEST_COST * (open[branch].size() + listed[position].size())
            });
        self.gave_up = search.is_none();
    }

    /// Whether every open sequent is accounted for, and every listed one too.
    pub fn is_settled(&self) -> bool {
        self.justifications.iter().all(Option::is_some) && !self.has_origin.contains(&false)
    }
}

/// Whether `listed` is `sequent` again, or one of its premises under the step's rule.
pub fn comes_from(step: &Step, sequent: &[Formula], listed: &[Formula]) -> bool {
    if sequent.is_empty() || listed.is_empty() {
        false
    } else if sequent == listed {
        true
    } else if step.rule.is_quantifier() || step.rule.is_structural() {
        term_for(step, sequent, listed).is_some()
    } else {
        let premises = || kernel::premises(step.rule, None, sequent).unwrap_or_default();
        listed.ends_with(&sequent[1..]) && premises().iter().any(|premise| premise == listed)
    }
}

/// If the step's rule gives `premise` from `sequent`, the term that it uses, if any.
fn term_for(step: &Step, sequent: &[Formula], premise: &[Formula]) -> Option<Option<Term>> {
    if step.rule.is_structural() {
        return kernel::is_inference(step.rule, None, sequent, &[premise]).then_some(None);
    }
    if Rule::for_head(&sequent[0]) != Some(step.rule) || sequent[1..] != premise[1..] {
        return None;
    }
    let found = instance(&pattern(&sequent[0])?, &premise[0]).ok()?.map(|binding| binding.term);
    let term = match (found, &step.term) {
        (Some(found), Some((named, _))) if found != *named => return None,
        (_, Some((named, _))) => named.clone(),
        (found, None) => found.unwrap_or_else(|| Term::constant(NO_NAME)),
    };
    (step.rule.takes_witness() || kernel::is_fresh(&term, sequent)).then_some(Some(term))
}
