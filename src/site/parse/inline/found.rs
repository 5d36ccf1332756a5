//! The inlines of a lesson, and the view of the text that each reader of inlines gets.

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
    /// A shortcode that is used as a link's URL.
    Destination,
    Html(&'static str),
    Words(String),
    /// An attribute list, of which only the id is kept.
    Attributes(Option<String>),
    /// A MyST role that we do not know, of which only this text is kept.
    Unread(String),
}

/// The number of the inline marker at this offset. It counts down from `usize::MAX`, so it never
/// equals that of a box from `dialects`. Applied to the number, it gives the offset back.
pub(super) fn marker_number(position: usize) -> usize {
    usize::MAX - position
}

/// The inlines by start offset, each with its end.
#[derive(Default)]
pub struct Inlines(pub(super) BTreeMap<usize, (usize, Inline)>);

impl Inlines {
    /// Takes the first inline, if it starts before `end`.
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

/// An offset at which an inline may start, with the text around it.
pub struct Spot<'a> {
    /// The whole text, cut off where the next known inline starts.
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

/// One inline, or an opening and a closing one whose text between is scanned in its turn.
pub type Found = Vec<(Range<usize>, Inline)>;
