//! A proof as a tree, with one inference for each rule that is applied to each sequent.

use super::check::{CheckedProof, StepStatus};
use super::formula::{Formula, Term};
use super::rule::Rule;

/// Branches that meet are proved once but drawn apart, so a tree can be far larger than its proof.
pub const MAX_TREE_SEQUENTS: usize = 5_000;

/// A sequent may be listed again this often, on average, before a rule is applied to it.
const MOST_WAITS: usize = 200;

pub enum Fate<'a> {
    Inferred {
        rule: Rule,
        term: Option<&'a Term>,
        premises: usize,
    },
    Open,
    /// A step that is wrong comes next.
    Wrong,
}

pub struct TreeNode<'a> {
    pub sequent: &'a [Formula],
    pub fate: Fate<'a>,
}

/// Each node comes after its premises. There are none if the tree is too large, or has no goal.
pub fn tree(checked: &CheckedProof) -> Option<Vec<TreeNode<'_>>> {
    let (right, mut waits) = (checked.right_steps(), 0);
    let (mut nodes, mut pending) = (Vec::new(), vec![(0, 0)]);
    while let Some((step, position)) = pending.pop() {
        let sequent = &checked.proof.listed_before(step).get(position)?.formulas[..];
        let links = checked.steps[..right].get(step).map_or(&[][..], |step| &step.links);
        let link =
            links.binary_search_by_key(&position, |link| link.from).ok().map(|at| &links[at]);
        pending.extend(link.iter().flat_map(|link| &link.to).map(|to| (step + 1, *to)));
        let is_wrong = checked.steps.get(step).is_some_and(|step| step.status == StepStatus::Wrong);
        match link {
            Some(link) if link.by_rule => {
                let (rule, term) = (checked.proof.steps[step].rule, link.term.as_ref());
                nodes.push(TreeNode {
                    sequent,
                    fate: Fate::Inferred { rule, term, premises: link.to.len() },
                });
            }
            Some(_) => waits += 1,
            None => nodes
                .push(TreeNode { sequent, fate: if is_wrong { Fate::Wrong } else { Fate::Open } }),
        }
        if nodes.len() > MAX_TREE_SEQUENTS || waits > MOST_WAITS * MAX_TREE_SEQUENTS {
            return None;
        }
    }
    nodes.reverse();
    Some(nodes)
}
