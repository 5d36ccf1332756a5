//! Cuts a model's text into words, signs and line ends.

use crate::diagnostic::Span;
use crate::logic::syntax::lexer::is_accent;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModelTokenKind {
    /// A name or a number.
    Word,
    Equals,
    Colon,
    Comma,
    Semicolon,
    Bar,
    Arrow,
    Dots,
    OpenSet,
    CloseSet,
    EmptySet,
    Open,
    Close,
    /// Stands for a value that is not given yet.
    Gap,
    UnclosedComment,
    Other,
    LineEnd,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct ModelToken<'a> {
    pub kind: ModelTokenKind,
    pub text: &'a str,
    pub span: Span,
}

/// A sign that is a prefix of another comes after it.
#[rustfmt::skip]
const SIGNS: [(&str, ModelTokenKind); 32] = [
    ("\n", ModelTokenKind::LineEnd), (",", ModelTokenKind::Comma), (";", ModelTokenKind::Semicolon), ("?", ModelTokenKind::Gap),
    ("|->", ModelTokenKind::Arrow), ("-->", ModelTokenKind::Arrow), ("->", ModelTokenKind::Arrow), ("=>", ModelTokenKind::Arrow),
    ("→", ModelTokenKind::Arrow), ("↦", ModelTokenKind::Arrow), ("⟶", ModelTokenKind::Arrow),
    ("=", ModelTokenKind::Equals), (":=", ModelTokenKind::Equals), (":", ModelTokenKind::Colon), ("|", ModelTokenKind::Bar),
    ("...", ModelTokenKind::Dots), ("..", ModelTokenKind::Dots), ("…", ModelTokenKind::Dots), (".", ModelTokenKind::Semicolon),
    ("{", ModelTokenKind::OpenSet), ("}", ModelTokenKind::CloseSet), ("∅", ModelTokenKind::EmptySet),
    ("(", ModelTokenKind::Open), ("[", ModelTokenKind::Open), ("<", ModelTokenKind::Open), ("⟨", ModelTokenKind::Open),
    (")", ModelTokenKind::Close), ("]", ModelTokenKind::Close), (">", ModelTokenKind::Close), ("⟩", ModelTokenKind::Close),
    ("⊤", ModelTokenKind::Word), ("⊥", ModelTokenKind::Word),
];

/// A model's tokens without spaces and comments, with one of lookahead. `End` repeats for ever.
#[derive(Clone)]
pub struct ModelTokens<'a> {
    source: &'a str,
    position: usize,
    pub next: ModelToken<'a>,
    pub previous: Span,
}

impl<'a> ModelTokens<'a> {
    pub fn at(source: &'a str, position: usize) -> Self {
        let next = ModelToken { kind: ModelTokenKind::End, text: "", span: Span::default() };
        let mut tokens = ModelTokens { source, position, next, previous: next.span };
        tokens.advance();
        tokens
    }

    pub fn advance(&mut self) -> ModelToken<'a> {
        let is_space = |sign: char| sign != '\n' && (sign.is_whitespace() || sign == '\u{feff}');
        let mut rest = self.source[self.position..].trim_start_matches(is_space);
        while let Some((_, after)) = rest.strip_prefix("(*").and_then(|it| it.split_once("*)")) {
            rest = after.trim_start_matches(is_space);
        }
        let (start, (kind, length)) = (self.source.len() - rest.len(), first_token(rest));
        self.position = start + length;
        let token =
            ModelToken { kind, text: &rest[..length], span: Span::new(start, self.position) };
        self.previous = self.next.span;
        std::mem::replace(&mut self.next, token)
    }

    pub fn eat(&mut self, kind: ModelTokenKind) -> Option<ModelToken<'a>> {
        (self.next.kind == kind).then(|| self.advance())
    }

    /// Skips the bullet of a list item. With no space after it, a `-` may be a negation instead.
    pub fn skip_bullet(&mut self) {
        let has_space = self.source[self.position..].starts_with(char::is_whitespace);
        if has_space && matches!(self.next.text, "-" | "*" | "•") {
            self.advance();
        }
    }

    pub fn is_at_line_end(&self) -> bool {
        matches!(self.next.kind, ModelTokenKind::LineEnd | ModelTokenKind::End)
    }

    /// Consumes the rest of the line with its end, and returns the tokens before that.
    pub fn line(&mut self) -> Vec<ModelToken<'a>> {
        let mut line = Vec::new();
        while !self.is_at_line_end() {
            line.push(self.advance());
        }
        self.advance();
        line
    }
}

fn first_token(text: &str) -> (ModelTokenKind, usize) {
    let Some(first) = text.chars().next() else { return (ModelTokenKind::End, 0) };
    if is_name_character(first) {
        let length = text.find(|sign| !is_name_character(sign)).unwrap_or(text.len());
        (
            if &text[..length] == "Ø" { ModelTokenKind::EmptySet } else { ModelTokenKind::Word },
            length,
        )
    } else if text.starts_with("(*") {
        (ModelTokenKind::UnclosedComment, text.len())
    } else if let Some((sign, kind)) = SIGNS.iter().find(|(sign, _)| text.starts_with(sign)) {
        (*kind, sign.len())
    } else {
        (ModelTokenKind::Other, first.len_utf8())
    }
}

fn is_name_character(sign: char) -> bool {
    sign.is_alphanumeric() || matches!(sign, '_' | '\'') || is_accent(sign)
}
