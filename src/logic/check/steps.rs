//! Takes a proof through its steps: pairs each step's sequents with the open ones, hands the pairing
//! to the kernel, and explains the steps for which there is none.

use super::checked::{CheckedProof, CheckedStep, Link, StepStatus, Verdict};
use super::goal::unbound_index;
use super::listing::Listing;
use super::pairing::Pairing;
use super::warnings::{self, Arities};
use super::{explain, matching, rule_order};
use crate::diagnostic::Diagnostic;
use crate::logic::codes;
use crate::logic::kernel::{Derivation, Justification};
use crate::logic::limits::MAX_DIAGNOSTICS;
use crate::logic::proof::{Proof, Step};
use crate::logic::rule::Rule;

pub fn check_proof(proof: Proof) -> CheckedProof {
    let mut checker = Checker {
        derivation: proof.goal_formula().and_then(Derivation::of),
        open: Listing::new(proof.goal.as_slice()),
        diagnostics: proof.goal.iter().filter_map(unbound_index).collect(),
        arities: Arities::default(),
        is_adrift: false,
    };
    checker.arities.see(proof.goal.as_slice());
    let is_complete = proof.syntax_error.is_none();
    let last = proof.steps.len().wrapping_sub(1);
    let steps: Vec<_> = (proof.steps.iter().enumerate())
        .map(|(number, step)| checker.step(step, is_complete && number == last))
        .collect();
    let Checker { derivation, mut diagnostics, arities, .. } = checker;
    for error in diagnostics.iter_mut().filter(|error| error.code == codes::NOT_FRESH) {
        rule_order::advise(error, &proof, &steps);
    }
    diagnostics.extend(proof.syntax_error.clone());
    diagnostics.extend(arities.warning);
    let verdict = match derivation.filter(|_| is_complete).map(Derivation::finish) {
        None => Verdict::Wrong,
        Some(None) => Verdict::Unfinished,
        Some(Some(_theorem)) => Verdict::Proved,
    };
    CheckedProof { proof, verdict, diagnostics, steps, slip: None }
}

struct Checker<'a> {
    /// `None` after the first wrong step. Checking then goes on from the sequents as written.
    derivation: Option<Derivation<'a>>,
    open: Listing<'a>,
    diagnostics: Vec<Diagnostic>,
    arities: Arities<'a>,
    /// The previous step's sequents are garbled, so an error in this step would only follow from
    /// it.
    is_adrift: bool,
}

impl<'a> Checker<'a> {
    fn step(&mut self, step: &'a Step, is_last: bool) -> CheckedStep {
        if is_last && step.rule != Rule::Basic && step.sequents.is_empty() && !self.open.is_empty()
        {
            self.report(warnings::pending_rule(step, &self.open));
            return CheckedStep { status: StepStatus::Pending, links: Vec::new() };
        }
        let listed = Listing::new(&step.sequents);
        let pairing = Pairing::find(step, &self.open, &listed);
        let is_right = !self.open.is_empty()
            && step.sequents.iter().all(|sequent| !sequent.formulas.is_empty())
            && pairing.justifications.iter().all(Option::is_some);
        let derivation = self.derivation.take().filter(|_| is_right);
        self.derivation = derivation.and_then(|derivation| {
            let justifications: Vec<_> = pairing.justifications.iter().flatten().collect();
            derivation.step(step.rule, &justifications, listed.formulas())
        });
        let links = links(&pairing, &self.open, &listed);
        let was_adrift = std::mem::take(&mut self.is_adrift);
        if is_right {
            // Only a quantifier rule or a surplus branch can introduce a new symbol.
            if step.rule.is_quantifier() || pairing.has_origin.contains(&false) {
                self.arities.see(&step.sequents);
            }
            self.report(warnings::for_step(step, &self.open, &listed, &pairing, &links));
        } else if let Some(slip) = explain::slip(step, &self.open) {
            self.is_adrift = true;
            self.report([slip]);
        } else {
            self.is_adrift = listed.is_empty();
            if !was_adrift {
                self.report(explain::wrong_step(step, &self.open, &listed, &pairing));
            }
        }
        self.open = listed;
        CheckedStep { status: if is_right { StepStatus::Right } else { StepStatus::Wrong }, links }
    }

    fn report(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        for diagnostic in diagnostics {
            let is_alike = |other: &&Diagnostic| other.is_error() == diagnostic.is_error();
            if self.diagnostics.iter().filter(is_alike).count() < MAX_DIAGNOSTICS {
                self.diagnostics.push(diagnostic);
            }
        }
    }
}

fn links(pairing: &Pairing, open: &Listing, listed: &Listing) -> Vec<Link> {
    let link = |(branch, justification): (usize, &Option<Justification>)| {
        let (to, by_rule, term) = match justification.as_ref()? {
            Justification::Unchanged(position) => (std::slice::from_ref(position), false, None),
            Justification::ByRule { term, premises } => {
                let occurs = || matching::variable_occurs(&open[branch].formulas[0]);
                (&premises[..], true, term.clone().filter(|_| occurs()))
            }
        };
        let to = to.iter().map(|position| listed.written_position(*position)).collect();
        Some(Link { from: open.written_position(branch), to, by_rule, term })
    };
    pairing.justifications.iter().enumerate().filter_map(link).collect()
}
