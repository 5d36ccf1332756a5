//! Hand-ins go in, marks come out. Every proof is checked again against the staff's own goals, and
//! no verdict in a file is read.

pub mod by_hand;
mod deadlines;
mod exercise;
pub mod exported;
mod files;
pub mod gradebook;
mod judge;
mod marks;
mod other_files;
mod platforms;
pub mod results;
mod row;
mod sheet;
pub mod similar;

use std::collections::BTreeSet;
use std::path::PathBuf;

use rayon::prelude::*;

pub use exercise::Exercise;
pub use judge::{AnswerHash, Attempt};
pub use marks::{HandMark, Mark, Marks, OtherFile, Row};
pub use platforms::{Counting, Layout};

use self::deadlines::Deadlines;
use self::judge::{Catalogue, Detail};
use self::platforms::{Basis, GenericNames, Student};
use self::row::Marker;
use crate::exercise::Outcome;

pub struct Options<'a> {
    pub layout: Option<Layout>,
    pub counting: Counting,
    /// Whether the proofs will be shown.
    pub keeps_texts: bool,
    /// Whether each proof's progress will be shown, even where it earns nothing.
    pub shows_progress: bool,
    /// Called with the number of students, each time one is marked.
    pub on_student: &'a (dyn Fn(usize) + Sync),
}

/// `site_ids` has the ids of all the site's exercises, marked or not.
///
/// The error is that a path cannot be read, or that it is in doubt who handed in what.
pub fn mark(
    exercises: Vec<Exercise>,
    site_ids: &BTreeSet<String>,
    hand_ins: &[PathBuf],
    options: &Options,
) -> Result<Marks, String> {
    let generic = GenericNames::new(exercises.iter().map(|exercise| exercise.id.as_str()));
    let (students, mut overview) = platforms::students(hand_ins, options.layout, &generic)?;
    let counted = students.iter().map(|student| student.counted(options.counting));
    let counted = counted.collect::<Result<Vec<_>, _>>()?;
    let catalogue = Catalogue::new(&exercises, site_ids);
    let detail = Detail { has_texts: options.keeps_texts, has_progress: options.shows_progress };
    let marker = Marker { catalogue, detail, generic };
    let deadlines = Deadlines::new(&exercises, &students);
    overview.notes.extend(deadlines.as_ref().and_then(|it| it.note(&students)));
    let mark_one = |(student, submissions)| {
        let mut row = marker.row(student, submissions);
        if let Some(deadlines) = &deadlines {
            deadlines
                .check(&mut row, submissions, |one| marker.row(student, std::slice::from_ref(one)));
        }
        (options.on_student)(students.len());
        row
    };
    let marked: Vec<Row> = students.par_iter().zip(counted).map(mark_one).collect();
    let mut rows = Vec::new();
    for (student, row) in students.iter().zip(marked) {
        if student.basis == Basis::Added && !has_any_proof(&exercises, &row) {
            overview.warnings.push(format!(
                "{} lies beside the class and has no proof that could be read, so it has no row",
                entry_names(student)
            ));
        } else {
            rows.push(row);
        }
    }
    for (path, names) in &overview.unsure {
        if are_complementary(&exercises, rows.iter().filter(|row| names.contains(&row.student))) {
            overview.warnings.push(format!(
                "no two files of `{path}` answer the same exercise, so they may be one student's. \
                 Add `--layout student` if they are, and `--layout plain` if not"
            ));
        }
    }
    let has_platform =
        students.iter().any(|student| platforms::has_labels(student.identity.layout));
    if options.counting == Counting::Latest && !has_platform {
        let warning = "these hand-ins have no times, so all files count despite `--attempt latest`";
        overview.warnings.push(warning.into());
    }
    rows.sort_by(|a, b| natord::compare_ignore_case(&a.student, &b.student));
    let mut other_ids = site_ids.clone();
    for exercise in &exercises {
        other_ids.remove(&exercise.id);
    }
    Ok(Marks { exercises, other_ids, rows, overview, has_marks_file: false })
}

/// The positions of the exercises that the row's files answer. Every row has the external ones.
fn answered(exercises: &[Exercise], row: &Row) -> impl Iterator<Item = usize> {
    (0..exercises.len()).filter(|it| row.answers[*it].is_some() && !exercises[*it].is_external())
}

fn has_any_proof(exercises: &[Exercise], row: &Row) -> bool {
    answered(exercises, row).next().is_some()
        || row.unmatched.iter().any(|attempt| attempt.outcome == Outcome::Right)
}

/// Whether several have answers, but no two to the same exercise.
fn are_complementary<'a>(exercises: &[Exercise], rows: impl Iterator<Item = &'a Row>) -> bool {
    let (mut seen, mut answering) = (BTreeSet::new(), 0);
    for row in rows {
        let mut positions = answered(exercises, row).peekable();
        answering += usize::from(positions.peek().is_some());
        if !positions.all(|position| seen.insert(position)) {
            return false;
        }
    }
    answering > 1
}

fn entry_names(student: &Student) -> String {
    let parts = student.submissions.iter().flat_map(|submission| &submission.parts);
    parts.map(|part| format!("`{}`", part.node.name)).collect::<Vec<_>>().join(" with ")
}
