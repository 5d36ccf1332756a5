//! Answers to exercises of every kind.

use minicalc_site::logic::exercise::{Answer, Judged, Question, Tests, Wanted};
use minicalc_site::logic::syntax::parse_usual;
use minicalc_site::logic::{check_answer, model, print};
use serde::Serialize;

use crate::analysis::{Diagnostic, analysis, diagnostic};
use crate::drawing::{Drawing, drawing};
use crate::positions::{Place, Positions};
use crate::{Request, reply};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Typed<'a> {
    kind: &'static str,
    verdict: &'static str,
    is_blank: bool,
    diagnostics: Vec<Diagnostic<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    finding: Option<Diagnostic<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    read_as: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<Drawing>,
}

#[derive(Serialize)]
struct Switch {
    /// Where the text has a model.
    part: Option<Place>,
    stub: String,
}

/// From two fields: what is wanted, and the goal or the tests.
pub fn question(request: &mut Request) -> Option<Question> {
    let (wanted, asked) = (Wanted::named(request.field()?)?, request.field()?);
    Some(match wanted {
        Wanted::Proof => Question::Proof(parse_usual(asked).ok()?),
        Wanted::Countermodel => Question::Countermodel(parse_usual(asked).ok()?),
        Wanted::Either => Question::Either(parse_usual(asked).ok()?),
        Wanted::Formula => Question::Formula(Tests::decode(asked)?),
    })
}

pub fn judge(question: &Question, text: &str) -> Option<Vec<u8>> {
    match question.read(text) {
        Answer::Proofs(proofs) => {
            reply(&analysis(text, &check_answer(&proofs, question.goal()?), true))
        }
        Answer::Typed(judged) => reply(&typed(&judged, &Positions::new(text))),
    }
}

fn typed<'a>(judged: &'a Judged, positions: &Positions) -> Typed<'a> {
    Typed {
        kind: judged.typed.name(),
        verdict: judged.verdict.name(),
        is_blank: judged.is_blank,
        diagnostics: judged.diagnostics.iter().map(|it| diagnostic(positions, it)).collect(),
        finding: judged.finding.as_ref().map(|it| diagnostic(positions, it)),
        read_as: judged.formula.as_ref().map(print::bracketed),
        model: judged.model.as_ref().map(|model| drawing(model, judged.reasons.clone())),
    }
}

/// What the editor needs to go from a proof to a model, or back.
pub fn switch(question: &Question, text: &str) -> Option<Vec<u8>> {
    let vocabulary = question.vocabulary();
    let part = model::model_part(text, &vocabulary);
    let part = part.map(|part| Positions::new(text).place(part.into()));
    reply(&Switch { part, stub: model::stub(&vocabulary) })
}
