//! Parses formulas and terms in MiniCalc notation, and records the span of every node.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::lexer::{Token, TokenKind, Tokens, name_of};
use super::mistakes::{self, Parsed, too_deep, unexpected};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::formula::{Connective, Formula, Name, Term};
use crate::logic::limits::MAX_DEPTH;
use crate::logic::proof::Listed;

/// How many formulas of the previous step are compared with a line, to find a repeat.
const MOST_COMPARED: usize = 24;

pub(super) struct FormulaParser<'a> {
    pub tokens: Tokens<'a>,
    /// The first `p(a)` in the current goal or step. The grammar reads it as two formulas.
    pub suspect: Option<Diagnostic>,
    nodes: Vec<Span>,
    /// The open `(` signs. They are kept here so that brackets do not deepen the recursion.
    parentheses: Vec<Span>,
    /// A stack of the arguments in all open lists, so that each list is allocated only once.
    arguments: Vec<Term>,
    names: FxHashMap<&'a str, Name>,
    no_arguments: Arc<[Term]>,
}

impl<'a> FormulaParser<'a> {
    pub fn new(source: &'a str) -> Self {
        FormulaParser {
            tokens: Tokens::new(source),
            suspect: None,
            nodes: Vec::new(),
            parentheses: Vec::new(),
            arguments: Vec::new(),
            names: FxHashMap::default(),
            no_arguments: Arc::new([]),
        }
    }

    pub fn formula_into(&mut self, sequent: &mut Listed) -> Parsed<()> {
        self.nodes.clear();
        self.parentheses.clear();
        let start = self.tokens.next.span;
        let formula = self.formula(1)?;
        if let Some(whole) = self.nodes.first_mut() {
            *whole = start.to(self.tokens.previous.span);
        }
        sequent.push(formula, self.nodes.iter().copied());
        Ok(())
    }

    /// Most lines of a proof repeat one from the step before. Such a line is not parsed again, and
    /// its formula is shared, which makes comparing and freeing it quick too.
    pub fn repeat_into(&mut self, sequent: &mut Listed, earlier: &[Listed]) -> bool {
        let (source, start) = (self.tokens.source.as_bytes(), self.tokens.next.span.start);
        let formulas =
            earlier.iter().flat_map(|it| (0..it.formulas.len()).map(move |formula| (it, formula)));
        for (other, formula) in formulas.take(MOST_COMPARED) {
            let old = other.formula_span(formula);
            let new = Span { start, end: start + (old.end - old.start) };
            if source.get(new.end as usize) == Some(&b'\n')
                && source[new.range()] == source[old.range()]
            {
                let mut after = self.tokens.clone();
                after.skip(new);
                // A name may have its arguments on the next line.
                if after.next.kind != TokenKind::OpenSquare {
                    sequent.push_repeat(other, formula, start - old.start);
                    self.tokens = after;
                    return true;
                }
            }
        }
        false
    }

    fn formula(&mut self, depth: usize) -> Parsed<Formula> {
        let outer = self.parentheses.len();
        while self.tokens.eat(TokenKind::OpenRound) {
            self.parentheses.push(self.tokens.previous.span);
        }
        let first = self.tokens.next;
        let node = self.open_node(depth)?;
        let formula = match first.kind {
            TokenKind::Name => {
                let (name, arguments) = self.application(depth)?;
                Formula::Pre(name, arguments)
            }
            TokenKind::Connective(connective) => {
                self.tokens.advance();
                let left = self.operand(connective, first, depth)?;
                let right = connective.is_binary().then(|| self.operand(connective, first, depth));
                Formula::build(connective, left, right.transpose()?)
            }
            _ => return Err(unexpected(&self.tokens, "a formula")),
        };
        self.nodes[node] = first.span.to(self.tokens.previous.span);
        while self.parentheses.len() > outer {
            let open = self.parentheses.pop().unwrap_or_default();
            if !self.tokens.eat(TokenKind::CloseRound) {
                return Err(mistakes::unclosed(&self.tokens, open, "`)`"));
            }
        }
        Ok(formula)
    }

    fn operand(&mut self, connective: Connective, word: Token, depth: usize) -> Parsed<Formula> {
        if self.tokens.next.kind.starts_formula() {
            self.formula(depth + 1)
        } else {
            Err(mistakes::missing_operand(&self.tokens, connective, word.span))
        }
    }

    /// Reserves the span of the node that starts at the next token.
    fn open_node(&mut self, depth: usize) -> Parsed<usize> {
        if depth > MAX_DEPTH {
            return Err(too_deep(self.tokens.next.span));
        }
        self.nodes.push(self.tokens.next.span);
        Ok(self.nodes.len() - 1)
    }

    fn application(&mut self, depth: usize) -> Parsed<(Name, Arc<[Term]>)> {
        let word = self.tokens.advance();
        let text = self.tokens.text(word);
        let name = self.names.entry(text).or_insert_with(|| name_of(text)).clone();
        if self.suspect.is_none() && self.tokens.next.kind == TokenKind::OpenRound {
            self.suspect = mistakes::round_arguments(&self.tokens);
        }
        if !self.tokens.eat(TokenKind::OpenSquare) {
            return Ok((name, self.no_arguments.clone()));
        }
        let open = self.tokens.previous.span;
        let outer = self.arguments.len();
        let mut has_more = self.tokens.next.kind != TokenKind::CloseSquare;
        while has_more {
            let term = self.term(depth + 1)?;
            self.arguments.push(term);
            has_more = self.tokens.eat(TokenKind::Comma);
        }
        if !self.tokens.eat(TokenKind::CloseSquare) {
            return Err(mistakes::unclosed(&self.tokens, open, "`,` or `]`"));
        }
        Ok((name, self.arguments.drain(outer..).collect()))
    }

    pub fn term(&mut self, depth: usize) -> Parsed<Term> {
        let first = self.tokens.next;
        let node = self.open_node(depth)?;
        let term = match first.kind {
            TokenKind::Name => {
                let (name, arguments) = self.application(depth)?;
                Term::Fun(name, arguments)
            }
            TokenKind::Index => self.index()?,
            _ => return Err(mistakes::not_a_term(&self.tokens)),
        };
        self.nodes[node] = first.span.to(self.tokens.previous.span);
        Ok(term)
    }

    fn index(&mut self) -> Parsed<Term> {
        let token = self.tokens.advance();
        let digits = self.tokens.text(token);
        digits.parse::<u32>().map(|index| Term::Var(index.into())).map_err(|_| {
            let message = format!("the index {} is too large", quote(digits));
            Diagnostic::new(codes::INDEX_TOO_LARGE, token.span, message)
                .help("an index counts the quantifiers between a variable and its own, from 0")
                .into()
        })
    }
}
