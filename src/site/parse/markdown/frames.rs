//! Opens and closes what has nodes inside it: headings, footnotes and boxes.

use std::ops::Range;

use pulldown_cmark::Event;

use super::parser::{Parser, Role};
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes;
use crate::site::parse::alerts;
use crate::site::parse::boxes::{boxed, take_first_line, take_id};
use crate::site::parse::document::{Boxed, DocNode, Heading, SolutionPlace};
use crate::site::parse::head::MAX_DEPTH;
use crate::site::parse::kinds::BoxKind;
use crate::site::parse::rewritten::Marker;
use crate::site::parse::tree::Ending;

impl Parser<'_> {
    pub(super) fn open_heading(&mut self, level: usize, range: Range<usize>) {
        let marker = self.rewritten.markers.get(&range.start).cloned();
        let role = match marker {
            Some(marker) => Role::Marker(marker, self.rewritten.span(range.start..range.start + 1)),
            None => Role::Heading(level, self.rewritten.span(range)),
        };
        self.tree.open(role, Ending::Event);
    }

    /// Whether the quote that has just started has a mark.
    pub(super) fn open_alert(&mut self, quote: Range<usize>) -> bool {
        let Some((_, first)) = self.events.as_slice().first() else { return false };
        let Some((head, mark_end, error)) = alerts::at(self.text, first.start, self.own_kinds)
        else {
            return false;
        };
        let has_more = !self.text.get(mark_end..first.end).unwrap_or_default().trim().is_empty();
        self.faults.extend(error.map(|it| it.map_spans(|span| self.rewritten.span(span.range()))));
        if !self.has_room(self.rewritten.span(quote.start..mark_end)) {
            return false;
        }
        self.read_to = mark_end;
        self.tree.open(Role::Quote(head, self.rewritten.span(quote), has_more), Ending::Event);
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
    pub(super) fn close(&mut self, frames: usize, end: usize) {
        let end = self.rewritten.span(end..end);
        for _ in 0..frames {
            self.close_one(Closing::Cut(end));
        }
    }

    pub(super) fn close_all(&mut self) {
        while self.tree.depth() > 0 {
            self.close_one(Closing::EndOfPage(
                self.rewritten.span(self.text.len()..self.text.len()),
            ));
        }
    }

    fn close_one(&mut self, closing: Closing) {
        let Some((role, mut nodes, cut)) = self.tree.close() else { return };
        match role {
            Role::Heading(level, span) => self.tree.push(DocNode::Heading(Heading {
                level,
                id: take_id(&mut nodes),
                span,
                nodes,
            })),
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
                self.push_box(
                    boxed(head, title, nodes, opening.to(end)),
                    matches!(closing, Closing::Cut(_)),
                );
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
                    if !self.rewritten.markers.contains_key(&next.start) =>
                {
                    Some((tag.clone(), self.rewritten.span(next.clone()).start as usize))
                }
                _ => None,
            };
            let (span, syntax, is_empty) = (boxed.span, boxed.head.syntax, boxed.nodes.is_empty());
            self.document.source_map.solutions.push(SolutionPlace {
                span,
                syntax,
                is_empty,
                is_cut,
                next,
            });
        }
        self.tree.push(DocNode::Box(boxed));
    }
}

/// What closes a frame, and where.
#[derive(Clone, Copy)]
enum Closing {
    Marker(Span),
    /// The end of what it is, or of what it is in.
    Cut(Span),
    EndOfPage(Span),
}
