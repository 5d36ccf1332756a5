//! Reads a model's lines into statements.

use super::statement::{Statement, Tuple, expected};
use super::symbols::{Lookup, Placed};
use super::tables;
use super::tokens::{ModelToken, ModelTokenKind, ModelTokens};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::limits::MAX_ELEMENTS;
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::name_of;
use crate::logic::{codes as logic_codes, model::codes};

const DOMAIN_WORDS: [&str; 7] = ["domain", "universe", "dom", "d", "u", "ud", "domæne"];

/// Adds to `statements` up to the first error. One whose value is left out says nothing.
pub fn read<'a>(
    tokens: ModelTokens<'a>,
    symbols: &Lookup,
    statements: &mut Vec<Statement<'a>>,
) -> Parsed<()> {
    let mut parser = Parser { tokens, symbols };
    while parser.tokens.next.kind != ModelTokenKind::End {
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
            let separator = parser
                .tokens
                .eat(ModelTokenKind::Comma)
                .or(parser.tokens.eat(ModelTokenKind::Semicolon));
            if separator.is_none() && !parser.tokens.is_at_line_end() && !parser.is_at_statement() {
                return Err(expected("the end of the line", parser.tokens.next));
            }
        }
        parser.tokens.advance();
    }
    Ok(())
}

/// These go to standard error, so they may be pasted before the model or after it.
fn is_remark_of_prove(tokens: &ModelTokens, symbols: &Lookup) -> bool {
    let mut ahead = tokens.clone();
    let (first, second) = (ahead.advance(), ahead.advance());
    matches!((first.text, second.text), ("Read", "as") | ("note", ":"))
        && symbols.named(first).is_empty()
}

/// A bar inside a set is a slip, and starts no table.
fn has_bar(mut tokens: ModelTokens) -> bool {
    while !tokens.is_at_line_end()
        && !matches!(tokens.next.kind, ModelTokenKind::Bar | ModelTokenKind::OpenSet)
    {
        tokens.advance();
    }
    tokens.next.kind == ModelTokenKind::Bar
}

/// The exercise's own names come first, but for `Domain:`, which is what `prove` prints.
pub fn starts_domain(word: ModelToken, next: ModelToken, symbols: &Lookup) -> bool {
    let is_printed = word.text == "Domain" && next.kind == ModelTokenKind::Colon;
    let is_free = symbols.named(word).is_empty()
        && DOMAIN_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word.text));
    is_printed
        || is_free
            && matches!(
                next.kind,
                ModelTokenKind::Colon | ModelTokenKind::Equals | ModelTokenKind::OpenSet
            )
}

struct Parser<'a, 'b> {
    tokens: ModelTokens<'a>,
    symbols: &'b Lookup<'b>,
}

