//! Walks a lesson's Markdown, and hands each construct to the module that knows it. Withheld parts
//! are walked too, so that they are checked, but nothing of them is kept.

use std::ops::Range;

use pulldown_cmark::{CowStr, Event, LinkType, Tag, TagEnd};

use super::alerts::{self, Alert};
use super::anchors::{heading_id, split_explicit_id};
use super::fences::{self, CodeBlock, FenceAudit, Gathered, Piece};
use super::footnotes::Footnotes;
use super::resources::{Resources, unclosed_comment};
use super::{Environment, Heading, Lesson, Passage, code, math};
use crate::diagnostic::Span;
use crate::site::block;

type Pieces<'a> = std::iter::Peekable<std::vec::IntoIter<Piece<'a>>>;

pub fn render<'a>(text: &'a str, lesson: &'a mut Lesson, environment: Environment<'a>) -> String {
    let start = lesson.front.body_start;
    let mut renderer = Renderer {
        text,
        lesson,
        environment,
        events: Vec::new(),
        quotes: Vec::new(),
        withheld_depth: 0,
        mark_end: 0,
        heading_start: 0,
        footnotes: Footnotes::default(),
        audit: FenceAudit::default(),
    };
    renderer.walk(fences::pieces(text, start).collect());
    renderer.append_footnotes();
    renderer.audit.stray_fences(text, start).into_iter().for_each(|it| renderer.lesson.report(it));
    let mut html = String::with_capacity(4 * text.len());
    pulldown_cmark::html::push_html(&mut html, renderer.events.into_iter());
    html
}

struct Renderer<'a> {
    text: &'a str,
    lesson: &'a mut Lesson,
    environment: Environment<'a>,
    /// What is published.
    events: Vec<Event<'a>>,
    /// The quotes that are open. Those that are alerts have the end of their mark.
    quotes: Vec<Option<(Alert, usize)>>,
    /// How many withheld solutions are open.
    withheld_depth: usize,
    /// Text before this is the mark of the alert that has just started.
    mark_end: usize,
    /// Where in `events` the latest heading starts.
    heading_start: usize,
    footnotes: Footnotes<'a>,
    audit: FenceAudit,
}

impl<'a> Renderer<'a> {
    fn is_published(&self) -> bool {
        self.withheld_depth == 0
    }

