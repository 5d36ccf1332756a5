//! The marks files during a review. The files are the only record: they are read again for each
//! request, and a change is made only if its row is still what the page saw.

use std::collections::{BTreeMap, BTreeSet};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::cli::outcome::{Failure, cannot};
use crate::cli::output::{prepare_file, resolved};
use crate::exercise::Points;
use crate::grade::by_hand::{self, Edit, MarksFile};
use crate::grade::{AnswerHash, HandMark, Marks};
use crate::input;

const MOST_ERRORS: usize = 5;

/// A row of the class, and an exercise's position or else the total.
type Key = (usize, Option<usize>);

/// What a file says of one answer. With no points and no comment, it has no row for it.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Given {
    points: Option<f64>,
    comment: String,
    is_outdated: bool,
}

/// It names its student and exercise, since it may have waited in the browser since an earlier run.
#[derive(Deserialize)]
pub struct Change {
    student: String,
    /// Empty for the total.
    exercise: String,
    /// The fingerprint of the answer that was shown.
    answer: String,
    before: Given,
    after: Given,
}

#[derive(Serialize)]
#[serde(tag = "kind", content = "reason", rename_all = "camelCase")]
pub enum Obstacle {
    /// A file cannot be read or written for now. The page tries again.
    Blocked(String),
    /// The change would overwrite or contradict another. The marker must look at it.
    Refused(String),
}

impl From<Failure> for Obstacle {
    fn from(Failure(reason): Failure) -> Self {
        Obstacle::Blocked(reason)
    }
}

pub struct Ledger {
    pub marks: Marks,
    /// The last is the one that is written.
    paths: Vec<PathBuf>,
    /// The files as they were when they last had no errors.
    bytes: Vec<Vec<u8>>,
    pub version: String,
    own: BTreeMap<Key, Given>,
    others: BTreeMap<Key, Given>,
}

impl Ledger {
    /// It has no marks until it is refreshed.
    pub fn new(marks: Marks, paths: &[PathBuf]) -> Ledger {
        let (own, others, version) = (BTreeMap::new(), BTreeMap::new(), "none".into());
        Ledger { marks, paths: paths.into(), bytes: Vec::new(), version, own, others }
    }

    pub fn refresh(&mut self) -> Result<(), Obstacle> {
        let bytes = self.paths.iter().map(|path| read(path)).collect::<Result<Vec<_>, _>>()?;
        if bytes != self.bytes {
            let files = self.checked(&bytes).map_err(Obstacle::Blocked)?;
            let (others, own) = files.split_at(files.len() - 1);
            (self.others, self.own) = (self.given_by(others), self.given_by(own));
            let hashes = bytes.iter().map(|file| AnswerHash::of_bytes(file.iter().copied()));
            self.version = hashes.map(|hash| hash.to_string()).collect();
            self.bytes = bytes;
        }
        Ok(())
    }

    pub fn entries(&self) -> Vec<Value> {
        let keys: BTreeSet<&Key> = self.own.keys().chain(self.others.keys()).collect();
        let entry = |key: &Key| {
            let (own, others) = (self.own.get(key), self.others.get(key));
            let exercise = key.1.map_or("", |position| &self.marks.exercises[position].id);
            let student = &self.marks.rows[key.0].student;
            json!({ "student": student, "exercise": exercise, "own": own, "others": others })
        };
        keys.into_iter().map(entry).collect()
    }

    /// Makes all the changes in one step, or none.
    pub fn save(&mut self, changes: &[Change]) -> Result<(), Obstacle> {
        self.refresh()?;
        let rows = self.marks.rows.iter().map(|row| row.student.as_str()).zip(0..).collect();
        let edits = changes.iter().map(|change| self.edit_for(change, &rows));
        let edits = edits.collect::<Result<Vec<_>, _>>().map_err(Obstacle::Refused)?;
        let (last, mut bytes) = (self.paths.len() - 1, self.bytes.clone());
        let file = MarksFile::read(&self.paths[last], &bytes[last]).map_err(joined);
        bytes[last] = file.map_err(Obstacle::Blocked)?.edited(&self.marks, &edits);
        self.checked(&bytes).map_err(Obstacle::Refused)?;
        replace(&self.paths[last], &self.bytes[last], &bytes[last])?;
        self.refresh()
    }

