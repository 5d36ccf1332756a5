//! A model as tables. What is printed here can be typed as an answer.

use std::fmt::{self, Display};

use super::structure::{Model, Table};

/// What `prove` prints above a countermodel. The reader skips it, and all that is before it.
pub const HEADING: &str = "Not valid. It is false in this countermodel:";

/// A model as it is shown: in the terminal, on a page and in the editor.
pub struct DisplayTables<'a> {
    pub domain: Option<String>,
    /// The constants and propositions, each as `a = 1`.
    pub values: Vec<String>,
    /// The tables of the symbols with arguments. [`Model::rows`] gives their cells.
    pub tables: Vec<&'a Table>,
}

impl Model {
    pub fn display_tables(&self) -> DisplayTables<'_> {
        let (values, tables): (Vec<_>, _) = self.tables.iter().partition(|it| it.symbol.arity == 0);
        let values = values.into_iter().map(|table| self.rows(table)[0].join(" = ")).collect();
        DisplayTables { domain: self.domain(), values, tables }
    }

    /// `{1, 2}`, or nothing for a propositional formula, where the domain plays no part.
    pub fn domain(&self) -> Option<String> {
        let has_arguments = self.tables.iter().any(|table| table.symbol.arity > 0);
        has_arguments.then(|| format!("{{{}}}", self.elements.join(", ")))
    }

    /// A table as rows of cells. One with arguments has a heading row, and is a grid if it has two.
    pub fn rows(&self, Table { symbol, values }: &Table) -> Vec<Vec<String>> {
        let cell = |value: &Option<usize>| match *value {
            None => "?".to_string(),
            Some(element) if symbol.is_function => self.elements[element].clone(),
            Some(truth) => (truth == 1).to_string(),
        };
        if symbol.arity == 0 {
            return vec![vec![symbol.name.to_string(), cell(&values[0])]];
        }
        let applied = format!("{} {}", symbol.name, symbol.variables().join(" "));
        let mut rows = Vec::new();
        if symbol.arity == 2 {
            rows.push(vec![applied]);
            rows[0].extend(self.elements.iter().map(|y| format!("y = {y}")));
            for (x, values) in self.elements.iter().zip(values.chunks(self.size())) {
                let mut row = vec![format!("x = {x}")];
                row.extend(values.iter().map(cell));
                rows.push(row);
            }
        } else {
            rows.push(symbol.variables());
            rows[0].push(applied);
            for (position, value) in values.iter().enumerate() {
                let mut row = self.names(&self.arguments(symbol, position));
                row.push(cell(value));
                rows.push(row);
            }
        }
        rows
    }
}

impl Display for Model {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let DisplayTables { domain, values, tables } = self.display_tables();
        for line in domain.map(|domain| format!("Domain: {domain}")).into_iter().chain(values) {
            writeln!(out, "{line}")?;
        }
        for table in tables {
            let rows = self.rows(table);
            let width = |column: usize| {
                rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
            };
            let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
            writeln!(out)?;
            for row in &rows {
                let padded = |(cell, width): (&String, &usize)| {
                    format!("{cell}{}", " ".repeat(width - cell.chars().count()))
                };
                let cells: Vec<String> = row.iter().zip(&widths).map(padded).collect();
                writeln!(out, "{}", cells.join(" | ").trim_end())?;
            }
        }
        Ok(())
    }
}
