//! What a checked block has to show.

use crate::exercise::{Key, Question, View};
use crate::logic::{CheckedSource, Formula, print};
use crate::site::parse::options::BlockOptions;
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
    /// An exercise with no goal is identified by a hash of its answer. A model answer in prose is
    /// often reworded, so there the title serves instead.
    pub(super) fn new(question: Question, key: &Key, options: &BlockOptions) -> Task {
        let identity = match question.goal() {
            Some(goal) => print::source(goal),
            None if options.answer.traits().is_marked_by_hand => {
                options.title.clone().unwrap_or_default()
            }
            None => paths::stable_hash(&[&key.text]).to_string(),
        };
        Task { identity, question, points: options.points }
    }
}
