//! One open branch while a proof is laid out: its sequent, and what is left of its plan.

use super::names::Names;
use super::nodes::{NodeId, Nodes, constant_of};
use super::plan::{Move, Plan, useful};
use crate::logic::check::complementary_pair;
use crate::logic::{Name, Rule, Sequent, Term, kernel};
use crate::tutor::random::Random;

#[derive(Clone)]
pub struct Branch<'a> {
    nodes: &'a Nodes,
    pub sequent: Sequent,
    /// The node of each formula in the sequent.
    origins: Vec<NodeId>,
    pending: Vec<Move>,
    plan: &'a Plan,
    names: Names<'a>,
    /// Whether to split as soon as the planned formula is at the head, which spares an Ext.
    pub splits_early: bool,
}

/// What a branch can do with its head as it is.
#[derive(Clone)]
pub struct Action {
    pub rule: Rule,
    pub term: Option<Term>,
    /// There is none for Basic and for a split.
    step: Option<Move>,
}

impl<'a> Branch<'a> {
    pub fn new(nodes: &'a Nodes, roots: &[NodeId], plan: &'a Plan, taken: &'a [Name]) -> Self {
        let sequent = roots.iter().map(|node| nodes[*node].formula.clone()).collect();
        let names = Names::besides(taken);
        Branch {
            nodes,
            sequent,
            origins: roots.to_vec(),
            pending: plan.moves.clone(),
            plan,
            names,
            splits_early: false,
        }
    }

    pub fn action(&mut self) -> Option<Action> {
        if kernel::premises(Rule::Basic, None, &self.sequent).is_some() {
            return Some(Action { rule: Rule::Basic, term: None, step: None });
        }
        let head = self.origins[0];
        let rule = self.nodes[head].rule?;
        let step =
            self.pending.iter().copied().find(|step| step.node == head && self.is_possible(step));
        let splits =
            self.split_node() == Some(head) && (self.splits_early || self.pending.is_empty());
        let lacks_copy = self.is_needed_again(head, step) && !self.origins[1..].contains(&head);
        if (step.is_none() && !splits) || lacks_copy {
            return None;
        }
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

    /// The branches that are open after the action.
    pub fn perform(mut self, action: &Action) -> Option<Vec<Branch<'a>>> {
        let mut premises = kernel::premises(action.rule, action.term.as_ref(), &self.sequent)?;
        if let Some(step) = action.step {
            self.sequent = premises.pop()?;
            self.origins.splice(..1, step.products(self.nodes).iter().copied());
            self.pending.retain(|other| *other != step);
            return Some(vec![self]);
        }
        let sides = self
            .plan
            .split
            .iter()
            .flat_map(|(node, plans)| self.nodes[*node].children.iter().zip(plans.iter()));
        let branches = premises.into_iter().zip(sides).map(|(sequent, (side, plan))| {
            let pending =
                [&useful(self.nodes, &self.pending, &mut plan.needs.clone())[..], &plan.moves]
                    .concat();
            let origins = [&[*side], &self.origins[1..]].concat();
            Branch { sequent, origins, pending, plan, names: self.names.clone(), ..self }
        });
        Some(branches.collect())
    }

    /// The Ext that brings the next formula to the head, and drops those that are no longer needed.
    /// `popular` are the rules that other branches are about to use, so that they may share a step.
    pub fn rearrange(&mut self, popular: &[Rule], random: &mut Random) -> Option<()> {
        if let Some((positive, negative)) = complementary_pair(&self.sequent) {
            self.keep(&[positive, negative]);
            return Some(());
        }
        let score = |step: &Move| {
            let is_popular = self.nodes[step.node].rule.is_some_and(|rule| popular.contains(&rule));
            4 * usize::from(self.leads_to_end(*step))
                + 2 * usize::from(!is_popular)
                + random.below(6)
        };
        let step =
            self.pending.iter().copied().filter(|step| self.is_possible(step)).min_by_key(score);
        let head = step.map(|step| step.node).or(self.split_node())?;
        let is_kept = |(position, node): &(usize, &NodeId)| {
            let is_needed = match **node == head {
                true => self.is_needed_again(head, step),
                false => {
                    self.plan.needs_at_end.contains(node)
                        || self.pending.iter().any(|it| it.node == **node)
                }
            };
            is_needed && !self.origins[..*position].contains(node)
        };
        let mut positions = vec![self.origins.iter().position(|node| *node == head)?];
        positions
            .extend(self.origins.iter().enumerate().filter(is_kept).map(|(position, _)| position));
        self.keep(&positions);
        // Of several instances of the head, the chosen one must be the first that `action` finds.
        let chosen = self.pending.iter().position(|other| Some(*other) == step);
        let first = self.pending.iter().position(|other| other.node == head);
        chosen
            .zip(first)
            .into_iter()
            .for_each(|(chosen, first)| self.pending[first..=chosen].rotate_right(1));
        Some(())
    }

    /// Whether the heads that follow from `step` end in the formula that is split or that Basic
    /// needs. Such a step is best made last, since no Ext then has to come after it.
    fn leads_to_end(&self, step: Move) -> bool {
        let next = |step: &Move| {
            self.pending.iter().copied().find(|it| it.node == step.products(self.nodes)[0])
        };
        let last = std::iter::successors(Some(step), next).last().unwrap_or(step);
        let head = last.products(self.nodes)[0];
        let negates_head = |other: &NodeId| self.nodes[*other].key == self.nodes[head].opposites[0];
        self.split_node()
            .map_or_else(|| self.plan.needs_at_end.iter().any(negates_head), |split| split == head)
    }

    fn keep(&mut self, positions: &[usize]) {
        self.sequent = positions.iter().map(|it| self.sequent[*it].clone()).collect();
        self.origins = positions.iter().map(|it| self.origins[*it]).collect();
    }
}
