//! Closes a branch with a given set of instances. It makes every step that does not branch, then
//! splits where that leaves least open, and takes a split back if one side did not need it.

use super::nodes::{NodeId, Nodes};
use super::plan::{Move, Plan};
use crate::logic::Rule;
use crate::tutor::budget::Budget;
use crate::tutor::random::Random;

/// The most splits on one branch. It keeps recursion within a browser's stack.
const MOST_SPLITS: usize = 600;

/// A larger proof would be past the limit on the size of a text, and would only fill the memory.
const LARGEST_PLAN: usize = 100_000;

/// Closes a branch that has nothing left to split.
pub type AtLeaf<'a> = &'a mut dyn FnMut(&mut Tableau, &mut Budget) -> Option<Plan>;

/// Which split comes first. The smallest tree need not give the shortest text, in which one step
/// serves many branches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SplitOrder {
    /// The one that leaves least open.
    Narrowest,
    /// All splits of one rule before those of the next, which keeps the branches in step.
    ByRule,
    /// Any, unless one leaves nothing open.
    AtRandom,
}

pub struct Tableau {
    pub nodes: Nodes,
    pub random: Random,
    order: SplitOrder,
    /// The order for [`SplitOrder::ByRule`].
    rules: [Rule; 3],
    /// The nodes on the current branch, oldest first. Those that were taken apart stay.
    branch: Vec<NodeId>,
    is_on_branch: Vec<bool>,
    /// For each key, the oldest node on the branch that has it.
    with_key: Vec<Option<NodeId>>,
    /// The nodes that are split on the current branch.
    split: Vec<NodeId>,
}

impl Tableau {
    pub fn new(order: SplitOrder, mut random: Random) -> Self {
        let mut rules = [Rule::ConR, Rule::ImpL, Rule::DisL];
        if order == SplitOrder::ByRule {
            random.shuffle(&mut rules);
        }
        let (nodes, branch, is_on_branch, with_key, split) = Default::default();
        Tableau { nodes, random, order, rules, branch, is_on_branch, with_key, split }
    }

    /// The nodes on the branch that have not been taken apart.
    pub fn unexpanded(&self) -> Vec<NodeId> {
        let is_whole = |node: &NodeId| {
            !self.nodes[*node].children.iter().any(|child| self.is_on_branch[*child])
        };
        self.branch.iter().copied().filter(is_whole).collect()
    }

    /// Finds a plan that closes the current branch plus `added`, and then restores the branch.
    pub fn close(
        &mut self,
        added: &[NodeId],
        instances: &[NodeId],
        may_split: bool,
        at_leaf: AtLeaf,
        budget: &mut Budget,
    ) -> Option<Plan> {
        self.is_on_branch.resize(self.nodes.len(), false);
        self.with_key.resize(self.nodes.key_count(), None);
        let (mark, mut moves) = (self.branch.len(), Vec::new());
        let pair = self.saturate(added, instances, &mut moves);
        let work = 1 + (self.branch.len() + instances.len()) as u64 / 4;
        let plan = match pair {
            Some(pair) => Some(Plan::closed_by(pair)),
            None if budget.spend(work).is_none() => None,
            None => match may_split.then(|| self.best_split(instances, budget)).flatten() {
                Some(node) => self.close_both_sides(node, instances, at_leaf, budget),
                None => at_leaf(self, budget),
            },
        };
        for node in self.branch.drain(mark..) {
            self.is_on_branch[node] = false;
            self.with_key[self.nodes[node].key].take_if(|oldest| *oldest == node);
        }
        plan.map(|plan| plan.after(&self.nodes, &moves))
    }

    fn close_both_sides(
        &mut self,
        node: NodeId,
        instances: &[NodeId],
        at_leaf: AtLeaf,
        budget: &mut Budget,
    ) -> Option<Plan> {
        if self.split.len() == MOST_SPLITS {
            return None;
        }
        self.split.push(node);
        let sides = [0, 1].map(|side| self.nodes[node].children[side]);
        let mut close = |tableau: &mut Self, side: usize| {
            tableau.close(&sides[side..=side], instances, true, at_leaf, budget)
        };
        let plan = close(self, 0).and_then(|left| {
            if !left.needs.contains(&sides[0]) {
                return Some(left);
            }
            let right = close(self, 1)?;
            Some(if right.needs.contains(&sides[1]) {
                Plan::split(&self.nodes, node, [left, right])
            } else {
                right
            })
        });
        self.split.pop();
        plan.filter(|plan| plan.size <= LARGEST_PLAN)
    }

