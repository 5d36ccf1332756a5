//! Marks for staff's own scripts.

use serde_json::{Value, json};

use crate::grade::gradebook::Filled;
use crate::grade::marks::{Marks, Row};

/// `pages` has the feedback file of each row, if those were written.
pub fn to_json(marks: &Marks, gradebook: Option<&Filled>, pages: &[String]) -> Value {
    let layouts = (marks.overview.layouts.iter())
        .map(|it| json!({ "path": it.path, "layout": it.layout.name(), "students": it.students }));
    let exercises = marks.exercises.iter().map(|it| json!({ "id": it.id, "points": it.points }));
    let students = (marks.rows.iter().enumerate())
        .map(|(position, row)| student(marks, row, pages.get(position)));
    json!({
        "layouts": layouts.collect::<Vec<_>>(),
        "exercises": exercises.collect::<Vec<_>>(),
        "possible": marks.possible(),
        "students": students.collect::<Vec<_>>(),
        "passed_over": marks.overview.passed_over,
        "warnings": marks.overview.warnings,
        "notes": marks.overview.notes,
        "rows_to_look_at": marks.rows_to_look_at(),
        "gradebook": gradebook,
    })
}

fn student(marks: &Marks, row: &Row, page: Option<&String>) -> Value {
    let answers = marks.of(row).map(|mark| {
        let error = mark.attempt.and_then(|attempt| attempt.error.as_ref());
        json!({
            "id": mark.exercise.id,
            "points": mark.points(),
            "verdict": mark.verdict(),
            "origin": mark.attempt.map(|attempt| &attempt.origin),
            "error": error.map(|it| json!({ "code": it.code.name, "message": it.message })),
            "progress": mark.attempt.map_or(Some(0.0), |attempt| attempt.share()),
            "automatic": mark.automatic(),
            "by_hand": mark.points_by_hand(),
            "comment": mark.comment(),
            "answer": mark.fingerprint().to_string(),
        })
    });
    let adjustment = row.adjustment.as_ref();
    json!({
        "student": row.student,
        "id": row.identity.id,
        "late": row.is_late,
        "total": marks.total(row),
        "adjustment": adjustment.and_then(|it| it.points),
        "comment": adjustment.map(|it| &it.comment).filter(|it| !it.is_empty()),
        "answers": answers.collect::<Vec<_>>(),
        "warnings": marks.warnings(row),
        "remarks": row.notes.remarks,
        "skipped": row.notes.skipped,
        "feedback": page,
    })
}
