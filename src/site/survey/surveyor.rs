//! The one walk through a lesson that settles its ids and numbers. It gathers the [`Contents`], and
//! leaves a [`Body`] that `render` can write with no further decisions.

use std::collections::{BTreeMap, BTreeSet};

use pulldown_cmark::Event;

use super::blocks::{self, PlacedBlock};
use super::contents::{Contents, Heading, Title, title_from_name, words_of};
use super::formulas::{Drawn, Formulas};
use super::targets::Targets;
use crate::diagnostic::{Diagnostic, Span};
use crate::html::Escaped;
use crate::site::check::Checked;
use crate::site::parse::{self, BoxKind, Boxed, DocNode, EXERCISE, Head, Math};
use crate::site::paths::heading_id;
use crate::site::read::{Assist, Labels, Settings};
use crate::site::withhold::{Public, PublicBlock};

pub struct Body<'a> {
    pub items: Vec<Item<'a>>,
    /// In the order of their numbers.
    pub footnotes: Vec<Vec<Item<'a>>>,
}

pub enum Item<'a> {
    Markdown(&'a Event<'static>),
    Heading {
        level: usize,
        id: String,
        inside: Vec<Item<'a>>,
    },
    Box(Box<PlacedBox<'a>>),
    Block(Box<PlacedBlock<'a>>),
    Math(Drawn),
    Code {
        language: &'a str,
        text: &'a str,
    },
    Anchor(String),
    Reference,
    /// Marks the page or footnote that it starts as one that only a staff copy has.
    Withheld,
    Footnote {
        number: usize,
        is_first_mention: bool,
    },
}

pub struct PlacedBox<'a> {
    pub head: &'a Head,
    /// Its kind and number, such as "Theorem 2".
    pub label: String,
    pub title_text: String,
    pub title: Vec<Item<'a>>,
    pub inside: Vec<Item<'a>>,
}

/// Math in titles is always converted, since their words and ids come from it. The rest is left
/// empty unless `converts_all_math`.
pub fn survey<'a>(
    public: &'a Public,
    settings: &'a Settings,
    converts_all_math: bool,
) -> (Contents, Body<'a>, Vec<Diagnostic>) {
    let mut surveyor = Surveyor {
        public,
        settings,
        converts_all_math,
        contents: Contents { about: public.about().clone(), ..Contents::default() },
        formulas: Formulas::read(public, settings),
        targets: Targets::default(),
        title: None,
        pending_target: None,
        footnotes: Vec::new(),
        footnote_numbers: BTreeMap::new(),
        is_withheld: false,
        public_footnotes: BTreeSet::new(),
    };
    let typed = public.about().title.as_deref().map(unemphasised);
    let given = surveyor.given_title(typed, public.title());
    let mut body = Body { items: surveyor.items(public.nodes()), footnotes: Vec::new() };
    body.items.splice(..0, public.about().withholds_page.then_some(Item::Withheld));
    // A footnote may refer to further ones, so the list grows during the loop.
    while let Some(&label) = surveyor.footnotes.get(body.footnotes.len()) {
        surveyor.is_withheld = !surveyor.public_footnotes.contains(label);
        let mark = surveyor.is_withheld.then_some(Item::Withheld);
        body.footnotes.push(mark.into_iter().chain(surveyor.items(public.note(label))).collect());
    }
    let Surveyor { contents, formulas, targets, .. } = surveyor;
    let first = contents.headings.first().filter(|it| it.level == 1 && !it.title.text.is_empty());
    let title = given.or_else(|| first.map(|heading| heading.title.clone()));
    let contents = Contents { title, anchors: targets.anchors, labels: targets.labels, ..contents };
    (contents, body, [formulas.faults, targets.faults].concat())
}

/// Pandoc's titles are Markdown, and some are in italics.
fn unemphasised(title: &str) -> &str {
    let inside = title.trim_matches('*');
    let is_emphasised = title.starts_with('*') && title.ends_with('*') && !inside.contains('*');
    if is_emphasised && !inside.is_empty() { inside } else { title }
}

fn box_label(kind: &BoxKind, number: Option<usize>, labels: &Labels) -> String {
    match kind {
        BoxKind::Note { label, .. } => labels.get(label).into(),
        BoxKind::Numbered(name) => format!("{} {}", labels.get(name), number.unwrap_or_default()),
        BoxKind::Proof => labels.get("Proof").into(),
        BoxKind::Hint => labels.get("Hint").into(),
        BoxKind::Solution => labels.get("Solution").into(),
        BoxKind::Plain(name) if !name.is_empty() => title_from_name(name).text,
        BoxKind::Plain(_) | BoxKind::Layout | BoxKind::Hidden => String::new(),
    }
}

struct Surveyor<'a> {
    public: &'a Public,
    settings: &'a Settings,
    converts_all_math: bool,
    contents: Contents,
    formulas: Formulas<'a>,
    targets: Targets,
    /// The words so far, while the walk is inside a heading or a title.
    title: Option<Title>,
    /// An anchor that no text has followed yet. It takes the name of a heading or box that is next.
    pending_target: Option<String>,
    /// The footnotes' labels, in the order of their first mention.
    footnotes: Vec<&'a str>,
    footnote_numbers: BTreeMap<&'a str, usize>,
    /// Whether the walk is inside a solution or a footnote that students do not get.
    is_withheld: bool,
    public_footnotes: BTreeSet<&'a str>,
}

