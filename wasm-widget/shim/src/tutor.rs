//! The calls of the tutor's module. Each names a proof by its position in the text.

use minicalc_site::diagnostic::Span;
use minicalc_site::logic::{Rule, check_source, print};
use minicalc_site::tutor::Model;
use minicalc_site::tutor::advice::{self, Lost, Standing};
use minicalc_site::tutor::apply::{Choice, Continuation, apply, rule_for};

use crate::Request;
use crate::json::Json;
use crate::positions::Positions;

pub fn answer(mut request: Request, json: &mut Json) -> Option<()> {
    let (call, proof) = (request.field()?, request.number()?);
    let (branch, formula, keeps_copy) =
        (request.number()?, request.number()?, request.number()? == 1);
    let (term, source) = (request.field()?, request.text());
    let checked = check_source(source).proofs.into_iter().nth(proof)?;
    let edit = |json: &mut Json, continuation: &Continuation| {
        json.key("edit").object(|json| {
            Positions::new(source)
                .write(json, Span { start: continuation.start, end: continuation.end });
            json.key("insert").string(&continuation.text);
        });
    };
    match call {
        "standing" => {
            json.object(|json| standing(json, &advice::standing(source, &checked, branch)))
        }
        "hint" => {
            let hint = advice::hint(source, &checked)?;
            json.object(|json| {
                json.key("formula").string(&print::operators(&hint.formula));
                json.key("rule").string(hint.rule.name());
                json.optional("term", hint.term.as_ref().map(print::term).as_deref());
                json.key("keepsCopy").boolean(hint.keeps_copy);
                edit(json, &hint.continuation);
            });
        }
        "apply" => {
            let rule = rule_for(&checked.open().get(branch)?.formulas, formula);
            json.object(|json| {
                match apply(&checked, Choice { branch, formula, term, keeps_copy }) {
                    Ok(continuation) => edit(json, &continuation),
                    Err(refusal) => {
                        json.key("refusal").string(refusal);
                        json.key("needsTerm").boolean(rule.is_some_and(Rule::takes_witness));
                    }
                }
            });
        }
        _ => return None,
    }
    Some(())
}

fn standing(json: &mut Json, standing: &Standing) {
    json.key("kind").string(match standing {
        Standing::Provable => "provable",
        Standing::DeadEnd { .. } => "dead-end",
        Standing::Unknown => "unknown",
    });
    if let Standing::DeadEnd { model, lost } = standing {
        json.key("model").object(|json| tables(json, model));
        match lost {
            Lost::AtStep(step) => json.key("lost").number(*step),
            Lost::AtGoal => json.key("lost").string("goal"),
            Lost::Unknown => {}
        }
    }
}

fn tables(json: &mut Json, model: &Model) {
    json.optional("domain", model.domain().as_deref());
    json.key("tables").array(&model.tables, |json, table| {
        json.array(model.rows(table), |json, row| json.array(row, |json, cell| json.string(&cell)));
    });
}
