//! Expands a theory's `abbreviation` commands in the text of a sequent or a term.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::scan::{TheoryTokenKind, Token, blank_length};
use crate::logic::limits::{MAX_DEPTH, MAX_SOURCE_BYTES};

const DEFINES: [&str; 4] = ["≡", "\\<equiv>", "==", "="];

/// Words that cannot be redefined, since the checker would take them in their usual meaning.
const CONSTRUCTORS: [&str; 9] = ["Pre", "Neg", "Imp", "Dis", "Con", "Exi", "Uni", "Var", "Fun"];

pub struct Abbreviations<'a> {
    /// The parameters and the body of each.
    by_name: FxHashMap<&'a str, (Vec<&'a str>, &'a str)>,
    /// How many more bytes the file may expand to. Abbreviations can grow exponentially.
    budget: Cell<usize>,
}

/// The expansion is deeper or longer than the limit, or an abbreviation lacks an argument.
pub struct Inexpansible;

impl<'a> Abbreviations<'a> {
    pub fn new() -> Self {
        Abbreviations { by_name: FxHashMap::default(), budget: Cell::new(MAX_SOURCE_BYTES) }
    }

    /// Adds the one that a command defines. Its equation is the command's last quoted text.
    pub fn define(&mut self, source: &'a str, command: &[Token]) {
        let equation = command.iter().rfind(|token| token.kind == TheoryTokenKind::Quoted);
        let equation = equation.map_or("", |token| &source[token.span.range()]);
        let Some((head, body)) = DEFINES.iter().find_map(|sign| equation.split_once(sign)) else {
            return;
        };
        let mut words = head.split_whitespace();
        if let Some(name) = words.next().filter(|name| !CONSTRUCTORS.contains(name)) {
            self.by_name.insert(name, (words.collect(), body));
        }
    }

    /// There is no new text unless `text` uses an abbreviation.
    pub fn expand(&self, text: &str) -> Result<Option<String>, Inexpansible> {
        let mut rest = text;
        let mut pieces = std::iter::from_fn(|| next_piece(&mut rest));
        if self.by_name.is_empty() || !pieces.any(|piece| self.by_name.contains_key(piece)) {
            return Ok(None);
        }
        self.expand_with(text, &[], 0).map(Some)
    }

    /// `bound` has the expanded arguments of the abbreviation whose body `text` is.
    fn expand_with(
        &self,
        mut text: &str,
        bound: &[(&str, String)],
        depth: usize,
    ) -> Result<String, Inexpansible> {
        let mut out = String::new();
        while let Some(piece) = next_piece(&mut text) {
            let start = out.len();
            if let Some((_, argument)) = bound.iter().find(|(name, _)| *name == piece) {
                out += argument;
            } else if let Some((parameters, body)) = self.by_name.get(piece) {
                let depth = (depth < MAX_DEPTH).then_some(depth + 1).ok_or(Inexpansible)?;
                let mut arguments = Vec::new();
                for parameter in parameters {
                    let argument = next_argument(&mut text).ok_or(Inexpansible)?;
                    arguments.push((*parameter, self.expand_with(argument, bound, depth)?));
                }
                let body = self.expand_with(body, &arguments, depth)?;
                // A formula or a term needs parentheses, and a name or a list takes none.
                let is_application = body.starts_with(char::is_alphabetic);
                out.extend(if is_application { ["(", &body, ")"] } else { ["", &body, ""] });
            } else {
                out += piece;
            }
            out.push(' ');
            self.budget.set(self.budget.get().checked_sub(out.len() - start).ok_or(Inexpansible)?);
        }
        Ok(out)
    }
}

/// Takes the next word, name in quotes, or sign. Escapes such as `\<phi>` count as letters.
fn next_piece<'t>(text: &mut &'t str) -> Option<&'t str> {
    let rest = &text[blank_length(text)..];
    let length = rest.find(|it: char| it.is_whitespace() || "()[],".contains(it));
    let first = rest.chars().next()?.len_utf8();
    let (piece, after) = rest.split_at(length.unwrap_or(rest.len()).max(first));
    *text = after;
    Some(piece)
}

/// Takes the next word, or all that a pair of brackets holds.
fn next_argument<'t>(text: &mut &'t str) -> Option<&'t str> {
    let (whole, mut open) = (*text, 0_usize);
    loop {
        match next_piece(text)? {
            "(" | "[" => open += 1,
            ")" | "]" => open = open.checked_sub(1)?,
            _ => {}
        }
        if open == 0 {
            return Some(&whole[..whole.len() - text.len()]);
        }
    }
}
