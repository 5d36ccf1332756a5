//! Unread markup that Markdown takes for a code block, an HTML element or a table's cell.

use std::collections::BTreeSet;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};

use super::words::{Unread, markup};
use crate::site::parse::fences::SpannedEvent;
use crate::site::raw_html::elements::{self, Element};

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
    let mut tags = Vec::new();
    let (mut found, mut last_cell_end) = (Vec::new(), 0);
    for (event, range) in events {
        let range = range.bytes();
        let (start, written) = (range.start, text.get(range.clone()).unwrap_or_default());
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                found.extend(in_fence(written, info).map(|unread| (start, unread)));
            }
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => {
                let placed = |(tag, at): (_, Range<usize>)| (tag, start + at.start..start + at.end);
                tags.extend(elements::scan(written).into_iter().map(placed));
            }
            Event::End(TagEnd::TableCell) => last_cell_end = range.end,
            Event::End(TagEnd::TableRow) => {
                let unread = after_cells(text, last_cell_end..range.end);
                found.extend(unread.map(|unread| (last_cell_end, unread)));
            }
            _ => {}
        }
    }
    found.extend(in_html(&tags));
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

/// Text in angle brackets that Markdown takes for a tag: `List<T>`, `<a>p` or `a<b and c>d`.
fn in_html(tags: &[(Element, Range<usize>)]) -> Vec<(usize, Unread)> {
    let ended: BTreeSet<_> = tags.iter().filter(|it| it.0.is_end).map(|it| &it.0.name).collect();
    let (mut found, mut drawings) = (Vec::new(), 0_usize);
    for (tag, range) in tags {
        // SVG and MathML have elements of their own.
        if ["svg", "math"].contains(&tag.name.as_str()) {
            drawings = if tag.is_end { drawings.saturating_sub(1) } else { drawings + 1 };
        }
        let is_lone = tag.attributes == 0 && tag.name == "a" && !ended.contains(&tag.name);
        let fate = match tag.name.len() {
            _ if tag.is_end || drawings > 0 => continue,
            _ if !tag.is_known() => "is no HTML element, so browsers do not show it",
            1 if is_lone || tag.has_only_words => "is read as an HTML tag, so it is not shown",
            _ => continue,
        };
        let help = "write `\\<` for a plain sign. Other tools' components are not read";
        found.push((range.start, Unread { fate, ..markup(range.len(), &tag.name, help) }));
    }
    found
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
