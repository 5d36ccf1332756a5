//! Reads a model's lines into statements.

use super::statement::{Statement, Tuple, expected};
use super::symbols::{Lookup, Placed};
use super::tables;
use super::tokens::{Kind, Token, Tokens};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::limits::MAX_ELEMENTS;
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::name_of;
use crate::logic::{codes as logic_codes, model::codes};

const DOMAIN_WORDS: [&str; 7] = ["domain", "universe", "dom", "d", "u", "ud", "domæne"];

/// Adds to `statements` up to the first error. One whose value is left out says nothing.
pub fn read<'a>(
    tokens: Tokens<'a>,
    symbols: &Lookup,
    statements: &mut Vec<Statement<'a>>,
) -> Parsed<()> {
    let mut parser = Parser { tokens, symbols };
    while parser.tokens.next.kind != Kind::End {
        if is_remark_of_prove(&parser.tokens, symbols) {
            parser.tokens.line();
            continue;
        } else if has_bar(parser.tokens.clone()) {
            tables::read(&mut parser.tokens, symbols, statements)?;
            continue;
        }
        parser.tokens.skip_bullet();
        while !parser.tokens.is_at_line_end() {
            statements.extend(parser.statement()?);
            let separator = parser.tokens.eat(Kind::Comma).or(parser.tokens.eat(Kind::Semicolon));
            if separator.is_none() && !parser.tokens.is_at_line_end() && !parser.is_at_statement() {
                return Err(expected("the end of the line", parser.tokens.next));
            }
        }
        parser.tokens.advance();
    }
    Ok(())
}

/// These go to standard error, so they may be pasted before the model or after it.
fn is_remark_of_prove(tokens: &Tokens, symbols: &Lookup) -> bool {
    let mut ahead = tokens.clone();
    let (first, second) = (ahead.advance(), ahead.advance());
    matches!((first.text, second.text), ("Read", "as") | ("note", ":"))
        && symbols.named(first).is_empty()
}

/// A bar inside a set is a slip, and starts no table.
fn has_bar(mut tokens: Tokens) -> bool {
    while !tokens.is_at_line_end() && !matches!(tokens.next.kind, Kind::Bar | Kind::OpenSet) {
        tokens.advance();
    }
    tokens.next.kind == Kind::Bar
}

/// The exercise's own names come first, but for `Domain:`, which is what `prove` prints.
pub fn starts_domain(word: Token, next: Token, symbols: &Lookup) -> bool {
    let is_printed = word.text == "Domain" && next.kind == Kind::Colon;
    let is_free = symbols.named(word).is_empty()
        && DOMAIN_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word.text));
    is_printed || is_free && matches!(next.kind, Kind::Colon | Kind::Equals | Kind::OpenSet)
}

struct Parser<'a, 'b> {
    tokens: Tokens<'a>,
    symbols: &'b Lookup<'b>,
}

