//! Reads a table whose cells have `|` between them, as `prove` prints it or as Markdown has it.

use super::statement::{Statement, expected};
use super::symbols::Lookup;
use super::tokens::{ModelToken, ModelTokenKind, ModelTokens};
use crate::diagnostic::Diagnostic;
use crate::logic::model::codes;
use crate::logic::syntax::Parsed;

/// Columns of values in one table. Each of their cells keeps a copy of its row's arguments.
const MOST_SYMBOLS: usize = 20;

/// `r x y`, `y = 1` or `true`.
struct Cell<'a> {
    words: Vec<ModelToken<'a>>,
    has_equals: bool,
}

enum Shape {
    /// The first cell names a symbol, whose arguments head the rows and the columns.
    Grid,
    /// This many columns of arguments come first, and then one for each symbol.
    List(usize),
}

/// It ends before the first line with no `|`.
pub fn read<'a>(
    tokens: &mut ModelTokens<'a>,
    symbols: &Lookup,
    statements: &mut Vec<Statement<'a>>,
) -> Parsed<()> {
    let first = tokens.next;
    let mut heading = cells(&tokens.line())?;
    for cell in heading.iter_mut().filter(|cell| cell.words.len() == 1) {
        cell.words = symbols.application(std::mem::take(&mut cell.words))?;
    }
    if heading.is_empty() || heading.iter().any(|cell| cell.words.is_empty()) {
        return Err(expected("a heading such as `x | p x`", first));
    }
    let shape = shape(&heading, symbols);
    if matches!(shape, Shape::List(arity) if arity > 0 && heading.len() - arity > MOST_SYMBOLS) {
        let message = format!("a table is limited to {MOST_SYMBOLS} symbols");
        return Err(Diagnostic::new(codes::MODEL_SYNTAX, first.span, message)
            .help("split it")
            .into());
    }
    while tokens.clone().line().iter().any(|token| token.kind == ModelTokenKind::Bar) {
        let line = tokens.line();
        if line.iter().all(|token| matches!(token.text, "|" | "-" | ":")) {
            continue;
        }
        let row = cells(&line)?;
        if row.len() != heading.len() {
            let message =
                format!("the heading has {} cells, and this row {}", heading.len(), row.len());
            let error = Diagnostic::new(
                codes::MODEL_SYNTAX,
                line[0].span.to(line[line.len() - 1].span),
                message,
            );
            return Err(error.help("give each column one cell, with `|` between them").into());
        }
        let keys = if let Shape::List(arity) = shape { arity } else { 1 };
        let arguments = row[..keys].iter().map(|cell| cell.words.last().copied());
        let arguments: Vec<ModelToken> = (arguments.collect::<Option<_>>())
            .ok_or_else(|| expected("an element in each of the first cells", line[0]))?;
        for (column, cell) in heading.iter().zip(&row).skip(keys) {
            let value = match cell.words[..] {
                [] => continue,
                [value] => value,
                [_, surplus, ..] => return Err(expected("one value in a cell", surplus)),
            };
            let (name, arguments) = match shape {
                Shape::Grid => {
                    (heading[0].words[0], vec![arguments[0], column.words[column.words.len() - 1]])
                }
                Shape::List(_) => (column.words[0], arguments.clone()),
            };
            statements.push(Statement::Entry { name, arguments, value });
        }
    }
    Ok(())
}

fn shape(heading: &[Cell], symbols: &Lookup) -> Shape {
    let last = &heading[heading.len() - 1];
    let named = symbols.named(last.words[0]).first().map(|(_, symbol)| symbol.arity);
    let arity = match last.words.len() {
        _ if last.has_equals => None,
        1 => named.filter(|_| heading[0].words.len() == 1),
        words => Some(words - 1),
    };
    arity.filter(|arity| *arity < heading.len()).map_or(Shape::Grid, Shape::List)
}

fn cells<'a>(line: &[ModelToken<'a>]) -> Parsed<Vec<Cell<'a>>> {
    let is_bar = |token: &ModelToken| token.kind == ModelTokenKind::Bar;
    let line = match line {
        [first, inside @ .., last] if is_bar(first) && is_bar(last) => inside,
        _ => line,
    };
    let mut cells = Vec::new();
    for tokens in line.split(is_bar) {
        let mut cell = Cell { words: Vec::new(), has_equals: false };
        for token in tokens {
            match token.kind {
                ModelTokenKind::Word => cell.words.push(*token),
                ModelTokenKind::Equals => cell.has_equals = true,
                ModelTokenKind::Open
                | ModelTokenKind::Close
                | ModelTokenKind::Comma
                | ModelTokenKind::Gap => {}
                _ => return Err(expected("a name or a value", *token)),
            }
        }
        cells.push(cell);
    }
    Ok(cells)
}
