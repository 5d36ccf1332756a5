//! What a checked block has to show.

use crate::exercise::{Key, Question, View};
use crate::logic::{CheckedSource, Formula, print};
use crate::site::paths;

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

pub struct Solution {
    pub text: String,
    pub view: View,
}

/// What an exercise gives the student. It has nothing of the solution but the given steps.
pub struct Task {
    pub question: Question,
    /// The text that its default id is made from.
    pub identity: String,
    pub points: u32,
}

impl Task {
    /// An exercise with no goal is identified by a hash of its answer.
    pub(super) fn new(question: Question, key: &Key, points: u32) -> Task {
        let hashed = || paths::stable_hash(&[&key.text]).to_string();
        Task { identity: question.goal().map_or_else(hashed, print::source), question, points }
    }
}
