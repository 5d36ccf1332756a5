//! What the marking page shows of a class. `wasm-widget/src/review/types.ts` describes the JSON.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tera::Tera;

use super::pages;
use crate::grade::marks::Marks;

/// The styles of an answer, which are those of the report.
pub const STYLES: &str = include_str!("page.css");

pub struct Review(Tera);

impl Review {
    pub fn new() -> Result<Review, tera::Error> {
        let mut templates = pages::templates()?;
        templates.add_raw_template("review.html", include_str!("review.html"))?;
        Ok(Review(templates))
    }

    /// `marks` must have none by hand.
    pub fn class(&self, marks: &Marks, course: &str) -> Result<Value, tera::Error> {
        let mut exercises = pages::exercises(marks);
        for (position, exercise) in exercises.iter_mut().enumerate() {
            let variables = json!({ "exercise": exercise, "mark": null });
            exercise["questionHtml"] = pages::render(&self.0, "review.html", &variables)?.into();
            exercise["key"] = marks.exercises[position].key.text.trim_end().into();
            exercise["groups"] = groups(marks, position).into();
        }
        let students = marks.rows.iter().map(|row| {
            let notes = [&row.notes.doubts[..], &row.notes.problems, &row.notes.remarks].concat();
            json!({ "name": row.student, "notes": notes })
        });
        let (title, students) = (pages::subject(marks, course), students.collect::<Vec<_>>());
        Ok(json!({ "title": title, "students": students, "exercises": exercises }))
    }

    /// One student's answer, as HTML.
    pub fn answer(&self, marks: &Marks, position: usize, row: usize) -> Option<String> {
        let row = marks.rows.get(row).filter(|_| position < marks.exercises.len())?;
        let mark = marks.mark(row, position);
        let files = row.other_files.iter().filter(|_| mark.exercise.is_external());
        let files = files.map(|file| json!({ "path": file.path, "text": file.text.as_deref() }));
        let attempt = mark.attempt.filter(|_| !mark.exercise.is_external());
        let shown = json!({
            "answer": pages::mark(&mark)["answer"],
            "query": attempt.and_then(|it| it.query.as_ref()),
            "text": attempt.and_then(|it| it.text.as_deref()),
            "is_external": mark.exercise.is_external(),
            "files": files.collect::<Vec<_>>(),
        });
        pages::render(&self.0, "review.html", &json!({ "exercise": null, "mark": shown })).ok()
    }
}

/// The students whose answers are equal, and got the same automatic mark.
fn groups(marks: &Marks, position: usize) -> Vec<Value> {
    let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (at, row) in marks.rows.iter().enumerate() {
        let mark = marks.mark(row, position);
        // Work on paper leaves no file, and is not the same for that.
        let alone = (mark.exercise.is_external() && row.other_files.is_empty()).then_some(at);
        let key =
            (mark.fingerprint(), mark.automatic(), mark.verdict(), mark.needs_person(), alone);
        groups.entry(key).or_default().push(at);
    }
    let groups = groups.into_iter().map(|((answer, automatic, verdict, needs_person, _), rows)| {
        json!({
            "answer": answer.to_string(),
            "automatic": automatic,
            "verdict": verdict,
            "needsPerson": needs_person,
            "rows": rows,
        })
    });
    groups.collect()
}
