//! The calls of the tutor's module. Each names a proof by its position in the text.

use minicalc_site::diagnostic::Span;
use minicalc_site::logic::{Rule, check_source, print};
use minicalc_site::tutor::advice::{self, Lost};
use minicalc_site::tutor::apply::{Choice, Continuation, apply, rule_for};
use serde::Serialize;

use crate::drawing::{Drawing, drawing};
use crate::positions::{Edit, Positions};
use crate::{Request, reply};

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Standing {
    Provable,
    DeadEnd {
        model: Drawing,
        #[serde(skip_serializing_if = "Option::is_none")]
        lost: Option<LostAt>,
    },
    Unknown,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum LostAt {
    Goal,
    #[serde(untagged)]
    Step(usize),
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Hint {
    formula: String,
    rule: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    term: Option<String>,
    keeps_copy: bool,
    edit: Edit,
}

#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
enum Applied {
    Written { edit: Edit },
    Refused { refusal: &'static str, needs_term: bool },
}

pub fn answer(mut request: Request) -> Option<Vec<u8>> {
    let (call, proof) = (request.field()?, request.number()?);
    let (branch, formula, keeps_copy) =
        (request.number()?, request.number()?, request.number()? == 1);
    let (term, source) = (request.field()?, request.text()?);
    let checked = check_source(source).proofs.into_iter().nth(proof)?;
    let edit =
        |Continuation { start, end, text }| Positions::new(source).edit(Span { start, end }, text);
    match call {
        "standing" => reply(&standing(advice::standing(source, &checked, branch))),
        "hint" => {
            let hint = advice::hint(source, &checked)?;
            reply(&Hint {
                formula: print::operators(&hint.formula),
                rule: hint.rule.name(),
                term: hint.term.as_ref().map(print::term),
                keeps_copy: hint.keeps_copy,
                edit: edit(hint.continuation),
            })
        }
        "apply" => {
            let rule = rule_for(&checked.open().get(branch)?.formulas, formula);
            reply(&match apply(&checked, Choice { branch, formula, term, keeps_copy }) {
                Ok(continuation) => Applied::Written { edit: edit(continuation) },
                Err(refusal) => {
                    Applied::Refused { refusal, needs_term: rule.is_some_and(Rule::takes_witness) }
                }
            })
        }
        _ => None,
    }
}

fn standing(found: advice::Standing) -> Standing {
    match found {
        advice::Standing::Provable => Standing::Provable,
        advice::Standing::Unknown => Standing::Unknown,
        advice::Standing::DeadEnd { model, reasons, lost } => Standing::DeadEnd {
            model: drawing(&model, reasons),
            lost: match lost {
                Lost::AtStep(step) => Some(LostAt::Step(step)),
                Lost::AtGoal => Some(LostAt::Goal),
                Lost::Unknown => None,
            },
        },
    }
}
