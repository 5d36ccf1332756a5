//! What a class got.

use super::exercise::Exercise;
use super::judge::Attempt;
use super::platforms::{Identity, Overview};

pub struct Marks {
    pub exercises: Vec<Exercise>,
    /// By name, with 2 before 10.
    pub rows: Vec<Row>,
    pub overview: Overview,
}

pub struct Row {
    pub student: String,
    /// The best attempt at each exercise.
    pub answers: Vec<Option<Attempt>>,
    pub unmatched: Vec<Attempt>,
    pub identity: Identity,
    pub is_late: bool,
    /// The path of the student's feedback, less `.html`.
    pub page: String,
    pub notes: Notes,
}

#[derive(Default)]
pub struct Notes {
    /// Why this may not be one student, and what is left to mark by hand. These can name others or
    /// quote a solution, and are for staff alone.
    pub doubts: Vec<String>,
    /// What was not read or not counted, and may have cost points.
    pub problems: Vec<String>,
    /// What has cost no points.
    pub remarks: Vec<String>,
    /// Every file that was not read for proofs.
    pub skipped: Vec<String>,
}

impl Notes {
    /// What a person should look at.
    pub fn warnings(&self) -> impl Iterator<Item = &String> {
        self.doubts.iter().chain(&self.problems)
    }
}

impl Marks {
    /// The exercises of each sheet in turn.
    pub fn sheets(&self) -> impl Iterator<Item = &[Exercise]> {
        self.exercises.chunk_by(|one, next| one.sheet == next.sheet && one.number < next.number)
    }

    pub fn points(&self, row: &Row) -> Vec<u32> {
        let points = |(exercise, answer): (&Exercise, &Option<Attempt>)| {
            answer.as_ref().map_or(0, |attempt| attempt.outcome.points(exercise.points))
        };
        self.exercises.iter().zip(&row.answers).map(points).collect()
    }

    pub fn total(&self, row: &Row) -> u64 {
        self.points(row).into_iter().map(u64::from).sum()
    }

    pub fn rows_to_look_at(&self) -> usize {
        self.rows.iter().filter(|row| row.notes.warnings().next().is_some()).count()
    }

    pub fn possible(&self) -> u64 {
        self.exercises.iter().map(|exercise| u64::from(exercise.points)).sum()
    }
}
