//! What is kept while a formula is read.

use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::formula::Name;
use crate::logic::limits::MAX_DEPTH;
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::{Kind, Token, Tokens};
use crate::logic::syntax::mistakes::{self, too_deep};

pub struct Parser<'a> {
    pub tokens: Tokens<'a>,
    /// The variables in scope, innermost last.
    pub bound: Vec<Name>,
    pub nesting: usize,
}

impl Parser<'_> {
    /// A level may have a pair of parentheses of its own, and so counts twice.
    pub fn descend(&mut self) -> Parsed<()> {
        self.nesting += 1;
        if self.nesting > 2 * MAX_DEPTH { Err(too_deep(self.tokens.next.span)) } else { Ok(()) }
    }

    pub fn close(&mut self, open: Span) -> Parsed<()> {
        if self.tokens.eat(Kind::CloseRound) {
            return Ok(());
        }
        Err(self.expected("`)`").label(open, "this bracket is still open").into())
    }

    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        match self.tokens.next.kind {
            Kind::Connective(_) | Kind::Rule(_) => mistakes::reserved_word(&self.tokens),
            Kind::Unknown if self.tokens.text(self.tokens.next) != "." => {
                mistakes::unexpected(&self.tokens, what)
            }
            _ => mistakes::mismatch(&self.tokens, what)
                .help("usual notation looks like `(∀x. p x ∧ q x) ⟶ (∃x. r x (f a))`")
                .into(),
        }
    }

    pub fn not_first_order(&self, word: Token, role: &str) -> Box<Diagnostic> {
        let name = quote(self.tokens.text(word));
        let message = format!("{name} is a quantified variable, so it cannot be a {role}");
        Diagnostic::new(codes::NOT_FIRST_ORDER, word.span, message)
            .help("first-order quantifiers range over elements only. Rename one of the two")
            .into()
    }
}
