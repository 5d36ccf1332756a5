//! A self-contained page for each student. It is made from their row alone, and from what the
//! exercises' pages show, so it has nothing of another student's or of the staff's.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tera::Tera;

use super::as_text::with_text_first;
use super::pages;
use crate::grade::marks::{Marks, Row};
use crate::site::paths;

/// How every page starts, by which a later run knows what it may replace.
pub const PAGE_START: &str = "<!doctype html>\n<html lang=\"en\">\n<meta name=\"generator\" content=\"minicalc-site feedback\">";

/// File systems allow 255, and a number and `.html` may follow.
const LONGEST_NAME: usize = 240;

pub struct Feedback<'a> {
    marks: &'a Marks,
    subject: String,
    exercises: Vec<Value>,
    templates: Tera,
}

impl<'a> Feedback<'a> {
    pub fn new(marks: &'a Marks, course: &str) -> Result<Self, tera::Error> {
        let (subject, exercises) = (pages::subject(marks, course), pages::exercises(marks));
        Ok(Feedback { marks, subject, exercises, templates: pages::templates()? })
    }

    pub fn page(&self, row: &Row) -> Result<String, tera::Error> {
        let answers = self.exercises.iter().zip(self.marks.of(row)).map(|(exercise, mark)| {
            let mut value = pages::mark(&mark);
            value["exercise"] = exercise.clone();
            value
        });
        let variables = json!({
            "subject": self.subject,
            "student": row.student,
            "total": self.marks.total(row),
            "is_final": self.marks.unmarked(row).is_empty(),
            "adjustment": pages::adjustment(row),
            "possible": self.marks.possible(),
            "problems": row.notes.problems,
            "remarks": row.notes.remarks,
            "marks": answers.collect::<Vec<Value>>(),
            "unmatched": row.unmatched.iter().map(pages::answer).collect::<Vec<Value>>(),
        });
        let page = pages::render(&self.templates, "feedback.html", &variables)?;
        Ok(if row.identity.feedback_name.is_some() { with_text_first(&page) } else { page })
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
