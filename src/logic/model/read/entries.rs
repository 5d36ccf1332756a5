//! Puts facts into a model's tables. The result does not depend on their order.

use super::statement::{Fact, Tuple, Value, two_readings, unreadable};
use super::symbols::{Lookup, Placed};
use super::tokens::ModelToken;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::model::codes;
use crate::logic::model::structure::Model;
use crate::logic::model::vocabulary::Symbol;
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::name_of;

const TRUTH_WORDS: [[&str; 6]; 2] =
    [["false", "f", "0", "⊥", "no", "falsk"], ["true", "t", "1", "⊤", "yes", "sand"]];

#[derive(Clone)]
pub struct Filler<'a> {
    pub model: Model,
    pub symbols: &'a Lookup<'a>,
    /// Whether some constant was left out, and so stands for the element that has its name.
    pub has_default: bool,
    /// Whether the `a` in `p(a) = true` is the constant, even if an element has that name too.
    pub prefers_constants: bool,
    /// For each table, whether a set has filled it.
    has_set: Vec<bool>,
}

impl<'a> Filler<'a> {
    pub fn new(model: Model, symbols: &'a Lookup<'a>) -> Self {
        let has_set = vec![false; model.tables.len()];
        Filler { model, symbols, has_default: false, prefers_constants: false, has_set }
    }

    /// Enters the facts about the goal's symbols, and returns the most serious error among them.
    pub fn fill(&mut self, facts: &[Fact]) -> Parsed<()> {
        self.settle_constants(facts);
        let known = facts.iter().filter(|fact| self.symbols.is_known(fact.name));
        let errors = known.filter_map(|fact| self.enter(fact).err());
        let rank =
            |code| [codes::NOT_IN_DOMAIN, codes::MISSING_ENTRY].iter().position(|it| *it == code);
        errors
            .min_by_key(|error| (error.code != codes::TWO_READINGS, rank(error.code)))
            .map_or(Ok(()), Err)
    }

    /// Gives the constants their values first, since any other fact may use them, as `p = {a}` does.
    fn settle_constants(&mut self, facts: &[Fact]) {
        // For each constant, those that are said to equal it.
        let mut equal_to = vec![Vec::new(); self.model.tables.len()];
        let (mut settled, mut is_stated) = (Vec::new(), vec![false; self.model.tables.len()]);
        for fact in facts.iter().filter(|fact| fact.arguments.is_empty()) {
            let (Value::Word(value) | Value::Cell(value)) = fact.value else { continue };
            let Ok((table, Symbol { is_function: true, .. })) = self.symbol_for(fact, value) else {
                continue;
            };
            is_stated[table] = true;
            match (self.position(value.text), self.constant(value)) {
                (Some(element), _) => settled.push((table, element)),
                (None, Some(other)) => equal_to[other].push(table),
                (None, None) => {}
            }
        }
        for (table, own) in self.model.tables.iter().enumerate() {
            if own.symbol.is_constant()
                && !is_stated[table]
                && let Some(element) = self.position(&own.symbol.name)
            {
                self.has_default = true;
                settled.push((table, element));
            }
        }
        // The first of two values stands, so that the error is at the second.
        let mut next = 0;
        while let Some(&(table, element)) = settled.get(next) {
            self.model.tables[table].values[0].get_or_insert(element);
            settled.extend(equal_to[table].drain(..).map(|other| (other, element)));
            next += 1;
        }
    }

    fn enter(&mut self, fact: &Fact) -> Parsed<()> {
        let (value, prefers_constants) = match &fact.value {
            Value::Gap => return Ok(()),
            Value::Set(tuples) => return self.enter_set(fact, tuples),
            Value::Word(value) => (*value, self.prefers_constants),
            Value::Cell(value) => (*value, false),
        };
        let (table, symbol) = self.symbol_for(fact, value)?;
        let row = self.row(&fact.arguments, prefers_constants)?;
        let given = if symbol.is_function { self.element(value)? } else { truth(symbol, value)? };
        self.set(table, row, given, value.span)
    }

