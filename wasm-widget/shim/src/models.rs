//! A model as the pane draws it, for the checker and the tutor alike.

use minicalc_site::logic::model::{self, DisplayTables};
use serde::Serialize;
use ts_rs::TS;

/// A larger table or graph would be no help to look at.
const MOST_ENTRIES: usize = 400;
const MOST_NODES: usize = 10;

#[derive(Serialize, TS)]
pub struct Model {
    /// A propositional formula needs none.
    domain: Option<String>,
    elements: Vec<String>,
    /// The constants and propositions, each as `a = 1`.
    values: Vec<String>,
    tables: Vec<Table>,
    /// The lines of an outline, on why the formulas have their truth values.
    reasons: Vec<Reason>,
}

#[derive(Serialize, TS)]
struct Table {
    name: String,
    /// The first is the heading. A table that is too large to draw has none.
    rows: Option<Vec<Vec<String>>>,
    /// The table as a graph, by positions among the elements.
    arrows: Option<Vec<(usize, usize)>>,
}

#[derive(Serialize, TS)]
struct Reason {
    depth: usize,
    text: String,
}

pub fn drawn(model: &model::Model, reasons: Vec<model::Reason>) -> Model {
    let DisplayTables { domain, mut values, tables } = model.display_tables();
    values.truncate(MOST_ENTRIES);
    let table = |table: &model::Table| Table {
        name: table.symbol.name.to_string(),
        rows: (table.values.len() <= MOST_ENTRIES).then(|| model.rows(table)),
        arrows: arrows(model, table),
    };
    Model {
        domain,
        elements: model.elements.clone(),
        values,
        tables: tables.into_iter().take(MOST_ENTRIES).map(table).collect(),
        reasons: reasons.into_iter().map(|it| Reason { depth: it.depth, text: it.text }).collect(),
    }
}

/// The edges of a binary relation, or of a function with one argument.
fn arrows(model: &model::Model, table: &model::Table) -> Option<Vec<(usize, usize)>> {
    let (symbol, size) = (&table.symbol, model.size());
    let arrow = |(row, value): (usize, &Option<usize>)| match *value {
        Some(element) if symbol.is_function => Some((row, element)),
        Some(1) => Some((row / size, row % size)),
        _ => None,
    };
    let is_graph = symbol.arity + usize::from(symbol.is_function) == 2;
    (is_graph && size <= MOST_NODES)
        .then(|| table.values.iter().enumerate().filter_map(arrow).collect())
}
