//! Finds a short sequent proof, in three stages.
//!
//! 1. A connection tableau finds, by unification, which instances of the quantified formulas a
//!    proof needs (`clauses`, `unifier`, `connection`, `instances`).
//! 2. With those instances the problem is propositional. A tableau closes it, and drops every step
//!    that it did not use (`nodes`, `tableau`, `plan`).
//! 3. The tree is laid out as MiniCalc steps, with few Exts, and with fresh constants in place of
//!    Skolem terms (`schedule`, `branch`).
//!
//! Each stage has choices that no rule of thumb gets right, so once there is a proof, the whole is
//! run again with other seeds, and the shortest is kept.

mod branch;
mod clauses;
mod connection;
mod instances;
mod names;
mod nodes;
mod plan;
mod schedule;
mod tableau;
mod unifier;

use super::budget::Budget;
use super::random::Random;
use super::steps::Steps;
use crate::logic::Sequent;
use clauses::Clauses;
use connection::Tactic;
use nodes::{NodeId, Nodes};
use plan::Plan;
use tableau::Tableau;

/// The steps spent on looking for a shorter proof, and the most tries.
const POLISH: (u64, u64) = (1_500_000, 48);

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
    let attempt = |strategy, seed, budget: &mut Budget| {
        budget.within(limit, |it| attempt(sequents, strategy, seed, it))
    };
    let (winner, found) = STRATEGIES.iter().find_map(|it| Some((*it, attempt(*it, 0, budget)?)))?;
    // Laying out a proof always ends, and is bounded by the size of its text.
    let mut best = found.lay_out(0, &mut Budget::steps(schedule::MOST_WORK))?;
    let mut polish = Budget::steps(POLISH.0);
    for seed in 1..=POLISH.1 {
        let strategy = [winner, STRATEGIES[0], STRATEGIES[1]][seed as usize % 3];
        let other = polish.within(POLISH.0 / 4, |it| attempt(strategy, seed, it));
        for layout in 0..4 {
            let steps = other.as_ref().unwrap_or(&found).lay_out(4 * seed + layout, &mut polish);
            best = steps.filter(|steps| steps.cost() < best.cost()).unwrap_or(best);
        }
    }
    Some(best)
}

/// A closed tree for each sequent.
struct Found {
    nodes: Nodes,
    trees: Vec<(Vec<NodeId>, Plan)>,
}

impl Found {
    fn lay_out(&self, seed: u64, budget: &mut Budget) -> Option<Steps> {
        schedule::lay_out(&self.nodes, &self.trees, Random::new(seed), budget)
    }
}

fn attempt(
    sequents: &[Sequent],
    strategy: Strategy,
    seed: u64,
    budget: &mut Budget,
) -> Option<Found> {
    let mut tableau = Tableau::new(Random::new(seed));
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
    // Trying without each instance may take a few times as long as it took with them all.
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