    /// If a name is both a predicate and a function, `true` and `false` are the predicate's values,
    /// and an element is the function's.
    fn symbol_for(&self, fact: &Fact, value: ModelToken) -> Parsed<Placed<'a>> {
        let named = self.symbols.named(fact.name);
        let is_element =
            !matches!(value.text, "true" | "false") && self.is_element_or_constant(value);
        let fitting = named.iter().filter(|(_, symbol)| symbol.arity == fact.arguments.len());
        let chosen = fitting.max_by_key(|(_, symbol)| symbol.is_function == is_element);
        chosen.copied().ok_or_else(|| match named.first() {
            Some((_, symbol)) => misfit(symbol, fact.name.span),
            None => unreadable(fact.name.span, "the goal has no such name", "remove it"),
        })
    }

    /// A predicate is false of all that its set leaves out.
    fn enter_set(&mut self, fact: &Fact, tuples: &[Tuple]) -> Parsed<()> {
        let (table, symbol) = self.symbol_for_set(fact, tuples)?;
        self.check_variables(&fact.arguments)?;
        if !symbol.is_function && std::mem::replace(&mut self.has_set[table], true) {
            let message = format!("{} is given twice", quote(&symbol.name));
            let help =
                "a set lists all that the predicate is true of, so put everything in one set";
            return Err(Diagnostic::new(codes::TWO_VALUES, fact.name.span, message)
                .help(help)
                .into());
        }
        let mut truths =
            vec![0; if symbol.is_function { 0 } else { symbol.entries(self.model.size()) }];
        for tuple in tuples {
            if !fits(symbol, tuple) {
                return Err(misfit(symbol, tuple.span));
            }
            let row = self.row(&tuple.words[..symbol.arity], false)?;
            match tuple.words.get(symbol.arity) {
                Some(value) => self.set(table, row, self.element(*value)?, tuple.span)?,
                None => truths[row] = 1,
            }
        }
        truths
            .iter()
            .enumerate()
            .try_for_each(|(row, it)| self.set(table, row, *it, fact.name.span))
    }

    fn symbol_for_set(&self, fact: &Fact, tuples: &[Tuple]) -> Parsed<Placed<'a>> {
        let named = self.symbols.named(fact.name);
        let takes_set = |(_, symbol): &&Placed| {
            symbol.arity > 0 && [0, symbol.arity].contains(&fact.arguments.len())
        };
        let mut fitting = named.iter().filter(takes_set).filter(|(_, symbol)| {
            tuples.first().map_or(!symbol.is_function, |tuple| fits(symbol, tuple))
        });
        match (fitting.next(), fitting.next()) {
            (Some(only), None) => Ok(*only),
            (Some((_, one)), Some((_, other))) => {
                let (name, patterns) =
                    (quote(&one.name), [one, other].map(|it| quote(&it.pattern())));
                let message = format!(
                    "the goal has both {} and {}, and this may be either",
                    patterns[0], patterns[1]
                );
                let help = format!("write the variables after {name}, as in {}", patterns[0]);
                Err(two_readings(fact.name.span, message, &help))
            }
            (None, _) => named
                .iter()
                .find(takes_set)
                .copied()
                .ok_or_else(|| misfit(named[0].1, fact.name.span)),
        }
    }

    /// Before a set or in a grid's corner, arguments are only placeholders, as in `r(x, y) = {…}`.
    /// An element there, or a repeated variable, would speak of just some entries.
    pub fn check_variables(&self, arguments: &[ModelToken]) -> Parsed<()> {
        for (position, word) in arguments.iter().enumerate().filter(|(_, it)| it.text != "_") {
            if !word.text.starts_with(char::is_alphabetic)
                || self.is_element_or_constant(*word)
                || arguments[..position].iter().any(|earlier| earlier.text == word.text)
            {
                let message = format!(
                    "this may be about every entry, or only those with {} here",
                    quote(word.text)
                );
                let help = "write `p(1) = false` for one entry, or `p = {}` for all";
                return Err(two_readings(word.span, message, help));
            }
        }
        Ok(())
    }

    fn set(&mut self, table: usize, row: usize, value: usize, place: Span) -> Parsed<()> {
        let model = &mut self.model;
        if *model.tables[table].values[row].get_or_insert(value) == value {
            return Ok(());
        }
        let symbol = &model.tables[table].symbol;
        let entry = symbol.applied_to(&model.names(&model.arguments(symbol, row)));
        let message = format!("{} already has another value", quote(&entry));
        Err(Diagnostic::new(codes::TWO_VALUES, place, message).help("give it only one").into())
    }

    fn row(&self, arguments: &[ModelToken], prefers_constants: bool) -> Parsed<usize> {
        arguments.iter().try_fold(0, |row, word| {
            let preferred = self.value_of_constant(*word).filter(|_| prefers_constants);
            Ok(row * self.model.size() + preferred.map_or_else(|| self.element(*word), Ok)?)
        })
    }

    /// The element that has this name, or else the one that the constant of this name stands for.
    fn element(&self, word: ModelToken) -> Parsed<usize> {
        self.position(word.text).or_else(|| self.value_of_constant(word)).ok_or_else(|| {
            if let Some(table) = self.constant(word) {
                return missing(&self.model.tables[table].symbol, word.span).into();
            }
            if matches!(word.text, "x" | "y" | "z" | "_") {
                let message = format!(
                    "{} is no element, and a variable cannot stand for all",
                    quote(word.text)
                );
                return unreadable(word.span, message, "give a set, or a line for each element");
            }
            let domain = quote(&self.model.domain().unwrap_or_default());
            let message = format!("{} is not in the domain {domain}", quote(word.text));
            let help = "use an element of the domain, or add this one to it";
            Diagnostic::new(codes::NOT_IN_DOMAIN, word.span, message).help(help).into()
        })
    }

    pub fn is_element_or_constant(&self, word: ModelToken) -> bool {
        self.position(word.text).is_some() || self.constant(word).is_some()
    }

    /// Whether the word names an element, and also a constant that stands for another element.
    pub fn names_two_elements(&self, word: ModelToken) -> bool {
        self.value_of_constant(word).zip(self.position(word.text)).is_some_and(|(a, b)| a != b)
    }

    fn position(&self, name: &str) -> Option<usize> {
        let name = name_of(name);
        self.model.elements.iter().position(|element| **element == *name)
    }

    fn constant(&self, word: ModelToken) -> Option<usize> {
        self.symbols.named(word).iter().find(|(_, it)| it.is_constant()).map(|(table, _)| *table)
    }

    fn value_of_constant(&self, word: ModelToken) -> Option<usize> {
        self.model.tables[self.constant(word)?].values[0]
    }
}

