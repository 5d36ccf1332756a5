//! Parses a model's lines into statements. Every token goes into a statement, or is an error.

use super::statement::{Cell, Domain, Fact, Row, Statements, Tuple, Value, expected, unreadable};
use super::symbols::{Lookup, word, words_to_bracket};
use super::tokens::ModelTokenKind::{
    Arrow, Bar, CloseSet, Colon, Comma, Dots, EmptySet, End, Equals, Gap, LineEnd, Open, OpenSet,
    Semicolon, Word,
};
use super::tokens::{ModelToken, ModelTokens};
use crate::logic::model::print::HEADING;
use crate::logic::syntax::{Parsed, parse_usual};

const DOMAIN_WORDS: [&str; 7] = ["domain", "universe", "dom", "d", "u", "ud", "domæne"];

/// Adds to `statements` up to the first error.
pub fn read<'a>(text: &'a str, symbols: &Lookup, statements: &mut Statements<'a>) -> Parsed<()> {
    let mut parser = Parser { tokens: ModelTokens::at(text, 0), symbols, statements };
    while parser.tokens.next.kind != End {
        let start = parser.tokens.next.span.start as usize;
        if let Some(length) = printed_by_prove(&text[start..], symbols, parser.tokens.next) {
            parser.tokens = ModelTokens::at(text, start + length);
        } else if has_bar(parser.tokens.clone()) {
            parser.table()?;
        } else {
            parser.line()?;
        }
    }
    Ok(())
}

/// The length of what `prove` prints beside a model, or of its command, if `text` starts with that.
fn printed_by_prove(text: &str, symbols: &Lookup, first: ModelToken) -> Option<usize> {
    let mut lines = text.split_inclusive('\n');
    let line = lines.next()?;
    if line.starts_with("warning[") && !symbols.is_known(first) {
        let is_excerpt = |line: &&str| {
            let rest = line.trim_start_matches(|it: char| it == ' ' || it.is_ascii_digit());
            ["|", "-->", "= help"].iter().any(|sign| rest.starts_with(sign))
        };
        return Some(line.len() + lines.take_while(is_excerpt).map(str::len).sum::<usize>());
    }
    let is_remark = line.trim_end() == HEADING
        || line.strip_prefix("Read as:").is_some_and(|formula| parse_usual(formula).is_ok())
        || line.starts_with("note: `") && line.contains("` is read as an ordinary name")
        || line.starts_with("$ ") && line.contains(" prove");
    is_remark.then_some(line.len())
}

/// Whether the line is a table's. A bar inside a set, as in `{x | …}`, starts no table.
fn has_bar(mut tokens: ModelTokens) -> bool {
    while !tokens.is_at_line_end() && !matches!(tokens.next.kind, Bar | OpenSet) {
        tokens.advance();
    }
    tokens.next.kind == Bar
}

/// The exercise's own names come first, but for `Domain:`, which is what `prove` prints.
fn starts_domain(mut tokens: ModelTokens, symbols: &Lookup) -> bool {
    let (word, sign) = (tokens.advance(), tokens.next.kind);
    let is_domain_word = DOMAIN_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word.text));
    (word.text == "Domain" && sign == Colon)
        || (is_domain_word && !symbols.is_known(word) && matches!(sign, Colon | Equals | OpenSet))
}

/// If a statement about the domain or one of the goal's symbols comes next, the sign before its
/// value.
pub fn sign_of_statement<'a>(
    mut tokens: ModelTokens<'a>,
    symbols: &Lookup,
) -> Option<ModelToken<'a>> {
    if starts_domain(tokens.clone(), symbols) {
        tokens.advance();
        return Some(tokens.next);
    }
    let words = symbols.spelt_out(&symbols.application(&mut tokens).ok()?);
    let fits = symbols.has(words[0], |it| words.len() == 1 || words.len() == it.arity + 1);
    (fits && matches!(tokens.next.kind, Equals | Colon | Arrow)).then_some(tokens.next)
}

struct Parser<'a, 'b> {
    tokens: ModelTokens<'a>,
    symbols: &'b Lookup<'b>,
    statements: &'b mut Statements<'a>,
}

