//! A model as the pane draws it, for the checker and the tutor alike.

use minicalc_site::logic::model::{self, Model, Table};
use serde::Serialize;

/// Past these, a table or a graph would be no help to look at.
const MOST_ENTRIES: usize = 400;
const MOST_NODES: usize = 10;

#[derive(Serialize)]
pub struct Drawing {
    #[serde(skip_serializing_if = "Option::is_none")]
    domain: Option<String>,
    elements: Vec<String>,
    tables: Vec<DrawnTable>,
    reasons: Vec<Reason>,
}

#[derive(Serialize)]
struct DrawnTable {
    name: String,
    rows: Vec<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    arrows: Option<Vec<Vec<usize>>>,
}

#[derive(Serialize)]
struct Reason {
    depth: usize,
    text: String,
}

pub fn drawing(model: &Model, reasons: Vec<model::Reason>) -> Drawing {
    let table = |table: &Table| DrawnTable {
        name: table.symbol.name.to_string(),
        rows: if table.values.len() <= MOST_ENTRIES { model.rows(table) } else { Vec::new() },
        arrows: arrows(model, table),
    };
    Drawing {
        domain: model.domain(),
        elements: model.elements.clone(),
        tables: model.tables.iter().take(MOST_ENTRIES).map(table).collect(),
        reasons: reasons.into_iter().map(|it| Reason { depth: it.depth, text: it.text }).collect(),
    }
}

/// Those of a binary relation, or of a function with one argument.
fn arrows(model: &Model, Table { symbol, values }: &Table) -> Option<Vec<Vec<usize>>> {
    let arrow = |(row, value): (usize, &Option<usize>)| match *value {
        Some(element) if symbol.is_function => Some(vec![row, element]),
        Some(1) => Some(model.arguments(symbol, row)),
        _ => None,
    };
    let is_graph = symbol.arity + usize::from(symbol.is_function) == 2;
    (is_graph && model.size() <= MOST_NODES)
        .then(|| values.iter().enumerate().filter_map(arrow).collect())
}
