//! Reads what is inside a lemma's cartouches: `⊩ [Neg (Pre 0 [Fun 0 []]), ...]`.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::abbreviations::Abbreviations;
use super::escape::{read_string, write_string};
use super::names::NameTable;
use super::scan::blank_length;
use super::symbols::unescape;
use super::{Names, TURNSTILE, starts_with};
use crate::diagnostic::Span;
use crate::logic::formula::{Connective, Formula, Name, Term};
use crate::logic::limits::MAX_DEPTH;
use crate::logic::proof::Listed;
use crate::logic::syntax::lexer::{is_name, name_of};

/// Where reading stopped, and what was expected there.
pub struct Unreadable(pub Span, pub &'static str);

pub type Read<T> = Result<T, Unreadable>;

/// Reads the sequents of one lemma, whose names must be all strings or all numbers.
pub struct SequentReader<'a> {
    source: &'a str,
    pub table: NameTable,
    /// There are none while an expansion is being read.
    abbreviations: Option<&'a Abbreviations<'a>>,
    style: Option<Names>,
    position: usize,
    end: usize,
    nodes: Vec<Span>,
    /// Caches the name that each quoted string stands for.
    strings: FxHashMap<&'a str, Name>,
}

impl<'a> SequentReader<'a> {
    pub fn new(source: &'a str, table: NameTable, abbreviations: &'a Abbreviations) -> Self {
        SequentReader { abbreviations: Some(abbreviations), ..SequentReader::plain(source, table) }
    }

    fn plain(source: &'a str, table: NameTable) -> Self {
        SequentReader {
            abbreviations: None,
            source,
            table,
            style: None,
            position: 0,
            end: 0,
            nodes: Vec::new(),
            strings: FxHashMap::default(),
        }
    }

    /// Reads `inside` by `read` with its abbreviations expanded, if it has any.
    fn expanded<T>(
        &mut self,
        inside: Span,
        read: impl FnOnce(&mut SequentReader, Span) -> Read<T>,
    ) -> Read<Option<T>> {
        let expansion =
            self.abbreviations.map_or(Ok(None), |it| it.expand(&self.source[inside.range()]));
        let expected = "abbreviations with all their arguments, and within the limit on size";
        let Some(text) = expansion.map_err(|_| Unreadable(inside, expected))? else {
            return Ok(None);
        };
        let mut reader = SequentReader::plain(&text, std::mem::take(&mut self.table));
        reader.style = self.style;
        let value = read(&mut reader, Span::new(0, text.len()));
        (self.table, self.style) = (reader.table, reader.style);
        value.map(Some).map_err(|Unreadable(_, expected)| Unreadable(inside, expected))
    }

    pub fn sequent(&mut self, inside: Span) -> Read<Listed> {
        if let Some(expanded) = self.expanded(inside, |reader, all| reader.sequent(all))? {
            // An expansion has no places in the file, so each node gets the whole sequent's.
            let mut sequent = Listed::empty_at(inside);
            for formula in expanded.formulas {
                let nodes = std::iter::repeat_n(inside, formula.size());
                sequent.push(formula, nodes);
            }
            return Ok(sequent);
        }
        (self.position, self.end) = (inside.start as usize, inside.end as usize);
        let turnstile = starts_with(self.rest().as_bytes(), &TURNSTILE);
        self.position += turnstile.ok_or_else(|| self.stop("`⊩`"))?;
        let mut sequent = Listed::empty_at(inside);
        self.list(&mut |reader| {
            reader.nodes.clear();
            let formula = reader.formula(1)?;
            sequent.push(formula, reader.nodes.iter().copied());
            Ok(())
        })?;
        self.finish(sequent)
    }

    pub fn whole_term(&mut self, inside: Span) -> Read<Term> {
        if let Some(term) = self.expanded(inside, |reader, all| reader.whole_term(all))? {
            return Ok(term);
        }
        (self.position, self.end) = (inside.start as usize, inside.end as usize);
        let term = self.term(1)?;
        self.finish(term)
    }

    /// A constant's name alone, as Uni_R and Exi_L take it.
    pub fn whole_constant(&mut self, inside: Span) -> Read<Term> {
        if let Some(term) = self.expanded(inside, |reader, all| reader.whole_constant(all))? {
            return Ok(term);
        }
        (self.position, self.end) = (inside.start as usize, inside.end as usize);
        let name = self.name(true)?;
        self.finish(Term::Fun(name, Arc::default()))
    }

    fn finish<T>(&mut self, value: T) -> Read<T> {
        if self.rest().is_empty() { Ok(value) } else { Err(self.stop("`›`")) }
    }

