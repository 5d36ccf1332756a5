//! Finds a lesson's code blocks.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::rewritten::Rewritten;
use crate::diagnostic::Span;

pub const LANGUAGE: &str = "minicalc";

/// A piece of Markdown with its place in the file.
pub type SpannedEvent<'a> = (Event<'a>, Range<usize>);

const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS);

/// Parses the Markdown that starts at `start`.
pub fn events(text: &str, start: usize) -> impl Iterator<Item = SpannedEvent<'_>> {
    events_with(text, start, EXTENSIONS | Options::ENABLE_MATH)
}

pub fn events_without_math(text: &str, start: usize) -> impl Iterator<Item = SpannedEvent<'_>> {
    events_with(text, start, EXTENSIONS)
}

fn events_with(
    text: &str,
    start: usize,
    options: Options,
) -> impl Iterator<Item = SpannedEvent<'_>> {
    let events = Parser::new_ext(&text[start..], options).into_offset_iter();
    events.map(move |(event, range)| (event, range.start + start..range.end + start))
}

/// Text gathered from several events, less the `>` signs and indents around them.
#[derive(Default)]
pub struct Gathered {
    pub text: String,
    /// Where each piece starts in `text`, and its place in the file.
    events: Vec<(usize, Range<usize>)>,
    /// Where an empty text stands.
    origin: usize,
}

impl Gathered {
    pub fn at(origin: usize) -> Self {
        Gathered { origin, ..Gathered::default() }
    }

    pub fn push(&mut self, text: &str, place: Range<usize>) {
        self.events.push((self.text.len(), place));
        self.text.push_str(text);
    }

    /// The same text, with its places in the source that `rewritten` was made from.
    pub fn in_source(self, rewritten: &Rewritten) -> Gathered {
        let parts = |(start, place): (usize, Range<usize>)| {
            rewritten
                .parts(place.clone())
                .map(move |part| (start + part.start - place.start, rewritten.span(part).range()))
        };
        let origin = rewritten.span(self.origin..self.origin).start as usize;
        Gathered {
            text: self.text,
            events: self.events.into_iter().flat_map(parts).collect(),
            origin,
        }
    }

    /// The place in the file of a span of the text.
    pub fn place(&self, span: Span) -> Span {
        // An end belongs to the piece that it closes, and a start to the one that it opens.
        let offset = |offset: usize, is_end: bool| {
            let after =
                self.events.partition_point(|(start, _)| *start + usize::from(is_end) <= offset);
            let piece = self.events.get(after.saturating_sub(1));
            piece.map_or(self.origin, |(start, place)| place.end.min(place.start + offset - start))
        };
        let start = offset(span.start as usize, false);
        Span::new(start, offset(span.end as usize, true).max(start))
    }
}

pub struct CodeBlock<'a> {
    pub range: Range<usize>,
    /// The backticks or tildes. An indented block has none.
    pub fence: &'a str,
    /// The rest of the opening line, with no escape resolved.
    pub info: &'a str,
    pub info_start: usize,
    pub body: Gathered,
}

impl<'a> CodeBlock<'a> {
    /// If `first` starts a code block, takes the rest of it from `rest`.
    pub fn take<'b>(
        text: &'a str,
        first: &SpannedEvent,
        rest: &mut impl Iterator<Item = SpannedEvent<'b>>,
    ) -> Option<Self> {
        let (Event::Start(Tag::CodeBlock(kind)), range) = first else { return None };
        let line = match kind {
            CodeBlockKind::Fenced(_) => text[range.clone()].lines().next().unwrap_or_default(),
            CodeBlockKind::Indented => "",
        };
        let (fence, info) = split_fence(line.trim_start());
        let info_start = range.start + line.len() - info.len();
        let mut body = Gathered::at(info_start);
        for (event, place) in rest.take_while(|(event, _)| *event != Event::End(TagEnd::CodeBlock))
        {
            if let Event::Text(piece) = event {
                body.push(&piece, place);
            }
        }
        Some(CodeBlock { range: range.clone(), fence, info: info.trim_end(), info_start, body })
    }

    pub fn language(&self) -> &'a str {
        first_word(self.info)
    }

    pub fn is_minicalc(&self) -> bool {
        self.language().eq_ignore_ascii_case(LANGUAGE)
    }

    pub fn info_span(&self) -> Span {
        Span::new(self.info_start, self.info_start + self.info.len())
    }

    /// Whether a closing fence ends it, and not just the end of its quote, list item or file.
    pub fn is_closed(&self, text: &str) -> bool {
        let body_end = self.body.place(Span::new(self.body.text.len(), self.body.text.len())).end;
        text.get(body_end as usize..self.range.end).unwrap_or_default().contains(self.fence)
    }
}

pub fn split_fence(line: &str) -> (&str, &str) {
    let sign =
        line.chars().next().filter(|sign| matches!(sign, '`' | '~' | '\'' | '´' | '’' | '‘'));
    let info = sign.map_or(line, |sign| line.trim_start_matches(sign));
    (&line[..line.len() - info.len()], info.trim_start())
}

pub fn first_word(info: &str) -> &str {
    info.split(|it: char| it.is_whitespace() || it == ',').next().unwrap_or_default()
}
