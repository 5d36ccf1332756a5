//! A self-contained page for each student. It is made from their row alone, and exercises carry no
//! solution, so it can show nothing of another student's or of the staff's.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tera::Tera;

use super::pages::{self, proof};
use crate::grade::marks::{Marks, Row};
use crate::site::paths;

/// How every page starts, by which a later run knows what it may replace.
pub const PAGE_START: &str = "<!doctype html>\n<html lang=\"en\">\n<meta name=\"generator\" content=\"minicalc-site feedback\">";

/// File systems allow 255, and a number and `.html` may follow.
const LONGEST_NAME: usize = 240;

pub struct Feedback<'a> {
    marks: &'a Marks,
    course: &'a str,
    templates: Tera,
}

impl<'a> Feedback<'a> {
    pub fn new(marks: &'a Marks, course: &'a str) -> Result<Self, tera::Error> {
        Ok(Feedback { marks, course, templates: pages::templates()? })
    }

    pub fn page(&self, row: &Row) -> Result<String, tera::Error> {
        let answers = self.marks.exercises.iter().zip(&row.answers).zip(self.marks.points(row));
        let exercises = answers.map(|((exercise, answer), points)| {
            let number = exercise.number;
            json!({
                "name": format!("Exercise {number}: {}", exercise.title.as_ref().unwrap_or(&exercise.id)),
                "statement": pages::statement(exercise),
                "points": points,
                "possible": exercise.points,
                "proof": answer.as_ref().map(proof),
            })
        });
        let variables = json!({
            "course": self.course,
            "student": row.student,
            "total": self.marks.total(row),
            "possible": self.marks.possible(),
            "problems": row.notes.problems,
            "remarks": row.notes.remarks,
            "exercises": exercises.collect::<Vec<Value>>(),
            "unmatched": row.unmatched.iter().map(proof).collect::<Vec<Value>>(),
        });
        pages::render(&self.templates, "feedback.html", &variables)
    }
}

/// A relative path for each row. Each is valid and distinct on any system, whatever the names.
pub fn file_names(marks: &Marks) -> Vec<String> {
    let safe = |name: &str| {
        let name = paths::portable(&name[..name.floor_char_boundary(LONGEST_NAME)]);
        if name.is_empty() || name.starts_with('.') { format!("_{name}") } else { name }
    };
    let mut taken = BTreeSet::new();
    let mut names = Vec::new();
    for (position, row) in marks.rows.iter().enumerate() {
        let mut name = row.page.split('/').map(safe).collect::<Vec<_>>().join("/");
        while !taken.insert(name.to_lowercase()) {
            name = format!("{name} ({})", position + 1);
        }
        names.push(name + ".html");
    }
    names
}