    /// Makes every step that does not branch, until there is a complementary pair. Larger formulas
    /// come first, so a pair is not taken apart.
    fn saturate(
        &mut self,
        added: &[NodeId],
        instances: &[NodeId],
        moves: &mut Vec<Move>,
    ) -> Option<[NodeId; 2]> {
        let mut next = self.branch.len();
        let mut pair = added.iter().find_map(|node| self.add(*node));
        while pair.is_none() {
            if let Some(&node) = self.branch.get(next) {
                next += 1;
                if !self.nodes[node].splits() && !self.nodes[node].children.is_empty() {
                    moves.push(Move { node, instance: None });
                    let children = self.nodes[node].children.clone();
                    pair = children.into_iter().find_map(|child| self.add(child));
                }
                continue;
            }
            let ready: Vec<NodeId> =
                instances.iter().copied().filter(|it| self.is_ready(*it, instances)).collect();
            ready.first()?;
            pair = ready.into_iter().find_map(|instance| {
                moves.push(Move { node: self.nodes[instance].parent?, instance: Some(instance) });
                self.add(instance)
            });
        }
        pair
    }

    fn add(&mut self, node: NodeId) -> Option<[NodeId; 2]> {
        self.branch.push(node);
        self.is_on_branch[node] = true;
        self.with_key[self.nodes[node].key].get_or_insert(node);
        Some([node, self.opposite(node)?])
    }

    fn opposite(&self, node: NodeId) -> Option<NodeId> {
        self.nodes[node].opposites.iter().find_map(|key| self.with_key[*key])
    }

    /// An instance waits for each constant in its term that may yet be introduced on this branch,
    /// since that must be fresh. Skolem terms are well founded, so not all instances can be waiting.
    fn is_ready(&self, instance: NodeId, instances: &[NodeId]) -> bool {
        let node = &self.nodes[instance];
        !self.is_on_branch[instance]
            && node.parent.is_some_and(|parent| self.is_on_branch[parent])
            && !node.waits_for.iter().any(|it| self.may_yet_appear(*it, instances))
    }

    fn may_yet_appear(&self, mut node: NodeId, instances: &[NodeId]) -> bool {
        while !self.is_on_branch[node] {
            let is_given = self.nodes[node].term.is_none() || instances.contains(&node);
            match self.nodes[node].parent.filter(|parent| is_given && !self.split.contains(parent))
            {
                Some(parent) if self.is_on_branch[parent] => return true,
                Some(parent) => node = parent,
                None => return false,
            }
        }
        false
    }

    fn best_split(&mut self, instances: &[NodeId], budget: &mut Budget) -> Option<NodeId> {
        let mut best = None;
        for &node in
            self.branch.iter().filter(|it| self.nodes[**it].splits() && !self.split.contains(it))
        {
            let mut visited = 0;
            let outlook = self.outlook(node, instances, &mut visited);
            budget.spend(visited / 2);
            // A split is useless if one of its sides is already on the branch.
            let is_there = |side: &NodeId| self.with_key[self.nodes[*side].key].is_some();
            let is_idle = self.nodes[node].children.iter().any(is_there);
            let breadth = match outlook.open {
                0 | 1 => outlook.open,
                open => 2 + (4 * open + self.random.below(6)) / (1 + outlook.closed.min(3)),
            };
            let precedence = match self.order {
                SplitOrder::Narrowest => 0,
                SplitOrder::ByRule => {
                    self.rules.iter().position(|rule| self.nodes[node].rule == Some(*rule))?
                }
                SplitOrder::AtRandom if outlook.open == 0 => 0,
                SplitOrder::AtRandom => 1 + self.random.below(12),
            };
            let score = (is_idle, precedence, breadth, outlook.steps + self.random.below(3), node);
            best = Some(best.map_or(score, |best| score.min(best)));
        }
        best.map(|(.., node)| node)
    }

    /// Estimates the branches and steps that taking `node` apart would give on the current branch.
    fn outlook(&self, node: NodeId, instances: &[NodeId], visited: &mut u64) -> Outlook {
        *visited += 1;
        if self.opposite(node).is_some() {
            return Outlook { open: 0, steps: 0, closed: 1 };
        }
        let own = &self.nodes[node];
        let instances_here = if own.takes_witness() { instances } else { &[] };
        let own_instances =
            instances_here.iter().filter(|it| self.nodes[**it].parent == Some(node));
        let parts = own.children.iter().chain(own_instances);
        let outlooks = parts.map(|part| self.outlook(*part, instances, visited));
        let both = |a: Outlook, b: Outlook| Outlook {
            open: a.open + b.open,
            steps: a.steps + b.steps,
            closed: a.closed + b.closed,
        };
        let outlook = if own.splits() { outlooks.reduce(both) } else { outlooks.min() };
        outlook.map_or(Outlook { open: 1, steps: 0, closed: 0 }, |below| Outlook {
            steps: below.steps + 1,
            ..below
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Outlook {
    open: usize,
    steps: usize,
    closed: usize,
}
