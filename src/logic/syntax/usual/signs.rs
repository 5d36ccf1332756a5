//! The lexer for usual notation, whose tokens are called signs. It builds on the lexer for proofs,
//! which recognises names, comments and Isabelle's symbols.

use super::spellings::{Bracket, Sign, spelling};
use crate::diagnostic::Span;
use crate::logic::formula::{Connective, Name};
use crate::logic::syntax::lexer::{Lexer, TokenKind, name_length, name_of};

#[derive(Clone, Copy)]
pub struct SignToken {
    pub sign: Sign,
    pub span: Span,
}

/// The signs of a text without its blanks, with one sign of lookahead.
#[derive(Clone)]
pub struct Signs<'a> {
    pub source: &'a str,
    knows_all_spellings: bool,
    position: usize,
    pub next: SignToken,
    pub previous: SignToken,
    /// Whether `next` follows `previous` with no space between.
    pub is_glued: bool,
    pub has_latex: bool,
}

impl<'a> Signs<'a> {
    pub fn new(source: &'a str, knows_all_spellings: bool) -> Self {
        let start = SignToken { sign: Sign::End, span: Span::default() };
        let mut signs = Signs {
            source,
            knows_all_spellings,
            position: 0,
            next: start,
            previous: start,
            is_glued: false,
            has_latex: false,
        };
        signs.advance();
        signs
    }

    /// Returns the token that was next.
    pub fn advance(&mut self) -> SignToken {
        let end = self.position;
        self.previous = self.next;
        self.next = self.scan();
        while self.next.sign == Sign::Blank {
            self.next = self.scan();
        }
        self.is_glued = self.next.span.start as usize == end;
        self.previous
    }

    /// Consumes `length` bytes of the next name. The rest becomes a name of its own.
    pub fn advance_by(&mut self, length: usize) {
        if length < self.next_text().len() {
            self.position = self.next.span.start as usize + length;
            self.next.span.end = self.position as u32;
        }
        self.advance();
    }

    pub fn eat(&mut self, sign: Sign) -> bool {
        let found = self.next.sign == sign;
        if found {
            self.advance();
        }
        found
    }

    pub fn text(&self, token: SignToken) -> &'a str {
        &self.source[token.span.range()]
    }

    pub fn next_text(&self) -> &'a str {
        self.text(self.next)
    }

    fn scan(&mut self) -> SignToken {
        let Some(plain) = Lexer::at(self.source, self.position).next() else {
            return SignToken { sign: Sign::End, span: Span::new(self.position, self.position) };
        };
        let start = plain.span.start as usize;
        let rest = &self.source[start..];
        let (mut sign, mut length) = (sign_of(plain.kind, rest), plain.span.range().len());
        if self.knows_all_spellings {
            if sign == Sign::Name {
                length = word_length(rest);
            } else if let Some(length) = braced_word_length(rest) {
                self.position = start + length + 2;
                return SignToken {
                    sign: Sign::Name,
                    span: Span::new(start + 1, start + 1 + length),
                };
            } else if sign == Sign::Other || !rest.starts_with('\\') {
                (sign, length) = spelling(rest).unwrap_or((sign, length));
                self.has_latex |= rest.starts_with(['\\', '$']) && !rest.starts_with("\\<");
            }
        }
        // A Greek letter is named after its command: `\phi_1` is `phi_1`.
        if sign == Sign::Name && rest.starts_with('\\') {
            self.position = start + 1 + word_length(&rest[1..]);
            return SignToken { sign, span: Span::new(start + 1, self.position) };
        }
        self.position = start + length;
        SignToken { sign, span: Span::new(start, self.position) }
    }
}

fn sign_of(kind: TokenKind, text: &str) -> Sign {
    match kind {
        TokenKind::Name | TokenKind::Connective(_) | TokenKind::Rule(_) => Sign::Name,
        TokenKind::Operator(None) => Sign::Iff,
        TokenKind::Operator(Some(Connective::Neg)) => Sign::Not,
        TokenKind::Operator(Some(Connective::Con)) => Sign::And,
        TokenKind::Operator(Some(Connective::Dis)) => Sign::Or,
        TokenKind::Operator(Some(Connective::Imp)) => Sign::Implies,
        TokenKind::Operator(Some(quantifier)) => Sign::Quantifier(quantifier),
        TokenKind::OpenRound => Sign::Open(Bracket::Round),
        TokenKind::CloseRound => Sign::Close(Bracket::Round),
        TokenKind::OpenSquare => Sign::Open(Bracket::Square),
        TokenKind::CloseSquare => Sign::Close(Bracket::Square),
        TokenKind::Comma => Sign::Comma,
        TokenKind::Comment => Sign::Blank,
        _ if text.starts_with('.') => Sign::Dot,
        _ => Sign::Other,
    }
}

/// The length of a name that may have LaTeX's subscripts, as in `Rx_{1}y`.
fn word_length(text: &str) -> usize {
    let mut length = name_length(text);
    while text[..length].ends_with('_') && text[length..].starts_with('{') {
        let close = length + 1 + name_length(&text[length + 1..]);
        if !text[close..].starts_with('}') {
            break;
        }
        length = close + 1 + name_length(&text[close + 1..]);
    }
    length
}

/// The length of the name in `{name}`, the argument of a skipped command such as `\mathit`.
fn braced_word_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('{').filter(|inside| inside.starts_with(char::is_alphabetic))?;
    let length = word_length(inside);
    inside[length..].starts_with('}').then_some(length)
}

/// `x_{1}` and `x_1` are one name.
pub fn name_of_word(word: &str) -> Name {
    name_of(&word.chars().filter(|character| !matches!(character, '{' | '}')).collect::<String>())
}
