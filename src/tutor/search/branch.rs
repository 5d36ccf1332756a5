//! One open branch while a proof is laid out: its nodes, and what is left of its plan. Most layouts
//! are only tried for their cost, so formulas are written out only on demand.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::names::ConstantNames;
use super::nodes::{NodeId, Nodes, constant_of};
use super::plan::{Move, Plan, useful};
use super::style::{BeforeSplit, LayoutStyle};
use crate::logic::{Formula, Name, Rule, Term};

#[derive(Clone)]
pub struct Branch<'a> {
    nodes: &'a Nodes,
    /// The node of each formula in the sequent.
    pub origins: Vec<NodeId>,
    pending: Vec<Move>,
    plan: &'a Plan,
    names: ConstantNames<'a>,
    /// A formula of the sequent and its negation.
    pair: Option<[NodeId; 2]>,
    /// The branch's next step, or `None` if it needs an Ext first.
    pub action: Option<Action>,
}

/// What a branch can do with its head as it is.
#[derive(Clone)]
pub struct Action {
    pub rule: Rule,
    pub term: Option<Term>,
    /// The planned move. Basic and branching rules have none.
    step: Option<Move>,
}

impl Action {
    pub const BASIC: Action = Action { rule: Rule::Basic, term: None, step: None };

    pub fn splits(&self) -> bool {
        self.step.is_none() && self.rule != Rule::Basic
    }
}

impl<'a> Branch<'a> {
    pub fn new(nodes: &'a Nodes, roots: &[NodeId], plan: &'a Plan, taken: &'a [Name]) -> Self {
        let mut branch = Branch {
            nodes,
            origins: roots.to_vec(),
            pending: plan.moves.clone(),
            plan,
            names: ConstantNames::besides(taken),
            pair: None,
            action: None,
        };
        // If the roots contain a complementary pair, that pair is all that the plan needs.
        branch.pair = plan.needs.first().and_then(|needed| branch.pair_with(*needed));
        branch.find_action(&mut LayoutStyle::new(0));
        branch
    }

    pub fn formulas(&self) -> impl Iterator<Item = Formula> {
        self.origins.iter().map(|node| self.names.in_formula(&self.nodes[*node].formula))
    }