fn fits(symbol: &Symbol, tuple: &Tuple) -> bool {
    tuple.words.len() == symbol.arity + usize::from(symbol.is_function)
        && (symbol.is_function || !tuple.has_arrow)
}

/// 0 for false and 1 for true.
pub fn truth_word(word: ModelToken) -> Option<usize> {
    TRUTH_WORDS.iter().position(|words| words.iter().any(|it| it.eq_ignore_ascii_case(word.text)))
}

fn truth(symbol: &Symbol, word: ModelToken) -> Parsed<usize> {
    truth_word(word).ok_or_else(|| {
        let (name, found) = (quote(&symbol.name), quote(word.text));
        let message =
            format!("{name} is {}, so it is true or false, not {found}", symbol.description());
        unreadable(word.span, message, &advice(symbol))
    })
}

pub fn misfit(symbol: &Symbol, place: Span) -> Box<Diagnostic> {
    let message = format!("{} is {}", quote(&symbol.name), symbol.description());
    Diagnostic::new(codes::WRONG_ARITY, place, message).help(advice(symbol)).into()
}

pub fn missing(symbol: &Symbol, place: Span) -> Diagnostic {
    let message = format!("the model does not say yet what {} is", quote(&symbol.name));
    Diagnostic::new(codes::MISSING_ENTRY, place, message).help(advice(symbol))
}

/// How a symbol of this kind is written. The examples are no hint at the answer.
pub fn advice(symbol: &Symbol) -> String {
    let tuple = |element: &str| match symbol.arity {
        1 => element.to_string(),
        arity => format!("({})", vec![element; arity].join(", ")),
    };
    let (what, value) = match (symbol.is_function, symbol.arity) {
        (false, 0) => ("make it true or false", "true".into()),
        (true, 0) => ("give the element that it names", "1".into()),
        (false, _) => {
            ("list all that it is true of", format!("{{{}, {}}}", tuple("1"), tuple("2")))
        }
        (true, _) => {
            ("give all its values", format!("{{{} -> 1, {} -> 2}}", tuple("1"), tuple("2")))
        }
    };
    format!("{what}, as in {}", quote(&format!("{} = {value}", symbol.name)))
}
