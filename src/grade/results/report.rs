//! One self-contained page about a class.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::pages::{self, proof};
use crate::exercise::Outcome;
use crate::grade::judge::Attempt;
use crate::grade::marks::{Marks, Row};
use crate::html::Message;
use crate::logic::{codes, model};

pub fn to_html(marks: &Marks, course: &str) -> Result<String, tera::Error> {
    let exercises: Vec<Value> =
        (0..marks.exercises.len()).map(|position| exercise(marks, position)).collect();
    let students: Vec<Value> = marks.rows.iter().map(|row| student(marks, row)).collect();
    let variables = json!({
        "course": course,
        "possible": marks.possible(),
        "warnings": marks.overview.warnings,
        "exercises": exercises,
        "students": students,
    });
    pages::render(&pages::templates()?, "report.html", &variables)
}

fn exercise(marks: &Marks, position: usize) -> Value {
    let exercise = &marks.exercises[position];
    let attempts: Vec<&Attempt> =
        marks.rows.iter().filter_map(|row| row.answers[position].as_ref()).collect();
    let mut mistakes: BTreeMap<&str, usize> = BTreeMap::new();
    for attempt in attempts.iter().filter(|attempt| attempt.outcome != Outcome::Right) {
        *mistakes
            .entry(attempt.error.as_ref().map_or(codes::UNFINISHED, |error| error.code).name)
            .or_default() += 1;
    }
    let passed = attempts.len() - mistakes.values().sum::<usize>();
    let mistake =
        mistakes.into_iter().rev().max_by_key(|(_, count)| *count).map(|(name, count)| {
            let explanation = codes::ALL
                .iter()
                .chain(model::codes::ALL)
                .find(|(code, _)| code.name == name)
                .map_or("", |(_, text)| text);
            json!({ "code": name, "count": count, "explanation": Message(explanation).to_string() })
        });
    json!({
        "id": exercise.id,
        "goal": pages::statement(exercise),
        "attempted": attempts.len(),
        "passed": passed,
        "rate": (100.0 * passed as f64 / marks.rows.len().max(1) as f64).round() as u64,
        "mistake": mistake,
    })
}

fn student(marks: &Marks, row: &Row) -> Value {
    let answers = marks.exercises.iter().zip(&row.answers).zip(marks.points(row));
    let answers = answers.map(|((exercise, answer), points)| json!({ "id": exercise.id, "points": points, "proof": answer.as_ref().map(proof) }));
    json!({
        "name": row.student,
        "total": marks.total(row),
        "problems": row.notes.warnings().collect::<Vec<_>>(),
        "remarks": row.notes.remarks,
        "skipped": row.notes.skipped,
        "answers": answers.collect::<Vec<_>>(),
        "unmatched": row.unmatched.iter().map(proof).collect::<Vec<_>>(),
    })
}