impl<'a> Parser<'a, '_> {
    fn line(&mut self) -> Parsed<()> {
        self.tokens.skip_bullet();
        while !self.tokens.is_at_line_end() {
            if starts_domain(self.tokens.clone(), self.symbols) {
                self.domain()?;
            } else {
                self.fact()?;
            }
            if !self.is_at_separator() && !self.is_at_statement() {
                return Err(expected("the end of the line", self.tokens.next));
            }
            while self.tokens.eat(Comma).or_else(|| self.tokens.eat(Semicolon)).is_some() {}
        }
        self.tokens.advance();
        Ok(())
    }

    fn fact(&mut self) -> Parsed<()> {
        let mut arguments = self.symbols.spelt_out(&self.symbols.application(&mut self.tokens)?);
        let name = arguments.remove(0);
        let sign = [Equals, Colon, Arrow].into_iter().find_map(|it| self.tokens.eat(it));
        let sign = sign.ok_or_else(|| expected("`=` and a value", self.tokens.next))?;
        // Some books list what a predicate is true of after a colon. After `=`, 1 could mean true.
        let is_list = (sign.kind == Colon || self.tokens.next.kind == Open)
            && arguments.iter().all(|argument| argument.text == "_")
            && self.symbols.is_known(name)
            && !self.symbols.has(name, |symbol| symbol.arity == 0 || symbol.is_function);
        let value = if let Some(open) = self.open_set() {
            Value::Set(self.tuples(Some(open))?)
        } else if self.tokens.eat(EmptySet).is_some() {
            Value::Set(Vec::new())
        } else if self.is_left_out() {
            Value::Gap
        } else if is_list {
            Value::Set(self.tuples(None)?)
        } else {
            Value::Word(word(&mut self.tokens, "a value, or a set in `{ }`")?)
        };
        self.statements.facts.push(Fact { name, arguments, value });
        Ok(())
    }

    /// Takes a `{`, which may be on the line after its `=`.
    fn open_set(&mut self) -> Option<ModelToken<'a>> {
        let mut ahead = self.tokens.clone();
        ahead.eat(LineEnd);
        let open = ahead.eat(OpenSet)?;
        self.tokens = ahead;
        Some(open)
    }

    fn is_at_separator(&self) -> bool {
        self.tokens.is_at_line_end() || matches!(self.tokens.next.kind, Comma | Semicolon)
    }

    fn is_at_statement(&self) -> bool {
        self.is_at_equation() || sign_of_statement(self.tokens.clone(), self.symbols).is_some()
    }

    fn is_at_equation(&self) -> bool {
        let mut ahead = self.tokens.clone();
        ahead.eat(Word).is_some() && ahead.next.kind == Equals
    }

    fn is_left_out(&mut self) -> bool {
        self.tokens.eat(Gap).is_some() || self.is_at_separator()
    }

    fn domain(&mut self) -> Parsed<()> {
        let start = self.tokens.advance().span;
        self.tokens.eat(Colon).or_else(|| self.tokens.eat(Equals));
        let (open, mut members) = (self.open_set(), Vec::<ModelToken>::new());
        if open.is_none() && self.is_left_out() {
            return Ok(());
        }
        let is_empty = open.is_none() && self.tokens.eat(EmptySet).is_some();
        while !is_empty && self.has_member(open)? {
            let has_no_comma =
                members.last().filter(|last| last.span == self.tokens.previous).copied();
            let member = match self.tokens.eat(Dots) {
                Some(dots) => dots,
                None => word(&mut self.tokens, "an element")?,
            };
            // Spaces may separate `1 2` or `a b`, but `1 to 3` and `all people` are prose.
            if let Some(last) = has_no_comma.filter(|last| last.kind == Word && member.kind == Word)
                && !(is_short(last) && is_short(member))
            {
                return Err(expected("a comma between two elements", member));
            }
            members.push(member);
        }
        let span = start.to(members.last().map_or(self.tokens.previous, |last| last.span));
        self.statements.domains.push(Domain { span, members, has_braces: open.is_some() });
        Ok(())
    }

    /// Goes on to the next member of a list, or past its end. With no `{`, a list ends with its
    /// line, or where another statement starts.
    fn has_member(&mut self, open: Option<ModelToken>) -> Parsed<bool> {
        while self.tokens.next.kind == Comma || open.is_some() && self.tokens.next.kind == LineEnd {
            self.tokens.advance();
        }
        let Some(open) = open else {
            return Ok(!self.is_at_separator() && !self.is_at_statement());
        };
        if self.is_at_equation() || self.tokens.next.kind == End {
            return Err(unreadable(open.span, "this `{` is not closed", "end the set with `}`"));
        }
        Ok(self.tokens.eat(CloseSet).is_none())
    }

    fn tuples(&mut self, open: Option<ModelToken>) -> Parsed<Vec<Tuple<'a>>> {
        let mut tuples = Vec::new();
        while self.has_member(open)? {
            let start = self.tokens.next.span;
            let mut words = match self.tokens.eat(Open) {
                Some(_) => words_to_bracket(&mut self.tokens)?,
                None => {
                    vec![word(&mut self.tokens, "an element, a pair such as `(1, 2)`, or `}`")?]
                }
            };
            let has_arrow = self.tokens.eat(Arrow).or_else(|| self.tokens.eat(Colon)).is_some();
            if has_arrow {
                words.push(word(&mut self.tokens, "the function's value")?);
            }
            tuples.push(Tuple { words, span: start.to(self.tokens.previous), has_arrow });
        }
        if open.is_none() && tuples.is_empty() {
            return Err(expected("an element, or `{}` for none", self.tokens.next));
        }
        Ok(tuples)
    }

    fn table(&mut self) -> Parsed<()> {
        let (start, mut rows) = (self.tokens.next, Vec::new());
        loop {
            let mut ahead = self.tokens.clone();
            let line = ahead.line();
            let (Some(first), Some(last)) = (line.first(), line.last()) else { break };
            // A line of dashes sets the heading apart.
            if !line.iter().all(|token| matches!(token.text, "|" | "-" | ":" | "+")) {
                if !has_bar(self.tokens.clone()) {
                    break;
                }
                let mut cells = vec![self.cell()?];
                while self.tokens.eat(Bar).is_some() {
                    cells.push(self.cell()?);
                }
                if first.kind == Bar && last.kind == Bar {
                    cells.pop();
                    cells.remove(0);
                }
                rows.push(Row { cells, span: first.span.to(last.span) });
            }
            self.tokens = ahead;
        }
        // Markdown also allows a bar on only one side of each row.
        let is_empty = |cell: Option<&Cell>| cell.is_some_and(|cell| cell.words.is_empty());
        if rows.iter().all(|row| is_empty(row.cells.first())) {
            for row in &mut rows {
                row.cells.remove(0);
            }
        }
        if rows.iter().all(|row| is_empty(row.cells.last())) {
            for row in &mut rows {
                row.cells.pop();
            }
        }
        if rows.iter().all(|row| row.cells.is_empty()) {
            return Err(expected("a heading such as `x | p x`", start));
        }
        self.statements.tables.push(rows);
        Ok(())
    }

    fn cell(&mut self) -> Parsed<Cell<'a>> {
        let is_over = |tokens: &ModelTokens| tokens.is_at_line_end() || tokens.next.kind == Bar;
        let mut cell = Cell { label: None, words: Vec::new(), span: self.tokens.next.span };
        if self.is_at_equation() {
            cell.label = Some(self.tokens.advance());
            self.tokens.advance();
            cell.words.push(word(&mut self.tokens, "an element")?);
        } else if self.tokens.eat(Gap).is_none() && !is_over(&self.tokens) {
            cell.words = self.symbols.application(&mut self.tokens)?;
        }
        if !is_over(&self.tokens) {
            return Err(expected("`|` or the end of the row", self.tokens.next));
        }
        cell.span.end = cell.span.end.max(self.tokens.previous.end);
        Ok(cell)
    }
}

/// Whether the word is a number, or one letter with any digits or primes.
fn is_short(word: ModelToken) -> bool {
    word.text.chars().skip(1).all(|character| !character.is_alphabetic())
}
