//! The lines of a lesson that readers get, which the audits go through.

use std::ops::Range;

use crate::diagnostic::Span;
use crate::site::parse::fences::first_word;
use crate::site::parse::{CodePlace, SourceMap};

/// Code in these may well be about writing lessons.
const MARKUP: [&str; 14] = [
    "", "markdown", "md", "mdx", "myst", "text", "txt", "plain", "latex", "tex", "html", "liquid",
    "yaml", "toml",
];

pub struct Line<'a> {
    pub start: usize,
    pub text: &'a str,
}

impl Line<'_> {
    pub fn span(&self) -> Span {
        Span::new(self.start + self.text.len() - self.words().len(), self.start + self.text.len())
    }

    /// Less its indent, and the signs of its quotes and lists.
    pub fn words(&self) -> &str {
        let mut rest = self.text.trim_start_matches([' ', '\t', '>']);
        while let Some(inside) = after_list_marker(rest) {
            rest = inside.trim_start_matches([' ', '\t', '>']);
        }
        rest
    }
}

fn after_list_marker(text: &str) -> Option<&str> {
    let after_number = text.trim_start_matches(|it: char| it.is_ascii_digit());
    let signs: &[char] =
        if after_number.len() < text.len() { &['.', ')'] } else { &['-', '*', '+'] };
    after_number.strip_prefix(signs)?.strip_prefix(' ')
}

/// Whether a code block is surely an example, and not one that has run on over the text below it.
fn is_example(text: &str, code: &CodePlace, is_any_unclosed: bool) -> bool {
    let opens_another = |line: &str| {
        let rest = line.trim_start_matches([' ', '\t', '>']).strip_prefix(&code.fence);
        rest.is_some_and(|info| info.contains(char::is_alphabetic))
    };
    !code.fence.is_empty()
        && !is_any_unclosed
        && MARKUP.contains(&&*first_word(&text[code.info.range()]).to_lowercase())
        && !text[code.range.clone()].lines().skip(1).any(opens_another)
}

/// The code blocks that are examples.
pub fn examples<'a>(
    text: &'a str,
    layout: &'a SourceMap,
) -> impl Iterator<Item = Range<usize>> + 'a {
    let is_any_unclosed = layout.code.iter().any(|code| !code.is_closed);
    let examples = layout.code.iter().filter(move |code| is_example(text, code, is_any_unclosed));
    examples.map(|code| code.info.end as usize..code.range.end)
}

/// Solutions and comments.
pub fn unseen(layout: &SourceMap) -> impl Iterator<Item = Range<usize>> + '_ {
    let solutions = layout.solutions.iter().map(|solution| solution.span);
    solutions.chain(layout.comments.iter().map(|(span, _)| *span)).map(Span::range)
}

/// The lines from `start` on, less the parts that are in `left_out`.
pub fn outside(
    text: &str,
    start: usize,
    left_out: impl Iterator<Item = Range<usize>>,
) -> Vec<Line<'_>> {
    let mut left_out: Vec<_> = left_out.collect();
    left_out.sort_by_key(|range| range.start);
    let (mut lines, mut position) = (Vec::new(), start);
    for range in left_out.into_iter().chain(std::iter::once(text.len()..text.len())) {
        for line in text.get(position..range.start).unwrap_or_default().split_inclusive('\n') {
            lines.push(Line { start: position, text: line.trim_end_matches('\n') });
            position += line.len();
        }
        position = position.max(range.end);
    }
    lines
}
