//! Unread markup that Markdown takes for a code block, an HTML element or a table's cell.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};

use super::words::{Unread, markup};
use crate::site::parse::fences::SpannedEvent;
use crate::site::raw_html::elements;

/// Languages of code blocks that other tools draw or run.
const DIAGRAMS: [&str; 9] = [
    "mermaid",
    "tikz",
    "dot",
    "graphviz",
    "plantuml",
    "dataview",
    "dataviewjs",
    "query",
    "eval_rst",
];

/// The unread markup in these events, each with its offset.
pub fn unread(text: &str, events: &[SpannedEvent]) -> Vec<(usize, Unread)> {
    // SVG and MathML have elements of their own.
    let has_drawing = text.contains("<svg") || text.contains("<math");
    let (mut found, mut last_cell_end) = (Vec::new(), 0);
    for (event, range) in events {
        let range = range.bytes();
        let (start, written) = (range.start, text.get(range.clone()).unwrap_or_default());
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                found.extend(in_fence(written, info).map(|unread| (start, unread)));
            }
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) if !has_drawing => {
                found.extend(in_html(written).map(|(offset, unread)| (start + offset, unread)));
            }
            Event::End(TagEnd::TableCell) => last_cell_end = range.end,
            Event::End(TagEnd::TableRow) => {
                let unread = after_cells(text, last_cell_end..range.end);
                found.extend(unread.map(|unread| (last_cell_end, unread)));
            }
            _ => {}
        }
    }
    found
}

fn in_fence(block: &str, info: &str) -> Option<Unread> {
    let is_cell = info.starts_with('{') && !info[1..].trim_start().starts_with(['.', '#']);
    let name = info.trim_start_matches('{').split([' ', ',', '}']).next()?;
    let length = block.lines().next()?.len();
    (is_cell || DIAGRAMS.contains(&name)).then(|| Unread {
        fate: "is neither run nor drawn, and is shown as code",
        ..markup(length, name, "put its result in the lesson, as text or as an image")
    })
}

fn in_html(html: &str) -> impl Iterator<Item = (usize, Unread)> {
    let unknown = elements::scan(html).into_iter().filter(|(it, _)| !it.is_end && !it.is_known());
    unknown.map(|(element, place)| {
        let fate = "is no HTML element, so browsers do not show it";
        let help = "write `\\<` for a plain sign. Other tools' components are not read";
        (place.start, Unread { fate, ..markup(place.len(), &element.name, help) })
    })
}

/// Each row that is too long gets its own warning, since each loses text.
fn after_cells(text: &str, rest_of_row: Range<usize>) -> Option<Unread> {
    let rest = text.get(rest_of_row.clone())?.trim_end();
    let help = "add a column to the table's head, or write `\\|` for a bar";
    rest.contains(|it| !"| \t".contains(it)).then(|| Unread {
        fate: "is past the table's last column, and is not shown",
        ..markup(rest.len(), &rest_of_row.start.to_string(), help)
    })
}
