//! Bounds the prover's work on one student's attempts at one exercise. What is past a bound is left
//! to a person.

use super::hash::AnswerHash;
use crate::exercise::{self, Assessment, Key, Outcome, Progress, Unknown};
use crate::grade::exercise::Exercise;

/// How many distinct texts are compared with the key.
const MOST_COMPARED: usize = 2;

/// How many incomplete proofs the prover is asked to finish.
const MOST_MEASURED: usize = 8;

pub type Measure<'a> = dyn Fn(&Key) -> Result<Option<Progress>, Unknown> + 'a;

#[derive(Clone, Default)]
pub struct Effort {
    compared: Vec<AnswerHash>,
    measured: usize,
}

impl Effort {
    /// The key is consulted only where the page could not tell.
    pub fn assess(&mut self, exercise: &Exercise, text: &str) -> Assessment {
        let mut assessment = exercise::assess(&exercise.question, None, text);
        if assessment.outcome != Outcome::AgreesWithTests {
            return assessment;
        }
        let hash = AnswerHash::of_text(text);
        if !self.compared.contains(&hash) {
            if self.compared.len() == MOST_COMPARED {
                let query = "it has too many versions to compare each with yours";
                assessment.leave_to_person(text, query.into());
                return assessment;
            }
            self.compared.push(hash);
        }
        exercise::assess(&exercise.question, Some(&exercise.key), text)
    }

    pub fn measure(&mut self, key: &Key, measure: &Measure) -> Result<Option<Progress>, Unknown> {
        self.measured += 1;
        if self.measured <= MOST_MEASURED { measure(key) } else { Err(Unknown) }
    }
}
