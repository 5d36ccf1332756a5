//! How a theory names predicates and functions, and the table of names above a lemma.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::Names;
use super::scan::scan;
use super::symbols::unescape;
use crate::logic::check::CheckedProof;
use crate::logic::formula::{Name, Node};
use crate::logic::symbols::Symbols;
use crate::logic::syntax::lexer::is_name;

const HEADINGS: [&str; 2] = ["Predicate numbers", "Function numbers"];

/// A proof's names, in the order of the goal, then each step's term and sequents.
pub fn symbols_of(checked: &CheckedProof) -> Symbols<'_> {
    let mut symbols = Symbols::in_sequents(&checked.proof.goal);
    for (number, step) in checked.proof.steps.iter().enumerate() {
        if let Some(term) = checked.witness(number) {
            term.walk(&mut |term| _ = symbols.add(Node::Term(term)));
        }
        for sequent in &step.sequents {
            sequent.walk(&mut |node, _| _ = symbols.add(node));
        }
    }
    symbols
}

pub fn write_table(out: &mut String, symbols: &Symbols, style: Names) {
    out.push_str("text ‹\n");
    for (kind, names) in symbols.in_order.iter().enumerate().filter(|(_, it)| !it.is_empty()) {
        if style == Names::Numbers {
            _ = writeln!(out, "  {}", HEADINGS[kind]);
            for (number, name) in names.iter().enumerate() {
                _ = writeln!(out, "    {number} = {name}");
            }
        } else {
            let mut sorted = names.clone();
            sorted.sort_unstable();
            _ = writeln!(out, "  {}: {}", ["Pre", "Fun"][kind], sorted.join(", "));
        }
    }
    out.push_str(if style == Names::Numbers { "  ›\n\n" } else { "›\n\n" });
}

/// Maps a lemma's numbers to names. The map is injective, or a lemma that Isabelle rejects could be
/// accepted here.
#[derive(Default)]
pub struct NameTable {
    names: FxHashMap<(u64, bool), Name>,
    numbers: FxHashMap<(Name, bool), u64>,
    /// Whether any name had to be made up.
    pub has_gaps: bool,
}

impl NameTable {
    /// Parses the body of a `text` command as a table. Unusable entries are skipped.
    pub fn parse(text: &str) -> Option<NameTable> {
        let (mut table, mut is_function) = (NameTable::default(), None);
        for line in text.split('\n').map(str::trim).filter(|line| !line.is_empty()) {
            if let Some(kind) = HEADINGS.iter().position(|heading| *heading == line) {
                is_function = Some(kind == 1);
                continue;
            }
            let (number, name) = line.split_once('=')?;
            let (number, name) = (number.trim().parse().ok()?, unescape(name.trim()));
            if is_name(&name) {
                table.insert(number, &name, is_function?);
            }
        }
        is_function.map(|_| table)
    }

    fn insert(&mut self, number: u64, name: &str, is_function: bool) {
        let name = Name::from(name);
        if !self.names.contains_key(&(number, is_function))
            && *self.numbers.entry((name.clone(), is_function)).or_insert(number) == number
        {
            self.names.insert((number, is_function), name);
        }
    }

    pub fn name(&mut self, number: u64, is_function: bool) -> Name {
        let mut made_up = String::new();
        loop {
            if let Some(name) = self.names.get(&(number, is_function)) {
                return name.clone();
            }
            self.has_gaps = true;
            if made_up.is_empty() {
                _ = write!(made_up, "{}{number}", if is_function { 'f' } else { 'p' });
            } else {
                made_up.push('\'');
            }
            self.insert(number, &made_up, is_function);
        }
    }
}

/// The theory that a hand-in imports, and the one that it may import in turn.
pub const COURSE_FILES: [&str; 2] = ["MiniCalc.thy", "MainProof.thy"];

/// The style that a theory's `type_synonym id` asks for, if it has one.
pub fn declared_names(theory: &str) -> Option<Names> {
    let tokens = scan(theory);
    let words: Vec<&str> = tokens.iter().map(|token| theory[token.span.range()].trim()).collect();
    words.windows(4).find_map(|declaration| match declaration {
        ["type_synonym", "id", "=", "nat"] => Some(Names::Numbers),
        ["type_synonym", "id", "=", "string" | "char list"] => Some(Names::Strings),
        _ => None,
    })
}
