//! Builds the document from Markdown's events and the inlines among them.

mod builder;
mod code;
mod text;

use std::collections::BTreeSet;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use self::builder::{Builder, Role};
use super::definitions::Definitions;
use super::document::{DocNode, Document};
use super::fences::{self, CodeBlock, SpannedEvent};
use super::lines::Lines;
use super::offsets::{Excerpt, MdOffset, MdRange};
use super::resources::Resources;
use super::tree::{Ending, Tree};
use super::{dialects, inline, unread};
use crate::diagnostic::Diagnostic;
use crate::site::read::{LessonSource, Settings, Sources};

pub fn parse(
    source: &LessonSource,
    sources: &Sources,
    settings: &Settings,
) -> (Document, Vec<Diagnostic>) {
    let (ref markdown, limit) = dialects::rewrite(&source.file.text, source.front.body_start);
    let lines = Lines::of(&markdown.text);
    let scanned = inline::scan(&markdown.text, &lines, source.front.body_start, &settings.macros);
    let faults = limit.into_iter().chain(unread::warnings(markdown, &lines, &scanned)).collect();
    let definitions = Definitions::of(markdown, &lines, source.front.body_start, &scanned.events);
    let mut builder = Builder {
        markdown,
        own_kinds: &settings.boxes,
        resources: Resources { lesson: source, sources },
        events: scanned.events.into_iter(),
        inlines: scanned.inlines,
        tree: Tree::new(),
        document: Document::default(),
        faults,
        read_to: MdOffset(0),
        formulas: 0,
        warned_of: BTreeSet::new(),
    };
    builder.document.title = builder.title(source.front.title.as_deref(), source.front.title_line);
    while let Some(event) = builder.events.next() {
        builder.event(event);
    }
    builder.close_all();
    builder.document.source_map.markers.sort_by_key(|marker| marker.end);
    let shows_solutions = source.front.shows_solutions;
    builder.faults.extend(definitions.faults(&builder.document.source_map, shows_solutions));
    builder.document.nodes = builder.tree.into_nodes();
    (builder.document, builder.faults)
}

/// Only the code blocks of a lesson whose Markdown starts at `start`.
pub fn code_blocks(file: &str, start: usize) -> Vec<CodeBlock> {
    let (markdown, _) = dialects::rewrite(file, start);
    let (mut events, mut blocks) =
        (fences::events(&markdown.text, start, fences::WITH_MATH), Vec::new());
    while let Some(event) = events.next() {
        blocks.extend(CodeBlock::take(&markdown, &event, &mut events));
    }
    blocks
}

impl Builder<'_> {
    fn event(&mut self, spanned: SpannedEvent<'static>) {
        self.tree.offset = self.markdown.span(spanned.1).start;
        if let Some(block) = CodeBlock::take(self.markdown, &spanned, &mut self.events) {
            return self.code_block(block);
        }
        let (event, range) = spanned;
        match event {
            Event::Start(tag) => self.start(tag, range),
            Event::End(tag) => self.end(tag, range.end),
            Event::Text(words) => self.words(words, range),
            Event::InlineHtml(_) => self.raw_html(vec![(event, range)]),
            Event::Code(_) if range.end <= self.read_to => {}
            Event::FootnoteReference(label) => {
                self.tree.push(DocNode::NoteReference(label.to_lowercase()))
            }
            Event::TaskListMarker(is_done) => {
                self.tree.push(DocNode::text(if is_done { "☑ " } else { "☐ " }))
            }
            _ => self.tree.push(DocNode::Markdown(event)),
        }
    }

    fn start(&mut self, mut tag: Tag<'static>, range: MdRange) {
        let span = self.markdown.span(range);
        if let Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } = &mut tag {
            self.unmask(dest_url, range);
        }
        match &mut tag {
            Tag::Heading { level, .. } => {
                return self.open_heading(*level as usize, range);
            }
            Tag::FootnoteDefinition(label) => {
                return self.tree.open(Role::Note(label.to_lowercase()), Ending::Event);
            }
            Tag::BlockQuote(_) if self.open_alert(range) => return,
            Tag::HtmlBlock => {
                let is_inside = |(event, _): &SpannedEvent| *event != Event::End(TagEnd::HtmlBlock);
                let lines = self.events.by_ref().take_while(is_inside).collect();
                return self.raw_html(lines);
            }
            Tag::Link { link_type: LinkType::Email, .. } => {}
            Tag::Link { dest_url, .. } if self.reference(dest_url, span) => return,
            Tag::Link { dest_url, .. } => self.url(dest_url, span, false),
            Tag::Image { dest_url, .. } => self.url(dest_url, span, true),
            Tag::Table(_) => self.tree.push(DocNode::html("<div class=\"table\" tabindex=\"0\">")),
            _ => {}
        }
        self.tree.start(tag);
    }

    fn end(&mut self, tag: TagEnd, at: MdOffset) {
        // An inline may lie at the very end of a list item, where it closes an HTML element.
        let limit = at.with_length(usize::from(at == self.markdown.end())).end;
        while tag == TagEnd::Item
            && let Some((place, inline)) = self.inlines.take_before(limit)
        {
            self.inline(inline, place);
        }
        let frames = self.tree.end();
        self.close(frames, at);
        if tag == TagEnd::Table {
            self.tree.push(DocNode::html("</div>\n"));
        }
    }

    fn raw_html(&mut self, lines: Vec<SpannedEvent>) {
        let mut raw = Excerpt::default();
        for (event, range) in lines {
            let (Event::Html(line) | Event::InlineHtml(line) | Event::Text(line)) = event else {
                continue;
            };
            if range.start >= self.read_to && !self.inlines.has_any_before(range.end) {
                raw.push(&line, self.markdown, range);
                continue;
            }
            while let Some((between, inline)) = self.next_part(range) {
                raw.push(&self.markdown[between], self.markdown, between);
                if let Some((place, inline)) = inline {
                    self.push_html(std::mem::take(&mut raw));
                    self.inline(inline, place);
                }
            }
        }
        self.push_html(raw);
    }

    fn push_html(&mut self, raw: Excerpt) {
        self.tree.offset = raw.first_line().start;
        for node in self.resources.raw_html(&raw, &mut self.document.source_map, &mut self.faults) {
            self.tree.push(node);
        }
    }
}
