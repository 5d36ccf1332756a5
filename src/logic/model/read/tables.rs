//! Turns tables into facts. A table is a *grid* for one binary symbol, or a *list* with a column
//! for each argument and for each symbol. The variables in its heading say which argument is which.

use rustc_hash::{FxHashMap, FxHashSet};

use super::entries::{Filler, misfit, truth_word};
use super::statement::{Cell, Fact, Row, Value, expected, two_readings, unreadable};
use super::tokens::ModelToken;
use crate::diagnostic::{Span, quote};
use crate::logic::syntax::Parsed;

const HOW_TO_HEAD: &str =
    "head a table as in `x | p x | f x`, or a grid as in `r x y | y = 1 | y = 2`";

/// `rows` may hold several tables with no blank line between them.
pub fn facts<'a>(rows: &[Row<'a>], filler: &Filler, facts: &mut Vec<Fact<'a>>) -> Parsed<()> {
    // A row holds only elements and truth values, so any other name of the goal starts a table.
    let names_symbol = |cell: &Cell| match cell.words[..] {
        [] => false,
        [word] if filler.is_element_or_constant(word) || truth_word(word).is_some() => false,
        _ => filler.symbols.is_known(filler.symbols.spelt_out(&cell.words)[0]),
    };
    for table in rows.chunk_by(|_, next| !next.cells.iter().any(names_symbol)) {
        let (heading, rows) = (&table[0], &table[1..]);
        if rows.is_empty() || heading.cells.is_empty() {
            let message = "this line is read as the heading of a table, but no row follows it";
            return Err(unreadable(heading.span, message, HOW_TO_HEAD));
        }
        if let Some(row) = rows.iter().find(|row| row.cells.len() != heading.cells.len()) {
            let (wanted, found) = (heading.cells.len(), row.cells.len());
            let message = format!("the heading has {wanted} cells, and this row {found}");
            return Err(unreadable(
                row.span,
                message,
                "give each column one cell, with `|` between them",
            ));
        }
        let corner = filler.symbols.spelt_out(&heading.cells[0].words);
        if is_grid(&corner, &heading.cells[1..], filler) {
            grid(&corner, heading, rows, filler, facts)?;
        } else {
            list(heading, rows, filler, facts)?;
        }
    }
    Ok(())
}

/// Whether a binary symbol is in the corner, and its columns are headed by elements rather than
/// by its variables.
fn is_grid(corner: &[ModelToken], columns: &[Cell], filler: &Filler) -> bool {
    let Some((name, variables)) = corner.split_first() else { return false };
    let is_element = |cell: &Cell| match cell.words[..] {
        _ if cell.label.is_some() => true,
        [word] if variables.iter().any(|variable| variable.text == word.text) => false,
        [word] => filler.is_element_or_constant(word) || word.text.starts_with(char::is_numeric),
        _ => false,
    };
    matches!(variables.len(), 0 | 2)
        && filler.symbols.has(*name, |symbol| symbol.arity == 2)
        && columns.iter().any(is_element)
}

fn grid<'a>(
    corner: &[ModelToken<'a>],
    heading: &Row<'a>,
    rows: &[Row<'a>],
    filler: &Filler,
    facts: &mut Vec<Fact<'a>>,
) -> Parsed<()> {
    let across = common_label(heading.cells[1..].iter())?;
    let down = common_label(rows.iter().map(|row| &row.cells[0]))?;
    let is_transposed = is_transposed(corner, down, across, heading.cells[0].span)?;
    if across.is_none() && down.is_none() {
        filler.check_variables(&corner[1..])?;
    }
    for row in rows {
        let own = key(&row.cells[0])?;
        for (column, cell) in heading.cells.iter().zip(&row.cells).skip(1) {
            let arguments =
                if is_transposed { vec![key(column)?, own] } else { vec![own, key(column)?] };
            facts.push(Fact { name: corner[0], arguments, value: value(cell)? });
        }
    }
    Ok(())
}

/// The one variable that the cells along a side of a grid are labelled with, if any is.
fn common_label<'a: 'c, 'c>(
    cells: impl Iterator<Item = &'c Cell<'a>>,
) -> Parsed<Option<ModelToken<'a>>> {
    let mut labels = cells.filter_map(|cell| cell.label);
    let Some(first) = labels.next() else { return Ok(None) };
    match labels.find(|label| label.text != first.text) {
        Some(other) => Err(expected(&quote(first.text), other)),
        None => Ok(Some(first)),
    }
}

