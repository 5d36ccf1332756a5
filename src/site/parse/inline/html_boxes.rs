//! Finds solutions in raw HTML: elements whose name, class or `<summary>` calls them one.

use std::collections::BTreeMap;
use std::ops::Range;

use pulldown_cmark::{Event, Tag};

use super::found::{Found, Inline, marker_number};
use crate::site::parse::fences::SpannedEvent;
use crate::site::parse::head::{BoxSyntax, Head, MAX_DEPTH, Marker};
use crate::site::parse::kinds::BoxKind;
use crate::site::parse::solution_title::{is_solution_title, names_solution};
use crate::site::raw_html::elements::{self, Element};

const CONTAINERS: [&str; 9] =
    ["details", "div", "section", "aside", "blockquote", "span", "p", "article", "tabitem"];

fn elements(text: &str, events: &[SpannedEvent]) -> Vec<(Element, Range<usize>)> {
    let html = events
        .iter()
        .filter(|(event, _)| matches!(event, Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_)));
    let in_event = |(_, range): &SpannedEvent| {
        let (start, found) = (range.start.0, elements::scan(&text[range.bytes()]));
        found.into_iter().map(move |(it, at)| (it, start + at.start..start + at.end))
    };
    html.flat_map(in_event).collect()
}

fn without_tags(html: &str) -> String {
    html.split('<').map(|part| part.split_once('>').map_or(part, |(_, words)| words)).collect()
}

pub(super) fn find(text: &str, events: &[SpannedEvent]) -> Found {
    let elements = elements(text, events);
    let (mut found, mut open) = (Vec::new(), Vec::<(&str, Option<usize>)>::new());
    // For each name, the positions in `open` of the elements that have it.
    let mut by_name = BTreeMap::<&str, Vec<usize>>::new();
    for (position, (element, range)) in elements.iter().enumerate() {
        let name = element.name.as_str();
        if element.is_end
            && let Some(&opened) = by_name.get(name).and_then(|it| it.last())
        {
            // This also ends the elements inside it that were left open, as `p` may be.
            let mut closed = None;
            for (inner, number) in open.drain(opened..) {
                by_name.entry(inner).or_default().pop();
                closed = closed.or(number);
            }
            found.extend(closed.map(|it| (range.clone(), Inline::Marker(Marker::Close(it)))));
        } else if !element.is_end && (CONTAINERS.contains(&name) || names_solution(name)) {
            let summary = summary(&elements[position + 1..]).filter(|_| name == "details");
            let is_solution = names_solution(name)
                || element.class.split_whitespace().any(names_solution)
                || is_solution_title(&element.label)
                || summary
                    .as_ref()
                    .is_some_and(|it| is_solution_title(&without_tags(&text[it.clone()])));
            let number = marker_number(range.start);
            by_name.entry(name).or_default().push(open.len());
            open.push((name, is_solution.then_some(number)));
            if is_solution {
                let head = Head::new(BoxKind::Solution, BoxSyntax::Html);
                let end = summary.map_or(range.end, |summary| summary.end);
                found.push((range.start..end, Inline::Marker(Marker::Open(number, head))));
            }
        }
    }
    // Each costs a search. Any further ones stay open, and are reported as never closed.
    let unclosed = open.into_iter().filter_map(|(_, number)| number).take(MAX_DEPTH);
    found.extend(unclosed.filter_map(|number| {
        let end = end_of_item(events, marker_number(number))?;
        // Close before the item's line break, since the last line of a file may have none.
        let end = end - usize::from(text[..end].ends_with('\n'));
        Some((end..end, Inline::Marker(Marker::Close(number))))
    }));
    found
}

/// Browsers close an element at the end of the list item that it is in.
fn end_of_item(events: &[SpannedEvent], position: usize) -> Option<usize> {
    let is_around = |(event, range): &&SpannedEvent| {
        *event == Event::Start(Tag::Item) && range.bytes().contains(&position)
    };
    events.iter().rfind(is_around).map(|(_, range)| range.end.0)
}

/// The range of the `<summary>` element that `elements` start with.
fn summary(elements: &[(Element, Range<usize>)]) -> Option<Range<usize>> {
    let (_, start) = elements.first().filter(|(it, _)| it.name == "summary" && !it.is_end)?;
    let (last, end) = elements[1..].iter().find(|(it, _)| it.name == "summary")?;
    last.is_end.then_some(start.start..end.end)
}
