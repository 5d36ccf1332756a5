//! Finds the student and the exercise that a row of a marks file names. It forgives what a
//! spreadsheet does to a name, but never chooses between two.

use std::collections::{BTreeMap, BTreeSet};

use unicode_normalization::UnicodeNormalization;

use crate::grade::marks::Marks;
use crate::grade::platforms::is_number;
use crate::words::{listed, nearest};

/// How many unknown names get a suggestion, each of which looks through the whole class.
const MOST_SUGGESTIONS: usize = 20;

/// Finds positions by a name as it is written, or failing that, by its loose form.
#[derive(Default)]
struct Index {
    exact: BTreeMap<String, BTreeSet<usize>>,
    loose: BTreeMap<String, BTreeSet<usize>>,
}

impl Index {
    fn add(&mut self, name: &str, position: usize) {
        self.exact.entry(name.into()).or_default().insert(position);
        self.loose.entry(loose(name)).or_default().insert(position);
    }

    fn find(&self, name: &str) -> Vec<usize> {
        let found = self.exact.get(name).or_else(|| self.loose.get(&loose(name)));
        found.into_iter().flatten().copied().collect()
    }
}

/// Without case, Unicode form and odd spaces, and without the zeros that spreadsheets drop or add.
fn loose(name: &str) -> String {
    let name = name.nfkc().collect::<String>().to_lowercase().replace(";'", ";");
    let whole = name.strip_suffix(".0").unwrap_or(&name);
    if is_number(whole) {
        return format!("0{}", whole.trim_start_matches('0'));
    }
    let words = name.split(|it: char| it.is_whitespace() || it.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

pub struct Names<'a> {
    marks: &'a Marks,
    students: Index,
    exercises: Index,
    suggestions: usize,
}

pub enum Subject {
    Total,
    Exercise(usize),
    /// An exercise of the site that `--only` has left out.
    OtherSheet,
}

impl<'a> Names<'a> {
    pub fn new(marks: &'a Marks) -> Self {
        let (mut students, mut exercises) = (Index::default(), Index::default());
        for (position, row) in marks.rows.iter().enumerate() {
            students.add(&row.student, position);
            if let Some(id) = &row.identity.id {
                students.add(id, position);
            }
        }
        for (position, exercise) in marks.exercises.iter().enumerate() {
            exercises.add(&exercise.id, position);
        }
        Names { marks, students, exercises, suggestions: 0 }
    }

    pub fn student(&mut self, name: &str) -> Result<usize, String> {
        let names = || self.marks.rows.iter().map(|row| row.student.as_str());
        match self.students.find(name)[..] {
            _ if name.is_empty() => Err("this row names no student".into()),
            [row] => Ok(row),
            [] => {
                self.suggestions += 1;
                let suggest = || {
                    let with_id = names().find(|it| {
                        it.strip_prefix(name).is_some_and(|rest| rest.starts_with(" ("))
                    });
                    with_id.or_else(|| nearest(name, names()))
                };
                let remedy = match (self.suggestions <= MOST_SUGGESTIONS).then(suggest).flatten() {
                    Some(meant) => format!("Did you mean `{meant}`?"),
                    None => "Use the name in `grade`'s results, or the platform's id".into(),
                };
                Err(format!("no hand-in is from `{name}`. {remedy}"))
            }
            ref several => {
                let names =
                    Vec::from_iter(several.iter().map(|row| &self.marks.rows[*row].student));
                Err(format!("`{name}` could be any of {}. Give the whole name", listed(&names)))
            }
        }
    }

    pub fn subject(&self, id: &str) -> Result<Subject, String> {
        let ids = || self.marks.exercises.iter().map(|exercise| exercise.id.as_str());
        match self.exercises.find(id)[..] {
            _ if id.is_empty() => Ok(Subject::Total),
            _ if self.marks.other_ids.contains(id) => Ok(Subject::OtherSheet),
            [exercise] => Ok(Subject::Exercise(exercise)),
            _ => Err(match nearest(id, ids()) {
                Some(meant) => format!("no exercise has the id `{id}`. Did you mean `{meant}`?"),
                None => format!(
                    "no exercise has the id `{id}`. There are {}",
                    listed(&Vec::from_iter(ids()))
                ),
            }),
        }
    }
}
