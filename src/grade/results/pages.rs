//! What the report and the feedback pages share.

use serde_json::{Value, json};
use tera::{Context, Tera};

use crate::exercise::Outcome;
use crate::grade::judge::Attempt;
use crate::html::Message;
use crate::logic::print;
use crate::site::survey::Exercise;

pub fn templates() -> Result<Tera, tera::Error> {
    let mut tera = Tera::new();
    tera.add_raw_templates([
        ("page.css", include_str!("page.css")),
        ("proof.html", include_str!("proof.html")),
        ("report.html", include_str!("report.html")),
        ("feedback.html", include_str!("feedback.html")),
    ])?;
    Ok(tera)
}

pub fn render(templates: &Tera, name: &str, variables: &Value) -> Result<String, tera::Error> {
    templates.render(name, &Context::from_serialize(variables)?)
}

pub fn statement(Exercise { question, statement, .. }: &Exercise) -> String {
    format!("{}{statement}", question.kind().traits().summary)
}

/// The text comes in three parts, with the error's place in the middle.
pub fn proof(attempt: &Attempt) -> Value {
    let text = &*attempt.text;
    let place = attempt.error.as_ref().map_or(0..0, |error| error.span.range());
    let error = attempt.error.as_ref().map(|error| {
        json!({
            "code": error.code.name,
            "message": Message(&error.message).to_string(),
            "help": error.help.as_ref().map(|help| Message(help).to_string()),
        })
    });
    // The message goes under the line of the error.
    let line_end = text[place.end..].find('\n').map_or(text.len(), |length| place.end + length);
    let after = &text[line_end..];
    let no_goal = if attempt.is_proof { "no readable goal" } else { "a model or a formula" };
    let is_right_answer = !attempt.is_proof && attempt.outcome == Outcome::Right;
    json!({
        "origin": attempt.origin,
        "goal": attempt.goal.as_ref().map_or(no_goal.into(), print::usual),
        "verdict": attempt.outcome.verdict().name(),
        "word": if is_right_answer { "right" } else { attempt.verdict() },
        "explanation": attempt.explanation.as_ref().map(|text| Message(text).to_string()),
        "before": text[..place.start],
        "marked": text[place.clone()],
        "rest_of_line": text[place.end..line_end],
        "after": if error.is_some() { after.strip_prefix('\n').unwrap_or(after) } else { after },
        "error": error,
    })
}