/// Whether the rows give the second argument. `down` labels the rows, and `across` the columns.
fn is_transposed(
    corner: &[ModelToken],
    down: Option<ModelToken>,
    across: Option<ModelToken>,
    span: Span,
) -> Parsed<bool> {
    let name = corner[0].text;
    let order = match corner[1..] {
        [first, second] if down.or(across).is_some() => {
            let is = |label: Option<ModelToken>, it: ModelToken| {
                label.is_none_or(|own| own.text == it.text)
            };
            return match (
                is(down, first) && is(across, second),
                is(down, second) && is(across, first),
            ) {
                (true, false) => Ok(false),
                (false, true) => Ok(true),
                _ => {
                    let message =
                        "the rows must have one of these variables, and the columns the other";
                    Err(unreadable(span, message, HOW_TO_HEAD))
                }
            };
        }
        [first, second] => [first.text, second.text],
        _ => [down.map_or("x", |it| it.text), across.map_or("y", |it| it.text)],
    };
    // The rows come first by custom, but variables that are out of order suggest the opposite.
    if order[0] <= order[1] && (order[0] != order[1] || order[0] == "_") {
        return Ok(false);
    }
    let message = format!("the rows may give the first argument of {}, or the second", quote(name));
    let help =
        format!("write `{name} x y` here, and label the rows `x = …` and the columns `y = …`");
    Err(two_readings(span, message, &help))
}

/// Where a symbol's column gets one of its arguments.
#[derive(Clone, Copy)]
enum Argument<'a> {
    Column(usize),
    /// The heading itself has the element, as in `p(1)`.
    Fixed(ModelToken<'a>),
}

fn list<'a>(
    heading: &Row<'a>,
    rows: &[Row<'a>],
    filler: &Filler,
    facts: &mut Vec<Fact<'a>>,
) -> Parsed<()> {
    if let Some(cell) = heading.cells.iter().find(|cell| cell.label.is_some()) {
        return Err(unreadable(
            cell.span,
            "only a grid for a binary symbol has such a heading",
            HOW_TO_HEAD,
        ));
    }
    let titles: Vec<_> =
        heading.cells.iter().map(|it| filler.symbols.spelt_out(&it.words)).collect();
    let keys = key_columns(&titles, filler);
    let mut by_variable = FxHashMap::default();
    for (column, variable) in keys.iter().filter_map(|it| Some((*it, *titles[*it].first()?))) {
        if by_variable.insert(variable.text, column).is_some() {
            return Err(expected("another variable for each column", variable));
        }
    }
    let mut has_symbol = false;
    for (column, title) in
        titles.iter().enumerate().filter(|(it, _)| keys.binary_search(it).is_err())
    {
        let span = heading.cells[column].span;
        let Some((&name, written)) = title.split_first() else {
            return Err(unreadable(span, "this column has no heading", HOW_TO_HEAD));
        };
        if !filler.symbols.is_known(name) {
            // The caller reports the name, once.
            facts.push(Fact { name, arguments: Vec::new(), value: Value::Gap });
            continue;
        }
        has_symbol = true;
        let source = |word: &ModelToken<'a>| {
            by_variable.get(word.text).map_or(Argument::Fixed(*word), |it| Argument::Column(*it))
        };
        let sources = if written.is_empty() {
            unwritten_arguments(name, &keys, &titles, filler)?
        } else if filler.symbols.has(name, |symbol| symbol.arity == written.len()) {
            written.iter().map(source).collect()
        } else {
            return Err(misfit(filler.symbols.named(name)[0].1, span));
        };
        for row in rows {
            let argument = |source: &Argument<'a>| match *source {
                Argument::Column(column) => key(&row.cells[column]),
                Argument::Fixed(word) => Ok(word),
            };
            let arguments = sources.iter().map(argument).collect::<Parsed<_>>()?;
            facts.push(Fact { name, arguments, value: value(&row.cells[column])? });
        }
    }
    if !has_symbol && keys.is_empty() {
        let message =
            "this line is read as the heading of a table, but has none of the goal's names";
        return Err(unreadable(heading.span, message, HOW_TO_HEAD));
    }
    for (row, column) in rows.iter().flat_map(|row| keys.iter().map(move |it| (row, *it))) {
        if let (Some(label), Some(variable)) = (row.cells[column].label, titles[column].first())
            && label.text != variable.text
        {
            return Err(expected(&quote(variable.text), label));
        }
    }
    Ok(())
}

