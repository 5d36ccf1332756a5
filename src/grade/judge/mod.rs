//! One handed-in file goes in, and its answers to the exercises come out. Nothing here knows of
//! students or platforms.

mod attempt;
mod file;
mod questions;
mod shape;

use rustc_hash::FxHashMap;

pub use attempt::Attempt;
pub use file::{FileNotes, TextFile};
pub use questions::Keys;

use self::questions::Questions;
use self::shape::shape;
use crate::logic::Formula;
use crate::site::survey::Exercise;

/// Proofs that match no exercise, and are kept for one student.
const MOST_UNMATCHED: usize = 50;

pub struct Answers {
    /// The best attempt at each exercise.
    pub best: Vec<Option<Attempt>>,
    pub unmatched: Vec<Attempt>,
}

/// What one file had.
pub struct Finding {
    /// The positions of the exercises that it answers.
    pub exercises: Vec<usize>,
    pub notes: FileNotes,
}

pub struct Judge<'a> {
    exercises: &'a [Exercise],
    questions: Questions<'a>,
    keeps_texts: bool,
    by_goal: FxHashMap<&'a Formula, Vec<usize>>,
    by_shape: FxHashMap<Vec<u64>, Vec<usize>>,
}

impl<'a> Judge<'a> {
    /// Unless it keeps the attempts' texts, no time is spent on them.
    pub fn new(exercises: &'a [Exercise], keys: &'a Keys, keeps_texts: bool) -> Self {
        let (by_goal, by_shape) = Default::default();
        let questions = Questions::new(exercises, keys);
        let mut judge = Judge { exercises, questions, keeps_texts, by_goal, by_shape };
        for (position, exercise) in exercises.iter().enumerate() {
            if let Some(goal) = exercise.question.to_prove() {
                judge.by_goal.entry(goal).or_default().push(position);
                judge.by_shape.entry(shape(goal)).or_default().push(position);
            }
        }
        judge
    }

    pub fn no_answers(&self) -> Answers {
        Answers { best: vec![None; self.exercises.len()], unmatched: Vec::new() }
    }

    /// Adds the file's attempts to `answers`, where they are better.
    pub fn read(&self, text_file: TextFile, answers: &mut Answers) -> Finding {
        let mut exercises = Vec::new();
        let notes = file::read(text_file, self.keeps_texts, &self.questions, &mut |attempt| {
            let positions = self.exercises_of(&attempt);
            exercises.extend(positions);
            answers.add(attempt, positions);
        });
        Finding { exercises, notes }
    }

    fn exercises_of(&self, attempt: &Attempt) -> &[usize] {
        if let Some(position) =
            attempt.exercise.as_deref().and_then(|id| self.questions.position(id))
        {
            return std::slice::from_ref(position);
        }
        let positions = match &attempt.goal {
            Some(goal) if attempt.has_names => self.by_goal.get(goal),
            Some(goal) => self.by_shape.get(&shape(goal)),
            None => None,
        };
        positions.map_or(&[], Vec::as_slice)
    }
}

impl Answers {
    fn add(&mut self, attempt: Attempt, positions: &[usize]) {
        for position in positions {
            let best = &mut self.best[*position];
            if best.as_ref().is_none_or(|best| best.rank() < attempt.rank()) {
                *best = Some(attempt.clone());
            }
        }
        if positions.is_empty() && self.unmatched.len() < MOST_UNMATCHED {
            self.unmatched.push(attempt);
        }
    }
}
