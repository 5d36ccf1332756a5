//! A finite model, how it is shown, and a plain evaluator that shares nothing with the search.

use std::fmt::{self, Display};

use crate::logic::{Formula, Name, Term};
use crate::tutor::budget::Budget;

/// The elements are `0..size`. They are shown from 1.
#[derive(Clone, Debug)]
pub struct Model {
    pub size: usize,
    pub tables: Vec<Table>,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub name: Name,
    pub arity: usize,
    pub is_function: bool,
    /// An element, or 0 for false and 1 for true. The last argument varies fastest.
    pub values: Vec<usize>,
}

impl Model {
    /// Whether every formula of the sequent is false.
    pub(super) fn refutes(&self, sequent: &[Formula], budget: &mut Budget) -> bool {
        sequent.iter().all(|formula| self.truth(formula, &[], budget) == Some(false))
    }

    /// `bound` has the value of index 0 first.
    fn truth(&self, formula: &Formula, bound: &[usize], budget: &mut Budget) -> Option<bool> {
        budget.spend(1)?;
        Some(match formula {
            Formula::Pre(name, arguments) => self.look_up(name, arguments, false, bound)? == 1,
            Formula::Neg(p) => !self.truth(p, bound, budget)?,
            Formula::Imp(p, q) => !self.truth(p, bound, budget)? || self.truth(q, bound, budget)?,
            Formula::Dis(p, q) => self.truth(p, bound, budget)? || self.truth(q, bound, budget)?,
            Formula::Con(p, q) => self.truth(p, bound, budget)? && self.truth(q, bound, budget)?,
            Formula::Exi(p) | Formula::Uni(p) => {
                let is_universal = matches!(formula, Formula::Uni(_));
                for element in 0..self.size {
                    if self.truth(p, &[&[element], bound].concat(), budget)? != is_universal {
                        return Some(!is_universal);
                    }
                }
                is_universal
            }
        })
    }

    fn look_up(
        &self,
        name: &str,
        arguments: &[Term],
        is_function: bool,
        bound: &[usize],
    ) -> Option<usize> {
        let is_it = |table: &&Table| {
            (&*table.name, table.arity, table.is_function) == (name, arguments.len(), is_function)
        };
        let row = arguments.iter().try_fold(0, |row, argument| {
            let element = match argument {
                Term::Var(index) => *bound.get(*index as usize)?,
                Term::Fun(name, arguments) => self.look_up(name, arguments, true, bound)?,
            };
            Some(row * self.size + element)
        })?;
        self.tables.iter().find(is_it)?.values.get(row).copied()
    }

    /// `{1, 2}`, or nothing for a propositional formula, where the domain plays no part.
    pub fn domain(&self) -> Option<String> {
        let elements: Vec<String> = (1..=self.size).map(|element| element.to_string()).collect();
        self.tables
            .iter()
            .any(|table| table.arity > 0)
            .then(|| format!("{{{}}}", elements.join(", ")))
    }

    /// A table as rows of cells. One with arguments has a heading row, and is a grid if it has two.
    pub fn rows(&self, table: &Table) -> Vec<Vec<String>> {
        let value = |row: usize| match (table.is_function, table.values[row]) {
            (true, element) => (element + 1).to_string(),
            (false, truth) => (truth == 1).to_string(),
        };
        let (name, size) = (&table.name, self.size);
        let variables: Vec<String> = match table.arity {
            0 => return vec![vec![name.to_string(), value(0)]],
            arity @ 1..=3 => ["x", "y", "z"][..arity].iter().map(|it| it.to_string()).collect(),
            arity => (1..=arity).map(|number| format!("x{number}")).collect(),
        };
        let applied = format!("{name} {}", variables.join(" "));
        if table.arity == 2 {
            let heading =
                [applied].into_iter().chain((1..=size).map(|y| format!("y = {y}"))).collect();
            let row = |x: usize| {
                [format!("x = {}", x + 1)]
                    .into_iter()
                    .chain((0..size).map(|y| value(x * size + y)))
                    .collect()
            };
            return [heading].into_iter().chain((0..size).map(row)).collect();
        }
        let argument =
            |row: usize, place: usize| (row / size.pow(place as u32) % size + 1).to_string();
        let row = |row: usize| {
            (0..table.arity).rev().map(|place| argument(row, place)).chain([value(row)]).collect()
        };
        [[variables, vec![applied]].concat()]
            .into_iter()
            .chain((0..table.values.len()).map(row))
            .collect()
    }
}

impl Display for Model {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(domain) = self.domain() {
            writeln!(out, "Domain: {domain}")?;
        }
        for table in self.tables.iter().filter(|table| table.arity == 0) {
            writeln!(out, "{}", self.rows(table)[0].join(" = "))?;
        }
        for rows in self.tables.iter().filter(|table| table.arity > 0).map(|table| self.rows(table))
        {
            let width = |column: usize| {
                rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
            };
            let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
            writeln!(out)?;
            for row in &rows {
                let cells: Vec<String> =
                    row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).collect();
                writeln!(out, "{}", cells.join(" | ").trim_end())?;
            }
        }
        Ok(())
    }
}
