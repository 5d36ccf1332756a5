//! A proof as a tree, with one inference for each rule that is applied to each sequent. Pages,
//! LaTeX and the editor all draw it from here.

use rustc_hash::FxHashSet;

use super::check::{CheckedProof, StepStatus};
use super::formula::{Formula, Term};
use super::rule::Rule;

/// Branches that meet are proved once but drawn apart, so a tree can be far larger than its proof.
pub const MAX_TREE_SEQUENTS: usize = 5_000;

/// How often, in all, sequents may be listed again unchanged before a rule is applied to them.
const MOST_WAITS: usize = 200 * MAX_TREE_SEQUENTS;

pub enum Fate<'a> {
    Inferred {
        rule: Rule,
        term: Option<&'a Term>,
        premises: usize,
    },
    Open,
    /// A step that is wrong comes next.
    Wrong,
    /// An equal sequent is proved elsewhere in the tree. Only [`editor_tree`] has these.
    Repeated,
}

pub struct TreeNode<'a> {
    pub sequent: &'a [Formula],
    /// The step that decides its fate, and its position in that step's `listed_before`.
    pub place: (usize, usize),
    pub fate: Fate<'a>,
}

/// The tree of the right steps, with every branch drawn in full. Each node comes after its
/// premises. It is `None` if the tree is too large, or the proof has no goal.
pub fn tree(checked: &CheckedProof) -> Option<Vec<TreeNode<'_>>> {
    build(checked, checked.right_steps(), true)
}

/// Like [`tree`], but it goes on past wrong steps and draws a shared branch only once, so it is
/// never larger than the proof.
pub fn editor_tree(checked: &CheckedProof) -> Option<Vec<TreeNode<'_>>> {
    build(checked, checked.steps.len(), false)
}

fn build(checked: &CheckedProof, steps: usize, repeats: bool) -> Option<Vec<TreeNode<'_>>> {
    let (mut nodes, mut drawn, mut waits) = (Vec::new(), FxHashSet::default(), 0);
    // An explicit stack, since a proof may be too long for recursion. A node is pushed again, with
    // its fate, to be taken off after its premises.
    let mut pending = vec![((0, 0), None)];
    while let Some((place @ (step, position), fate)) = pending.pop() {
        let sequent = &checked.proof.listed_before(step).get(position)?.formulas[..];
        if let Some(fate) = fate {
            nodes.push(TreeNode { sequent, place, fate });
            continue;
        }
        let links = checked.steps[..steps].get(step).map_or(&[][..], |step| &step.links);
        let link =
            links.binary_search_by_key(&position, |link| link.from).ok().map(|at| &links[at]);
        let is_wrong = checked.steps.get(step).is_some_and(|step| step.status == StepStatus::Wrong);
        match link {
            None => pending.push((place, Some(if is_wrong { Fate::Wrong } else { Fate::Open }))),
            Some(link) if !link.by_rule => {
                waits += 1;
                pending.push(((step + 1, *link.to.first()?), None));
            }
            Some(_) if !repeats && !drawn.insert(place) => {
                pending.push((place, Some(Fate::Repeated)));
            }
            Some(link) => {
                let (rule, term) = (checked.proof.steps[step].rule, link.term.as_ref());
                pending.push((place, Some(Fate::Inferred { rule, term, premises: link.to.len() })));
                pending.extend(link.to.iter().rev().map(|to| ((step + 1, *to), None)));
            }
        }
        if repeats && nodes.len() + pending.len() > MAX_TREE_SEQUENTS || waits > MOST_WAITS {
            return None;
        }
    }
    Some(nodes)
}
