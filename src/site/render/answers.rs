//! What an exercise asks, for readers and for the widget, and the solutions that are no proofs.

use std::fmt::Write;

use super::article::Exercise;
use crate::html::{Escaped, Message};
use crate::logic::exercise::Question;
use crate::logic::model::{Model, Reason};
use crate::site::read::Labels;

/// The widget gets a goal in usual notation, since translating it may be the exercise.
pub fn attributes(Exercise { question, statement, points, .. }: &Exercise) -> String {
    let asked = match question {
        Question::Formula(tests) => format!("data-tests=\"{}\"", Escaped(&tests.to_string())),
        _ => format!("data-goal=\"{}\"", Escaped(statement)),
    };
    match question {
        Question::Proof(_) => format!("{asked} data-points=\"{points}\""),
        _ => {
            format!("data-answer=\"{}\" {asked} data-points=\"{points}\"", question.wanted().name())
        }
    }
}

/// The label that goes before its statement.
pub fn task(exercise: &Exercise) -> &'static str {
    match exercise.question {
        Question::Proof(_) if exercise.is_translation => "Write in MiniCalc notation, and prove:",
        Question::Proof(_) => "Prove:",
        Question::Countermodel(_) => "Give a countermodel to:",
        Question::Either(_) => "Prove, or give a countermodel:",
        Question::Formula(_) => "Write the sentence as a formula, with:",
    }
}

/// The widget draws a student's model with the same classes.
pub fn model(model: &Model, reasons: &[Reason], labels: &Labels) -> String {
    let domain = model.domain().map(|domain| format!("{} {domain}", labels.get("Domain")));
    let (values, tables): (Vec<_>, Vec<_>) =
        model.tables.iter().map(|table| model.rows(table)).partition(|rows| rows.len() == 1);
    let values: Vec<String> =
        domain.into_iter().chain(values.iter().map(|rows| rows[0].join(" = "))).collect();
    let mut html = format!("<div class=\"mc-model\"><p>{}</p>\n", Escaped(&values.join(",  ")));
    for rows in tables {
        html += "<table>";
        for (number, row) in rows.iter().enumerate() {
            let tag = if number == 0 { "th" } else { "td" };
            html += "<tr>";
            for cell in row {
                _ = write!(html, "<{tag}>{}</{tag}>", Escaped(cell));
            }
            html += "</tr>";
        }
        html += "</table>\n";
    }
    html += "</div>\n<ul class=\"mc-reasons\">\n";
    for Reason { depth, text } in reasons {
        _ = writeln!(html, "<li style=\"--mc-depth: {depth}\">{}</li>", Message(text));
    }
    html + "</ul>\n"
}
