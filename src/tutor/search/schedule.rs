//! Lays out proof trees as MiniCalc steps. One step acts on every branch that is ready for its
//! rule, and Ext is put off until no branch can go on without it.

use rustc_hash::FxHashSet;

use super::branch::{Action, Branch};
use super::nodes::{NodeId, Nodes};
use super::plan::Plan;
use crate::logic::{Name, Rule, Sequent};
use crate::tutor::budget::Budget;
use crate::tutor::random::Random;
use crate::tutor::steps::{Step, Steps};

/// Laying out costs about one step for each symbol written, and more than this would be past the
/// checker's limit on size.
pub const MOST_WORK: u64 = 3_000_000;

/// Branches that may wait to be closed together. More would be tedious to list again and again.
const MOST_WAITING: usize = 3;

pub fn lay_out(
    nodes: &Nodes,
    trees: &[(Vec<NodeId>, Plan)],
    mut random: Random,
    budget: &mut Budget,
) -> Option<Steps> {
    let mut taken: Vec<Name> = Vec::new();
    for root in trees.iter().flat_map(|(roots, _)| roots) {
        nodes[*root]
            .formula
            .walk(&mut |node, _| taken.extend(node.application().map(|(name, _)| name.clone())));
    }
    taken.sort_unstable();
    taken.dedup();
    let mut branches: Vec<_> =
        trees.iter().map(|(roots, plan)| Branch::new(nodes, roots, plan, &taken)).collect();
    let (mut steps, is_hasty) = (Steps::default(), random.one_in(2));
    while !branches.is_empty() {
        branches.iter_mut().for_each(|branch| branch.splits_early = is_hasty && random.one_in(2));
        let actions: Vec<Option<Action>> = branches.iter_mut().map(Branch::action).collect();
        let mut step = match choose(&branches, &actions, &mut random) {
            Some(chosen) => apply(&mut branches, &actions, chosen)?,
            None => rearrange(&mut branches, &actions, &mut random)?,
        };
        let mut seen: FxHashSet<Sequent> = FxHashSet::default();
        branches.retain(|branch| seen.insert(branch.sequent.clone()));
        step.listed = branches.iter().map(|branch| branch.sequent.clone()).collect();
        budget
            .spend(step.listed.iter().flatten().map(|formula| 2 + formula.size() as u64).sum())?;
        steps.0.push(step);
    }
    Some(steps)
}

/// One Exi_R or Uni_L step has one term, so that Isabelle can be told it.
fn go_together(a: &Action, b: &Action) -> bool {
    a.rule == b.rule && (!a.rule.takes_witness() || a.term == b.term)
}

/// The action of the next step, or `None` for Ext.
fn choose<'a>(
    branches: &[Branch],
    actions: &'a [Option<Action>],
    random: &mut Random,
) -> Option<&'a Action> {
    let ready = || actions.iter().flatten();
    let closing = || ready().filter(|action| action.rule == Rule::Basic);
    let is_any_stuck = actions.iter().any(Option::is_none);
    if closing().count() > MOST_WAITING {
        return closing().next();
    }
    // MiniCalc 1.0 refuses a propositional rule that skips a branch which it fits.
    let unready_heads: Vec<Rule> = (branches.iter().zip(actions))
        .filter(|(_, action)| action.as_ref().is_none_or(|action| action.rule == Rule::Basic))
        .filter_map(|(branch, _)| {
            Rule::for_head(&branch.sequent[0]).filter(|rule| !rule.is_quantifier())
        })
        .collect();
    let possible = ready()
        .filter(|action| action.rule != Rule::Basic && !unready_heads.contains(&action.rule));
    let score = |action: &&Action| {
        ready().filter(|other| go_together(action, other)).count() + random.below(3)
    };
    let best = possible.take(32).max_by_key(score).filter(|_| !is_any_stuck || !random.one_in(8));
    best.or_else(|| closing().next().filter(|_| !is_any_stuck))
}

fn apply(branches: &mut Vec<Branch>, actions: &[Option<Action>], chosen: &Action) -> Option<Step> {
    let mut step = Step { rule: chosen.rule, term: None, principal: None, listed: Vec::new() };
    for (branch, action) in std::mem::take(branches).into_iter().zip(actions) {
        match action.as_ref().filter(|action| go_together(action, chosen)) {
            Some(action) => {
                if step.principal.is_none() {
                    (step.principal, step.term) =
                        (Some(branch.sequent[0].clone()), action.term.clone());
                }
                branches.extend(branch.perform(action)?);
            }
            None => branches.push(branch),
        }
    }
    Some(step)
}

fn rearrange(
    branches: &mut [Branch],
    actions: &[Option<Action>],
    random: &mut Random,
) -> Option<Step> {
    let mut popular: Vec<Rule> =
        actions.iter().flatten().map(|action| action.rule).take(8).collect();
    for (branch, _) in branches.iter_mut().zip(actions).filter(|(_, action)| action.is_none()) {
        branch.rearrange(&popular, random)?;
        popular.extend(Rule::for_head(&branch.sequent[0]).filter(|rule| !popular.contains(rule)));
    }
    Some(Step { rule: Rule::Ext, term: None, principal: None, listed: Vec::new() })
}
