//! What a checked block has to show.

use crate::logic::exercise::Question;
use crate::logic::model::{Model, Reason};
use crate::logic::{CheckedSource, Formula};

pub enum Checked {
    Formula(Formula),
    Playground(String),
    Worked(Proofs),
    /// With its solution, unless that has been withheld.
    Exercise(Task, Option<Solution>),
}

pub struct Proofs {
    pub text: String,
    pub checked: CheckedSource,
}

pub enum Solution {
    Proofs(Proofs),
    Model(Model, Vec<Reason>),
    Formula(Formula),
}

/// What an exercise gives the student. It has nothing of the solution but the given steps.
pub struct Task {
    pub question: Question,
    /// The goal in usual notation, or the names that a formula may use.
    pub statement: String,
    /// What its default id is made from.
    pub identity: String,
    pub stub: String,
    pub points: u32,
    pub is_translation: bool,
}