    fn emit(&mut self, event: Event<'a>) {
        if !self.is_published() {
            return;
        }
        match &event {
            Event::Text(words) | Event::Code(words) => self.lesson.index(words),
            Event::InlineHtml(html) if html.starts_with("<math") => {
                self.lesson.index(&math::plain_text(html))
            }
            Event::SoftBreak | Event::HardBreak => self.lesson.index(" "),
            Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::TableCell) => {
                self.lesson.index(" ")
            }
            _ => {}
        }
        // An alert's mark may have been a whole paragraph.
        if event != Event::End(TagEnd::Paragraph)
            || self.events.pop_if(|it| *it == Event::Start(Tag::Paragraph)).is_none()
        {
            self.events.push(event);
        }
    }

    fn emit_html(&mut self, html: impl Into<CowStr<'a>>) {
        self.emit(Event::InlineHtml(html.into()));
    }

    fn resources(&mut self) -> (Resources<'_>, &mut FenceAudit) {
        let (sources, is_published) = (self.environment.sources, self.is_published());
        (Resources { lesson: self.lesson, sources, is_published }, &mut self.audit)
    }

    fn walk(&mut self, pieces: Vec<Piece<'a>>) {
        let mut pieces = pieces.into_iter().peekable();
        self.mark_end = 0;
        while let Some(piece) = pieces.next() {
            match CodeBlock::take(self.text, &piece, &mut pieces) {
                Some(block) => self.code_block(&block),
                None => self.piece(piece, &mut pieces),
            }
        }
    }

    fn piece(&mut self, (mut event, range): Piece<'a>, rest: &mut Pieces<'a>) {
        let span = Span::from(range.clone());
        match &mut event {
            Event::Text(_) | Event::SoftBreak | Event::HardBreak
                if range.start <= self.mark_end && self.mark_end > 0 =>
            {
                let after =
                    self.text.get(self.mark_end..range.end).unwrap_or_default().trim_start();
                if after.is_empty() {
                    return;
                }
                event = Event::Text(after.into());
            }
            Event::Text(words) => self.audit_text(words, range),
            Event::Start(Tag::BlockQuote(_)) => return self.open_quote(event, rest.peek()),
            Event::End(TagEnd::BlockQuote(_)) => {
                return self.close_quote(event, range.end, rest.peek());
            }
            Event::Start(Tag::Heading { .. }) => self.heading_start = self.events.len(),
            Event::End(TagEnd::Heading(level)) if self.is_published() => {
                self.close_heading(*level as usize, span)
            }
            Event::Start(Tag::Link { link_type: LinkType::Email, .. }) => {}
            Event::Start(Tag::Link { dest_url, .. }) => self.rewrite(dest_url, span, false),
            Event::Start(Tag::Image { dest_url, .. }) => self.rewrite(dest_url, span, true),
            Event::Start(Tag::Table(_)) => self.emit_html("<div class=\"table\" tabindex=\"0\">"),
            Event::End(TagEnd::Table) => {
                self.emit(event);
                return self.emit_html("</div>\n");
            }
            Event::Start(Tag::HtmlBlock) => {
                let lines = rest.take_while(|(event, _)| *event != Event::End(TagEnd::HtmlBlock));
                return self.raw_html(lines);
            }
            Event::InlineHtml(_) => return self.raw_html([(event, range)].into_iter()),
            Event::InlineMath(latex) => return self.math(latex, false, span),
            Event::DisplayMath(latex) => return self.math(latex, true, span),
            Event::Start(Tag::FootnoteDefinition(label)) if self.is_published() => {
                return self.footnotes.define(label, rest);
            }
            Event::FootnoteReference(label) if self.is_published() => {
                event = Event::InlineHtml(self.footnotes.reference_html(label).into());
            }
            Event::TaskListMarker(is_done) => {
                event = Event::Text(if *is_done { "☑ " } else { "☐ " }.into())
            }
            _ => {}
        }
        self.emit(event);
    }

    fn rewrite(&mut self, url: &mut CowStr, span: Span, is_resource: bool) {
        if let Some(href) = self.resources().0.link(url, span, is_resource) {
            *url = href.into();
        }
    }

    /// Looks for text that was meant to be withheld, and that Markdown reads as ordinary words.
    fn audit_text(&mut self, words: &str, range: Range<usize>) {
        if self.text[..range.start].ends_with('\\') || !self.is_published() {
            return;
        }
        if words.starts_with('<') && self.text[range.start..].starts_with("<!--") {
            self.lesson.report(unclosed_comment(range.start));
        }
        alerts::misplaced_mark(self.text, range.start)
            .into_iter()
            .for_each(|it| self.lesson.report(it));
    }

    fn withholds(&self, alert: Alert) -> bool {
        alert == Alert::SOLUTION && !self.lesson.shows_solutions(self.environment)
    }

    fn open_quote(&mut self, event: Event<'a>, first_inside: Option<&Piece>) {
        let found = first_inside.and_then(|(_, range)| Alert::at(self.text, range.start));
        let alert = found.and_then(|found| found.map_err(|error| self.lesson.report(error)).ok());
        self.quotes.push(alert);
        let Some((alert, mark_end)) = alert else { return self.emit(event) };
        self.mark_end = mark_end;
        self.withheld_depth += usize::from(self.withholds(alert));
        self.emit_html(alert.opening_html());
    }

    fn close_quote(&mut self, event: Event<'a>, end: usize, next: Option<&Piece>) {
        let Some((alert, start)) = self.quotes.pop().flatten() else { return self.emit(event) };
        if alert == Alert::SOLUTION
            && let Some(fault) =
                next.and_then(|next| alerts::cut_short(self.text, start..end, next))
        {
            self.lesson.report(fault);
        }
        self.emit_html(alert.closing_html());
        self.withheld_depth -= usize::from(self.withholds(alert));
    }

    fn close_heading(&mut self, level: usize, span: Span) {
        let mut explicit_id = None;
        if let Some(Event::Text(last)) = self.events.last_mut()
            && let Some((words, id)) = split_explicit_id(last)
        {
            explicit_id = Some(id.to_string());
            *last = words.to_string().into();
        }
        let words = self.events[self.heading_start..].iter().map(|event| match event {
            Event::Text(words) | Event::Code(words) => words.to_string(),
            Event::InlineHtml(html) if html.starts_with("<math") => math::plain_text(html),
            Event::SoftBreak => " ".into(),
            _ => String::new(),
        });
        let title = words.collect::<String>().trim().to_string();
        let id = match explicit_id {
            Some(id) => {
                self.resources().0.explicit_id(&id, span);
                id
            }
            None => self.lesson.anchors.claim(&heading_id(&title)),
        };
        if let Some(Event::Start(Tag::Heading { id: slot, .. })) =
            self.events.get_mut(self.heading_start)
        {
            *slot = Some(id.clone().into());
        }
        if let Some(passage) = self.lesson.passages.last_mut() {
            passage
                .text
                .truncate(passage.text.strip_suffix(&title).map_or(passage.text.len(), str::len));
        }
        self.lesson
            .passages
            .push(Passage { heading: Some(self.lesson.headings.len()), text: String::new() });
        self.lesson.headings.push(Heading { level, id, title });
    }

    fn code_block(&mut self, code: &CodeBlock) {
        self.audit.saw_block(code);
        let is_published = self.is_published();
        if code.is_minicalc() {
            let html = block::compile(code, self.lesson, self.environment, is_published);
            return self.emit_html(html);
        }
        let buried =
            || alerts::buried_mark(self.text, code.range.clone()).filter(|_| code.fence.is_empty());
        code.misspelt_language().or_else(buried).into_iter().for_each(|it| self.lesson.report(it));
        if is_published {
            self.emit_html(code::block_html(code.language(), &code.body.text));
        }
    }

    fn raw_html(&mut self, lines: impl Iterator<Item = Piece<'a>>) {
        let mut raw = Gathered::default();
        for (event, range) in lines {
            if let Event::Html(line) | Event::InlineHtml(line) | Event::Text(line) = event {
                raw.push(&line, range);
            }
        }
        let (mut resources, audit) = self.resources();
        let html = resources.raw_html(&raw, audit);
        if html.contains("[!") {
            let place = raw.place(Span::new(0, raw.text.len()));
            alerts::buried_mark(self.text, place.range())
                .into_iter()
                .for_each(|it| self.lesson.report(it));
        }
        self.emit_html(html);
    }

    fn math(&mut self, latex: &str, is_display: bool, span: Span) {
        // `$5-$6` is a range of prices.
        if self.text[span.end as usize..].starts_with(|next: char| next.is_ascii_digit())
            && !is_display
        {
            return self.emit(Event::Text(format!("${latex}$").into()));
        }
        match math::to_mathml(latex, is_display, span) {
            Ok(mathml) => self.emit_html(mathml),
            Err(error) => self.lesson.report(*error),
        }
    }

    fn append_footnotes(&mut self) {
        let mut number = 0;
        while let Some(label) = self.footnotes.referred.get(number).cloned() {
            if number == 0 {
                self.emit_html("<section class=\"footnotes\" aria-label=\"Footnotes\"><ol>\n");
            }
            number += 1;
            self.emit_html(format!("<li id=\"fn:{number}\">"));
            let note = self.footnotes.take(&label);
            self.walk(note);
            self.emit_html(format!(
                "<a href=\"#fnref:{number}\" aria-label=\"Back to the text\">↩</a></li>\n"
            ));
        }
        if number > 0 {
            self.emit_html("</ol></section>\n");
        }
        self.withheld_depth = 1;
        let unused = self.footnotes.take_unused();
        self.walk(unused);
    }
}
