//! Finds the slip behind one fault, by trying each kind of guess on it.

use super::scene::{Part, Scene};
use super::trial::{ByteBudget, Guess, Reach, Window};
use super::{arguments, asides, brackets, letters, operands, pieces, rules, separators};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::proof::Proof;

type Guesser = fn(&Scene, &mut ByteBudget) -> Vec<Guess>;

/// The guessers for the faulty part. If two guesses mend equally much, the earlier one wins.
const AT_THE_FAULT: &[Guesser] = &[
    asides::foreign_remark,
    asides::after_the_end,
    asides::step_number,
    letters::lookalike,
    brackets::wrong_kind,
    rules::misspelt,
    operands::taken_from_next_line,
    brackets::unbalanced,
    separators::lost_plus,
    separators::lost_rule,
    pieces::lost_from_step,
    separators::leftover_line,
    arguments::lost_comma,
    arguments::unbracketed,
    rules::mistaken,
    asides::stray_text,
];

/// The guessers for the part before it. A typo in a goal, an Ext or a term shows a step later.
const BEFORE_THE_FAULT: &[Guesser] = &[
    pieces::lost_from_step,
    separators::lost_plus,
    separators::lost_rule,
    separators::surplus_plus,
    arguments::lost_comma,
    pieces::lost_from_goal,
];

pub struct Slip {
    pub error: Diagnostic,
    /// The other diagnostics in this span are consequences of the typo, and are dropped.
    pub explains: Span,
}

/// An earlier part is blamed only if `later_steps_follow` from the faulty step as written.
pub fn find(
    source: &str,
    proof: &Proof,
    fault: Part,
    later_steps_follow: bool,
    budget: &mut ByteBudget,
) -> Option<Slip> {
    let scene = Scene::new(source, proof, fault)?;
    let window = Window::after(source, scene.span.end);
    budget.spend((window.end - scene.span.start) as usize);
    let best = best_guess(&scene, AT_THE_FAULT, window, budget);
    if best.as_ref().is_none_or(|(_, reach)| *reach < Reach::StepsAhead)
        && let Some(slip) = earlier_slip(&scene, later_steps_follow, window, budget)
    {
        return Some(slip);
    }
    let (error, reach) = best?;
    // If the edit mends only this step, the next has a fault of its own, whose error must stay.
    let end = if reach == Reach::FaultyStep { window.fault_end } else { window.end };
    Some(Slip { error, explains: Span { end, ..scene.span } })
}

fn earlier_slip(
    fault: &Scene,
    later_steps_follow: bool,
    window: Window,
    budget: &mut ByteBudget,
) -> Option<Slip> {
    let scene = Scene::new(fault.source, fault.proof, fault.part.previous()?)?;
    let leaves_choice =
        scene.step().is_none_or(|it| it.rule.is_structural() || it.rule.is_quantifier());
    if !leaves_choice {
        return None;
    }
    let (error, reach) =
        best_guess(&scene, &[letters::lookalike], window, budget).or_else(|| {
            let best =
                later_steps_follow.then(|| best_guess(&scene, BEFORE_THE_FAULT, window, budget))?;
            best.filter(|(_, reach)| *reach == Reach::StepsAhead)
        })?;
    // The exercise may have given the goal, so the step keeps its own error too.
    let explains_step = scene.part != Part::Goal && reach == Reach::StepsAhead;
    let end = if explains_step { window.end } else { scene.span.start };
    Some(Slip { error, explains: Span { end, ..scene.span } })
}

fn best_guess(
    scene: &Scene,
    guessers: &[Guesser],
    window: Window,
    budget: &mut ByteBudget,
) -> Option<(Diagnostic, Reach)> {
    let mut best: Option<(Diagnostic, Reach)> = None;
    for guesser in guessers {
        for Guess { mut error, needs } in guesser(scene, budget) {
            let reach =
                error.fix.as_ref().map_or(Reach::Nowhere, |fix| window.reach(scene, fix, budget));
            if reach == Reach::StepsAhead {
                return Some((error, reach));
            }
            if reach >= needs && best.as_ref().is_none_or(|(_, other)| reach > *other) {
                error.fix.take_if(|_| reach == Reach::Nowhere);
                best = Some((error, reach));
            }
        }
    }
    best
}
