//! Cuts an Isabelle file into words and quoted texts, and drops its comments.

use super::{CLOSE, OPEN, nest_length, starts_with};
use crate::diagnostic::Span;

/// Isabelle ignores the cartouche after each of these.
const REMARK_SIGNS: [&str; 4] = ["\\<comment>", "―", "\\<^cancel>", "⌦"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TheoryTokenKind {
    /// A word, or one character of punctuation.
    Word,
    /// What is inside a cartouche or a string.
    Quoted,
    /// The opening of a comment, cartouche or string that is never closed. It is the last token.
    Unclosed,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TheoryTokenKind,
    pub span: Span,
}

impl Token {
    pub fn is_among(&self, source: &str, words: &[&str]) -> bool {
        self.kind == TheoryTokenKind::Word && words.contains(&&source[self.span.range()])
    }
}

/// The length of the white space and remarks that `text`, a part of a formula, starts with.
pub fn blank_length(text: &str) -> usize {
    let mut rest = text.trim_ascii_start();
    while rest.as_bytes().first().is_some_and(|first| *first == b'\\' || !first.is_ascii()) {
        rest = rest.trim_start();
        let Some(length) = remark_length(rest) else { break };
        rest = rest[length..].trim_ascii_start();
    }
    text.len() - rest.len()
}

/// The length of the remark that `text` starts with. An unclosed one runs to the end.
pub fn remark_length(text: &str) -> Option<usize> {
    let remark = text[starts_with(text.as_bytes(), &REMARK_SIGNS)?..].trim_start().as_bytes();
    starts_with(remark, &OPEN)?;
    Some(text.len() - remark.len() + nest_length(remark, &OPEN, &CLOSE).unwrap_or(remark.len()))
}

/// Non-ASCII white space, which this reader skips but Isabelle rejects.
pub fn is_odd_space(character: char) -> bool {
    character.is_whitespace() && !character.is_ascii()
}

pub fn scan(source: &str) -> Vec<Token> {
    scan_whole(source).tokens
}

pub struct Scan {
    pub tokens: Vec<Token>,
    /// What is inside each comment.
    pub comments: Vec<Span>,
    /// The first non-ASCII space between tokens.
    pub odd_space: Option<Span>,
}

pub fn scan_whole(source: &str) -> Scan {
    let (mut odd_space, mut comments) = (None, Vec::new());
    let (mut tokens, mut position, mut is_remark) = (Vec::new(), 0, false);
    while let Some(first) = source[position..].chars().next() {
        let rest = &source.as_bytes()[position..];
        if first.is_whitespace() || first == '\u{feff}' {
            if is_odd_space(first) {
                odd_space.get_or_insert(Span::new(position, position + first.len_utf8()));
            }
            position += first.len_utf8();
            continue;
        }
        if let Some(length) = starts_with(rest, &REMARK_SIGNS) {
            (position, is_remark) = (position + length, true);
            continue;
        }
        let is_comment = rest.starts_with(b"(*");
        let (kind, opener, length) = if is_comment {
            (TheoryTokenKind::Quoted, 2, nest_length(rest, &["(*"], &["*)"]))
        } else if let Some(opener) = starts_with(rest, &OPEN) {
            (TheoryTokenKind::Quoted, opener, nest_length(rest, &OPEN, &CLOSE))
        } else if rest.starts_with(b"{*") {
            (TheoryTokenKind::Quoted, 2, nest_length(rest, &["{*"], &["*}"]))
        } else if first == '"' {
            (TheoryTokenKind::Quoted, 1, string_length(rest))
        } else {
            let word =
                rest.iter().take_while(|it| it.is_ascii_alphanumeric() || b"_'?".contains(it));
            (TheoryTokenKind::Word, 0, Some(word.count().max(first.len_utf8())))
        };
        let Some(length) = length else {
            let span = Span::new(position, position + opener);
            tokens.push(Token { kind: TheoryTokenKind::Unclosed, span });
            break;
        };
        let closer = CLOSE.iter().find(|it| opener > 2 && rest[..length].ends_with(it.as_bytes()));
        let span =
            Span::new(position + opener, position + length - closer.map_or(opener, |it| it.len()));
        let is_ignored =
            is_comment || (std::mem::take(&mut is_remark) && kind == TheoryTokenKind::Quoted);
        if !is_ignored {
            tokens.push(Token { kind, span });
        }
        comments.extend(is_comment.then_some(span));
        position += length;
    }
    Scan { tokens, comments, odd_space }
}

fn string_length(text: &[u8]) -> Option<usize> {
    let mut escaped = false;
    let is_end = |byte: &u8| {
        let is_end = *byte == b'"' && !escaped;
        escaped = *byte == b'\\' && !escaped;
        is_end
    };
    text[1..].iter().position(is_end).map(|inside| inside + 2)
}
