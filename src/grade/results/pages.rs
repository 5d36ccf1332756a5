//! What the report and the feedback pages share.

use serde_json::{Value, json};
use tera::{Context, Tera};

use super::listing::listing;
use crate::exercise::{Evaluation, Outcome, Points, Progress};
use crate::grade::exercise::Exercise;
use crate::grade::judge::Attempt;
use crate::grade::marks::{Mark, Marks, Row};
use crate::html::Message;
use crate::logic::print;
use crate::words::counted;

pub fn templates() -> Result<Tera, tera::Error> {
    let mut tera = Tera::new();
    tera.add_raw_templates([
        ("page.css", include_str!("page.css")),
        ("answer.html", include_str!("answer.html")),
        ("report.html", include_str!("report.html")),
        ("similar.html", include_str!("similar.html")),
        ("feedback.html", include_str!("feedback.html")),
    ])?;
    Ok(tera)
}

pub fn render(templates: &Tera, name: &str, variables: &Value) -> Result<String, tera::Error> {
    templates.render(name, &Context::from_serialize(variables)?)
}

/// The sheet and the course, or only the course if several sheets are marked.
pub fn subject(marks: &Marks, course: &str) -> String {
    match &marks.sheets().collect::<Vec<_>>()[..] {
        [[first, ..]] if first.sheet != course => format!("{}, {course}", first.sheet),
        _ => course.into(),
    }
}

/// An exercise has `sheet` only if several sheets are marked, and `heading` if it starts one.
pub fn exercises(marks: &Marks) -> Vec<Value> {
    let has_several = marks.sheets().nth(1).is_some();
    let value = |(position, exercise): (usize, &Exercise)| {
        let sheet = has_several.then_some(&exercise.sheet);
        json!({
            "id": exercise.id,
            "sheet": sheet,
            "heading": sheet.filter(|_| position == 0),
            "number": exercise.number,
            "name": exercise.name(),
            "lead": exercise.lead,
            "task": exercise.question.task(),
            "statement": exercise.question.statement(),
            "possible": exercise.points,
        })
    };
    marks.sheets().flat_map(|sheet| sheet.iter().enumerate().map(value)).collect()
}

pub fn mark(mark: &Mark) -> Value {
    let mut answer = mark.attempt.map(answer);
    if let Some(answer) = &mut answer
        && let Some(verdict @ ("marked" | "unmarked")) = mark.verdict()
    {
        answer["word"] = if verdict == "marked" { "marked" } else { "not marked yet" }.into();
        answer["verdict"] = verdict.into();
    }
    if let (Some(answer), Some(attempt)) = (&mut answer, mark.attempt) {
        let progress = attempt.progress.unwrap_or_default().filter(|_| mark.exercise.partial > 0);
        answer["credit"] = progress.map(|it| credit(it, mark.exercise.partial)).into();
    }
    let by_hand = mark.by_hand.map(|it| {
        let has_automatic = mark.verdict() != Some("marked") && it.points != Some(mark.automatic());
        json!({
            "points": it.points.map(|points| points.to_string()),
            "automatic": has_automatic.then(|| mark.automatic().to_string()),
            "comment": it.comment,
        })
    });
    let has_points = mark.points() > Points::ZERO;
    json!({ "points": mark.points(), "has_points": has_points, "answer": answer, "by_hand": by_hand })
}

/// Why an incomplete proof has the partial credit that it has.
fn credit(Progress { left, total, slips, line, has_dead_end }: Progress, partial: u32) -> String {
    let reached = match slips {
        0 => format!("right up to line {line}"),
        _ => format!("with {} mended, each counted as a step", counted(slips, "slip")),
    };
    let left = match left {
        _ if left >= total => "no fewer steps were left than at the start".into(),
        1 => format!("about 1 of {total} steps was left"),
        _ => format!("about {left} of {total} steps were left"),
    };
    let dead_end = if has_dead_end { " The steps after that lead to a dead end." } else { "" };
    format!(
        "{reached}; {left}.{dead_end} That progress earns its share of {partial}% of the points, to the nearest half."
    )
}

/// What a person has added to a row's total, or said of it.
pub fn adjustment(row: &Row) -> Option<Value> {
    let adjustment = row.adjustment.as_ref()?;
    let signed = |points: Points| match points.to_string() {
        text if points < Points::ZERO => text.replace('-', "−"),
        text => format!("+{text}"),
    };
    Some(json!({ "points": adjustment.points.map(signed), "comment": adjustment.comment }))
}

pub fn answer(attempt: &Attempt) -> Value {
    let excerpt = attempt.excerpt.clone().unwrap_or_default();
    let open = excerpt.open.iter().map(|(line, it)| json!({ "line": line, "sequent": it }));
    // A formula fails in a model that the student has not seen, so that model comes first.
    let explanation = excerpt.evaluation.as_ref().map(|Evaluation { model, reasons }| {
        let model = excerpt.read_as.as_ref().map(|_| format!("{model}\n")).unwrap_or_default();
        let text = model + &reasons.iter().map(ToString::to_string).collect::<String>();
        Message(text.trim_end()).to_string()
    });
    let is_right_answer = !attempt.is_proof && attempt.outcome == Outcome::Right;
    json!({
        "origin": attempt.origin,
        "goal": attempt.goal.as_ref().map_or("no readable goal".into(), print::usual),
        "verdict": attempt.outcome.verdict().name(),
        "word": if is_right_answer { "right" } else { attempt.verdict() },
        "listing": attempt.excerpt.as_deref().map(listing).unwrap_or_default(),
        "credit": null,
        "is_cut": excerpt.is_cut,
        "read_as": excerpt.read_as,
        "explanation": explanation,
        "open": open.collect::<Vec<_>>(),
        "open_count": match excerpt.open_count {
            1 => "one branch is".into(),
            count => format!("{count} branches are"),
        },
    })
}
