//! What an exercise asks, for readers and for the widget, and the solutions that are no proofs.

use std::fmt::Write;

use crate::exercise::Traits;
use crate::html::{Escaped, Message};
use crate::logic::model::{DisplayTables, Model, Reason};
use crate::site::read::Labels;
use crate::site::survey::Exercise;

/// The attributes from which the widget reads the question.
pub fn attributes(Exercise { question, points, .. }: &Exercise) -> String {
    let kind = question.kind().attribute().map(|name| format!("data-answer=\"{name}\" "));
    let data = question.data().map(|(name, value)| format!("data-{name}=\"{}\" ", Escaped(&value)));
    let Traits { is_marked_by_hand, has_editor, .. } = question.kind().traits();
    let by_hand = if is_marked_by_hand { " data-by-hand" } else { "" };
    let no_editor = if has_editor { "" } else { " data-no-editor" };
    let asked = kind.unwrap_or_default() + &data.unwrap_or_default();
    format!("{asked}data-points=\"{points}\"{by_hand}{no_editor}")
}

/// The widget draws a student's model with the same classes.
pub fn model(model: &Model, reasons: &[Reason], labels: &Labels) -> String {
    let DisplayTables { domain, values, tables } = model.display_tables();
    let domain = domain.map(|domain| format!("{} {domain}", labels.get("Domain")));
    let values: Vec<String> = domain.into_iter().chain(values).collect();
    let mut html = format!("<div class=\"mc-model\"><p>{}</p>\n", Escaped(&values.join(",  ")));
    for table in tables {
        html += "<table>";
        for (number, row) in model.rows(table).iter().enumerate() {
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
