//! Cuts MiniCalc text into tokens. It never fails: what is not MiniCalc becomes a token too, so the
//! parser can explain it and the highlighters can draw it.

use unicode_normalization::char::compose;

use crate::diagnostic::Span;
use crate::logic::formula::{Connective, Name};
use crate::logic::rule::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Index,
    Connective(Connective),
    Rule(Rule),
    OpenRound,
    CloseRound,
    OpenSquare,
    CloseSquare,
    Comma,
    Plus,
    Hash,
    Dash,
    String,
    Comment,
    UnclosedString,
    UnclosedComment,
    StrayCommentEnd,
    /// A symbol of usual notation. `None` is `⟷`, which MiniCalc has no word for.
    Operator(Option<Connective>),
    NegativeIndex,
    Unknown,
    /// The end of the text. The iterator never yields it.
    End,
}

impl TokenKind {
    pub fn starts_formula(self) -> bool {
        matches!(self, Self::Name | Self::Connective(_) | Self::OpenRound)
    }

    pub fn ends_term(self) -> bool {
        matches!(self, Self::Name | Self::Index | Self::CloseSquare)
    }

    /// Whether the token is highlighted. Names and brackets, most of a proof, are not.
    pub fn has_colour(self) -> bool {
        use TokenKind::{CloseRound, CloseSquare, Comma, Name, OpenRound, OpenSquare};
        !matches!(self, Name | OpenRound | CloseRound | OpenSquare | CloseSquare | Comma)
    }

    /// The token's CSS class for highlighting, without the `mc-` prefix.
    pub fn class(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::Index => "index",
            Self::Connective(connective) if connective.is_quantifier() => "quantifier",
            Self::Connective(_) => "connective",
            Self::Rule(_) => "rule",
            Self::OpenRound | Self::CloseRound | Self::OpenSquare | Self::CloseSquare => "bracket",
            Self::Comma | Self::End => "bracket",
            Self::Plus => "plus",
            Self::Hash | Self::Dash | Self::String => "title",
            Self::Comment | Self::UnclosedComment => "comment",
            Self::UnclosedString | Self::StrayCommentEnd | Self::Operator(_) => "invalid",
            Self::NegativeIndex | Self::Unknown => "invalid",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

/// The spellings of the operators of usual notation. A prefix of another spelling comes after it.
#[rustfmt::skip]
const OPERATORS: [(&[&str], Option<Connective>); 7] = [
    (&["⟷", "↔", "<-->", "<->", "\\<longleftrightarrow>", "\\<leftrightarrow>"], None),
    (&["⟶", "→", "-->", "->", "\\<longrightarrow>", "\\<rightarrow>"], Some(Connective::Imp)),
    (&["∨", "|", "\\/", "\\<or>"], Some(Connective::Dis)),
    (&["∧", "&", "/\\", "\\<and>"], Some(Connective::Con)),
    (&["¬", "~", "\\<not>"], Some(Connective::Neg)),
    (&["∀", "!", "\\<forall>"], Some(Connective::Uni)),
    (&["∃", "?", "\\<exists>"], Some(Connective::Exi)),
];

/// The length of the run of characters that `text` starts with. Lexing is a large part of a
/// build, so ASCII is tested byte by byte, and only the rest is decoded.
#[inline(always)]
fn run_length(text: &str, is_ascii_member: fn(u8) -> bool, is_member: fn(char) -> bool) -> usize {
    let mut length = 0;
    while let Some(&byte) = text.as_bytes().get(length) {
        length += match byte {
            _ if is_ascii_member(byte) => 1,
            0..0x80 => break,
            _ => match text[length..].chars().next().filter(|it| is_member(*it)) {
                Some(character) => character.len_utf8(),
                None => break,
            },
        };
    }
    length
}

fn space_length(text: &str) -> usize {
    run_length(
        text,
        |it| matches!(it, b' ' | b'\t'..=b'\r'),
        |it| it.is_whitespace() || it == '\u{feff}',
    )
}

pub(super) fn name_length(text: &str) -> usize {
    run_length(
        text,
        |it| it.is_ascii_alphanumeric() || it == b'_' || it == b'\'',
        |it| it.is_alphanumeric() || is_accent(it),
    )
}

pub fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}' | '\u{3099}'..='\u{309a}')
}

/// The name that a word stands for, with combining accents composed as in Unicode's NFC. Some
/// systems store an accent as a separate character after its letter.
pub fn name_of(word: &str) -> Name {
    let mut name = String::with_capacity(word.len());
    for character in word.chars() {
        let last = name.chars().next_back().filter(|_| is_accent(character));
        let composed = last.and_then(|letter| compose(letter, character));
        if composed.is_some() {
            name.pop();
        }
        name.push(composed.unwrap_or(character));
    }
    name.into()
}

