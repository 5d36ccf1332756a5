//! A lesson's text after some edits, with the way back to the places that its author knows.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::diagnostic::Span;
use crate::site::parse::head::Head;

/// What a heading in the new text stands for. A heading ends whatever comes before it, and its
/// words are read like any others, so they can be a box's title.
#[derive(Clone)]
pub enum Marker {
    /// The number pairs it with its end.
    Open(usize, Head),
    Close(usize),
    /// A closing line with nothing to close.
    Stray,
    /// An id for what follows.
    Target(String),
}

pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
    /// With where its `#` is in `text`.
    pub marker: Option<(usize, Marker)>,
}

/// A run of the new text.
struct Segment {
    start: usize,
    source: Range<usize>,
    is_copied: bool,
}

pub struct Rewritten<'a> {
    pub text: Cow<'a, str>,
    /// By where each is in `text`.
    pub markers: BTreeMap<usize, Marker>,
    segments: Vec<Segment>,
}

impl<'a> Rewritten<'a> {
    /// Edits at one place are made in the order in which they are given.
    pub fn new(source: &'a str, mut edits: Vec<Edit>) -> Self {
        edits.sort_by_key(|edit| edit.range.start);
        let (mut text, mut markers, mut segments, mut copied) =
            (String::new(), BTreeMap::new(), Vec::new(), 0);
        let is_edited = !edits.is_empty();
        for Edit { range, text: new, marker } in edits {
            let kept = copied..range.start.max(copied);
            segments.push(Segment { start: text.len(), source: kept.clone(), is_copied: true });
            text += &source[kept];
            markers.extend(marker.map(|(at, marker)| (text.len() + at, marker)));
            copied = copied.max(range.end);
            segments.push(Segment { start: text.len(), source: range, is_copied: false });
            text += &new;
        }
        segments.push(Segment { start: text.len(), source: copied..source.len(), is_copied: true });
        let text =
            if is_edited { Cow::Owned(text + &source[copied..]) } else { Cow::Borrowed(source) };
        Rewritten { text, markers, segments }
    }

    /// Where a range of the new text is in the source. What was put in stands for what it replaced.
    pub fn span(&self, range: Range<usize>) -> Span {
        let place = |offset: usize, is_end: bool| {
            let after =
                self.segments.partition_point(|it| it.start + usize::from(is_end) <= offset);
            let Segment { start, source, is_copied } = &self.segments[after.saturating_sub(1)];
            match (is_copied, is_end) {
                (true, _) => source.start + offset - start,
                (false, true) => source.end,
                (false, false) => source.start,
            }
        };
        let start = place(range.start, false);
        Span::new(start, place(range.end, true).max(start))
    }

    /// A range of the new text, cut into parts that each have one place in the source.
    pub fn parts(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let first = self.segments.partition_point(|it| it.start <= range.start);
        let cuts = self.segments[first..]
            .iter()
            .map(|it| it.start)
            .take_while(move |cut| *cut < range.end);
        let mut start = range.start;
        cuts.chain([range.end]).map(move |end| std::mem::replace(&mut start, end)..end)
    }
}
