//! One self-contained page about a class.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::pages;
use crate::exercise::{Outcome, Points};
use crate::grade::judge::Attempt;
use crate::grade::marks::{Mark, Marks, Row};
use crate::grade::similar::Similar;
use crate::html::Message;
use crate::logic::{codes, model};

pub fn to_html(
    marks: &Marks,
    similar: Option<&Similar>,
    course: &str,
) -> Result<String, tera::Error> {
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
        "involves_person": marks.involves_person(),
        "exercises": exercises,
        "students": students,
        "similar": similar,
    });
    pages::render(&pages::templates()?, "report.html", &variables)
}

fn add_statistics(exercise: &mut Value, marks: &Marks, position: usize) {
    let all: Vec<Mark> = marks.rows.iter().map(|row| marks.mark(row, position)).collect();
    let is_full = |mark: &&Mark| match mark.points_by_hand() {
        Some(points) => points == Points::whole(mark.exercise.points),
        None => mark.attempt.is_some_and(|attempt| attempt.outcome == Outcome::Right),
    };
    // Prose has no error code, and so no mistake that could be counted.
    let has_mistake = |attempt: &&Attempt| match attempt.outcome {
        Outcome::NeedsPerson => attempt.error.is_some(),
        outcome => outcome != Outcome::Right,
    };
    let mut mistakes: BTreeMap<&str, usize> = BTreeMap::new();
    for attempt in all.iter().filter_map(|mark| mark.attempt).filter(has_mistake) {
        *mistakes
            .entry(attempt.error.as_ref().map_or(codes::UNFINISHED, |error| error.code).name)
            .or_default() += 1;
    }
    let passed = all.iter().filter(is_full).count();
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
    exercise["attempted"] = all.iter().filter_map(|mark| mark.attempt).count().into();
    exercise["passed"] = passed.into();
    exercise["rate"] = rate.into();
    exercise["mistake"] = mistake.into();
}

fn student(marks: &Marks, row: &Row) -> Value {
    let has_several = marks.sheets().nth(1).is_some();
    let answers = marks.of(row).map(|mark| {
        let sheet = if has_several { format!("{}, ", mark.exercise.sheet) } else { String::new() };
        let mut value = pages::mark(&mark);
        value["name"] = (sheet + &mark.exercise.name()).into();
        value
    });
    json!({
        "name": row.student,
        "total": marks.total(row),
        "problems": marks.warnings(row),
        "adjustment": pages::adjustment(row),
        "remarks": row.notes.remarks,
        "skipped": row.notes.skipped,
        "marks": answers.collect::<Vec<_>>(),
        "unmatched": row.unmatched.iter().map(pages::answer).collect::<Vec<_>>(),
    })
}
