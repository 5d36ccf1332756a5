//! Writes a public lesson as HTML, and gathers what the rest of the site needs to know of it.

use pulldown_cmark::{CowStr, Event, Tag, TagEnd};

use super::article::{Article, Exercise, Heading, Label, Title};
use super::footnotes::Footnotes;
use super::formulas::Formulas;
use super::references::GAP;
use super::search::Passages;
use super::targets::Targets;
use super::{block, boxes, code};
use crate::diagnostic::{Diagnostic, Span};
use crate::html::Escaped;
use crate::site::check::Checked;
use crate::site::parse::{self, BoxKind, Boxed, DocNode, EXERCISE, Link, Math, Reference};
use crate::site::paths::{self, heading_id};
use crate::site::raw_html;
use crate::site::read::{Assist, Settings};
use crate::site::withhold::{Public, PublicBlock};

pub fn render(public: &Public, settings: &Settings) -> (Article, Vec<Diagnostic>) {
    let (formulas, mut faults) = Formulas::draw(public, settings);
    let has_math = !formulas.is_empty();
    let mut writer = Writer {
        public,
        settings,
        page: page_name(&public.about().path),
        events: Vec::new(),
        line: None,
        images: 0,
        target: None,
        headings: Vec::new(),
        passages: Passages::default(),
        targets: Targets::default(),
        footnotes: Footnotes::default(),
        references: Vec::new(),
        links: Vec::new(),
        exercises: Vec::new(),
        editors: Vec::new(),
        has_guided_block: false,
        has_raw_addresses: false,
        formulas,
    };
    let given =
        writer.given_title(public.about().title.as_deref().map(unemphasised), public.title());
    writer.nodes(public.nodes());
    writer.footnotes();
    let Writer { events, headings, passages, links, exercises, editors, .. } = writer;
    let Targets { anchors, labels, faults: clashes, .. } = writer.targets;
    faults.extend(clashes);
    let about = public.about().clone();
    let title = given.or_else(|| {
        let first = headings.first().filter(|it| it.level == 1 && !it.title.text.is_empty());
        first.map(|heading| heading.title.clone())
    });
    let mut html = String::with_capacity(events.iter().map(likely_length).sum());
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    let article = Article {
        passages: passages.to_json(&headings).into(),
        html: html.into(),
        has_guided_block: writer.has_guided_block,
        has_math,
        has_raw_addresses: writer.has_raw_addresses,
        labels,
        references: writer.references,
        about,
        title,
        headings,
        anchors,
        links,
        exercises,
        editors,
    };
    (article, faults)
}

/// From the source's path alone, so that an id does not change with the files beside it.
fn page_name(path: &str) -> String {
    let output = paths::output_path(path.strip_prefix("content/").unwrap_or(path));
    output.trim_end_matches(".html").into()
}

fn likely_length(event: &Event) -> usize {
    match event {
        Event::InlineHtml(html) | Event::Html(html) => html.len(),
        Event::Text(words) | Event::Code(words) => words.len() + 16,
        _ => 12,
    }
}

/// Pandoc's titles are Markdown, and some are in italics.
fn unemphasised(title: &str) -> &str {
    let inside = title.trim_matches('*');
    if title.starts_with('*') && title.ends_with('*') && !inside.is_empty() && !inside.contains('*')
    {
        inside
    } else {
        title
    }
}

struct Writer<'a> {
    public: &'a Public,
    settings: &'a Settings,
    /// What the ids of its blocks are made from.
    page: String,
    events: Vec<Event<'a>>,
    /// The words of the heading or title that is being written.
    line: Option<Title>,
    /// How many are open. Their description can hold only text.
    images: usize,
    /// The id of a place that no words have followed yet.
    target: Option<String>,
    headings: Vec<Heading>,
    passages: Passages,
    targets: Targets,
    footnotes: Footnotes,
    formulas: Formulas,
    references: Vec<Reference>,
    links: Vec<Link>,
    exercises: Vec<Exercise>,
    editors: Vec<(String, Span)>,
    has_guided_block: bool,
    has_raw_addresses: bool,
}

impl<'a> Writer<'a> {
    fn html(&mut self, html: impl Into<CowStr<'a>>) {
        self.events.push(Event::InlineHtml(html.into()));
    }

    fn index(&mut self, words: &str) {
        self.target = None;
        match &mut self.line {
            Some(line) => {
                line.text.push_str(words);
                line.html += &Escaped(words).to_string();
            }
            None => self.passages.add(words),
        }
    }

    /// The events of one line, which are not written yet, and its words.
    fn line(&mut self, nodes: &'a [DocNode]) -> (Vec<Event<'a>>, Title) {
        let outer = (std::mem::take(&mut self.events), self.line.replace(Title::default()));
        self.nodes(nodes);
        let line = std::mem::replace(&mut self.line, outer.1).unwrap_or_default();
        (std::mem::replace(&mut self.events, outer.0), line.trimmed())
    }

    /// `nodes` are those of `typed`, if it has math.
    fn given_title(&mut self, typed: Option<&str>, nodes: &'a [DocNode]) -> Option<Title> {
        if nodes.is_empty() { typed.map(Title::plain) } else { Some(self.line(nodes).1) }
    }

    fn math(&mut self, math: &Math) {
        let drawn = self.formulas.take(math);
        for (id, number) in drawn.labels {
            if self.targets.claim_equation(&id, &number, math.span) {
                self.html(format!("<span id=\"{}\"></span>", Escaped(&id)));
            }
        }
        match &mut self.line {
            Some(line) => {
                line.text += &drawn.text;
                line.html += &drawn.html;
            }
            None => self.passages.add(&drawn.text),
        }
        if self.images > 0 {
            self.events.push(Event::Text(drawn.text.into()));
        } else if !drawn.html.is_empty() {
            self.html(drawn.html);
        }
    }

