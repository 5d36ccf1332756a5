//! Puts statements into a model's tables.

use super::statement::{Statement, Tuple};
use super::symbols::{Lookup, Placed};
use super::tokens::ModelToken;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::model::codes;
use crate::logic::model::structure::{Model, Table};
use crate::logic::model::vocabulary::Symbol;
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::name_of;

const TRUTH_WORDS: [[&str; 6]; 2] =
    [["false", "f", "0", "⊥", "no", "falsk"], ["true", "t", "1", "⊤", "yes", "sand"]];

/// The name must be one of the vocabulary's.
pub fn enter(model: &mut Model, symbols: &Lookup, statement: &Statement) -> Parsed<()> {
    match statement {
        Statement::Domain { .. } => Ok(()),
        Statement::Entry { name, arguments, value } => {
            let is_truth = matches!(value.text, "true" | "false");
            let named = symbols.named(*name);
            let fitting = || named.iter().filter(|(_, symbol)| symbol.arity == arguments.len());
            let chosen = fitting().find(|(_, symbol)| symbol.is_function != is_truth);
            let (table, symbol) =
                *chosen.or(fitting().next()).ok_or_else(|| misfit(named[0].1, name.span))?;
            let row = row(model, arguments)?;
            let given =
                if symbol.is_function { element(model, *value)? } else { truth(symbol, *value)? };
            set(model, table, row, given, value.span)
        }
        Statement::Set { name, tuples } => {
            let named = symbols.named(*name);
            let is_likely = |(table, symbol): &&Placed| {
                let is_new = model.tables[*table].values[0].is_none();
                is_new && tuples.first().map_or(!symbol.is_function, |tuple| fits(symbol, tuple))
            };
            enter_set(model, *named.iter().find(is_likely).unwrap_or(&named[0]), name.span, tuples)
        }
    }
}

/// A constant with no line of its own stands for the element of the same name.
pub fn name_themselves(Model { elements, tables }: &mut Model) {
    for table in tables.iter_mut().filter(|it| it.symbol.is_function && it.symbol.arity == 0) {
        let own = elements.iter().position(|element| **element == *table.symbol.name);
        table.values[0] = table.values[0].or(own);
    }
}

fn fits(symbol: &Symbol, tuple: &Tuple) -> bool {
    tuple.words.len() == symbol.arity + usize::from(symbol.is_function)
        && (symbol.is_function || !tuple.has_arrow)
}

/// A predicate is false of all that its set leaves out.
fn enter_set(
    model: &mut Model,
    (table, symbol): Placed,
    name: Span,
    tuples: &[Tuple],
) -> Parsed<()> {
    if symbol.arity == 0 {
        return Err(misfit(symbol, name));
    }
    let mut members = Vec::new();
    for tuple in tuples {
        if !fits(symbol, tuple) {
            return Err(misfit(symbol, tuple.span));
        }
        let row = row(model, &tuple.words[..symbol.arity])?;
        match tuple.words.get(symbol.arity) {
            Some(value) => set(model, table, row, element(model, *value)?, tuple.span)?,
            None => members.push(row),
        }
    }
    if symbol.is_function {
        return Ok(());
    }
    if model.tables[table].values.iter().any(Option::is_some) {
        let message = format!("{} is given twice", quote(&symbol.name));
        let help = "a set lists all that the predicate is true of, so put everything in one set";
        return Err(Diagnostic::new(codes::TWO_VALUES, name, message).help(help).into());
    }
    let values = &mut model.tables[table].values;
    values.fill(Some(0));
    for row in members {
        values[row] = Some(1);
    }
    Ok(())
}

fn set(model: &mut Model, table: usize, row: usize, value: usize, place: Span) -> Parsed<()> {
    if *model.tables[table].values[row].get_or_insert(value) == value {
        return Ok(());
    }
    let symbol = &model.tables[table].symbol;
    let entry = symbol.applied_to(&model.names(&model.arguments(symbol, row)));
    let message = format!("{} already has another value", quote(&entry));
    Err(Diagnostic::new(codes::TWO_VALUES, place, message).help("give it only one").into())
}

fn row(model: &Model, arguments: &[ModelToken]) -> Parsed<usize> {
    arguments.iter().try_fold(0, |row, word| Ok(row * model.size() + element(model, *word)?))
}

/// A constant that has its value stands for that.
fn element(model: &Model, word: ModelToken) -> Parsed<usize> {
    let name = name_of(word.text);
    let is_constant = |table: &&Table| {
        table.symbol.is_function && table.symbol.arity == 0 && table.symbol.name == name
    };
    let element = model.elements.iter().position(|element| **element == *name);
    element.or_else(|| model.tables.iter().find(is_constant)?.values[0]).ok_or_else(|| {
        let domain = quote(&model.domain().unwrap_or_default());
        let message = format!("{} is not in the domain {domain}", quote(word.text));
        let help = "use an element of the domain, or add this one to it";
        Diagnostic::new(codes::NOT_IN_DOMAIN, word.span, message).help(help).into()
    })
}

fn truth(symbol: &Symbol, word: ModelToken) -> Parsed<usize> {
    let has = |words: &[&str; 6]| words.iter().any(|known| known.eq_ignore_ascii_case(word.text));
    TRUTH_WORDS.iter().position(has).ok_or_else(|| {
        let (name, found) = (quote(&symbol.name), quote(word.text));
        let message =
            format!("{name} is {}, so it is true or false, not {found}", symbol.description());
        Diagnostic::new(codes::MODEL_SYNTAX, word.span, message).help(advice(symbol)).into()
    })
}

fn misfit(symbol: &Symbol, place: Span) -> Box<Diagnostic> {
    let message = format!("{} is {}", quote(&symbol.name), symbol.description());
    Diagnostic::new(codes::WRONG_ARITY, place, message).help(advice(symbol)).into()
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
