//! Finds a lesson's code blocks, and lines that were meant to open a MiniCalc block but do not.

use std::collections::BTreeMap;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use crate::diagnostic::{Diagnostic, Span, quote};
use crate::site::codes;
use crate::words::nearest_within;

const LANGUAGE: &str = "minicalc";

/// A piece of Markdown with its place in the file.
pub type Piece<'a> = (Event<'a>, Range<usize>);

/// Parses the Markdown that starts at `start`.
pub fn pieces(text: &str, start: usize) -> impl Iterator<Item = Piece<'_>> {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_MATH;
    let pieces = Parser::new_ext(&text[start..], options).into_offset_iter();
    pieces.map(move |(event, range)| (event, range.start + start..range.end + start))
}

/// Text gathered from several pieces, less the `>` signs and indents around them.
#[derive(Default)]
pub struct Gathered {
    pub text: String,
    /// Where each piece starts in `text`, and its place in the file.
    pieces: Vec<(usize, Range<usize>)>,
    /// Where an empty text stands.
    origin: usize,
}

impl Gathered {
    pub fn at(origin: usize) -> Self {
        Gathered { origin, ..Gathered::default() }
    }

    pub fn push(&mut self, text: &str, place: Range<usize>) {
        self.pieces.push((self.text.len(), place));
        self.text.push_str(text);
    }

    /// The place in the file of a span of the text.
    pub fn place(&self, span: Span) -> Span {
        // An end belongs to the piece that it closes, and a start to the one that it opens.
        let offset = |offset: usize, is_end: bool| {
            let after =
                self.pieces.partition_point(|(start, _)| *start + usize::from(is_end) <= offset);
            let piece = self.pieces.get(after.saturating_sub(1));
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
    pub fn take(
        text: &'a str,
        first: &Piece,
        rest: &mut impl Iterator<Item = Piece<'a>>,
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
        text[body_end as usize..self.range.end].contains(self.fence)
    }

    pub fn misspelt_language(&self) -> Option<Diagnostic> {
        let first_line = self.body.text.lines().next().unwrap_or_default();
        if self.info.is_empty() && first_word(first_line).eq_ignore_ascii_case(LANGUAGE) {
            let span = self.body.place(Span::new(0, first_line.len()));
            let message = "this is inside a block, which would not be checked";
            let error = Diagnostic::new(codes::MISSPELT_FENCE, span, message);
            return Some(error.help("put it on the line above, straight after the backticks"));
        }
        let message =
            format!("{} is not `minicalc`, so this block would not be checked", quote(self.info));
        let error = Diagnostic::new(codes::MISSPELT_FENCE, self.info_span(), message);
        let help = "start with the word `minicalc` and a space. For plain text, write `text`";
        is_like_minicalc(self.info).then(|| error.help(help))
    }
}

fn split_fence(line: &str) -> (&str, &str) {
    let sign =
        line.chars().next().filter(|sign| matches!(sign, '`' | '~' | '\'' | '´' | '’' | '‘'));
    let info = sign.map_or(line, |sign| line.trim_start_matches(sign));
    (&line[..line.len() - info.len()], info.trim_start())
}

fn first_word(info: &str) -> &str {
    info.split(|it: char| it.is_whitespace() || it == ',').next().unwrap_or_default()
}

fn is_like_minicalc(info: &str) -> bool {
    let letters: String = info.chars().filter(char::is_ascii_alphabetic).take(20).collect();
    let word = first_word(info);
    letters.to_ascii_lowercase().starts_with(LANGUAGE)
        || nearest_within(word, [LANGUAGE], 2).is_some()
        || info.split_whitespace().take(2).any(|word| word.eq_ignore_ascii_case("exercise"))
}

/// Where a line like "```minicalc" is no mistake.
#[derive(Default)]
pub struct FenceAudit {
    /// By their start: the end of each code block with its fence, and of each HTML comment.
    regions: BTreeMap<usize, (usize, Option<String>)>,
}

impl FenceAudit {
    pub fn saw_block(&mut self, block: &CodeBlock) {
        self.regions.insert(block.range.start, (block.range.end, Some(block.fence.to_string())));
    }

    pub fn saw_comment(&mut self, range: Range<usize>) {
        self.regions.insert(range.start, (range.end, None));
    }

    /// Lines that look like an opening fence, but are in a paragraph, in HTML, in indented code or
    /// in a block that someone forgot to close.
    pub fn stray_fences(&self, text: &str, start: usize) -> Vec<Diagnostic> {
        let mut next_line = start;
        let stray = |end: usize| {
            let line_start = std::mem::replace(&mut next_line, end + 1);
            let lead = line_start
                + text.as_bytes()[line_start..end].iter().take_while(|it| is_lead(it)).count();
            let bare = text[lead..end].trim_start();
            let (fence, info) = split_fence(bare);
            let is_inline_code = || fence.len() < 3 && info.contains(fence);
            if fence.len() < 2 || is_inline_code() || !is_like_minicalc(info) {
                return None;
            }
            let at = end - bare.len();
            let region = self.regions.range(..=at).next_back().filter(|(_, (end, _))| at < *end);
            let help = match region.map(|(start, (_, outer))| (*start >= line_start, outer)) {
                Some((_, None)) => return None,
                Some((_, Some(outer))) if outer.is_empty() => {
                    "it is indented too far: remove the indent"
                }
                Some((opens_it, Some(outer))) if opens_it || !fence.starts_with(outer) => {
                    return None;
                }
                Some(_) => "a code block above it is not closed",
                None => {
                    "use three backticks, with no backtick after them, and a blank line after any HTML"
                }
            };
            let message =
                "Markdown does not read this as the start of a block, so it would not be checked";
            let span = Span::new(at, at + bare.trim_end().len());
            Some(Diagnostic::new(codes::STRAY_FENCE, span, message).help(help))
        };
        let ends = memchr::memchr_iter(b'\n', &text.as_bytes()[start..]).map(|end| start + end);
        ends.chain([text.len()]).filter_map(stray).collect()
    }
}

/// What may stand before a fence on its line: an indent, and the signs of quotes and lists.
fn is_lead(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'>' | b'-' | b'*' | b'+' | b'.' | b')' | b'0'..=b'9')
}
