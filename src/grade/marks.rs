//! What a class got.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::exercise::Exercise;
use super::judge::{AnswerHash, Attempt};
use super::platforms::{Identity, Overview};
use crate::exercise::{Outcome, Points};

pub struct Marks {
    pub exercises: Vec<Exercise>,
    /// The ids of the site's exercises that are not being marked.
    pub other_ids: BTreeSet<String>,
    /// By name, with 2 before 10.
    pub rows: Vec<Row>,
    pub overview: Overview,
    pub has_marks_file: bool,
}

pub struct Row {
    pub student: String,
    /// The best attempt at each exercise.
    pub answers: Vec<Option<Attempt>>,
    pub unmatched: Vec<Attempt>,
    /// By the exercise's position.
    pub by_hand: BTreeMap<usize, HandMark>,
    /// What a person adds to the total, which may be negative.
    pub adjustment: Option<HandMark>,
    /// The work for `external` exercises. It is empty on a sheet that has none.
    pub other_files: Vec<OtherFile>,
    pub identity: Identity,
    pub is_late: bool,
    /// The path of the student's feedback, less `.html`.
    pub page: String,
    pub notes: Notes,
}

pub struct OtherFile {
    pub path: String,
    /// There is none for a file such as a PDF, or if no answer will be shown.
    pub text: Option<Arc<str>>,
}

#[derive(Default)]
pub struct Notes {
    /// Why this may not be one student's own work, done in time. These are for staff alone.
    pub doubts: Vec<String>,
    /// What was not read or not counted, and may have cost points.
    pub problems: Vec<String>,
    /// What has cost no points.
    pub remarks: Vec<String>,
    /// Every file that was not read for proofs.
    pub skipped: Vec<String>,
}

/// One student's mark for one exercise. Every result is made from these.
pub struct Mark<'a> {
    pub exercise: &'a Exercise,
    pub attempt: Option<&'a Attempt>,
    pub by_hand: Option<&'a HandMark>,
    has_marks_file: bool,
}

/// What the marks files say of an answer, or of a total.
pub struct HandMark {
    /// With none, the automatic points stand.
    pub points: Option<Points>,
    pub comment: String,
    /// Whether it was given for another text than the one that counts now.
    pub is_outdated: bool,
}

impl Marks {
    /// The exercises of each sheet in turn.
    pub fn sheets(&self) -> impl Iterator<Item = &[Exercise]> {
        self.exercises.chunk_by(Exercise::is_followed_by)
    }

    /// The row's mark for each exercise.
    pub fn of<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = Mark<'a>> {
        (0..self.exercises.len()).map(move |position| self.mark(row, position))
    }

    pub fn mark<'a>(&'a self, row: &'a Row, position: usize) -> Mark<'a> {
        Mark {
            exercise: &self.exercises[position],
            attempt: row.answers[position].as_ref(),
            by_hand: row.by_hand.get(&position),
            has_marks_file: self.has_marks_file,
        }
    }

    pub fn total(&self, row: &Row) -> Points {
        let adjustment = row.adjustment.as_ref().and_then(|it| it.points);
        self.of(row).map(|mark| mark.points()).chain(adjustment).sum::<Points>().max(Points::ZERO)
    }

    /// The ids of the exercises that a person must mark before the row's total is final.
    pub fn unmarked<'a>(&'a self, row: &'a Row) -> Vec<&'a str> {
        self.of(row).filter(Mark::is_unmarked).map(|mark| mark.exercise.id.as_str()).collect()
    }

    /// What a person should look at. These can name other students or quote a solution.
    pub fn warnings(&self, row: &Row) -> Vec<String> {
        let mut warnings = row.notes.doubts.clone();
        let mut to_mark = Vec::new();
        for mark in self.of(row) {
            let id = mark.exercise.id.as_str();
            match mark.attempt.and_then(|attempt| attempt.query.clone()) {
                _ if mark.is_outdated() => warnings
                    .push(format!("the answer to {id} has changed since it was marked by hand")),
                _ if !mark.needs_person() => {}
                Some(query) => warnings.push(query),
                None => to_mark.push(id),
            }
        }
        warnings.extend((!to_mark.is_empty()).then(|| format!("to mark: {}", to_mark.join(", "))));
        warnings.extend(row.notes.problems.iter().cloned());
        warnings
    }

    pub fn rows_to_look_at(&self) -> usize {
        self.rows.iter().filter(|row| !self.warnings(row).is_empty()).count()
    }

    pub fn possible(&self) -> Points {
        self.exercises.iter().map(|exercise| Points::whole(exercise.points)).sum()
    }

    /// Whether a person takes part in the marking, so that results must say what is theirs.
    pub fn involves_person(&self) -> bool {
        self.has_marks_file || self.rows.iter().any(|row| !self.unmarked(row).is_empty())
    }
}

impl Mark<'_> {
    pub fn automatic(&self) -> Points {
        self.attempt.map_or(Points::ZERO, |attempt| attempt.points(self.exercise))
    }

    pub fn points_by_hand(&self) -> Option<Points> {
        self.by_hand?.points
    }

    pub fn points(&self) -> Points {
        self.points_by_hand().unwrap_or_else(|| self.automatic())
    }

    pub fn comment(&self) -> Option<&str> {
        Some(self.by_hand?.comment.as_str()).filter(|comment| !comment.is_empty())
    }

    /// Whether the student's total must wait for it. Without a marks file, an undecided formula
    /// does not hold the total back, since there would be no way to release it.
    pub fn is_unmarked(&self) -> bool {
        let awaits = |attempt: &Attempt| {
            attempt.awaits_person || self.has_marks_file && attempt.outcome == Outcome::NeedsPerson
        };
        self.points_by_hand().is_none() && self.attempt.is_some_and(awaits)
    }

    pub fn is_outdated(&self) -> bool {
        self.by_hand.is_some_and(|mark| mark.is_outdated)
    }

    /// Whether it is unmarked, has an open query, or has changed since it was marked.
    pub fn needs_person(&self) -> bool {
        let has_query = self.attempt.is_some_and(|attempt| attempt.query.is_some());
        self.is_unmarked() || self.is_outdated() || has_query && self.points_by_hand().is_none()
    }

    /// The word in the JSON. A person's points do not change what the checker found.
    pub fn verdict(&self) -> Option<&'static str> {
        let attempt = self.attempt?;
        Some(if self.is_unmarked() {
            "unmarked"
        } else if attempt.outcome == Outcome::NeedsPerson && self.points_by_hand().is_some() {
            "marked"
        } else {
            attempt.verdict()
        })
    }

    pub fn fingerprint(&self) -> AnswerHash {
        self.attempt.map_or_else(|| AnswerHash::of_text(""), |attempt| attempt.fingerprint)
    }
}