impl<'a> Parser<'a, '_> {
    fn statement(&mut self) -> Parsed<Option<Statement<'a>>> {
        let name = self.word("a name")?;
        if starts_domain(name, self.tokens.next, self.symbols) {
            self.tokens.eat(Kind::Colon).or_else(|| self.tokens.eat(Kind::Equals));
            return self.domain(name.span);
        }
        let mut words = vec![name];
        if self.tokens.next.text == "^" {
            self.tokens.advance();
            self.word("the model's name")?;
        }
        words.extend(match self.tokens.eat(Kind::Open) {
            Some(_) => self.words_to_bracket()?,
            None => std::iter::from_fn(|| self.tokens.eat(Kind::Word)).collect(),
        });
        let mut arguments = self.symbols.application(words)?;
        let name = arguments.remove(0);
        let sign =
            [Kind::Equals, Kind::Colon, Kind::Arrow].into_iter().find_map(|it| self.tokens.eat(it));
        let sign = sign.ok_or_else(|| expected("`=` and a value", self.tokens.next))?;
        let is_relation = |(_, symbol): &Placed| symbol.arity > 0 && !symbol.is_function;
        let named = self.symbols.named(name);
        // Some books list what a predicate is true of after a colon. After `=`, 1 could mean true.
        let is_list = (sign.kind == Kind::Colon || self.tokens.next.kind == Kind::Open)
            && arguments.iter().all(|argument| argument.text == "_")
            && !named.is_empty()
            && named.iter().all(is_relation);
        self.go_on_to_set();
        if let Some(open) = self.tokens.eat(Kind::OpenSet) {
            Ok(Some(Statement::Set { name, tuples: self.tuples(Some(open))? }))
        } else if self.tokens.eat(Kind::EmptySet).is_some() {
            Ok(Some(Statement::Set { name, tuples: Vec::new() }))
        } else if self.is_left_out() {
            Ok(None)
        } else if is_list {
            Ok(Some(Statement::Set { name, tuples: self.tuples(None)? }))
        } else {
            let value = self.word("a value, or a set in `{ }`")?;
            Ok(Some(Statement::Entry { name, arguments, value }))
        }
    }

    /// A set may start on the line after its `=`.
    fn go_on_to_set(&mut self) {
        let mut ahead = self.tokens.clone();
        if ahead.eat(Kind::LineEnd).is_some() && ahead.next.kind == Kind::OpenSet {
            self.tokens = ahead;
        }
    }

    fn is_at_statement(&self) -> bool {
        let mut ahead = self.tokens.clone();
        ahead.eat(Kind::Word).is_some() && ahead.next.kind == Kind::Equals
    }

    fn is_left_out(&mut self) -> bool {
        self.tokens.eat(Kind::Gap).is_some() || self.tokens.is_at_line_end()
    }

    fn domain(&mut self, start: Span) -> Parsed<Option<Statement<'a>>> {
        self.go_on_to_set();
        if self.is_left_out() {
            return Ok(None);
        }
        let (open, mut elements) = (self.tokens.eat(Kind::OpenSet), Vec::new());
        let mut span = start.to(self.tokens.next.span);
        self.tokens.eat(Kind::EmptySet);
        while self.has_member(open)? {
            let is_range = self.tokens.eat(Kind::Dots).is_some();
            if is_range {
                self.tokens.eat(Kind::Comma);
            }
            let word = self.word("an element")?;
            span = start.to(word.span);
            let is_prose = word.text.len() > 2 && self.tokens.next.kind == Kind::Word;
            if is_prose && !self.is_at_statement() {
                return Err(expected("a comma between two elements", self.tokens.next));
            }
            if is_range {
                let first = elements.last().and_then(|last: &String| last.parse::<u64>().ok());
                let range = first.zip(word.text.parse::<u64>().ok()).filter(|(a, b)| a < b);
                let (first, last) =
                    range.ok_or_else(|| expected("a range such as `1..4`", word))?;
                elements.extend((first + 1..=last).take(MAX_ELEMENTS).map(|it| it.to_string()));
            } else {
                elements.push(name_of(word.text).to_string());
            }
            if elements.len() > MAX_ELEMENTS {
                let message = format!("a domain is limited to {MAX_ELEMENTS} elements");
                let error = Diagnostic::new(logic_codes::TOO_LARGE, span, message);
                return Err(error.help("two or three are usually enough").into());
            }
        }
        Ok(Some(Statement::Domain { span, elements }))
    }

    /// Goes on to the next member of a list, or past its end. With no `{`, that is the line's end.
    fn has_member(&mut self, open: Option<Token>) -> Parsed<bool> {
        while self.tokens.eat(Kind::Comma).is_some()
            || open.is_some() && self.tokens.eat(Kind::LineEnd).is_some()
        {}
        let Some(open) = open else {
            let is_over = self.tokens.is_at_line_end() || self.tokens.next.kind == Kind::Semicolon;
            return Ok(!is_over && !self.is_at_statement());
        };
        if self.is_at_statement() || self.tokens.next.kind == Kind::End {
            let error = Diagnostic::new(codes::MODEL_SYNTAX, open.span, "this `{` is not closed");
            return Err(error.help("end the set with `}`").into());
        }
        Ok(self.tokens.eat(Kind::CloseSet).is_none())
    }

    fn tuples(&mut self, open: Option<Token>) -> Parsed<Vec<Tuple<'a>>> {
        let mut tuples = Vec::new();
        while self.has_member(open)? {
            let start = self.tokens.next.span;
            let mut words = match self.tokens.eat(Kind::Open) {
                Some(_) => self.words_to_bracket()?,
                None => vec![self.word("an element, a pair such as `(1, 2)`, or `}`")?],
            };
            let has_arrow =
                self.tokens.eat(Kind::Arrow).or_else(|| self.tokens.eat(Kind::Colon)).is_some();
            if has_arrow {
                words.push(self.word("the function's value")?);
            }
            tuples.push(Tuple { words, span: start.to(self.tokens.previous), has_arrow });
        }
        Ok(tuples)
    }

    fn words_to_bracket(&mut self) -> Parsed<Vec<Token<'a>>> {
        let mut words = vec![self.word("an element")?];
        while self.tokens.eat(Kind::Close).is_none() {
            self.tokens.eat(Kind::Comma);
            words.push(self.word("another element or `)`")?);
        }
        Ok(words)
    }

    fn word(&mut self, what: &str) -> Parsed<Token<'a>> {
        self.tokens.eat(Kind::Word).ok_or_else(|| expected(what, self.tokens.next))
    }
}
