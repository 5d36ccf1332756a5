//! Lays out proof trees as MiniCalc steps. One step acts on every branch that is ready for its
//! rule, and Basic comes as soon as it closes a branch.

use rustc_hash::FxHashSet;

use super::branch::{Action, Branch};
use super::nodes::{NodeId, Nodes};
use super::plan::Plan;
use super::style::LayoutStyle;
use crate::logic::{Name, Rule};
use crate::tutor::budget::Budget;
use crate::tutor::steps::{FoundStep, Steps};

/// A proof costs its lines in the standard layout, and this many more for each step: a step has to
/// be thought of, while most lines are only copied.
const LINES_PER_STEP: usize = 8;

/// More symbols than this would be past the checker's limit on size.
const MOST_SYMBOLS: usize = 3_000_000;

/// The budget for trying other layouts, shared among the steps of a proof.
const EFFORT: u64 = 250_000;

const MOST_TRIES_PER_STEP: usize = 24;

/// A proof that is laid out up to some step.
#[derive(Clone)]
pub struct PartialLayout<'a> {
    nodes: &'a Nodes,
    branches: Vec<Branch<'a>>,
    steps: usize,
    lines: usize,
    symbols: usize,
}

impl<'a> PartialLayout<'a> {
    pub fn new(nodes: &'a Nodes, trees: &'a [(Vec<NodeId>, Plan)], taken: &'a [Name]) -> Self {
        let branches =
            trees.iter().map(|(roots, plan)| Branch::new(nodes, roots, plan, taken)).collect();
        PartialLayout { nodes, branches, steps: 0, lines: 0, symbols: 0 }
    }

    fn is_finished(&self) -> bool {
        self.branches.is_empty()
    }

    pub fn cost(&self) -> usize {
        self.lines + LINES_PER_STEP * self.steps
    }

    /// Completes the layout in the style of `seed`. Fails if the cost reaches `bound`.
    pub fn finished(&self, seed: u64, bound: usize, budget: &mut Budget) -> Option<Self> {
        let (mut layout, mut style) = (self.clone(), LayoutStyle::new(seed));
        while !layout.is_finished() {
            budget.spend(layout.branches.iter().map(Branch::work).sum())?;
            let action = layout.choose(&mut style).and_then(|branch| branch.action.clone());
            layout.advance(action.as_ref(), &mut style)?;
            if layout.cost() >= bound {
                return None;
            }
        }
        Some(layout)
    }

    /// Completes the layout without a budget. The limit on symbols ensures that this ends.
    pub fn finished_in_any_case(&self, seed: u64) -> Option<Self> {
        self.finished(seed, usize::MAX, &mut Budget::steps(u64::MAX))
    }

    /// Writes the proof out. Before each step it tries other seeds for the rest and follows the
    /// cheapest, so the result costs no more than the layout that `seed` gives.
    pub fn write_out(mut self, seed: u64) -> Option<Steps> {
        let mut best = self.finished_in_any_case(seed)?;
        let (mut style, mut last_seed) = (LayoutStyle::new(seed), seed);
        let mut budget = Budget::steps(EFFORT);
        let mut steps = Steps::default();
        while !self.is_finished() {
            let allowed = EFFORT * (self.steps as u64 + 1) / best.steps as u64;
            for _ in 0..MOST_TRIES_PER_STEP {
                if budget.spent() >= allowed {
                    break;
                }
                last_seed += 1;
                if let Some(cheaper) = self.finished(last_seed, best.cost(), &mut budget) {
                    (best, style) = (cheaper, LayoutStyle::new(last_seed));
                }
            }
            self.write_step(&mut style, &mut steps)?;
        }
        Some(steps)
    }

    /// Takes one step as [`Self::finished`] does, and adds it to `written`.
    fn write_step(&mut self, style: &mut LayoutStyle, written: &mut Steps) -> Option<()> {
        let leader = self.choose(style);
        let principal = leader.and_then(|branch| branch.formulas().next());
        let action = leader.and_then(|branch| branch.action.clone());
        self.advance(action.as_ref(), style)?;
        if written.0.len() == self.steps {
            return Some(());
        }
        let listed = self.branches.iter().map(|branch| branch.formulas().collect()).collect();
        let (rule, term) = action.map_or((Rule::Ext, None), |action| (action.rule, action.term));
        written.0.push(FoundStep { rule, term, principal, listed });
        Some(())
    }

