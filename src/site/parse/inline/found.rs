//! What is found, and where it is looked for.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Range;

use super::prose::Stretch;
use crate::site::parse::document::{Latex, Wording};
use crate::site::parse::head::Marker;
use crate::site::parse::lines::Lines;
use crate::site::parse::offsets::{MdOffset, MdRange};

pub enum Inline {
    Math(Latex),
    Reference(String, Wording),
    Marker(Marker),
    /// Opens a footnote, which the marker with this number closes.
    Note(usize),
    Comment,
    Link {
        url: String,
        words: String,
    },
    Image {
        url: String,
        words: String,
    },
    /// A shortcode in the place of a link's address.
    Destination,
    Html(&'static str),
    Words(String),
    /// A list of which only the id is kept.
    Attributes(Option<String>),
    /// Markup of which only these words are kept.
    Unread(String),
}

/// One for the inline at this place, which no box of a line has. It is its own inverse.
pub(super) fn marker_number(position: usize) -> usize {
    usize::MAX - position
}

/// By where each starts, with where it ends.
#[derive(Default)]
pub struct Inlines(pub(super) BTreeMap<usize, (usize, Inline)>);

impl Inlines {
    /// Takes the first one that starts before `end`.
    pub fn take_before(&mut self, end: MdOffset) -> Option<(MdRange, Inline)> {
        let first = self.0.first_entry().filter(|first| *first.key() < end.0)?;
        let (start, (end, inline)) = first.remove_entry();
        Some((MdOffset(start).to(MdOffset(end)), inline))
    }

    /// Takes the shortcode that this link has for its URL, if there is one.
    pub fn take_destination(&mut self, link: MdRange) -> Option<MdRange> {
        let (&start, &(end, Inline::Destination)) = self.0.range(link.bytes()).next_back()? else {
            return None;
        };
        self.0.remove(&start).map(|_| MdOffset(start).to(MdOffset(end)))
    }

    pub(super) fn add(&mut self, found: Found) {
        self.0.extend(found.into_iter().map(|(range, inline)| (range.start, (range.end, inline))));
    }

    pub fn has_any_before(&self, end: MdOffset) -> bool {
        self.0.first_key_value().is_some_and(|(start, _)| *start < end.0)
    }

    pub(super) fn end_of_one_around(&self, position: usize) -> Option<usize> {
        let (_, (end, _)) = self.0.range(..=position).next_back()?;
        Some(*end).filter(|end| position < *end)
    }

    pub(super) fn next_start(&self, position: usize) -> Option<usize> {
        self.0.range(position..).next().map(|(start, _)| *start)
    }
}

/// A place where an inline may start.
pub struct Spot<'a> {
    /// The text up to the next inline.
    pub text: &'a str,
    pub start: usize,
    pub stretch: &'a Stretch,
    pub lines: &'a Lines<'a>,
    /// How many more steps the page may spend in deeply nested delimiters. It is negative once a
    /// search has been given up.
    pub spare_steps: &'a Cell<isize>,
}

impl<'a> Spot<'a> {
    pub fn rest(&self) -> &'a str {
        &self.text[self.start..]
    }

    pub fn previous(&self) -> Option<char> {
        self.text[..self.start].chars().next_back()
    }
}

/// One inline, or two around text that is scanned in its turn.
pub type Found = Vec<(Range<usize>, Inline)>;