/// The columns that hold arguments, in order: those whose heading is a variable of another column,
/// and as many other columns with no symbol as a bare name such as `r` needs.
fn key_columns(titles: &[Vec<ModelToken>], filler: &Filler) -> Vec<usize> {
    let variables: FxHashSet<&str> =
        titles.iter().flat_map(|title| title.iter().skip(1)).map(|word| word.text).collect();
    let is_variable =
        |title: &[ModelToken]| matches!(title, [word] if variables.contains(word.text));
    let is_free = |title: &[ModelToken]| match title {
        [word] if word.text.starts_with(char::is_numeric) => false,
        [word] => !is_variable(title) && !filler.symbols.is_known(*word),
        _ => title.is_empty(),
    };
    let bare = titles.iter().filter(|title| title.len() == 1 && !is_variable(title));
    let arities = bare.flat_map(|title| filler.symbols.named(title[0])).map(|(_, it)| it.arity);
    let mut keys: Vec<usize> = (0..titles.len()).filter(|it| is_variable(&titles[*it])).collect();
    let lacking = arities.max().unwrap_or(0).saturating_sub(keys.len());
    keys.extend((0..titles.len()).filter(|it| is_free(&titles[*it])).take(lacking));
    keys.sort_unstable();
    keys
}

/// A bare name, as in `x | y | r`, takes all the columns of arguments from left to right.
fn unwritten_arguments<'a>(
    name: ModelToken,
    keys: &[usize],
    titles: &[Vec<ModelToken>],
    filler: &Filler,
) -> Parsed<Vec<Argument<'a>>> {
    if filler.symbols.has(name, |symbol| symbol.arity == keys.len()) {
        let variables = keys.iter().filter_map(|column| titles[*column].first());
        if !variables.map(|variable| variable.text).is_sorted() {
            let message = format!(
                "the arguments of {} may be in the order of the columns, or of the alphabet",
                quote(name.text)
            );
            let help = format!("write its variables after it, as in `{} x y`", name.text);
            return Err(two_readings(name.span, message, &help));
        }
        Ok(keys.iter().map(|column| Argument::Column(*column)).collect())
    } else if filler.symbols.has(name, |symbol| symbol.arity == 0) {
        Ok(Vec::new())
    } else {
        Err(misfit(filler.symbols.named(name)[0].1, name.span).help(HOW_TO_HEAD).into())
    }
}

/// The element in a cell that gives an argument.
fn key<'a>(cell: &Cell<'a>) -> Parsed<ModelToken<'a>> {
    match cell.words[..] {
        [word] => Ok(word),
        _ => Err(unreadable(cell.span, "this cell must have one element", HOW_TO_HEAD)),
    }
}

fn value<'a>(cell: &Cell<'a>) -> Parsed<Value<'a>> {
    match (cell.label, &cell.words[..]) {
        (None, []) => Ok(Value::Gap),
        (None, [word]) => Ok(Value::Cell(*word)),
        _ => Err(unreadable(cell.span, "this cell must have one value", "write only the value")),
    }
}