impl<'a> Surveyor<'a> {
    fn items(&mut self, nodes: &'a [DocNode]) -> Vec<Item<'a>> {
        let mut items = Vec::with_capacity(nodes.len());
        for (index, node) in nodes.iter().enumerate() {
            match node {
                DocNode::Markdown(event) => {
                    if let Some(words) = words_of(event) {
                        self.add_words(words);
                    }
                    items.push(Item::Markdown(event));
                }
                DocNode::Heading(heading) => items.push(self.heading(heading)),
                DocNode::Box(boxed) => items.push(self.boxed(boxed)),
                DocNode::Math(math) => self.math(math, &mut items),
                DocNode::Code { language, text } => items.push(Item::Code { language, text }),
                DocNode::Block(position) => items.extend(
                    self.public.block(*position).map(|block| self.block(block, &nodes[..index])),
                ),
                DocNode::Url(link) => self.contents.links.push(link.clone()),
                DocNode::Reference(reference) => {
                    self.contents.references.push(reference.clone());
                    items.push(Item::Reference);
                }
                DocNode::Target(id, span) => {
                    self.targets.claim(id, *span);
                    self.pending_target = Some(id.clone());
                    items.push(Item::Anchor(id.clone()));
                }
                DocNode::Id(id, span) => self.targets.claim_from_html(id, *span),
                DocNode::NoteReference(label) => {
                    self.public_footnotes.extend((!self.is_withheld).then_some(label.as_str()));
                    let next = self.footnotes.len() + 1;
                    let number = *self.footnote_numbers.entry(label).or_insert(next);
                    self.footnotes.extend((number == next).then_some(label.as_str()));
                    items.push(Item::Footnote { number, is_first_mention: number == next });
                }
                DocNode::Note(..) | DocNode::At(_) => {}
            }
        }
        items
    }

    fn add_words(&mut self, words: &str) {
        self.pending_target = None;
        if let Some(title) = &mut self.title {
            title.push(words, &Escaped(words).to_string());
        }
    }

    fn title(&mut self, nodes: &'a [DocNode]) -> (Vec<Item<'a>>, Title) {
        let outer = self.title.replace(Title::default());
        let items = self.items(nodes);
        (items, std::mem::replace(&mut self.title, outer).unwrap_or_default().trimmed())
    }

    /// A title from front matter or a block's options. It has `nodes` only if it has math.
    fn given_title(&mut self, typed: Option<&str>, nodes: &'a [DocNode]) -> Option<Title> {
        if nodes.is_empty() { typed.map(Title::plain) } else { Some(self.title(nodes).1) }
    }

    fn math(&mut self, math: &Math, items: &mut Vec<Item<'a>>) {
        for (id, number) in self.formulas.labels(math) {
            if self.targets.claim_equation(&id, &number, math.span) {
                items.push(Item::Anchor(id));
            }
        }
        if !self.converts_all_math && self.title.is_none() {
            self.contents.has_math = true;
            return;
        }
        let drawn = self.formulas.convert(math);
        self.contents.has_math |= drawn.html.contains("katex");
        if let Some(title) = &mut self.title {
            title.push(&drawn.text, &drawn.html);
        }
        items.push(Item::Math(drawn));
    }

    fn heading(&mut self, heading: &'a parse::Heading) -> Item<'a> {
        let target = self.pending_target.take();
        let (inside, title) = self.title(&heading.nodes);
        let id = match &heading.id {
            Some(id) => {
                self.targets.claim(id, heading.span);
                id.clone()
            }
            None => self.targets.anchors.claim(&heading_id(&title.text)),
        };
        self.targets.label([target, Some(id.clone())], &title.html, None);
        self.contents.headings.push(Heading { level: heading.level, id: id.clone(), title });
        Item::Heading { level: heading.level, id, inside }
    }

    fn boxed(&mut self, boxed: &'a Boxed) -> Item<'a> {
        let head = &boxed.head;
        let number = match head.kind {
            BoxKind::Numbered(kind) => Some(self.targets.next_number(kind)),
            _ => None,
        };
        let label = box_label(&head.kind, number, &self.settings.labels);
        let target = self.pending_target.take();
        let (title, Title { text: title_text, html }) = self.title(&boxed.title);
        if let Some(id) = &head.id {
            self.targets.claim(id, Span { end: boxed.span.start, ..boxed.span });
        }
        let is_called_by_title = number.is_none() && !title_text.is_empty();
        let name = if is_called_by_title { html } else { Escaped(&label).to_string() };
        self.targets.label([target, head.id.clone()], &name, number);
        if !title_text.is_empty() {
            self.add_words(&format!("{title_text}. "));
        }
        let outer = self.is_withheld;
        self.is_withheld |=
            head.kind == BoxKind::Solution && self.public.about().withholds_solutions;
        let inside = self.items(&boxed.nodes);
        self.is_withheld = outer;
        Item::Box(Box::new(PlacedBox { head, label, title_text, title, inside }))
    }

    fn block(&mut self, block: &'a PublicBlock, before: &[DocNode]) -> Item<'a> {
        let title = self.given_title(block.title.as_deref(), &block.caption);
        let path = &self.public.about().path;
        let placed = blocks::place(block, before, title, path, self.settings, &mut self.targets);
        if !matches!(block.checked, Checked::Formula(_)) {
            self.contents.editors.push((placed.id.clone(), block.span));
            self.contents.has_guided_block |= placed.assist == Assist::Guided;
        }
        let number = placed.exercise.as_ref().map(|exercise| exercise.number);
        let name = match number {
            Some(number) => format!("{} {number}", self.settings.labels.html(EXERCISE)),
            None => placed.title.as_ref().map(|title| title.html.clone()).unwrap_or_default(),
        };
        self.targets.label([Some(placed.anchor.clone())], &name, number);
        self.contents.exercises.extend(placed.exercise.clone());
        self.pending_target = None;
        Item::Block(Box::new(placed))
    }
}
