//! Cuts usual notation into signs. Names, comments and Isabelle's symbols come from the lexer of
//! proofs.

use super::spellings::{Bracket, Sign};
use crate::diagnostic::Span;
use crate::logic::formula::Connective;
use crate::logic::syntax::lexer::{Kind, Lexer};

#[derive(Clone, Copy)]
pub struct Token {
    pub sign: Sign,
    pub span: Span,
}

/// The signs of a text less its blanks, with one of lookahead.
#[derive(Clone)]
pub struct Signs<'a> {
    pub source: &'a str,
    position: usize,
    pub next: Token,
    pub previous: Token,
    /// Whether `next` follows `previous` with no space between.
    pub is_glued: bool,
}

impl<'a> Signs<'a> {
    pub fn new(source: &'a str) -> Self {
        let start = Token { sign: Sign::End, span: Span::default() };
        let mut signs =
            Signs { source, position: 0, next: start, previous: start, is_glued: false };
        signs.advance();
        signs
    }

    /// Returns the token that was next.
    pub fn advance(&mut self) -> Token {
        let end = self.position;
        self.previous = self.next;
        self.next = self.scan();
        while self.next.sign == Sign::Blank {
            self.next = self.scan();
        }
        self.is_glued = self.next.span.start as usize == end;
        self.previous
    }

    pub fn eat(&mut self, sign: Sign) -> bool {
        let found = self.next.sign == sign;
        if found {
            self.advance();
        }
        found
    }

    pub fn text(&self, token: Token) -> &'a str {
        &self.source[token.span.range()]
    }

    pub fn next_text(&self) -> &'a str {
        self.text(self.next)
    }

    fn scan(&mut self) -> Token {
        let Some(plain) = Lexer::at(self.source, self.position).next() else {
            return Token { sign: Sign::End, span: Span::new(self.position, self.position) };
        };
        let start = plain.span.start as usize;
        let rest = &self.source[start..];
        let (sign, length) = (sign_of(plain.kind, rest), plain.span.range().len());
        self.position = start + length;
        Token { sign, span: Span::new(start, self.position) }
    }
}

fn sign_of(kind: Kind, text: &str) -> Sign {
    match kind {
        Kind::Name | Kind::Connective(_) | Kind::Rule(_) => Sign::Name,
        Kind::Operator(None) => Sign::Iff,
        Kind::Operator(Some(Connective::Neg)) => Sign::Not,
        Kind::Operator(Some(Connective::Con)) => Sign::And,
        Kind::Operator(Some(Connective::Dis)) => Sign::Or,
        Kind::Operator(Some(Connective::Imp)) => Sign::Implies,
        Kind::Operator(Some(quantifier)) => Sign::Quantifier(quantifier),
        Kind::OpenRound => Sign::Open(Bracket::Round),
        Kind::CloseRound => Sign::Close(Bracket::Round),
        Kind::OpenSquare => Sign::Open(Bracket::Square),
        Kind::CloseSquare => Sign::Close(Bracket::Square),
        Kind::Comma => Sign::Comma,
        Kind::Comment => Sign::Blank,
        _ if text.starts_with('.') => Sign::Dot,
        _ => Sign::Other,
    }
}