impl<'a> Parser<'a, '_> {
    fn statement(&mut self) -> Parsed<Option<Statement<'a>>> {
        let name = self.word("a name")?;
        if starts_domain(name, self.tokens.next, self.symbols) {
            self.tokens
                .eat(ModelTokenKind::Colon)
                .or_else(|| self.tokens.eat(ModelTokenKind::Equals));
            return self.domain(name.span);
        }
        let mut words = vec![name];
        if self.tokens.next.text == "^" {
            self.tokens.advance();
            self.word("the model's name")?;
        }
        words.extend(match self.tokens.eat(ModelTokenKind::Open) {
            Some(_) => self.words_to_bracket()?,
            None => std::iter::from_fn(|| self.tokens.eat(ModelTokenKind::Word)).collect(),
        });
        let mut arguments = self.symbols.application(words)?;
        let name = arguments.remove(0);
        let sign = [ModelTokenKind::Equals, ModelTokenKind::Colon, ModelTokenKind::Arrow]
            .into_iter()
            .find_map(|it| self.tokens.eat(it));
        let sign = sign.ok_or_else(|| expected("`=` and a value", self.tokens.next))?;
        let is_relation = |(_, symbol): &Placed| symbol.arity > 0 && !symbol.is_function;
        let named = self.symbols.named(name);
        // Some books list what a predicate is true of after a colon. After `=`, 1 could mean true.
        let is_list = (sign.kind == ModelTokenKind::Colon
            || self.tokens.next.kind == ModelTokenKind::Open)
            && arguments.iter().all(|argument| argument.text == "_")
            && !named.is_empty()
            && named.iter().all(is_relation);
        self.go_on_to_set();
        if let Some(open) = self.tokens.eat(ModelTokenKind::OpenSet) {
            Ok(Some(Statement::Set { name, tuples: self.tuples(Some(open))? }))
        } else if self.tokens.eat(ModelTokenKind::EmptySet).is_some() {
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
        if ahead.eat(ModelTokenKind::LineEnd).is_some()
            && ahead.next.kind == ModelTokenKind::OpenSet
        {
            self.tokens = ahead;
        }
    }

    fn is_at_statement(&self) -> bool {
        let mut ahead = self.tokens.clone();
        ahead.eat(ModelTokenKind::Word).is_some() && ahead.next.kind == ModelTokenKind::Equals
    }

    fn is_left_out(&mut self) -> bool {
        self.tokens.eat(ModelTokenKind::Gap).is_some() || self.tokens.is_at_line_end()
    }

    fn domain(&mut self, start: Span) -> Parsed<Option<Statement<'a>>> {
        self.go_on_to_set();
        if self.is_left_out() {
            return Ok(None);
        }
        let (open, mut elements) = (self.tokens.eat(ModelTokenKind::OpenSet), Vec::new());
        let mut span = start.to(self.tokens.next.span);
        self.tokens.eat(ModelTokenKind::EmptySet);
        while self.has_member(open)? {
            let is_range = self.tokens.eat(ModelTokenKind::Dots).is_some();
            if is_range {
                self.tokens.eat(ModelTokenKind::Comma);
            }
            let word = self.word("an element")?;
            span = start.to(word.span);
            let is_prose = word.text.len() > 2 && self.tokens.next.kind == ModelTokenKind::Word;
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
    fn has_member(&mut self, open: Option<ModelToken>) -> Parsed<bool> {
        while self.tokens.eat(ModelTokenKind::Comma).is_some()
            || open.is_some() && self.tokens.eat(ModelTokenKind::LineEnd).is_some()
        {}
        let Some(open) = open else {
            let is_over =
                self.tokens.is_at_line_end() || self.tokens.next.kind == ModelTokenKind::Semicolon;
            return Ok(!is_over && !self.is_at_statement());
        };
        if self.is_at_statement() || self.tokens.next.kind == ModelTokenKind::End {
            let error = Diagnostic::new(codes::MODEL_SYNTAX, open.span, "this `{` is not closed");
            return Err(error.help("end the set with `}`").into());
        }
        Ok(self.tokens.eat(ModelTokenKind::CloseSet).is_none())
    }

    fn tuples(&mut self, open: Option<ModelToken>) -> Parsed<Vec<Tuple<'a>>> {
        let mut tuples = Vec::new();
        while self.has_member(open)? {
            let start = self.tokens.next.span;
            let mut words = match self.tokens.eat(ModelTokenKind::Open) {
                Some(_) => self.words_to_bracket()?,
                None => vec![self.word("an element, a pair such as `(1, 2)`, or `}`")?],
            };
            let has_arrow = self
                .tokens
                .eat(ModelTokenKind::Arrow)
                .or_else(|| self.tokens.eat(ModelTokenKind::Colon))
                .is_some();
            if has_arrow {
                words.push(self.word("the function's value")?);
            }
            tuples.push(Tuple { words, span: start.to(self.tokens.previous), has_arrow });
        }
        Ok(tuples)
    }

    fn words_to_bracket(&mut self) -> Parsed<Vec<ModelToken<'a>>> {
        let mut words = vec![self.word("an element")?];
        while self.tokens.eat(ModelTokenKind::Close).is_none() {
            self.tokens.eat(ModelTokenKind::Comma);
            words.push(self.word("another element or `)`")?);
        }
        Ok(words)
    }

    fn word(&mut self, what: &str) -> Parsed<ModelToken<'a>> {
        self.tokens.eat(ModelTokenKind::Word).ok_or_else(|| expected(what, self.tokens.next))
    }
}
