//! Finds pairs of nearby models in which a formula has opposite truth values. They catch mistakes
//! that no list foresaw. Purely random models would nearly all give the same value.

use crate::logic::Formula;
use crate::logic::model::{Evaluator, Model, Symbol, Table, Test};
use crate::tutor::budget::Budget;
use crate::tutor::random::Random;

/// The most entries in a test model, so that the student who is shown it can read it.
const MOST_ENTRIES: usize = 60;

/// A random walk from `start` that keeps only the changes which preserve the formula's value.
/// Returns the last rejected model and the final one.
pub fn walk(
    formula: &Formula,
    start: &Test,
    size: usize,
    random: &mut Random,
    budget: &mut Budget,
) -> Vec<Test> {
    let entries =
        |size| Symbol::total_entries(start.model.tables.iter().map(|it| &it.symbol), size);
    let has_elements = start.model.domain().is_some();
    let size = (start.model.size()..=size)
        .rev()
        .find(|size| has_elements && entries(*size) <= MOST_ENTRIES);
    let mut model = enlarged(&start.model, size.unwrap_or(start.model.size()), random);
    let mut across = None;
    for _ in 0..3 * entries(model.size()).min(MOST_ENTRIES) {
        let mut next = model.clone();
        let table = &mut next.tables[random.below(model.tables.len())];
        let row = random.below(table.values.len());
        let bound = if table.symbol.is_function { model.size() } else { 2 };
        table.values[row] = Some(random.below(bound));
        let mut evaluator = Evaluator::new(&next);
        let truth = evaluator.truth(formula, &mut Vec::new());
        match truth.zip(budget.spend(evaluator.steps())) {
            Some((truth, ())) if truth == start.truth => model = next,
            Some((truth, ())) => across = Some(Test { model: next, truth }),
            None => return Vec::new(),
        }
    }
    across.into_iter().chain([Test { model, truth: start.truth }]).collect()
}

/// Adds elements that copy existing ones. Without equality, that changes no formula's value.
fn enlarged(model: &Model, size: usize, random: &mut Random) -> Model {
    let original =
        |element: usize| if element < model.size() { element } else { random.below(model.size()) };
    let originals: Vec<usize> = (0..size).map(original).collect();
    let mut larger = Model::numbered(size, Vec::new());
    for Table { symbol, values } in &model.tables {
        let value = |row: usize| {
            let arguments = larger.arguments(symbol, row).into_iter();
            values[arguments.fold(0, |row, element| row * model.size() + originals[element])]
        };
        let values = (0..symbol.entries(size)).map(value).collect();
        larger.tables.push(Table { symbol: symbol.clone(), values });
    }
    larger
}
