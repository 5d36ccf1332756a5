//! What a person needs to judge a pair: the shared places of both hand-ins, side by side.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Serialize;

use super::traces::{Shared, Text, TraceKind, texts};
use crate::grade::{Marks, Row};
use crate::words::listed;

/// The most places that are shown for a pair, and the most bytes of each.
const MOST_PLACES: usize = 20;
const LONGEST_EXCERPT: usize = 1_500;

/// The lines above a mistake that are shown with it.
const LINES_ABOVE: usize = 5;

#[derive(Serialize)]
pub struct Evidence {
    pub kind: TraceKind,
    /// Such as "a remark".
    pub what: &'static str,
    /// The exercise's id or the file's name, in the first hand-in.
    pub place: String,
    pub sides: [Side; 2],
}

#[derive(Serialize)]
pub struct Side {
    pub origin: String,
    /// An excerpt, in which the parts that both hand-ins have are marked.
    pub parts: Vec<Part>,
}

#[derive(Serialize)]
pub struct Part {
    pub text: String,
    pub shared: bool,
}

/// One piece of evidence for each kind of trace in each text.
pub fn gather(marks: &Marks, rows: [&Row; 2], shared: &[Shared]) -> Vec<Evidence> {
    let texts = rows.map(texts);
    let mut places: BTreeMap<_, Vec<Shared>> = BTreeMap::new();
    for pair @ [one, other] in shared {
        places.entry((one.kind, [one.text, other.text])).or_default().push(*pair);
    }
    let evidence = |((kind, positions), traces): ((TraceKind, [usize; 2]), Vec<Shared>)| {
        let first = &texts[0][positions[0]];
        let side = |it: usize| {
            let ranges = traces.iter().map(|pair| pair[it].range.clone()).collect();
            side(&texts[it][positions[it]], ranges, kind)
        };
        let what = match kind {
            TraceKind::Remark => "a remark",
            TraceKind::Prose => "wording",
            TraceKind::Name => "an unusual name",
            TraceKind::Mistake => "a mistake",
            TraceKind::Detour => "a needlessly long proof",
        };
        let place = first.exercise.map_or(first.origin, |it| &marks.exercises[it].id).into();
        Evidence { kind, what, place, sides: [0, 1].map(side) }
    };
    places.into_iter().take(MOST_PLACES).map(evidence).collect()
}

fn side(Text { text, origin, .. }: &Text, mut ranges: Vec<Range<usize>>, kind: TraceKind) -> Side {
    ranges.sort_by_key(|range| range.start);
    let (first, last) = (ranges[0].start, ranges.iter().map(|it| it.end).max().unwrap_or(0));
    let above = if kind == TraceKind::Mistake { LINES_ABOVE } else { 0 };
    let start = text[..first].rmatch_indices('\n').nth(above).map_or(0, |(at, _)| at + 1);
    let start = text.ceil_char_boundary(start.max(first.saturating_sub(LONGEST_EXCERPT / 3)));
    let line_end = text[last..].find('\n').map_or(text.len(), |length| last + length);
    let end = line_end.min(text.floor_char_boundary(start + LONGEST_EXCERPT));
    let (mut parts, mut copied) = (Vec::<Part>::new(), start);
    let mut copy = |to: usize, shared: bool| {
        let to = to.clamp(copied, end);
        match parts.last_mut() {
            _ if to == copied => {}
            Some(last) if last.shared == shared => last.text += &text[copied..to],
            _ => parts.push(Part { text: text[copied..to].into(), shared }),
        }
        copied = to;
    };
    for range in ranges {
        copy(range.start, false);
        // All of a long proof is shared, and marking all of it would show nothing.
        copy(range.end, kind != TraceKind::Detour);
    }
    copy(end, false);
    parts.extend((end < line_end).then(|| Part { text: " …".into(), shared: false }));
    Side { origin: origin.to_string(), parts }
}

pub fn summary(evidence: &[Evidence]) -> String {
    let of_kind = |all: &[Evidence]| {
        let mut places: Vec<&str> = all.iter().map(|it| it.place.as_str()).collect();
        places.dedup();
        format!("{} in {}", all[0].what, listed(&places))
    };
    evidence.chunk_by(|one, next| one.kind == next.kind).map(of_kind).collect::<Vec<_>>().join("; ")
}
