//! Rewrites other tools' boxes into Markdown with markers, line by line.

mod directives;
mod fenced;
mod heads;
mod kramdown;
mod lines;
mod reader;
mod stack;
mod tagged;
mod tags;

use std::collections::BTreeSet;

use pulldown_cmark::{Event, Tag};

use super::fences;
use super::respelt::Respelt;

const MOST_ROUNDS: usize = 3;

/// `start` is where the Markdown starts. Only Markdown knows that a line is in indented code or in
/// a comment, so the markers that it does not see are left out of the next round.
pub fn respell(text: &str, start: usize) -> Respelt<'_> {
    let mut ignored = BTreeSet::new();
    let mut respelt = Respelt::new(text, lines::edits(text, start, &ignored));
    for _ in 1..MOST_ROUNDS {
        let unseen = unseen_markers(&respelt, start);
        if unseen.is_empty() {
            break;
        }
        ignored.extend(unseen);
        respelt = Respelt::new(text, lines::edits(text, start, &ignored));
    }
    respelt
}

/// Where each was made in the source.
fn unseen_markers(respelt: &Respelt, start: usize) -> Vec<usize> {
    let mut unseen: BTreeSet<usize> = respelt.markers.keys().copied().collect();
    if !unseen.is_empty() {
        for (event, range) in fences::pieces_without_math(&respelt.text, start) {
            if matches!(event, Event::Start(Tag::Heading { .. })) {
                unseen.remove(&range.start);
            }
        }
    }
    unseen.into_iter().map(|marker| respelt.span(marker..marker).start as usize).collect()
}
