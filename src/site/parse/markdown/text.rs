//! Turns text, the inlines in it, and links into nodes.

use pulldown_cmark::{CowStr, Event, LinkType, Tag, TagEnd};

use super::builder::{Builder, Role};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::site::codes;
use crate::site::parse::comments::{is_between_operands, without_comments};
use crate::site::parse::document::{DocNode, Latex, Math, Reference};
use crate::site::parse::inline::{self, Inline};
use crate::site::parse::links::Target;
use crate::site::parse::offsets::MdRange;
use crate::site::parse::tree::Ending;

type Part = (MdRange, Option<(MdRange, Inline)>);

impl Builder<'_> {
    /// Text with no inline in it comes from the event, which has its entities and escapes resolved.
    pub(super) fn words(&mut self, words: CowStr<'static>, range: MdRange) {
        let is_unread = range.start >= self.read_to;
        if is_unread && self.markdown[range.start.to(self.markdown.end())].starts_with("<!--") {
            self.document.source_map.comment_signs.push(self.markdown.span(range).start as usize);
        }
        if is_unread && !self.inlines.has_any_before(range.end) {
            return self.tree.push(DocNode::Markdown(Event::Text(words)));
        }
        while let Some((between, inline)) = self.next_part(range) {
            if between.start < between.end {
                self.tree.push(DocNode::text(&self.markdown[between]));
            }
            if let Some((place, inline)) = inline {
                self.inline(inline, place);
            }
        }
    }

    /// What is left of `range` before its next inline, and that inline.
    pub(super) fn next_part(&mut self, range: MdRange) -> Option<Part> {
        let start = range.start.max(self.read_to);
        let inline = self.inlines.take_before(range.end);
        let (end, next) =
            inline.as_ref().map_or((range.end, range.end), |(it, _)| (it.start, it.end));
        self.read_to = self.read_to.max(next);
        (start < range.end || inline.is_some()).then(|| (start.to(end.max(start)), inline))
    }

    pub(super) fn inline(&mut self, inline: Inline, place: MdRange) {
        let (written, span) = (&self.markdown[place], self.markdown.span(place));
        match inline {
            Inline::Math(latex) => {
                let math = self.math(latex, written, span);
                self.tree.push(math);
            }
            Inline::Reference(id, wording) => {
                let reference =
                    Reference { page: None, id, wording, written: written.into(), span };
                self.tree.push(DocNode::Reference(reference));
            }
            Inline::Marker(marker) => self.marker(marker, Vec::new(), span),
            Inline::Note(number) => {
                // No label that an author writes has a bracket.
                let label = format!("]{number}");
                self.tree.push(DocNode::NoteReference(label.clone()));
                self.tree.open(Role::Note(label), Ending::Marker(number));
            }
            Inline::Comment => {
                let before = &self.markdown.text[..place.start.0];
                if written.strip_prefix("%%").is_some_and(|it| is_between_operands(before, it)) {
                    let message =
                        "this `%%` starts a comment, so the text up to the next is left out";
                    self.left_out("%%", span, message, "write an operator between backticks");
                }
                self.document.source_map.comments.push((span, true));
            }
            Inline::Link { url, words } => self.found_link(url, &words, false, written, span),
            Inline::Image { url, words } => self.found_link(url, &words, true, written, span),
            Inline::Html(html) => self.tree.push(DocNode::html(html)),
            Inline::Words(words) if words.is_empty() => {}
            Inline::Words(words) => self.tree.push(DocNode::text(&words)),
            Inline::Destination => self.tree.push(DocNode::text(written)),
            Inline::Attributes(id) => {
                let help = "style it in `site.css`, or write HTML";
                self.left_out("attributes", span, "these attributes are left out", help);
                if let Some(id) = id {
                    self.tree.push(DocNode::Target(id, span));
                }
            }
            Inline::Unread(words) => {
                let role = written.split('`').next().unwrap_or_default();
                let message =
                    format!("the role {} is not read, so only its words are shown", quote(role));
                self.left_out(role, span, &message, "write it in Markdown");
                self.tree.push(DocNode::text(&words));
            }
        }
    }

    /// Warns once a page for each `kind`.
    fn left_out(&mut self, kind: &str, span: Span, message: &str, help: &str) {
        if self.warned_of.insert(kind.into()) {
            self.faults.push(Diagnostic::new(codes::UNREAD_MARKUP, span, message).help(help));
        }
    }

    /// A wiki link or bare URL. One to nothing stays text, since logicians write `[[p]]` for
    /// semantics.
    fn found_link(&mut self, url: String, words: &str, is_image: bool, written: &str, span: Span) {
        let (link, href) = self.resources.link(&url, span, is_image, &mut self.faults);
        let is_lost = link.target == Target::Nameless;
        self.tree.push(DocNode::Url(link));
        if is_lost {
            return self.tree.push(DocNode::text(written));
        } else if written.starts_with('!') && !is_image {
            let help = "remove the `!`, or put the text here";
            self.left_out("embed", span, "this is not embedded, but linked", help);
        }
        let (link_type, dest_url, title, id) =
            (LinkType::Inline, href.unwrap_or(url).into(), "".into(), "".into());
        self.tree.start(if is_image {
            Tag::Image { link_type, dest_url, title, id }
        } else {
            Tag::Link { link_type, dest_url, title, id }
        });
        self.tree.push(DocNode::text(words));
        self.tree.end();
    }

    pub(super) fn math(&mut self, mut latex: Latex, whole: &str, span: Span) -> DocNode {
        let mut written = without_comments(whole);
        latex.source = without_comments(&latex.source);
        if written.contains("<!--") || whole.contains("<!--") && written.contains("-->") {
            let message = "a comment in this math is not closed, or ends early at an arrow";
            let error = Diagnostic::new(codes::UNCLOSED_HTML_COMMENT, span, message);
            self.faults.push(error.help("in math, start each line of a comment with `%`"));
            // The preview goes on after an error, and must not show the rest of the comment.
            (written, latex.source) = Default::default();
        }
        let last_line = latex.source.lines().last().unwrap_or_default();
        let has_percentage = latex.source.lines().any(|line| {
            line.split_once('%').is_some_and(|(kept, cut)| {
                kept.ends_with(|it: char| it.is_ascii_digit()) && !cut.trim().is_empty()
            })
        });
        if has_percentage || !latex.is_display && last_line.replace("\\%", "").contains('%') {
            let warning =
                Diagnostic::new(codes::UNREAD_MATH, span, "this math is cut short by its `%`");
            self.faults.push(warning.help("write `\\%` for the sign"));
        }
        if has_escaped_subscript(&latex.source) {
            let (message, help) = (
                "this `\\_` is drawn as a sign, and makes no subscript",
                "write `_` for a subscript, or `\\text{\\_}` for the sign",
            );
            if self.warned_of.insert(message.into()) {
                self.faults.push(Diagnostic::new(codes::UNREAD_MATH, span, message).help(help));
            }
        }
        self.formulas += 1;
        DocNode::Math(Math { latex, written, span, position: self.formulas })
    }

    /// The nodes of a plain-text title that has math in it. A title without math gives none.
    pub(super) fn title(&mut self, title: Option<&str>, span: Span) -> Vec<DocNode> {
        let title = title.unwrap_or_default();
        let (mut nodes, mut copied) = (Vec::new(), 0);
        for (place, latex) in inline::math_in_title(title) {
            nodes.push(DocNode::text(&title[copied..place.start]));
            copied = place.end;
            nodes.push(self.math(Latex { is_display: false, ..latex }, &title[place], span));
        }
        nodes.extend((copied > 0).then(|| DocNode::text(&title[copied..])));
        nodes
    }

    /// Reads the link that has just started as a cross-reference, if it has no text and is
    /// internal.
    pub(super) fn reference(&mut self, url: &str, span: Span) -> bool {
        if !matches!(self.events.as_slice().first(), Some((Event::End(TagEnd::Link), _))) {
            return false;
        }
        let Some(nodes) = self.resources.reference(url, span) else { return false };
        self.events.next();
        for node in nodes {
            self.tree.push(node);
        }
        true
    }

    pub(super) fn url(&mut self, url: &mut CowStr, span: Span, is_resource: bool) {
        let (link, href) = self.resources.link(url, span, is_resource, &mut self.faults);
        if let Some(href) = href {
            *url = href.into();
        }
        self.tree.push(DocNode::Url(link));
    }

    /// Restores the shortcode that a link has for its URL, which Markdown saw as filler.
    pub(super) fn unmask(&mut self, url: &mut CowStr, link: MdRange) {
        if let Some(place) = self.inlines.take_destination(link) {
            let after = url.get(place.bytes().len()..).unwrap_or_default();
            *url = format!("{}{after}", &self.markdown[place]).into();
        }
    }
}

/// Whether there is a `\_` that was meant as a subscript: `x\_1`, as Jekyll needs, but not
/// `max\_len`.
fn has_escaped_subscript(latex: &str) -> bool {
    let is_letter = u8::is_ascii_alphabetic;
    latex.match_indices("\\_").any(|(at, _)| {
        let (before, after) = (latex[..at].bytes().rev(), latex[at + 2..].bytes());
        before.take(2).take_while(is_letter).count() == 1
            && after.take(2).take_while(u8::is_ascii_alphanumeric).count() == 1
    })
}
