//! Rewrites other dialects' boxes, line by line, as plain Markdown with markers in it. Markdown's own
//! parser would otherwise read `:::` as text, and the body of `!!! note` as code.

mod directives;
mod fenced;
mod heads;
mod pass;
mod reader;
mod stack;
mod tags;

use std::collections::BTreeSet;

use pulldown_cmark::{Event, Tag};

use super::fences::{WITHOUT_MATH, events};
use super::lines::Lines;
use super::offsets::Rewritten;
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes;

const MOST_ROUNDS: usize = 4;

/// `start` is the end of the front matter. Only Markdown's parser knows that a line is in indented
/// code or in a comment, so each round leaves out the markers that it did not see in the last one.
pub fn rewrite(text: &str, start: usize) -> (Rewritten, Option<Diagnostic>) {
    let (lines, mut ignored, mut rounds) = (Lines::of(text), BTreeSet::new(), 0);
    loop {
        let (edits, limit) = pass::edits(text, lines.from(start), &ignored);
        let rewritten = Rewritten::new(text, edits);
        let mut unseen = unseen_markers(&rewritten, start);
        // A marker that replaces no text, such as the end of an indented box, has no line of its own.
        unseen.retain(|it| it.start < it.end && ignored.insert(it.start as usize));
        rounds += 1;
        if unseen.is_empty() || rounds == MOST_ROUNDS {
            let unsettled =
                unseen.first().map(|span| (*span, "boxes and code that hide one another"));
            let warning = limit.or(unsettled).map(|(span, what)| {
                let message =
                    format!("this page has too many {what}, so boxes from here on may be misread");
                Diagnostic::new(codes::READING_LIMIT, span, message)
                    .help("split the page, or write its boxes as `> [!NOTE]`")
            });
            return (rewritten, warning);
        }
    }
}

fn unseen_markers(rewritten: &Rewritten, start: usize) -> Vec<Span> {
    let mut unseen: BTreeSet<_> = rewritten.markers.keys().copied().collect();
    if !unseen.is_empty() {
        for (event, range) in events(&rewritten.text, start, WITHOUT_MATH) {
            if matches!(event, Event::Start(Tag::Heading { .. })) {
                unseen.remove(&range.start);
            }
        }
    }
    unseen.into_iter().map(|marker| rewritten.span(marker.with_length(1))).collect()
}
