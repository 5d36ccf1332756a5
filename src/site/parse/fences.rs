//! Runs the Markdown parser, and gathers its events for a code block into one value.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::offsets::{Excerpt, MdOffset, MdRange, Rewritten};
use crate::diagnostic::Span;

pub const LANGUAGE: &str = "minicalc";

pub type SpannedEvent<'a> = (Event<'a>, MdRange);

const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS);

/// Parses `text` from `start`, which is the end of the front matter. Offsets count from the top.
pub fn events(text: &str, start: usize, math: Options) -> impl Iterator<Item = SpannedEvent<'_>> {
    let events = Parser::new_ext(&text[start..], EXTENSIONS | math).into_offset_iter();
    events.map(move |(event, at)| (event, MdOffset(start + at.start).with_length(at.len())))
}

pub const WITH_MATH: Options = Options::ENABLE_MATH;
pub const WITHOUT_MATH: Options = Options::empty();

pub struct CodeBlock {
    pub span: Span,
    /// The backticks or tildes. An indented block has none.
    pub fence: String,
    /// The rest of the opening line, with no escape resolved.
    pub info: Excerpt,
    pub body: Excerpt,
    /// Whether a closing fence ends it, and not just the end of its blockquote, list item or file.
    pub is_closed: bool,
}

impl CodeBlock {
    /// If `first` starts a code block, takes the block's other events from `rest`.
    pub fn take<'a>(
        markdown: &Rewritten,
        first: &SpannedEvent,
        rest: &mut impl Iterator<Item = SpannedEvent<'a>>,
    ) -> Option<Self> {
        let &(Event::Start(Tag::CodeBlock(ref kind)), range) = first else { return None };
        let line = markdown[range].lines().next().filter(|_| kind.is_fenced()).unwrap_or_default();
        let (fence, info) = split_fence(line.trim_start());
        let mut read_to = range.start.with_length(line.len() - info.len()).end;
        let info = Excerpt::of(markdown, read_to.with_length(info.trim_end().len()));
        let mut body = Excerpt::of(markdown, read_to.to(read_to));
        for (event, at) in rest.take_while(|(event, _)| *event != Event::End(TagEnd::CodeBlock)) {
            if let Event::Text(text) = event {
                body.push(&text, markdown, at);
                read_to = at.end;
            }
        }
        let is_closed = markdown[read_to.min(range.end).to(range.end)].contains(fence);
        Some(CodeBlock { span: markdown.span(range), fence: fence.into(), info, body, is_closed })
    }

    pub fn language(&self) -> &str {
        first_word(&self.info.text)
    }

    pub fn is_minicalc(&self) -> bool {
        self.language().eq_ignore_ascii_case(LANGUAGE)
    }
}

/// A line's fence and its info string. Word processors turn backticks into quotation marks.
fn split_fence(line: &str) -> (&str, &str) {
    let sign = line.chars().next().filter(|sign| matches!(sign, '`' | '~'));
    let info = sign.map_or(line, |sign| line.trim_start_matches(sign));
    (&line[..line.len() - info.len()], info.trim_start())
}

pub fn first_word(info: &str) -> &str {
    info.split(|it: char| it.is_whitespace() || it == ',').next().unwrap_or_default()
}
