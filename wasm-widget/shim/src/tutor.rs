//! The requests that the tutor's module answers.

use minicalc_site::diagnostic::Span;
use minicalc_site::logic::{CheckedProof, Rule, check_source, print};
use minicalc_site::tutor::advice;
use minicalc_site::tutor::apply::{Choice, Continuation, apply, rule_for};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::models::{self, Model};
use crate::positions::{Edit, Positions};
use crate::protocol::Failure;

/// `branch` is a position among the proof's open branches, and `formula` one in that branch.
#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
#[ts(rename = "TutorRequest")]
pub enum Request {
    Standing { about: ProofIn, branch: usize },
    Hint { about: ProofIn },
    Apply { about: ProofIn, branch: usize, formula: usize, term: String, keeps_copy: bool },
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "TutorReply")]
pub enum Reply {
    Standing(Standing),
    Hint(Option<Hint>),
    Apply(Applied),
}

/// One proof of a text, by its position.
#[derive(Deserialize, TS)]
pub struct ProofIn {
    text: String,
    proof: usize,
}

#[derive(Serialize, TS)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Standing {
    Provable,
    DeadEnd { model: Model, lost: Lost },
    Unknown,
}

/// Where a branch stopped being provable. Steps count from 0.
#[derive(Serialize, TS)]
#[serde(tag = "at", rename_all = "lowercase")]
pub enum Lost {
    Goal,
    Step { step: usize },
    Unknown,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Hint {
    formula: String,
    rule: &'static str,
    term: Option<String>,
    keeps_copy: bool,
    edit: Edit,
}

#[derive(Serialize, TS)]
#[serde(tag = "kind", rename_all = "lowercase", rename_all_fields = "camelCase")]
pub enum Applied {
    Written { edit: Edit },
    Refused { refusal: &'static str, needs_term: bool },
}

impl ProofIn {
    fn checked(&self) -> Result<CheckedProof, Failure> {
        let found = check_source(&self.text).proofs.into_iter().nth(self.proof);
        found.ok_or_else(|| Failure::BadRequest(format!("the text has no proof {}", self.proof)))
    }

    fn edit(&self, Continuation { start, end, text }: Continuation) -> Edit {
        Positions::new(&self.text).edit(Span { start, end }, text)
    }
}

pub fn answer(request: Request) -> Result<Reply, Failure> {
    Ok(match request {
        Request::Standing { about, branch } => {
            Reply::Standing(standing(advice::standing(&about.text, &about.checked()?, branch)))
        }
        Request::Hint { about } => {
            Reply::Hint(advice::hint(&about.text, &about.checked()?).map(|hint| Hint {
                formula: print::operators(&hint.formula),
                rule: hint.rule.name(),
                term: hint.term.as_ref().map(print::term),
                keeps_copy: hint.keeps_copy,
                edit: about.edit(hint.continuation),
            }))
        }
        Request::Apply { about, branch, formula, term, keeps_copy } => {
            let checked = about.checked()?;
            let rule = checked.open().get(branch).and_then(|it| rule_for(&it.formulas, formula));
            let needs_term = rule.is_some_and(Rule::takes_witness);
            let choice = Choice { branch, formula, term: &term, keeps_copy };
            Reply::Apply(match apply(&checked, choice) {
                Ok(continuation) => Applied::Written { edit: about.edit(continuation) },
                Err(refusal) => Applied::Refused { refusal, needs_term },
            })
        }
    })
}

fn standing(found: advice::Standing) -> Standing {
    match found {
        advice::Standing::Provable => Standing::Provable,
        advice::Standing::Unknown => Standing::Unknown,
        advice::Standing::DeadEnd { model, reasons, lost } => Standing::DeadEnd {
            model: models::drawn(&model, reasons),
            lost: match lost {
                advice::Lost::AtStep(step) => Lost::Step { step },
                advice::Lost::AtGoal => Lost::Goal,
                advice::Lost::Unknown => Lost::Unknown,
            },
        },
    }
}
