//! Rewrites other tools' boxes into Markdown with markers, line by line.

mod directives;
mod fenced;
mod heads;
mod kramdown;
mod pass;
mod reader;
mod stack;
mod tagged;
mod tags;

use std::collections::BTreeSet;

use pulldown_cmark::{Event, Tag};

use super::fences::{WITHOUT_MATH, events};
use super::lines::Lines;
use super::offsets::Rewritten;

const MOST_ROUNDS: usize = 3;

/// `start` is where the Markdown starts. Only Markdown knows that a line is in indented code or in
/// a comment, so the markers that it does not see are left out of the next round.
pub fn rewrite(text: &str, start: usize) -> Rewritten {
    let (lines, mut ignored) = (Lines::of(text), BTreeSet::new());
    let mut rewritten = Rewritten::new(text, pass::edits(text, lines.from(start), &ignored));
    for _ in 1..MOST_ROUNDS {
        let unseen = unseen_markers(&rewritten, start);
        if unseen.is_empty() {
            break;
        }
        ignored.extend(unseen);
        rewritten = Rewritten::new(text, pass::edits(text, lines.from(start), &ignored));
    }
    rewritten
}

/// Where each was made in the source.
fn unseen_markers(rewritten: &Rewritten, start: usize) -> Vec<usize> {
    let mut unseen: BTreeSet<_> = rewritten.markers.keys().copied().collect();
    if !unseen.is_empty() {
        for (event, range) in events(&rewritten.text, start, WITHOUT_MATH) {
            if matches!(event, Event::Start(Tag::Heading { .. })) {
                unseen.remove(&range.start);
            }
        }
    }
    unseen.into_iter().map(|marker| rewritten.span(marker.to(marker)).start as usize).collect()
}
