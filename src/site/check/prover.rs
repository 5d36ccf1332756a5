//! Finds the solutions and test models that blocks leave to the prover, and remembers them between
//! builds. Budgets are in steps, so every machine finds the same, or gives up alike.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Span};
use crate::logic::Formula;
use crate::logic::exercise::Wanted;
use crate::logic::syntax::meaningless_word;
use crate::memo::Memo;
use crate::site::codes;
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

    /// The text of a proof or a countermodel, as wanted.
    pub fn answer(
        &self,
        goal: &Formula,
        wanted: Wanted,
        place: Span,
    ) -> Result<String, Box<Diagnostic>> {
        let outcome =
            self.outcomes.get(goal, || tutor::solve(goal, &mut Budget::steps(Budget::BUILD)));
        let error = match (&*outcome, wanted) {
            (Outcome::Proved(_), Wanted::Countermodel) => {
                let message = "this goal is valid, so it has no countermodel";
                Diagnostic::new(codes::VALID_GOAL, place, message)
                    .help("change the goal, or ask for a proof or for `answer=either`")
            }
            (Outcome::Proved(proof), _) => return Ok(proof.source.clone()),
            (Outcome::Refuted(model), Wanted::Proof) => {
                let message = "this goal is not valid, so it has no proof";
                let help = format!("it is false in this countermodel:\n{model}");
                Diagnostic::new(codes::INVALID_GOAL, place, message).help(help.trim_end())
            }
            (Outcome::Refuted(model), _) => return Ok(model.to_string()),
            (Outcome::Unknown, _) => {
                let (sought, answer) = match wanted {
                    Wanted::Countermodel => ("has a finite countermodel", "model"),
                    Wanted::Either => ("is valid", "proof or the model"),
                    _ => ("has a proof", "proof"),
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
