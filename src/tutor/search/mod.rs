//! Finds a short sequent proof, in three stages.
//!
//! 1. A connection tableau finds, by unification, which instances of the quantified formulas a
//!    proof needs (`clauses`, `unifier`, `connection`, `instances`).
//! 2. With those instances the problem is propositional. A tableau closes it, and drops every step
//!    that it did not use (`nodes`, `tableau`, `plan`).
//! 3. The tree is laid out as MiniCalc steps, with few Exts, and with fresh constants in place of
//!    Skolem terms (`schedule`, `branch`, `names`, `style`).
//!
//! Each stage has choices that no rule of thumb gets right, so once there is a proof, the whole is
//! run again with other seeds. The cheapest in lines and steps is kept, and improved as it is
//! written out.

mod branch;
mod clauses;
mod connection;
mod instances;
mod names;
mod nodes;
mod plan;
mod schedule;
mod style;
mod tableau;
mod unifier;

use super::budget::Budget;
use super::random::Random;
use super::steps::Steps;
use crate::logic::{Name, Sequent};
use clauses::Clauses;
use connection::Tactic;
use nodes::{NodeId, Nodes};
use plan::Plan;
use schedule::PartialLayout;
use tableau::{SplitOrder, Tableau};

/// The budget for finding a shorter proof once there is one.
const POLISH: u64 = 700_000;

const MOST_TREES: u64 = 48;

const STYLES_PER_TREE: u64 = 8;

/// Four entries against three rotating strategies, so that the seeds try every combination.
const SPLIT_ORDERS: [SplitOrder; 4] =
    [SplitOrder::ByRule, SplitOrder::Narrowest, SplitOrder::Narrowest, SplitOrder::AtRandom];

#[derive(Clone, Copy)]
struct Strategy {
    /// Whether to split every branch that can be split before looking for instances. That makes
    /// many small problems of nested equivalences.
    splits_first: bool,
    tactic: Tactic,
}

const STRATEGIES: [Strategy; 6] = [
    Strategy { splits_first: false, tactic: Tactic { commits: false, starts_negated: false } },
    Strategy { splits_first: true, tactic: Tactic { commits: false, starts_negated: false } },
    Strategy { splits_first: false, tactic: Tactic { commits: true, starts_negated: false } },
    Strategy { splits_first: true, tactic: Tactic { commits: true, starts_negated: true } },
    Strategy { splits_first: false, tactic: Tactic { commits: false, starts_negated: true } },
    Strategy { splits_first: false, tactic: Tactic { commits: true, starts_negated: true } },
];

/// Gives each strategy `limit` steps to find instances that close all the sequents.
pub fn prove(sequents: &[Sequent], limit: u64, budget: &mut Budget) -> Option<Steps> {
    let (winner, found) = STRATEGIES.into_iter().find_map(|strategy| {
        let first_try =
            |part: &mut Budget| attempt(sequents, strategy, SplitOrder::Narrowest, 0, part);
        Some((strategy, budget.within(limit, first_try)?))
    })?;
    let taken = names_in(sequents);
    let (best, style) = cheapest(sequents, &taken, winner, found)?;
    best.start(&taken).write_out(style)
}

/// Searches again with other seeds. Returns the trees with the cheapest layout, and its seed.
fn cheapest(
    sequents: &[Sequent],
    taken: &[Name],
    winner: Strategy,
    first: Found,
) -> Option<(Found, u64)> {
    let mut cost = first.start(taken).finished_in_any_case(0)?.cost();
    let (mut best, mut best_style) = (first, 0);
    let mut polish = Budget::steps(POLISH);
    for seed in 1..=MOST_TREES {
        let strategy = [winner, STRATEGIES[0], STRATEGIES[1]][seed as usize % 3];
        let order = SPLIT_ORDERS[seed as usize % SPLIT_ORDERS.len()];
        let other =
            polish.within(POLISH / 4, |part| attempt(sequents, strategy, order, seed, part));
        if other.as_ref().is_some_and(|other| other.size() > 2 * best.size()) {
            continue;
        }
        let start = other.as_ref().unwrap_or(&best).start(taken);
        let cost_before = cost;
        for style in seed * STYLES_PER_TREE..(seed + 1) * STYLES_PER_TREE {
            if let Some(cheaper) = start.finished(style, cost, &mut polish) {
                (cost, best_style) = (cheaper.cost(), style);
            }
        }
        best = other.filter(|_| cost < cost_before).unwrap_or(best);
    }
    Some((best, best_style))
}

fn names_in(sequents: &[Sequent]) -> Vec<Name> {
    let mut names = Vec::new();
    for formula in sequents.iter().flatten() {
        formula.walk(&mut |node, _| names.extend(node.application().map(|(name, _)| name.clone())));
    }
    names.sort_unstable();
    names.dedup();
    names
}

/// A closed tree for each sequent.
struct Found {
    nodes: Nodes,
    trees: Vec<(Vec<NodeId>, Plan)>,
}

impl Found {
    fn size(&self) -> usize {
        self.trees.iter().map(|(_, plan)| plan.size).sum()
    }

    fn start<'a>(&'a self, taken: &'a [Name]) -> PartialLayout<'a> {
        PartialLayout::new(&self.nodes, &self.trees, taken)
    }
}

fn attempt(
    sequents: &[Sequent],
    strategy: Strategy,
    order: SplitOrder,
    seed: u64,
    budget: &mut Budget,
) -> Option<Found> {
    let mut tableau = Tableau::new(order, Random::new(seed));
    let mut trees = Vec::new();
    for sequent in sequents {
        let roots =
            sequent.iter().map(|it| tableau.nodes.root(it, budget)).collect::<Option<Vec<_>>>()?;
        let at_leaf = &mut |tableau: &mut Tableau, budget: &mut Budget| {
            instantiate(tableau, strategy.tactic, budget)
        };
        let plan = tableau.close(&roots, &[], strategy.splits_first, at_leaf, budget)?;
        trees.push((roots, plan));
    }
    Some(Found { nodes: tableau.nodes, trees })
}

/// Closes the current branch with as few instances as it can.
fn instantiate(tableau: &mut Tableau, tactic: Tactic, budget: &mut Budget) -> Option<Plan> {
    let clauses = Clauses::of(&tableau.nodes, &tableau.unexpanded(), &mut tableau.random, budget)?;
    let proof = connection::search(&clauses, tactic, budget)?;
    let instances =
        instances::of(&clauses, &proof, &mut tableau.nodes, &mut tableau.random, budget)?;
    let mut close = |instances: &[NodeId], budget: &mut Budget| {
        tableau.close(&[], instances, true, &mut |_, _| None, budget)
    };
    let before = budget.spent();
    let mut best = close(&instances, budget)?;
    // Try to drop each instance, within a few times the effort that closing with all of them took.
    let effort = 2 * (budget.spent() - before) + 100;
    let mut spare = Budget::steps(16 * effort);
    for unwanted in &instances {
        let mut fewer: Vec<NodeId> =
            instances.iter().copied().filter(|it| best.uses(*it)).collect();
        let Some(position) = fewer.iter().position(|it| it == unwanted) else { continue };
        fewer.remove(position);
        best = spare
            .within(effort, |part| close(&fewer, part))
            .filter(|plan| plan.size <= best.size)
            .unwrap_or(best);
    }
    Some(best)
}
