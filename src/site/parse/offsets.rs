//! The parser works on three texts, and each has its own type of offset.
//!
//! | Text | Is | Offsets |
//! |---|---|---|
//! | the file | what the author wrote, which diagnostics point into | [`Span`] |
//! | [`Rewritten`] | the file, with other dialects' boxes turned into plain Markdown | [`MdRange`] |
//! | [`Excerpt`] | part of a code block or raw HTML, without its lines' prefixes | [`ExcerptSpan`] |
//!
//! Code that sees only one text, such as the search for a closing bracket, indexes it by `usize`.

use std::collections::BTreeMap;
use std::ops::{Index, Range};

use super::head::Marker;
use crate::diagnostic::Span;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct MdOffset(pub usize);

#[derive(Clone, Copy)]
pub struct MdRange {
    pub start: MdOffset,
    pub end: MdOffset,
}

/// Such as the span of a checker's diagnostic, which counts from the start of the block's body.
pub struct ExcerptSpan(pub Span);

impl MdOffset {
    pub fn to(self, end: MdOffset) -> MdRange {
        MdRange { start: self, end }
    }

    pub fn with_length(self, length: usize) -> MdRange {
        self.to(MdOffset(self.0 + length))
    }
}

impl MdRange {
    pub fn bytes(self) -> Range<usize> {
        self.start.0..self.end.0
    }
}

/// A run of a derived text, and the part of the file that it copies or replaces.
struct Segment {
    start: usize,
    source: Range<usize>,
    is_copied: bool,
}

/// The part of the file that a range of a derived text comes from.
fn trace(segments: &[Segment], range: Range<usize>) -> Span {
    // On the border between two segments, a start belongs to the later and an end to the earlier.
    let in_file = |offset: usize, is_end: bool| {
        let after = segments.partition_point(|it| it.start + usize::from(is_end) <= offset);
        match segments.get(after.saturating_sub(1)) {
            Some(it) if it.is_copied => it.source.end.min(it.source.start + offset - it.start),
            Some(it) if is_end => it.source.end,
            other => other.map_or(0, |it| it.source.start),
        }
    };
    let start = in_file(range.start, false);
    Span::new(start, in_file(range.end, true).max(start))
}

/// Replaces part of the file.
pub struct Edit {
    pub span: Span,
    pub text: String,
    /// The marker in `text`, if there is one, with the offset of its `#`.
    pub marker: Option<(usize, Marker)>,
}

#[derive(Default)]
pub struct Rewritten {
    pub text: String,
    /// The headings in `text` that stand for markers.
    pub markers: BTreeMap<MdOffset, Marker>,
    segments: Vec<Segment>,
}

impl Rewritten {
    /// Edits at the same offset are made in the order in which they are given.
    pub fn new(file: &str, mut edits: Vec<Edit>) -> Self {
        edits.sort_by_key(|edit| edit.span.start);
        let (mut new, mut copied) = (Rewritten::default(), 0);
        for Edit { span, text, marker } in edits {
            let kept = copied..span.range().start.max(copied);
            new.push(&file[kept.clone()], kept, true);
            new.markers.extend(marker.map(|(at, marker)| (MdOffset(new.text.len() + at), marker)));
            new.push(&text, span.range(), false);
            copied = copied.max(span.range().end);
        }
        new.push(&file[copied..], copied..file.len(), true);
        new
    }

    fn push(&mut self, text: &str, source: Range<usize>, is_copied: bool) {
        self.segments.push(Segment { start: self.text.len(), source, is_copied });
        self.text += text;
    }

    pub fn end(&self) -> MdOffset {
        MdOffset(self.text.len())
    }

    pub fn span(&self, range: MdRange) -> Span {
        trace(&self.segments, range.bytes())
    }
}

impl Index<MdRange> for Rewritten {
    type Output = str;

    fn index(&self, range: MdRange) -> &str {
        &self.text[range.bytes()]
    }
}

#[derive(Default)]
pub struct Excerpt {
    pub text: String,
    segments: Vec<Segment>,
}

impl Excerpt {
    pub fn of(markdown: &Rewritten, range: MdRange) -> Self {
        let mut excerpt = Excerpt::default();
        excerpt.push(&markdown[range], markdown, range);
        excerpt
    }

    /// Adds `text`, which Markdown has read at `range`.
    pub fn push(&mut self, text: &str, markdown: &Rewritten, range: MdRange) {
        let (all, Range { start, end }) = (&markdown.segments, range.bytes());
        let first = all.partition_point(|it| it.start <= start) - 1;
        for index in first..all.partition_point(|it| it.start < end).max(first + 1) {
            let part =
                all[index].start.max(start)..all.get(index + 1).map_or(end, |it| it.start.min(end));
            let (start, is_copied) = (self.text.len() + part.start - start, all[index].is_copied);
            self.segments.push(Segment { start, source: trace(all, part).range(), is_copied });
        }
        self.text += text;
    }

    pub fn span(&self, span: ExcerptSpan) -> Span {
        trace(&self.segments, span.0.range())
    }

    /// The span in the file of the first line, without its line break.
    pub fn first_line(&self) -> Span {
        trace(&self.segments, 0..self.text.lines().next().map_or(0, str::len))
    }
}