    /// A hash of [`Branch::formulas`] that does not write them out.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = FxHasher::default();
        for node in self.origins.iter().map(|node| &self.nodes[*node]) {
            node.shape.hash(&mut hasher);
            for placeholder in &node.placeholders {
                self.names.constant_for(placeholder).hash(&mut hasher);
            }
        }
        hasher.finish()
    }

    pub fn has_pair(&self) -> bool {
        self.pair.is_some()
    }

    pub fn head_rule(&self) -> Option<Rule> {
        self.nodes[self.origins[0]].rule
    }

    /// An estimate of the work of one step on this branch, for the budget.
    pub fn work(&self) -> u64 {
        (4 + self.origins.len() + self.pending.len()) as u64
    }

    fn pair_with(&self, node: NodeId) -> Option<[NodeId; 2]> {
        let negates = |negation: NodeId, formula: NodeId| {
            self.nodes[negation].key == self.nodes[formula].opposites[0]
        };
        let others = || self.origins.iter().copied();
        let as_positive = others().find(|other| negates(*other, node)).map(|other| [node, other]);
        as_positive.or_else(|| Some([others().find(|other| negates(node, *other))?, node]))
    }

    /// Sets `action` from the head. A new complementary pair must involve one of the first two
    /// formulas, since only those have changed.
    fn find_action(&mut self, style: &mut LayoutStyle) {
        let head = self.origins[0];
        let new_pair = self.origins.iter().take(2).find_map(|node| self.pair_with(*node));
        self.pair = new_pair.or(self.pair);
        self.action = None;
        if let Some([positive, _]) = self.pair {
            self.action = (positive == head).then_some(Action::BASIC);
            return;
        }
        let step =
            self.pending.iter().copied().find(|step| step.node == head && self.is_possible(step));
        let splits = self.split_node() == Some(head)
            && (self.pending.is_empty()
                || self.moves_before_split(style.before_split()).is_empty());
        let lacks_copy = self.is_needed_again(head, step) && !self.origins[1..].contains(&head);
        if (step.is_some() || splits) && !lacks_copy {
            self.action = self.action_on(head, step);
        }
    }

    fn action_on(&mut self, head: NodeId, step: Option<Move>) -> Option<Action> {
        let rule = self.nodes[head].rule?;
        let term = match step.and_then(|step| step.instance) {
            Some(instance) => self.nodes[instance].term.clone(),
            None => rule.takes_fresh_constant().then(|| constant_of(head)),
        };
        if let Some(term) = &term {
            self.names.introduce(term);
        }
        Some(Action { rule, term: term.map(|term| self.names.in_term(&term)), step })
    }

    fn split_node(&self) -> Option<NodeId> {
        self.plan.split.as_ref().map(|(node, _)| *node)
    }

    /// A term may use a constant only after the step that introduces it.
    fn is_possible(&self, step: &Move) -> bool {
        let waits_for = step.instance.map_or(&[][..], |instance| &self.nodes[instance].waits_for);
        self.origins.contains(&step.node)
            && !self.pending.iter().any(|other| waits_for.contains(&other.node))
    }

    /// Whether `node` is needed after `step`, or, with no step, after the split.
    fn is_needed_again(&self, node: NodeId, step: Option<Move>) -> bool {
        let is_needed_later = match (step, &self.plan.split) {
            (None, Some((_, sides))) => sides.iter().any(|side| side.needs.contains(&node)),
            _ => self.plan.needs_at_end.contains(&node),
        };
        is_needed_later
            || self.pending.iter().any(|other| other.node == node && Some(*other) != step)
    }

    /// The pending moves that lead to these nodes.
    fn moves_for(&self, needs: &[NodeId]) -> Vec<Move> {
        useful(self.nodes, &self.pending, &mut needs.to_vec())
    }

    /// Performs the branch's action, and adds the resulting branches to `open`.
    pub fn perform(mut self, style: &mut LayoutStyle, open: &mut Vec<Branch<'a>>) {
        let Some(action) = self.action.take() else { return open.push(self) };
        if let Some(step) = action.step {
            self.origins.splice(..1, step.products(self.nodes).iter().copied());
            self.pending.retain(|other| *other != step);
            self.find_action(style);
            open.push(self);
        } else if let Some((node, plans)) = self.plan.split.as_ref().filter(|_| action.splits()) {
            for (side, plan) in self.nodes[*node].children.iter().zip(plans.iter()) {
                let mut pending = self.moves_for(&plan.needs);
                pending.extend(&plan.moves);
                let origins = [&[*side], &self.origins[1..]].concat();
                let names = self.names.clone();
                let mut branch = Branch { origins, pending, plan, names, action: None, ..self };
                branch.find_action(style);
                open.push(branch);
            }
        }
    }

    /// The Ext that brings the next formula to the head, and drops those that are no longer needed.
    /// `popular` are the rules that other branches are about to use, so that they may share a step.
    pub fn rearrange(&mut self, popular: &[Rule], style: &mut LayoutStyle) -> Option<()> {
        if let Some(pair) = self.pair {
            (self.origins, self.action) = (pair.into(), Some(Action::BASIC));
            return Some(());
        }
        let (head, step) = if let Some(action) = &self.action {
            (self.origins[0], action.step)
        } else {
            let step = self.next_move(popular, style);
            let head = step.map(|step| step.node).or(self.split_node())?;
            self.action = self.action_on(head, step);
            (head, step)
        };
        let mut kept = Vec::with_capacity(self.origins.len() + 2);
        kept.push(head);
        for &node in &self.origins {
            let is_needed = if node == head {
                self.is_needed_again(head, step)
            } else {
                self.plan.needs_at_end.contains(&node)
                    || self.pending.iter().any(|other| other.node == node)
            };
            if is_needed && !kept[1..].contains(&node) {
                kept.push(node);
            }
        }
        self.origins = kept;
        Some(())
    }

    /// Chooses the next move, or `None` if the branching rule comes next.
    fn next_move(&self, popular: &[Rule], style: &mut LayoutStyle) -> Option<Move> {
        let mut due = self.moves_before_split(style.before_split());
        due.retain(|step| self.is_possible(step));
        // What the split needs may be waiting for a constant.
        if due.is_empty() && !self.split_node().is_some_and(|node| self.origins.contains(&node)) {
            due.extend(self.pending.iter().filter(|step| self.is_possible(step)));
        }
        due.into_iter().min_by_key(|step| {
            let is_popular = self.nodes[step.node].rule.is_some_and(|rule| popular.contains(&rule));
            4 * usize::from(self.leads_to_end(*step))
                + 2 * usize::from(!is_popular)
                + style.random.below(6)
        })
    }

    fn moves_before_split(&self, which: BeforeSplit) -> Vec<Move> {
        let Some((node, sides)) = self.plan.split.as_ref().filter(|_| which != BeforeSplit::All)
        else {
            return self.pending.clone();
        };
        let mut moves = self.moves_for(&[*node]);
        if which == BeforeSplit::Shared {
            let [mut shared, right] = sides.each_ref().map(|side| self.moves_for(&side.needs));
            shared.retain(|step| right.contains(step) && !moves.contains(step));
            moves.extend(shared);
        }
        moves
    }

    /// Whether `step` starts a chain of moves on the head that ends in the formula to split or to
    /// close with. Such a step is best made last, since no Ext is then needed after it.
    fn leads_to_end(&self, step: Move) -> bool {
        let next = |step: &Move| {
            self.pending.iter().copied().find(|other| other.node == step.products(self.nodes)[0])
        };
        let last = std::iter::successors(Some(step), next).last().unwrap_or(step);
        let head = last.products(self.nodes)[0];
        let negates_head = |other: &NodeId| self.nodes[*other].key == self.nodes[head].opposites[0];
        self.split_node()
            .map_or_else(|| self.plan.needs_at_end.iter().any(negates_head), |split| split == head)
    }
}
