//! Finds the solutions and test models that blocks leave to the prover, and remembers them between
//! builds. Budgets are in steps, so every machine finds the same, or gives up alike.

use std::sync::Arc;

use super::codes;
use super::kind::{AnswerKind, Traits};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::Formula;
use crate::logic::syntax::meaningless_word;
use crate::memo::Memo;
use crate::tutor::formalising::{Chosen, choose_tests};
use crate::tutor::{self, Budget, Outcome};

#[derive(Default)]
pub struct Prover {
    outcomes: Memo<Formula, Outcome>,
    tests: Memo<Formula, Chosen>,
}

impl Prover {
    /// How many searches it has made.
    pub fn searches(&self) -> usize {
        self.outcomes.count() + self.tests.count()
    }

    pub fn tests_for(&self, formula: &Formula) -> Arc<Chosen> {
        self.tests.get(formula, || choose_tests(formula, &mut Budget::steps(Budget::BUILD)))
    }

    /// The text of a proof or a countermodel, whichever of them `kind` takes.
    pub fn answer(
        &self,
        goal: &Formula,
        kind: AnswerKind,
        place: Span,
    ) -> Result<String, Box<Diagnostic>> {
        let outcome =
            self.outcomes.get(goal, || tutor::solve(goal, &mut Budget::steps(Budget::BUILD)));
        let Traits { takes_proofs, takes_models, .. } = kind.traits();
        let error = match &*outcome {
            Outcome::Proved(_) if !takes_proofs => {
                let message = "this goal is valid, so it has no countermodel";
                Diagnostic::new(codes::VALID_GOAL, place, message)
                    .help("change the goal, or ask for a proof or for `answer=either`")
            }
            Outcome::Proved(proof) => return Ok(proof.source.clone()),
            Outcome::Refuted(model) if !takes_models => {
                let message = "this goal is not valid, so it has no proof";
                let help = format!("it is false in this countermodel:\n{model}");
                Diagnostic::new(codes::INVALID_GOAL, place, message).help(help.trim_end())
            }
            Outcome::Refuted(model) => return Ok(model.to_string()),
            Outcome::Unknown => {
                let (sought, answer) = match (takes_proofs, takes_models) {
                    (false, _) => ("has a finite countermodel", "model"),
                    (true, true) => ("is valid", "proof or the model"),
                    (true, false) => ("has a proof", "proof"),
                };
                let message = format!("it is unknown whether this goal {sought}");
                Diagnostic::new(codes::PROOF_NOT_FOUND, place, message).help(format!(
                    "the prover gave up. Write the {answer} in the block, \
                     or try `minicalc-site prove` with a long `--timeout`"
                ))
            }
        };
        Err(Box::new(meaningless_word(goal).into_iter().fold(error, Diagnostic::here)))
    }
}