    /// What is left, after skipping white space and remarks.
    fn rest(&mut self) -> &'a str {
        self.position += blank_length(&self.source[self.position..self.end]);
        &self.source[self.position..self.end]
    }

    fn stop(&mut self, expected: &'static str) -> Unreadable {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        Unreadable(Span::new(self.position, self.position + length), expected)
    }

    fn eat(&mut self, sign: u8) -> bool {
        let found = self.rest().as_bytes().first() == Some(&sign);
        self.position += usize::from(found);
        found
    }

    fn expect(&mut self, sign: u8, expected: &'static str) -> Read<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.stop(expected)) }
    }

    /// Consumes the next word if `meaning` accepts it.
    fn word<T>(&mut self, expected: &'static str, meaning: impl Fn(&str) -> Option<T>) -> Read<T> {
        let rest = self.rest();
        let length =
            rest.bytes().take_while(|it| it.is_ascii_alphanumeric() || *it == b'_').count();
        let value = meaning(&rest[..length]).ok_or_else(|| self.stop(expected))?;
        self.position += length;
        Ok(value)
    }

    fn list(&mut self, item: &mut dyn FnMut(&mut Self) -> Read<()>) -> Read<()> {
        self.expect(b'[', "`[`")?;
        if self.eat(b']') {
            return Ok(());
        }
        item(self)?;
        while self.eat(b',') {
            item(self)?;
        }
        self.expect(b']', "`,` or `]`")
    }

    /// Skips opening parentheses and reserves the node's span. Returns their count and its index.
    fn open_node(&mut self, depth: usize) -> Read<(usize, usize)> {
        if depth > MAX_DEPTH {
            return Err(self.stop("a formula within the limit on nesting"));
        }
        let parentheses = std::iter::from_fn(|| self.eat(b'(').then_some(())).count();
        self.nodes.push(Span::new(self.position, self.position));
        Ok((parentheses, self.nodes.len() - 1))
    }

    fn close_node(&mut self, (parentheses, node): (usize, usize)) -> Read<()> {
        self.nodes[node].end = self.position as u32;
        for _ in 0..parentheses {
            self.expect(b')', "`)`")?;
        }
        Ok(())
    }

    fn formula(&mut self, depth: usize) -> Read<Formula> {
        let node = self.open_node(depth)?;
        let connective = self.word("a formula", |word| match word {
            "Pre" => Some(None),
            _ => word.parse::<Connective>().ok().map(Some),
        })?;
        let formula = match connective {
            None => Formula::Pre(self.name(false)?, self.arguments(depth)?),
            Some(connective) => {
                let left = self.operand(depth)?;
                let right = connective.is_binary().then(|| self.operand(depth)).transpose()?;
                Formula::build(connective, left, right)
            }
        };
        self.close_node(node)?;
        Ok(formula)
    }

    fn operand(&mut self, depth: usize) -> Read<Formula> {
        if self.rest().starts_with('(') { self.formula(depth + 1) } else { Err(self.stop("`(`")) }
    }

    fn term(&mut self, depth: usize) -> Read<Term> {
        let node = self.open_node(depth)?;
        let constructor =
            self.word("a term", |word| ["Var", "Fun"].into_iter().find(|it| *it == word))?;
        let term = match constructor {
            "Var" => Term::Var(self.word("an index", |word| word.parse::<u32>().ok())?.into()),
            _ => Term::Fun(self.name(true)?, self.arguments(depth)?),
        };
        self.close_node(node)?;
        Ok(term)
    }

    fn arguments(&mut self, depth: usize) -> Read<Arc<[Term]>> {
        let mut terms = Vec::new();
        self.list(&mut |reader| reader.term(depth + 1).map(|term| terms.push(term)))?;
        Ok(terms.into())
    }

    fn name(&mut self, is_function: bool) -> Read<Name> {
        let rest = self.rest();
        let style = if rest.starts_with("''") { Names::Strings } else { Names::Numbers };
        if *self.style.get_or_insert(style) != style {
            return Err(self.stop("a name in the same style as the others"));
        }
        if style == Names::Numbers {
            let number = self.word("a number", |word| word.parse::<u32>().ok())?;
            return Ok(self.table.name(number.into(), is_function));
        }
        // A name may end in primes, so its closing quotes are the last two before the arguments.
        let length = rest.find(|it: char| it.is_whitespace() || it == '[').unwrap_or(rest.len());
        let quoted = &rest[2..length];
        if !self.strings.contains_key(quoted) {
            let name = quoted.strip_suffix("''").and_then(name_in_string);
            let name = name.ok_or_else(|| self.stop("a MiniCalc name"))?;
            self.strings.insert(quoted, name);
        }
        self.position += length;
        Ok(self.strings[quoted].clone())
    }
}

/// Decodes a quoted name: unescaped, as MiniCalc 1.0 writes it, or escaped exactly as
/// [`write_string`] does. Other escapes are refused, since Isabelle would see another name.
fn name_in_string(string: &str) -> Option<Name> {
    let plain = unescape(string);
    if is_name(&plain) {
        return Some(name_of(&plain));
    }
    let name = name_of(&read_string(string).filter(|name| is_name(name))?);
    let mut written = String::new();
    write_string(&mut written, &name);
    (written == string).then_some(name)
}
