//! Draws a MiniCalc block.

use super::frame::Frame;
use crate::logic::print;
use crate::site::check::{Checked, Proofs};
use crate::site::read::Labels;
use crate::site::survey::PlacedBlock;

pub struct Drawn {
    pub html: String,
    /// For the search index.
    pub words: String,
}

pub fn draw(block: PlacedBlock, labels: &Labels, solution_mark: &str) -> Drawn {
    let PlacedBlock { checked, id, anchor, title, assist, is_tree, exercise } = block;
    let frame = Frame { id, anchor, title, assist, is_tree, labels };
    let (html, statement) = match checked {
        Checked::Formula(formula) => (frame.formula(formula), None),
        Checked::Playground(text) => (frame.playground(text), None),
        Checked::Worked(Proofs { text, checked }) => {
            let goal = checked.proofs[0].proof.goal_formula();
            let goal = goal.filter(|it| checked.proofs.len() == 1 && it.free_index().is_none());
            let statement = goal.map(print::usual);
            (frame.worked(text, checked, statement.as_deref()), statement)
        }
        Checked::Exercise(task, solution) => {
            let asked = exercise.iter().map(|it| frame.exercise(it));
            let html = asked
                .chain(
                    solution
                        .iter()
                        .map(|it| frame.solution(it, task.question.kind(), solution_mark)),
                )
                .collect();
            (html, Some(task.question.statement()))
        }
    };
    let title = frame.title.iter().map(|title| format!("{}. ", title.text));
    let words = title.chain(statement.map(|statement| statement + " ")).collect();
    Drawn { html, words }
}