    fn nodes(&mut self, nodes: &'a [DocNode]) {
        for node in nodes {
            match node {
                DocNode::Markdown(event) => self.markdown(event),
                DocNode::Heading(heading) => self.heading(heading),
                DocNode::Box(boxed) => self.boxed(boxed),
                DocNode::Math(math) => self.math(math),
                DocNode::Code { language, text } => self.html(code::block_html(language, text)),
                DocNode::Block(position) => {
                    if let Some(block) = self.public.block(*position) {
                        self.block(block);
                    }
                }
                DocNode::Url(link) => self.links.push(link.clone()),
                DocNode::Reference(reference) => {
                    self.references.push(reference.clone());
                    self.html(GAP);
                }
                DocNode::Target(id, span) => {
                    self.targets.claim(id, *span);
                    self.html(format!("<span id=\"{}\"></span>", Escaped(id)));
                    self.target = Some(id.clone());
                }
                DocNode::Id(id, span) => self.targets.claim_from_html(id, *span),
                DocNode::NoteReference(label) => {
                    let html = self.footnotes.reference_html(label, &self.settings.labels);
                    self.html(html);
                }
                DocNode::Note(..) => {}
            }
        }
    }

    fn markdown(&mut self, event: &'a Event) {
        match event {
            Event::Text(words) | Event::Code(words) => self.index(words),
            Event::SoftBreak
            | Event::HardBreak
            | Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::TableCell) => self.index(" "),
            Event::Start(Tag::Image { .. }) => self.images += 1,
            Event::End(TagEnd::Image) => self.images -= 1,
            Event::InlineHtml(html) if !self.has_raw_addresses => {
                self.has_raw_addresses = !raw_html::ids_and_urls(html).is_empty();
            }
            _ => {}
        }
        // A paragraph of definitions draws nothing.
        let is_start = |last: &mut Event| *last == Event::Start(Tag::Paragraph);
        if *event != Event::End(TagEnd::Paragraph) || self.events.pop_if(is_start).is_none() {
            self.events.push(event.clone());
        }
    }

    fn heading(&mut self, heading: &'a parse::Heading) {
        let target = self.target.take();
        let (inside, title) = self.line(&heading.nodes);
        let id = match &heading.id {
            Some(id) => {
                self.targets.claim(id, heading.span);
                id.clone()
            }
            None => self.targets.anchors.claim(&heading_id(&title.text)),
        };
        let level = heading.level;
        self.html(format!("<h{level} id=\"{}\">", Escaped(&id)));
        self.events.extend(inside);
        self.html(format!("</h{level}>\n"));
        self.targets.label([target, Some(id.clone())], &title.html, 0);
        self.passages.start_next();
        self.headings.push(Heading { level, id, title });
    }

    fn boxed(&mut self, boxed: &'a Boxed) {
        let number = if let BoxKind::Numbered(kind) = boxed.head.kind {
            self.targets.next_number(kind)
        } else {
            0
        };
        let label = boxes::label(&boxed.head.kind, number, &self.settings.labels);
        let target = self.target.take();
        let (inside, title) = self.line(&boxed.title);
        if let Some(id) = &boxed.head.id {
            self.targets.claim(id, Span::new(boxed.span.start as usize, boxed.span.start as usize));
        }
        let is_named = number == 0 && !title.text.is_empty();
        let name = if is_named { title.html.clone() } else { Escaped(&label).to_string() };
        self.targets.label([target, boxed.head.id.clone()], &name, number);
        if !title.text.is_empty() {
            self.index(&format!("{}. ", title.text));
        }
        let shell = boxes::shell(&boxed.head, &label, &title.text, &self.settings.labels);
        self.html(shell.opening);
        self.events.extend(inside);
        self.html(shell.after_title);
        self.nodes(&boxed.nodes);
        self.html(shell.closing);
    }

    fn block(&mut self, block: &'a PublicBlock) {
        let title = self.given_title(block.title.as_deref(), &block.caption);
        let frame =
            block::frame(block, title, &self.page, self.settings, &mut self.targets.anchors);
        if !matches!(block.checked, Checked::Formula(_)) {
            self.editors.push((frame.id.clone(), block.span));
            self.has_guided_block |= frame.assist == Assist::Guided;
        }
        let is_exercise = matches!(block.checked, Checked::Exercise(..));
        let drawn = block::draw(
            block,
            &frame,
            if is_exercise { self.targets.next_number(EXERCISE) } else { 0 },
        );
        self.index(&drawn.words);
        self.html(drawn.html);
        let number = drawn.exercise.as_ref().map(|exercise| exercise.number.to_string());
        let name = number
            .as_ref()
            .map(|number| format!("{} {number}", self.settings.labels.html(EXERCISE)))
            .or(frame.title.map(|it| it.html));
        self.targets.labels.extend(name.map(|name| (frame.anchor, Label { name, number })));
        self.exercises.extend(drawn.exercise);
    }

    fn footnotes(&mut self) {
        if self.footnotes.referred.is_empty() {
            return;
        }
        let labels = &self.settings.labels;
        self.html(format!(
            "<section class=\"footnotes\" aria-label=\"{}\"><ol>\n",
            labels.html("Footnotes")
        ));
        let mut number = 0;
        // A note may refer to further ones.
        while let Some(label) = self.footnotes.referred.get(number) {
            let note = self.public.note(label);
            number += 1;
            self.html(format!("<li id=\"fn:{number}\">"));
            self.nodes(note);
            self.html(format!(
                "<a href=\"#fnref:{number}\" aria-label=\"{}\">↩</a></li>\n",
                labels.html("Back to the text")
            ));
        }
        self.html("</ol></section>\n");
    }
}
