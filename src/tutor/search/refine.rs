//! Writes a layout out step by step. Before each step it tries other ways to go on, and follows the
//! cheapest so far. So a good start is kept while the rest improves.

use super::schedule::StepOrder;
use super::style::Style;
use crate::tutor::budget::Budget;
use crate::tutor::steps::Steps;

/// The work that is shared out among the steps of a proof.
const EFFORT: u64 = 250_000;

const MOST_TRIES_PER_STEP: usize = 24;

/// The result costs no more than the layout in the style of `seed`.
pub fn write_out(mut layout: StepOrder, seed: u64) -> Option<Steps> {
    let mut best = layout.finished_in_any_case(seed)?;
    let (mut style, mut last_seed) = (Style::new(seed), seed);
    let mut budget = Budget::steps(EFFORT);
    let mut steps = Steps::default();
    while !layout.is_finished() {
        let allowed = EFFORT * (layout.steps() as u64 + 1) / best.steps() as u64;
        for _ in 0..MOST_TRIES_PER_STEP {
            if budget.spent() >= allowed {
                break;
            }
            last_seed += 1;
            if let Some(cheaper) = layout.finished(last_seed, best.cost(), &mut budget) {
                (best, style) = (cheaper, Style::new(last_seed));
            }
        }
        layout.write_step(&mut style, &mut steps)?;
    }
    Some(steps)
}
