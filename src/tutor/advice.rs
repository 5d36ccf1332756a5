//! Tells a student how each open branch stands, and what to do next, from their own proof.

use super::apply::Continuation;
use super::steps::Steps;
use super::{Budget, Decision, decide};
use crate::logic::check::Link;
use crate::logic::model::{Model, Reason, reasons};
use crate::logic::{CheckedProof, Formula, Rule, Sequent, Term, Verdict, check_source};

/// The most formulas of a dead end whose falsity is explained.
const MOST_EXPLAINED: usize = 20;

#[derive(Clone, Debug)]
pub enum Standing {
    Provable,
    /// The reasons say why each of the branch's formulas is false in the model.
    DeadEnd {
        model: Model,
        reasons: Vec<Reason>,
        lost: Lost,
    },
    Unknown,
}

/// Where a branch stopped being provable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lost {
    /// In this step, counted from 0.
    AtStep(usize),
    /// The goal itself is not valid.
    AtGoal,
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Hint {
    pub formula: Formula,
    pub rule: Rule,
    pub term: Option<Term>,
    /// Whether the formula is needed again, so that an Ext must copy it first.
    pub keeps_copy: bool,
    /// The step, after an Ext if it needs one.
    pub continuation: Continuation,
}

/// The standing of one of [`CheckedProof::open`]. `source` is the text that was checked.
pub fn standing(source: &str, checked: &CheckedProof, branch: usize) -> Standing {
    let open = checked.open();
    let Some(listed) = open.get(branch) else { return Standing::Unknown };
    match decide_one(&listed.formulas) {
        Decision::Refuted(model) => {
            let explained = listed.formulas.iter().take(MOST_EXPLAINED);
            let reasons = explained.flat_map(|formula| reasons(&model, formula)).collect();
            Standing::DeadEnd { model, reasons, lost: lost_at(checked, &listed.formulas) }
        }
        Decision::Provable(steps) if closes(source, checked, &[branch], &steps) => {
            Standing::Provable
        }
        _ => Standing::Unknown,
    }
}

/// The next step of a short proof of all open branches, if one is found.
pub fn hint(source: &str, checked: &CheckedProof) -> Option<Hint> {
    let open: Vec<Sequent> = checked.open().iter().map(|listed| listed.formulas.clone()).collect();
    let Decision::Provable(mut steps) = decide(&open, &mut Budget::steps(2 * Budget::EDITOR))
    else {
        return None;
    };
    let all: Vec<usize> = (0..open.len()).collect();
    closes(source, checked, &all, &steps).then_some(())?;
    let first_rule = steps.0.iter().position(|step| step.rule != Rule::Ext)?;
    steps.0.truncate(first_rule + 1);
    let step = steps.0[first_rule].clone();
    let continuation = Continuation::new(checked, &steps)?;
    let formula = step.principal?;
    let before = first_rule.checked_sub(1).map_or(&open, |ext| &steps.0[ext].listed);
    let keeps_copy =
        before.iter().any(|sequent| sequent[0] == formula && sequent[1..].contains(&formula));
    Some(Hint { formula, rule: step.rule, term: step.term, keeps_copy, continuation })
}

fn decide_one(sequent: &[Formula]) -> Decision {
    decide(&[sequent.to_vec()], &mut Budget::steps(Budget::EDITOR))
}

/// Whether the checker agrees that `steps` close these branches, with the others left as they are.
fn closes(source: &str, checked: &CheckedProof, branches: &[usize], steps: &Steps) -> bool {
    let others =
        checked.open().into_iter().enumerate().filter(|(branch, _)| !branches.contains(branch));
    let others: Vec<Sequent> = others.map(|(_, listed)| listed.formulas.clone()).collect();
    let mut steps = steps.clone();
    for step in &mut steps.0 {
        step.listed.extend(others.iter().cloned());
    }
    Continuation::new(checked, &steps).is_some_and(|it| {
        let text =
            [&source[checked.proof.span.start as usize..it.start as usize], &it.text].concat();
        check_source(&text).verdict() != Verdict::Wrong
    })
}

/// Follows a sequent that is not valid back towards the goal. Only Ext, Exi_R and Uni_L can lose
/// anything, so only the sequents before those need a search.
fn lost_at(checked: &CheckedProof, sequent: &[Formula]) -> Lost {
    let mut sequent = sequent;
    for number in (0..checked.right_steps()).rev() {
        let step = &checked.proof.steps[number];
        let leads_here =
            |link: &&Link| link.to.iter().any(|to| step.sequents[*to].formulas == sequent);
        let Some(link) = checked.steps[number].links.iter().find(leads_here) else {
            return Lost::AtStep(number);
        };
        sequent = &checked.proof.listed_before(number)[link.from].formulas;
        if link.by_rule && (step.rule == Rule::Ext || step.rule.takes_witness()) {
            match decide_one(sequent) {
                Decision::Provable(_) => return Lost::AtStep(number),
                Decision::Unknown => return Lost::Unknown,
                Decision::Refuted(_) => {}
            }
        }
    }
    Lost::AtGoal
}