    /// The first branch that the next step acts on, or `None` for Ext.
    fn choose(&self, style: &mut LayoutStyle) -> Option<&Branch<'a>> {
        let ready = || self.branches.iter().filter_map(|branch| branch.action.as_ref());
        let stuck = || self.branches.iter().filter(|branch| branch.action.is_none());
        if ready().any(|action| action.rule == Rule::Basic) {
            return self.branches.iter().find(|branch| takes_part(branch, &Action::BASIC));
        }
        if stuck().any(Branch::has_pair) && style.closes_now() {
            return None;
        }
        if stuck().next().is_some() && style.catches_up() {
            return None;
        }
        // MiniCalc 1.0 refuses a propositional rule that skips a branch which it fits.
        let barred: Vec<Rule> =
            stuck().filter_map(Branch::head_rule).filter(|rule| !rule.is_quantifier()).collect();
        let possible = ready().filter(|action| !barred.contains(&action.rule));
        let best = possible.take(32).max_by_key(|action| {
            let sharing = self.branches.iter().filter(|branch| takes_part(branch, action)).count();
            let precedence = if action.splits() { 0 } else { style.reluctance_to_split };
            sharing + precedence + style.random.below(3)
        })?;
        self.branches.iter().find(|branch| takes_part(branch, best))
    }

    /// Performs one step on all the branches that take part. With no action, the step is an Ext.
    fn advance(&mut self, action: Option<&Action>, style: &mut LayoutStyle) -> Option<()> {
        if let Some(action) = action {
            self.apply(action, style);
        } else {
            let before: Vec<Option<usize>> = self.keys().collect();
            self.rearrange(style)?;
            // An Ext that only swaps equal formulas changes nothing in the text, so it is omitted.
            if self.keys().eq(before) {
                return Some(());
            }
        }
        if self.branches.len() > 1 && action.is_none_or(|action| action.rule != Rule::Basic) {
            self.drop_repeats();
        }
        let listed = || self.branches.iter().flat_map(|branch| &branch.origins);
        self.steps += 1;
        self.lines += self.branches.len().max(1) + listed().count();
        self.symbols += listed().map(|node| 2 + self.nodes[*node].size).sum::<usize>();
        (self.symbols < MOST_SYMBOLS).then_some(())
    }

    /// The key of each listed formula, and `None` after each branch.
    fn keys(&self) -> impl Iterator<Item = Option<usize>> {
        let key = |node: &NodeId| Some(self.nodes[*node].key);
        self.branches.iter().flat_map(move |branch| branch.origins.iter().map(key).chain([None]))
    }

    fn apply(&mut self, action: &Action, style: &mut LayoutStyle) {
        let room = Vec::with_capacity(2 * self.branches.len());
        for branch in std::mem::replace(&mut self.branches, room) {
            if takes_part(&branch, action) {
                branch.perform(style, &mut self.branches);
            } else {
                self.branches.push(branch);
            }
        }
    }

    /// Performs an Ext. Branches that did not need it use it to drop finished formulas.
    fn rearrange(&mut self, style: &mut LayoutStyle) -> Option<()> {
        let ready = self.branches.iter().filter_map(|branch| branch.action.as_ref());
        let mut popular: Vec<Rule> = ready.map(|action| action.rule).take(8).collect();
        for branch in &mut self.branches {
            branch.rearrange(&popular, style)?;
            let rule = branch.action.as_ref()?.rule;
            if !popular.contains(&rule) {
                popular.push(rule);
            }
        }
        Some(())
    }

    /// Drops duplicate branches. Only those with equal fingerprints are compared in full.
    fn drop_repeats(&mut self) {
        let mut prints: Vec<u64> = self.branches.iter().map(Branch::fingerprint).collect();
        prints.sort_unstable();
        let shared: Vec<u64> =
            prints.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
        if shared.is_empty() {
            return;
        }
        let mut seen = FxHashSet::default();
        self.branches.retain(|branch| {
            shared.binary_search(&branch.fingerprint()).is_err()
                || seen.insert(branch.formulas().collect::<Vec<_>>())
        });
    }
}

/// Whether the branch can share this step. Isabelle needs one term for each Exi_R or Uni_L step.
fn takes_part(branch: &Branch, step: &Action) -> bool {
    branch.action.as_ref().is_some_and(|own| {
        own.rule == step.rule && (!own.rule.takes_witness() || own.term == step.term)
    })
}
