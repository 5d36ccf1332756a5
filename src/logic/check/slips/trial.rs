//! Tries a guess: makes its edit in a copy of the text, and checks the next few steps again.

use super::super::listing::Listing;
use super::super::pairing::Pairing;
use super::scene::{Part, Scene, within_reach};
use crate::diagnostic::{Diagnostic, Fix};
use crate::logic::kernel::Justification;
use crate::logic::proof::{Listed, Step};
use crate::logic::rule::Rule;
use crate::logic::syntax::StepReader;
use crate::logic::syntax::lexer::{Lexer, TokenKind};

/// How many steps after the faulty one must be right to confirm a guess.
const STEPS_AHEAD: usize = 2;

/// The fixed cost of trying one guess, in bytes read.
const SETUP_COST: usize = 64;

/// How far the proof is right after an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Nowhere,
    FaultyStep,
    StepsAhead,
}

/// What the writer may have meant: an error, whose fix is the edit to try.
pub struct Guess {
    pub error: Diagnostic,
    /// How far the fix must reach for the guess to be believed.
    pub needs: Reach,
}

impl Guess {
    /// A guess that is reported even if its fix does not mend the step.
    pub fn certain(error: Diagnostic) -> Self {
        Guess { error, needs: Reach::Nowhere }
    }

    pub fn likely(error: Diagnostic) -> Self {
        Guess { error, needs: Reach::FaultyStep }
    }

    /// A guess whose fix could mend the step by chance, so later steps must confirm it.
    pub fn possible(error: Diagnostic) -> Self {
        Guess { error, needs: Reach::StepsAhead }
    }
}

/// The work that a search may still do, in bytes read.
pub struct ByteBudget(pub usize);

impl ByteBudget {
    /// Returns false if the budget was already used up.
    pub fn spend(&mut self, work: usize) -> bool {
        let had_any = self.0 > 0;
        self.0 = self.0.saturating_sub(work);
        had_any
    }
}

/// The stretch of text on which guesses about one fault are tried.
#[derive(Clone, Copy)]
pub struct Window {
    /// Where the faulty step ends.
    pub fault_end: u32,
    pub end: u32,
}

impl Window {
    pub fn after(source: &str, fault_end: u32) -> Self {
        let view = within_reach(source, fault_end as usize);
        let (mut end, mut rules) = (fault_end, 0);
        for token in Lexer::at(view, fault_end as usize) {
            let is_rule = matches!(token.kind, TokenKind::Rule(_));
            let is_marker = matches!(token.kind, TokenKind::Hash | TokenKind::Dash);
            if is_rule || is_marker {
                end = token.span.start;
                rules += 1;
            }
            if is_marker || rules > STEPS_AHEAD {
                return Window { fault_end, end };
            }
        }
        Window { fault_end, end: if view.len() == source.len() { view.len() as u32 } else { end } }
    }

    /// Applies `fix` to `scene`, which is the faulty step or the part before it, and checks again.
    pub fn reach(self, scene: &Scene, fix: &Fix, budget: &mut ByteBudget) -> Reach {
        let before = scene.source.get(scene.span.start as usize..fix.span.start as usize);
        let after = scene.source.get(fix.span.end as usize..self.end as usize);
        let (Some(before), Some(after)) = (before, after) else { return Reach::Nowhere };
        if !budget.spend(SETUP_COST + scene.open.iter().map(Listed::size).sum::<usize>()) {
            return Reach::Nowhere;
        }
        let text = [before, &fix.replacement, after].concat();
        let ahead = text.len().saturating_sub((self.end - self.fault_end) as usize) as u32;
        let mut reader = StepReader::new(&text);
        let fault = first_fault(&mut reader, scene, before.len() as u32, ahead);
        budget.spend(reader.position() as usize);
        match fault {
            None => Reach::StepsAhead,
            Some(start) if start >= ahead => Reach::FaultyStep,
            Some(_) => Reach::Nowhere,
        }
    }
}

/// The offset of the first part that is still wrong. The edit is at offset `edit`, and the steps
/// after the faulty one start at `ahead`.
fn first_fault(reader: &mut StepReader, scene: &Scene, edit: u32, ahead: u32) -> Option<u32> {
    let mut listed = None;
    if scene.part == Part::Goal {
        let goal = reader.goal().filter(|goal| goal.formulas[0].free_index().is_none());
        let Some(goal) = goal else { return Some(0) };
        listed = Some(vec![goal]);
    }
    while !reader.is_at_end() {
        let start = reader.position();
        let Some(step) = reader.step() else { return Some(start) };
        let is_pending = reader.is_at_end() && step.rule != Rule::Basic && step.sequents.is_empty();
        if is_pending && start >= ahead {
            break;
        }
        // An existing Ext may change nothing, but the edited step must change something.
        let must_act = !step.rule.is_structural() || (edit..ahead).contains(&start);
        if !is_sound(&step, listed.as_deref().unwrap_or(scene.open), must_act) {
            return Some(start);
        }
        listed = Some(step.sequents);
    }
    None
}

/// Whether the step is right and, in addition, every listed sequent comes from an open one.
fn is_sound(step: &Step, open: &[Listed], must_act: bool) -> bool {
    let (open, listed) = (Listing::new(open), Listing::new(&step.sequents));
    let pairing = Pairing::find(step, &open, &listed);
    let is_by_rule = |it: &Option<Justification>| matches!(it, Some(Justification::ByRule { .. }));
    !open.is_empty()
        && step.sequents.iter().all(|sequent| !sequent.formulas.is_empty())
        && pairing.is_settled()
        && (!must_act || pairing.justifications.iter().any(is_by_rule))
}
