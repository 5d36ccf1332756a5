//! The state of a document that is being built, and its frames: the open headings, footnotes and
//! boxes, each of which collects the nodes inside it.

use std::collections::BTreeSet;

use pulldown_cmark::Event;

use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes;
use crate::site::parse::alerts;
use crate::site::parse::boxes::{boxed, take_first_line, take_id};
use crate::site::parse::document::{Boxed, DocNode, Document, Heading, SolutionPlace};
use crate::site::parse::fences::SpannedEvent;
use crate::site::parse::head::{Head, MAX_DEPTH, Marker};
use crate::site::parse::inline::Inlines;
use crate::site::parse::kinds::{BoxKind, DEFINITION};
use crate::site::parse::offsets::{MdOffset, MdRange, Rewritten};
use crate::site::parse::resources::Resources;
use crate::site::parse::tree::{Ending, Tree};

pub struct Builder<'a> {
    pub markdown: &'a Rewritten,
    /// The kinds of box that `site.yaml` adds.
    pub own_kinds: &'a [String],
    pub resources: Resources<'a>,
    pub events: std::vec::IntoIter<SpannedEvent<'static>>,
    pub inlines: Inlines,
    pub tree: Tree<Role>,
    pub document: Document,
    pub faults: Vec<Diagnostic>,
    /// Text before this offset is part of a `[!KIND]` mark or an inline that has been read already.
    pub read_to: MdOffset,
    pub formulas: usize,
    pub warned_of: BTreeSet<String>,
}

/// What an open frame becomes when it closes.
pub enum Role {
    Heading(usize, Span),
    /// A heading that stands for a marker.
    Marker(Marker, Span),
    Note(String),
    /// A blockquote that starts with `[!KIND]`, and whether that mark's paragraph has more text.
    Quote(Head, Span, bool),
    /// A box between two markers, with its title and its opening line.
    Marked(Head, Vec<DocNode>, Span),
}

impl Builder<'_> {
    pub(super) fn open_heading(&mut self, level: usize, range: MdRange) {
        let role = match self.markdown.markers.get(&range.start).cloned() {
            Some(marker) => Role::Marker(marker, self.markdown.span(range.start.with_length(1))),
            None => Role::Heading(level, self.markdown.span(range)),
        };
        self.tree.open(role, Ending::Event);
    }

    /// Opens a box, if the blockquote that has just started begins with `[!KIND]`.
    pub(super) fn open_alert(&mut self, quote: MdRange) -> bool {
        let Some(&(_, first)) = self.events.as_slice().first() else { return false };
        let Some((head, mark_end, error)) = alerts::at(self.markdown, first.start, self.own_kinds)
        else {
            return false;
        };
        let has_more = !self.markdown[mark_end.to(first.end.max(mark_end))].trim().is_empty();
        self.faults.extend(error);
        if !self.has_room(self.markdown.span(quote.start.to(mark_end))) {
            return false;
        }
        // The title of a definition may be "Solution", which is then no misplaced mark.
        if head.kind == DEFINITION {
            self.document.source_map.markers.push(self.markdown.span(first.start.to(mark_end)));
        }
        self.read_to = mark_end;
        self.tree.open(Role::Quote(head, self.markdown.span(quote), has_more), Ending::Event);
        true
    }

    fn has_room(&mut self, mark: Span) -> bool {
        let error = || {
            let message = format!("boxes are nested more than {MAX_DEPTH} deep");
            Diagnostic::new(codes::BAD_ALERT, mark, message).help("put them one after another")
        };
        let has_room = self.tree.depth() < MAX_DEPTH;
        self.faults.extend((!has_room).then(error));
        has_room
    }

    /// Closes the innermost frames, because an event has ended the outermost of them.
    pub(super) fn close(&mut self, frames: usize, end: MdOffset) {
        let end = self.markdown.span(end.to(end));
        for _ in 0..frames {
            self.close_one(Closing::Cut(end));
        }
    }

    pub(super) fn close_all(&mut self) {
        let end = self.markdown.end();
        while self.tree.depth() > 0 {
            self.close_one(Closing::EndOfPage(self.markdown.span(end.to(end))));
        }
    }

    fn close_one(&mut self, closing: Closing) {
        let Some((role, mut nodes, cut)) = self.tree.close() else { return };
        match role {
            Role::Heading(level, span) => {
                let id = take_id(&mut nodes);
                self.tree.push(DocNode::Heading(Heading { level, id, span, nodes }));
            }
            Role::Marker(marker, span) => self.marker(marker, nodes, span),
            Role::Note(label) => self.tree.push(DocNode::Note(label, nodes)),
            Role::Quote(head, span, has_more) => {
                let title = if has_more { take_first_line(&mut nodes) } else { Vec::new() };
                self.push_box(boxed(head, title, nodes, span), false);
            }
            Role::Marked(head, title, opening) => {
                let (Closing::Marker(end) | Closing::Cut(end) | Closing::EndOfPage(end)) = closing;
                if !matches!(closing, Closing::Marker(_)) {
                    let warning =
                        Diagnostic::new(codes::UNCLOSED_BOX, opening, "this box is never closed");
                    self.faults.push(warning.help("add its closing line where it should end"));
                }
                let is_cut = matches!(closing, Closing::Cut(_));
                self.push_box(boxed(head, title, nodes, opening.to(end)), is_cut);
            }
        }
        self.tree.restart(cut);
    }

    pub(super) fn marker(&mut self, marker: Marker, title: Vec<DocNode>, span: Span) {
        if !matches!(marker, Marker::Stray) {
            self.document.source_map.markers.push(span);
        }
        let frames = match marker {
            Marker::Open(number, head) => {
                if self.has_room(span) {
                    self.tree.open(Role::Marked(head, title, span), Ending::Marker(number));
                }
                return;
            }
            Marker::Target(id) => return self.tree.push(DocNode::Target(id, span)),
            Marker::Close(number) => self.tree.frames_to(number),
            Marker::Stray => None,
        };
        let Some(frames) = frames else { return self.document.source_map.strays.push(span) };
        for _ in 1..frames {
            self.close_one(Closing::Cut(span));
        }
        self.close_one(Closing::Marker(span));
    }

    pub(super) fn push_box(&mut self, boxed: Boxed, is_cut: bool) {
        if boxed.head.kind == BoxKind::Solution {
            let mut following = self.events.as_slice().iter();
            let next = match following.find(|(event, _)| !matches!(event, Event::End(_))) {
                Some((Event::Start(tag), next))
                    if !self.markdown.markers.contains_key(&next.start) =>
                {
                    Some((tag.clone(), self.markdown.span(*next).start as usize))
                }
                _ => None,
            };
            let (span, syntax, is_empty) = (boxed.span, boxed.head.syntax, boxed.nodes.is_empty());
            let is_guess = boxed.head.is_guess;
            let place = SolutionPlace { span, syntax, is_empty, is_guess, is_cut, next };
            self.document.source_map.solutions.push(place);
        }
        self.tree.push(DocNode::Box(boxed));
    }
}

/// What closes a frame, and where.
#[derive(Clone, Copy)]
enum Closing {
    Marker(Span),
    /// The end of its own Markdown block, or of one that contains it.
    Cut(Span),
    EndOfPage(Span),
}
