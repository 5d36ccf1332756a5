//! `answer=text` and `answer=external`: a person marks the student's prose, or their work in other
//! files. The block's body is an optional model answer.

use super::assessment::{Assessment, Outcome, View};
use super::prepared::{Key, Prepared};
use super::question::{Asked, Question};

pub fn prepare(asked: Asked, body: &str) -> Prepared {
    Prepared {
        exercise: Some((Question::new(asked, String::new()), Key::new(body))),
        solution: (!body.trim().is_empty()).then_some(View::Prose),
        ..Prepared::default()
    }
}

pub fn assess() -> Assessment {
    Assessment::new(Outcome::NeedsPerson, View::Prose)
}
