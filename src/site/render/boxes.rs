//! The HTML around a box.

use crate::html::Escaped;
use crate::site::parse::{BoxKind, is_solution_title};
use crate::site::read::Labels;
use crate::site::survey::PlacedBox;

/// The HTML before a box's title, between the title and the body, and after the body.
pub struct Shell {
    pub opening: String,
    pub after_title: String,
    pub closing: &'static str,
}

/// The label is left out before a title that repeats it, such as "Proof of Lemma 1".
pub fn shell(boxed: &PlacedBox, labels: &Labels, solution_mark: &str) -> Shell {
    let PlacedBox { head, label, title_text: title, .. } = boxed;
    let (class, is_folded) = match &head.kind {
        BoxKind::Note { style, .. } => (format!("alert alert-{style}"), false),
        BoxKind::Numbered(name) => {
            (format!("alert alert-numbered alert-{}", name.to_lowercase()), false)
        }
        BoxKind::Proof => ("alert alert-proof".into(), false),
        BoxKind::Hint => ("mc-hint".into(), true),
        BoxKind::Solution => ("mc-solution".into(), true),
        BoxKind::Plain(_) => ("alert alert-plain".into(), false),
        BoxKind::Layout | BoxKind::Hidden => ("group".into(), false),
    };
    let id = head.id.as_deref().map(|id| format!(" id=\"{}\"", Escaped(id))).unwrap_or_default();
    let (start, end, closing) = if is_folded || head.is_open.is_some() {
        let open = if head.is_open == Some(true) { " open" } else { "" };
        let summary = if is_folded { "" } else { " class=\"alert-title\"" };
        (
            format!("<details class=\"{class}\"{id}{open}><summary{summary}>"),
            "</summary>\n",
            "</details>\n",
        )
    } else if label.is_empty() && title.is_empty() {
        (format!("<div class=\"{class}\"{id}>"), "\n", "</div>\n")
    } else {
        let start = format!("<div class=\"{class}\"{id} role=\"note\"><p class=\"alert-title\">");
        (start, "</p>\n", "</div>\n")
    };
    let stands_alone = matches!(head.kind, BoxKind::Note { .. } | BoxKind::Plain(_))
        || title.to_lowercase().starts_with(&label.to_lowercase())
        || head.kind == BoxKind::Solution && is_solution_title(title);
    let (before, after) = match (title.is_empty(), stands_alone) {
        (true, _) if label.is_empty() && head.is_open.is_some() => {
            (labels.html("More").to_string(), "")
        }
        (true, _) => (Escaped(label).to_string(), ""),
        (false, true) => ("<span class=\"alert-caption\">".into(), "</span>"),
        (false, false) => {
            (format!("{} <span class=\"alert-caption\">(", Escaped(label)), ")</span>")
        }
    };
    let mark = if head.kind == BoxKind::Solution { solution_mark } else { "" };
    Shell { opening: start + &before, after_title: format!("{after}{mark}{end}"), closing }
}