    fn edit_for(&self, change: &Change, rows: &BTreeMap<&str, usize>) -> Result<Edit, String> {
        let Change { student, exercise: id, answer, before, after } = change;
        let row = *rows.get(student.as_str()).ok_or("that student has no hand-in in this run")?;
        let exercise = self.marks.exercises.iter().position(|exercise| exercise.id == *id);
        if exercise.is_none() && !id.is_empty() {
            return Err("that exercise is not marked in this run".into());
        }
        let current = exercise.map(|at| self.marks.mark(&self.marks.rows[row], at).fingerprint());
        if current.is_some_and(|current| current.to_string() != *answer) {
            return Err("the student has handed in another answer since".into());
        }
        // The file has `after` already if only the reply to an earlier try was lost.
        let found = self.own.get(&(row, exercise)).cloned().unwrap_or_default();
        if found != *before && found != *after {
            return Err("the mark was changed in the file meanwhile".into());
        }
        let points = after
            .points
            .map(|it| Points::parse(&it.to_string()).ok_or("points have two decimals at most"));
        let (comment, is_outdated) = (after.comment.clone(), after.is_outdated);
        Ok(Edit { row, exercise, points: points.transpose()?, comment, is_outdated })
    }

    /// The files with these contents, if `grade` would accept them together.
    fn checked(&mut self, bytes: &[Vec<u8>]) -> Result<Vec<MarksFile>, String> {
        let files = self.paths.iter().zip(bytes).map(|(path, it)| MarksFile::read(path, it));
        let files = files.collect::<Result<Vec<_>, _>>().map_err(joined)?;
        by_hand::apply(&mut self.marks, &files).map_err(joined)?;
        Ok(files)
    }

    fn given_by(&mut self, files: &[MarksFile]) -> BTreeMap<Key, Given> {
        // Files that agree with all the others agree among themselves.
        _ = by_hand::apply(&mut self.marks, files);
        let given = |mark: &HandMark| Given {
            points: mark.points.map(Points::as_f64),
            comment: mark.comment.clone(),
            is_outdated: mark.is_outdated,
        };
        let mut all = BTreeMap::new();
        for (at, row) in self.marks.rows.iter().enumerate() {
            all.extend(row.by_hand.iter().map(|(of, mark)| ((at, Some(*of)), given(mark))));
            all.extend(row.adjustment.iter().map(|mark| ((at, None), given(mark))));
        }
        all
    }
}

fn joined(errors: Vec<String>) -> String {
    errors[..errors.len().min(MOST_ERRORS)].join("\n")
}

/// A file that is not there yet has no marks.
fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    match input::read_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
        bytes => bytes.map_err(cannot("read", path)),
    }
}

/// Replaces the file only if it still has the bytes `old`.
fn replace(path: &Path, old: &[u8], new: &[u8]) -> Result<(), Failure> {
    // Outside Windows a spreadsheet does not lock its file, and would save over this change.
    let real = resolved(path);
    let name = real.file_name().unwrap_or_default().to_string_lossy();
    let owner_files = [format!("~${name}"), format!(".~lock.{name}#")];
    if let Some(owner) = owner_files.iter().find(|it| real.with_file_name(it).exists()) {
        return Err(Failure(format!(
            "a spreadsheet has `{}` open. Close it there, or if it is not open, delete `{owner}`",
            path.display()
        )));
    }
    let prepared = prepare_file(path, new)?;
    if read(path)? != old {
        return Err(Failure(format!("`{}` is being changed by another program", path.display())));
    }
    prepared.map_or(Ok(()), |file| file.finish())
}
