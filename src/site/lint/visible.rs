//! The text that a reader sees, block by block, after all markup has been read.

use html5gum::{DefaultEmitter, Token, Tokenizer};
use pulldown_cmark::{Event, Tag, TagEnd};

use crate::site::check::Checked;
use crate::site::parse::{BoxKind, DocNode, is_split_word};
use crate::site::read::LessonSource;
use crate::site::withhold::{Public, PublicBlock};

/// Marks the end of emphasis, which may be all that sets a label apart.
pub const PAUSE: &str = "\x1f";

/// Stands for a link, an image or code in a sentence. It is a word, so no label starts with it.
const OBJECT: &str = " object ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A page's title has level 0, a heading its own level, and a caption level 7.
    Title(usize),
    Prose,
    Code,
}

pub struct Passage {
    pub role: Role,
    /// The number of the source line that `text` starts on.
    pub line: usize,
    /// `\n` is a line break in the source, and `\r` any other place where a label may start.
    pub text: String,
}

impl Passage {
    /// The lines that are not blank, each with the number of its source line.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let numbered = (self.line..).zip(self.text.split('\n'));
        let lines = numbered.flat_map(|(number, it)| it.split('\r').map(move |it| (number, it)));
        lines.filter(|(_, line)| !line.trim().is_empty())
    }
}

/// A lesson as students get it, even in a staff copy.
pub struct Visible<'a> {
    pub passages: Vec<Passage>,
    pub blocks: Vec<&'a PublicBlock>,
    source: &'a LessonSource,
    line: usize,
    /// The role of the passage that the next text starts, if it starts one.
    next: Option<Role>,
}

impl<'a> Visible<'a> {
    pub fn of(public: &'a Public, source: &'a LessonSource) -> Self {
        let mut visible = Visible { passages: vec![], blocks: vec![], source, line: 0, next: None };
        visible.title(0, source.front.title_line.start, source.front.title.as_deref());
        for nodes in [public.nodes()].into_iter().chain(public.notes()) {
            for node in nodes {
                visible.node(node, public);
            }
        }
        visible
    }

    fn text(&mut self, text: &str) {
        if let Some(role) = self.next.take_if(|_| !text.trim().is_empty()) {
            self.passages.push(Passage { role, line: self.line, text: text.into() });
        } else if let (None, Some(passage)) = (self.next, self.passages.last_mut()) {
            passage.text += text;
        }
        self.line += text.matches('\n').count();
    }

    fn ends_sentence(&self) -> bool {
        self.passages.last().is_some_and(|it| it.text.trim_end().ends_with(['.', '?', '!']))
    }

    fn passage(&mut self, role: Role, text: &str) {
        self.next = Some(role);
        self.text(text);
        self.next = Some(Role::Prose);
    }

    fn title(&mut self, level: usize, offset: u32, text: Option<&str>) {
        self.line = self.source.file.line(offset);
        self.passage(Role::Title(level), text.unwrap_or_default());
    }

    fn node(&mut self, node: &DocNode, public: &'a Public) {
        let shows_solutions = self.source.front.shows_solutions;
        match node {
            DocNode::At(offset) => self.line = self.source.file.line(*offset),
            DocNode::Markdown(event) => self.event(event),
            DocNode::Math(math) => {
                self.line = self.source.file.line(math.span.start);
                self.text(&math.latex.source);
            }
            DocNode::Heading(it) => {
                self.title(it.level, it.span.start, Some(&DocNode::words(&it.nodes)))
            }
            DocNode::Box(boxed) if boxed.head.kind != BoxKind::Solution || shows_solutions => {
                self.title(7, boxed.span.start, Some(&DocNode::words(&boxed.title)));
                boxed.nodes.iter().for_each(|node| self.node(node, public));
            }
            DocNode::Code { text, .. } => self.passage(Role::Code, &format!("\n{text}")),
            DocNode::Block(at) => public.block(*at).into_iter().for_each(|it| self.block(it)),
            _ => {}
        }
    }

    fn block(&mut self, block: &'a PublicBlock) {
        self.blocks.push(block);
        let text = match &block.checked {
            // An exercise is no answer, and so ends whatever a label before it introduces.
            Checked::Exercise(..) => return self.title(0, block.span.start, Some(OBJECT)),
            // Only a comment before its goal can be a label.
            Checked::Worked(it) => it.text.split_once("*)").map_or("", |(comment, _)| comment),
            Checked::Playground(text) => text,
            Checked::Formula(_) => "",
        };
        self.title(7, block.span.start, block.title.as_deref());
        self.passage(Role::Code, &format!("\n{text}"));
        self.passage(Role::Prose, OBJECT);
    }

    fn event(&mut self, event: &Event) {
        match event {
            Event::Text(text) => self.text(text),
            Event::Code(code) if self.next.is_some() => self.text(&format!("`{code}`")),
            Event::Start(Tag::Link { .. } | Tag::Image { .. }) => self.text(OBJECT),
            Event::Code(_) | Event::Start(Tag::TableHead) => self.text(OBJECT),
            Event::SoftBreak | Event::HardBreak => self.text("\n"),
            Event::Start(Tag::Emphasis | Tag::Strong) if self.ends_sentence() => self.text("\r"),
            Event::End(TagEnd::Emphasis | TagEnd::Strong) => self.text(PAUSE),
            Event::End(TagEnd::TableCell) => self.text(": "),
            Event::Start(Tag::Paragraph | Tag::Item | Tag::TableRow)
            | Event::End(TagEnd::Paragraph | TagEnd::Item) => self.next = Some(Role::Prose),
            Event::Html(html) | Event::InlineHtml(html) => self.html(html),
            _ => {}
        }
    }

    fn html(&mut self, html: &str) {
        let is_named = |value: &[u8]| is_split_word(&String::from_utf8_lossy(value));
        let mut emitter = DefaultEmitter::default();
        emitter.naively_switch_states(true);
        for token in Tokenizer::new_with_emitter(html, emitter).flatten() {
            match token {
                Token::String(text) => self.text(&String::from_utf8_lossy(&text)),
                Token::EndTag(tag) if role_of(&tag.name).is_some() => self.next = Some(Role::Prose),
                Token::EndTag(tag) if &tag.name[..] == b"td" => self.text(": "),
                Token::EndTag(_) => self.text(PAUSE),
                Token::StartTag(tag) => match &tag.name[..] {
                    b"br" => self.text("\r"),
                    b"img" | b"code" | b"th" => self.text(OBJECT),
                    b"a" if tag.attributes.contains_key(&b"href"[..]) => self.text(OBJECT),
                    // A script or a style sheet may hide it, but it is still in the page.
                    b"div" | b"section" if tag.attributes.values().any(|it| is_named(it)) => {
                        self.passage(Role::Title(7), "Solution")
                    }
                    name => self.next = role_of(name).or(self.next),
                },
                _ => {}
            }
        }
    }
}

/// The role of an HTML element's text, if the element is a block.
fn role_of(element: &[u8]) -> Option<Role> {
    Some(match element {
        [b'h', level @ b'1'..=b'6'] => Role::Title(usize::from(level - b'0')),
        b"summary" | b"caption" | b"figcaption" | b"legend" | b"dt" => Role::Title(7),
        b"p" | b"div" | b"li" | b"tr" | b"pre" | b"blockquote" | b"dd" => Role::Prose,
        b"script" | b"style" => Role::Code,
        _ => return None,
    })
}