/// Whether `text` can be the name of a predicate or function.
pub fn is_name(text: &str) -> bool {
    Lexer::new(text).next() == Some(Token { kind: TokenKind::Name, span: Span::new(0, text.len()) })
}

#[derive(Clone)]
pub struct Lexer<'a> {
    source: &'a str,
    position: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Self {
        Lexer::at(source, 0)
    }

    /// `position` must not be inside a token.
    pub fn at(source: &'a str, position: usize) -> Self {
        Lexer { source, position }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let start = self.position + space_length(&self.source[self.position..]);
        let rest = &self.source[start..];
        let (kind, length) = first_token(rest, rest.chars().next()?);
        self.position = start + length;
        Some(Token { kind, span: Span::new(start, self.position) })
    }
}

fn first_token(text: &str, first: char) -> (TokenKind, usize) {
    let second = text.as_bytes().get(1).copied().unwrap_or(0);
    match first {
        '(' if second == b'*' => match text[2..].find("*)") {
            Some(inside) => (TokenKind::Comment, inside + 4),
            None => (TokenKind::UnclosedComment, text.len()),
        },
        '*' if second == b')' => (TokenKind::StrayCommentEnd, 2),
        '(' => (TokenKind::OpenRound, 1),
        ')' => (TokenKind::CloseRound, 1),
        '[' => (TokenKind::OpenSquare, 1),
        ']' => (TokenKind::CloseSquare, 1),
        ',' => (TokenKind::Comma, 1),
        '+' => (TokenKind::Plus, 1),
        '#' => (TokenKind::Hash, 1),
        '"' => string(text),
        '0'..='9' => (TokenKind::Index, digits(text)),
        '-' if second.is_ascii_digit() => (TokenKind::NegativeIndex, 1 + digits(&text[1..])),
        _ if first.is_alphabetic() => {
            let length = name_length(text);
            (word(&text[..length]), length)
        }
        _ => operator(text).unwrap_or((
            if first == '-' { TokenKind::Dash } else { TokenKind::Unknown },
            first.len_utf8(),
        )),
    }
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn word(text: &str) -> TokenKind {
    if text.len() < 3 || !text.as_bytes()[0].is_ascii_uppercase() {
        return TokenKind::Name;
    }
    let rule = |_| Rule::named(text).map_or(TokenKind::Name, TokenKind::Rule);
    text.parse().map_or_else(rule, TokenKind::Connective)
}

fn operator(text: &str) -> Option<(TokenKind, usize)> {
    OPERATORS.iter().find_map(|(spellings, meaning)| {
        let spelling = spellings.iter().find(|spelling| text.starts_with(**spelling))?;
        Some((TokenKind::Operator(*meaning), spelling.len()))
    })
}

fn string(text: &str) -> (TokenKind, usize) {
    let mut escaped = false;
    for (position, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            b'\n' | b'\r' => return (TokenKind::UnclosedString, position),
            b'"' if !escaped => return (TokenKind::String, position + 1),
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    (TokenKind::UnclosedString, text.len())
}

/// The tokens of a text without its comments, with one token of lookahead.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    pub source: &'a str,
    lexer: Lexer<'a>,
    pub next: Token,
    pub previous: Token,
    /// The last comment between `previous` and `next`.
    pub comment: Option<Span>,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        let start = Token { kind: TokenKind::End, span: Span::default() };
        let lexer = Lexer::new(source);
        let mut tokens = Tokens { source, lexer, next: start, previous: start, comment: None };
        tokens.advance();
        tokens
    }

    /// Returns the token that was next.
    pub fn advance(&mut self) -> Token {
        self.previous = self.next;
        self.comment = None;
        self.next = loop {
            match self.lexer.next() {
                Some(Token { kind: TokenKind::Comment, span }) => self.comment = Some(span),
                Some(token) => break token,
                None => {
                    let end = self.previous.span.end;
                    break Token { kind: TokenKind::End, span: Span { start: end, end } };
                }
            }
        };
        self.previous
    }

    /// Goes on after `span`, as if its tokens had been read.
    pub fn skip(&mut self, span: Span) {
        self.lexer.position = span.end as usize;
        self.next.span = span;
        self.advance();
    }

    pub fn eat(&mut self, kind: TokenKind) -> bool {
        let found = self.next.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    pub fn text(&self, token: Token) -> &'a str {
        &self.source[token.span.range()]
    }

    /// Whether `next` follows `previous` with no space between.
    pub fn is_glued(&self) -> bool {
        self.previous.span.end == self.next.span.start
    }
}
