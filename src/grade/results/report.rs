//! One self-contained page about a class.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::pages;
use crate::exercise::Outcome;
use crate::grade::judge::Attempt;
use crate::grade::marks::{Marks, Row};
use crate::html::Message;
use crate::logic::{codes, model};

pub fn to_html(marks: &Marks, course: &str) -> Result<String, tera::Error> {
    let mut exercises = pages::exercises(marks);
    for (position, exercise) in exercises.iter_mut().enumerate() {
        add_statistics(exercise, marks, position);
    }
    let sheets = marks.sheets().map(|it| json!({ "title": it[0].sheet, "count": it.len() }));
    let students: Vec<Value> = marks.rows.iter().map(|row| student(marks, row)).collect();
    let variables = json!({
           "subject": pages::subject(marks, course),
    "sheets": sheets.collect::<Vec<_>>(),
           "possible": marks.possible(),
           "warnings": marks.overview.warnings,
           "exercises": exercises,
           "students": students,
       });
    pages::render(&pages::templates()?, "report.html", &variables)
}

fn add_statistics(exercise: &mut Value, marks: &Marks, position: usize) {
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
    let rate = (100.0 * passed as f64 / marks.rows.len().max(1) as f64).round() as u64;
    exercise["attempted"] = attempts.len().into();
    exercise["passed"] = passed.into();
    exercise["rate"] = rate.into();
    exercise["mistake"] = mistake.into();
}

fn student(marks: &Marks, row: &Row) -> Value {
    let answers = marks.exercises.iter().zip(&row.answers).zip(marks.points(row));
    let has_several = marks.sheets().nth(1).is_some();
    let answers = answers.map(|((exercise, answer), points)| {
        let sheet = if has_several { format!("{}, ", exercise.sheet) } else { String::new() };
        let answer = answer.as_ref().map(pages::answer);
        json!({ "name": sheet + &exercise.name(), "points": points, "answer": answer })
    });
    json!({
        "name": row.student,
        "total": marks.total(row),
        "problems": row.notes.warnings().collect::<Vec<_>>(),
        "remarks": row.notes.remarks,
        "skipped": row.notes.skipped,
        "marks": answers.collect::<Vec<_>>(),
        "unmatched": row.unmatched.iter().map(pages::answer).collect::<Vec<_>>(),
    })
}
