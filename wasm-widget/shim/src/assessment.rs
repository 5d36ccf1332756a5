//! Assesses an editor's text, as the answer to an exercise or as free proofs.

use minicalc_site::exercise::{self, Evaluation};
use minicalc_site::logic::{CheckedProof, check_source, model};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::diagnostics::{Diagnostic, Verdict, placed};
use crate::models::{self, Model};
use crate::positions::{Place, Positions};
use crate::proofs::{self, Proof};
use crate::protocol::Failure;

/// An exercise as its element in the page has it. Only the library knows what the values mean.
#[derive(Deserialize, TS)]
pub struct Question {
    /// `data-answer`.
    answer: Option<String>,
    /// `data-goal` or `data-tests`.
    asked: String,
    stub: String,
}

impl Question {
    pub fn read(&self) -> Result<exercise::Question, Failure> {
        exercise::Question::read(self.answer.as_deref(), &self.asked, &self.stub)
            .ok_or_else(|| Failure::BadQuestion("the page's exercise cannot be read".into()))
    }
}

#[derive(Serialize, TS)]
pub struct Assessment {
    outcome: Outcome,
    verdict: Verdict,
    /// Faults at places in the text. Of several proofs, these are the deciding one's.
    diagnostics: Vec<Diagnostic>,
    /// What is missing or wrong in the answer as a whole.
    finding: Option<Diagnostic>,
    view: View,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "kebab-case")]
enum Outcome {
    Untouched,
    Wrong,
    Unfinished,
    NeedsPerson,
    AgreesWithTests,
    Right,
}

/// What the text was read as. The widget has one pane for each.
#[derive(Serialize, TS)]
#[serde(tag = "kind", rename_all = "lowercase", rename_all_fields = "camelCase")]
enum View {
    /// There is at least one, if only a blank one.
    Proofs { proofs: Vec<Proof> },
    /// The student's model, if it could be read.
    Model { model: Option<Model> },
    /// The student's formula with all its brackets, and a model that shows it to be wrong.
    Formula { read_as: Option<String>, model: Option<Model> },
    /// Words for a person to read.
    Prose,
}

/// An answer is as good as its best try.
pub fn of_answer(question: &exercise::Question, text: &str) -> Assessment {
    let (positions, found) = (Positions::new(text), exercise::assess(question, None, text));
    let drawn = |it: &Evaluation| models::drawn(&it.model, it.reasons.clone());
    let model = found.view.evaluation().map(drawn);
    let view = match &found.view {
        exercise::View::Proofs(checked) => {
            View::Proofs { proofs: proofs::drawn(&positions, &checked.proofs, checked.best()) }
        }
        exercise::View::Model(_) => View::Model { model },
        exercise::View::Formula(..) => View::Formula { read_as: found.view.read_as(), model },
        exercise::View::Prose => View::Prose,
    };
    Assessment {
        outcome: outcome(found.outcome),
        verdict: found.outcome.verdict().into(),
        diagnostics: found.diagnostics.iter().map(|it| placed(&positions, it)).collect(),
        finding: found.finding.map(|it| placed(&positions, &it)),
        view,
    }
}

/// Any other text is as good as its worst proof.
pub fn of_proofs(text: &str) -> Assessment {
    let (positions, checked) = (Positions::new(text), check_source(text));
    let worst = checked.proofs.iter().min_by_key(|proof| proof.verdict);
    let diagnostics = worst.iter().flat_map(|proof| &proof.diagnostics);
    let is_blank = checked.proofs.iter().all(CheckedProof::is_blank);
    Assessment {
        outcome: if is_blank { Outcome::Untouched } else { outcome(checked.verdict().into()) },
        verdict: checked.verdict().into(),
        diagnostics: diagnostics.map(|it| placed(&positions, it)).collect(),
        finding: None,
        view: View::Proofs { proofs: proofs::drawn(&positions, &checked.proofs, worst) },
    }
}

fn outcome(outcome: exercise::Outcome) -> Outcome {
    match outcome {
        exercise::Outcome::Untouched => Outcome::Untouched,
        exercise::Outcome::Wrong => Outcome::Wrong,
        exercise::Outcome::Unfinished => Outcome::Unfinished,
        exercise::Outcome::NeedsPerson => Outcome::NeedsPerson,
        exercise::Outcome::AgreesWithTests => Outcome::AgreesWithTests,
        exercise::Outcome::Right => Outcome::Right,
    }
}

/// What the editor needs to go from a proof to a model, or back.
#[derive(Serialize, TS)]
pub struct Switch {
    /// Where the text has a model.
    part: Option<Place>,
    /// The text that a new model starts from.
    stub: String,
}

/// It is `None` unless the exercise takes both proofs and models.
pub fn switch(question: &exercise::Question, text: &str) -> Option<Switch> {
    let (traits, vocabulary) = (question.kind().traits(), question.vocabulary());
    let goal = question.goal()?;
    (traits.takes_proofs && traits.takes_models).then(|| Switch {
        part: model::model_part(text, goal).map(|it| Positions::new(text).place(it.into())),
        stub: model::stub(&vocabulary),
    })
}
