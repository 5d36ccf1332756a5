//! The state that the readers of blocks, frames and words share.

use std::collections::BTreeSet;

use crate::diagnostic::{Diagnostic, Span};
use crate::site::parse::document::{DocNode, Document};
use crate::site::parse::fences::SpannedEvent;
use crate::site::parse::head::Head;
use crate::site::parse::inline::Inlines;
use crate::site::parse::resources::Resources;
use crate::site::parse::rewritten::{Marker, Rewritten};
use crate::site::parse::tree::Tree;

pub struct Parser<'a> {
    /// With other tools' boxes rewritten. Ranges are in this, and spans in the source.
    pub text: &'a str,
    pub rewritten: &'a Rewritten<'a>,
    pub own_kinds: &'a [String],
    pub resources: Resources<'a>,
    pub events: std::vec::IntoIter<SpannedEvent<'static>>,
    pub inlines: Inlines,
    pub tree: Tree<Role>,
    pub document: Document,
    pub faults: Vec<Diagnostic>,
    /// Words before this belong to a mark or an inline that has been read.
    pub read_to: usize,
    pub formulas: usize,
    pub warned_of: BTreeSet<String>,
}

/// What an open frame becomes when it closes.
pub enum Role {
    Heading(usize, Span),
    /// A heading that stands for a marker.
    Marker(Marker, Span),
    Note(String),
    /// With whether anything follows the mark in its paragraph.
    Quote(Head, Span, bool),
    /// With its title, and its opening line.
    Marked(Head, Vec<DocNode>, Span),
}
