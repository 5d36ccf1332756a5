//! Gives a MiniCalc block its id, and draws it.

use super::anchors::Anchors;
use super::article::{Exercise, Title};
use super::frame::Frame;
use crate::logic::print;
use crate::site::check::{Checked, Proofs};
use crate::site::paths;
use crate::site::read::Settings;
use crate::site::withhold::PublicBlock;

pub struct Drawn {
    pub html: String,
    /// What search finds it by.
    pub words: String,
    pub exercise: Option<Exercise>,
}

/// `page` is the lesson's output less its extension.
pub fn frame<'a>(
    block: &PublicBlock,
    title: Option<Title>,
    page: &str,
    settings: &'a Settings,
    anchors: &mut Anchors,
) -> Frame<'a> {
    let anchor = anchors.claim(&block.id.clone().unwrap_or_else(|| default_id(block, page)));
    Frame {
        id: block.id.clone().unwrap_or_else(|| anchor.clone()),
        anchor,
        title,
        assist: block.assist.unwrap_or(settings.assist),
        is_tree: block.is_tree,
        labels: &settings.labels,
    }
}

/// Saved work is keyed by it, so it must never change.
fn default_id(block: &PublicBlock, page: &str) -> String {
    let (role, identity) = match &block.checked {
        Checked::Formula(formula) => ("formula", print::source(formula)),
        Checked::Playground(text) => ("playground", text.clone()),
        Checked::Worked(proofs) => {
            let goal = proofs.checked.proofs[0].proof.goal_formula();
            ("proof", goal.map(print::source).unwrap_or_default())
        }
        Checked::Exercise(task, _) => {
            (task.question.kind().attribute().unwrap_or_default(), task.identity.clone())
        }
    };
    let hash = paths::stable_hash(&[page, role, &identity]);
    format!("{}-{hash:08x}", paths::slug(&format!("{page} {role}")))
}

/// `number` is the one that it gets if it is an exercise.
pub fn draw(block: &PublicBlock, frame: &Frame, number: usize) -> Drawn {
    let (html, statement, exercise) = match &block.checked {
        Checked::Formula(formula) => (frame.formula(formula), None, None),
        Checked::Playground(text) => (frame.playground(text), None, None),
        Checked::Worked(Proofs { text, checked }) => {
            let goal = checked.proofs[0].proof.goal_formula();
            let goal = goal.filter(|it| checked.proofs.len() == 1 && it.free_index().is_none());
            let statement = goal.map(print::usual);
            (frame.worked(text, checked, statement.as_deref()), statement, None)
        }
        Checked::Exercise(task, solution) => {
            let exercise = Exercise {
                id: frame.id.clone(),
                number,
                title: frame.title.as_ref().map(|title| title.text.clone()),
                anchor: frame.anchor.clone(),
                points: task.points,
                block: block.position,
                question: task.question.clone(),
                statement: task.question.statement(),
            };
            let mut html = frame.exercise(&exercise);
            html.extend(solution.iter().map(|it| frame.solution(it)));
            (html, Some(exercise.statement.clone()), Some(exercise))
        }
    };
    let title = frame.title.iter().map(|title| format!("{}. ", title.text));
    let words = title.chain(statement.map(|statement| statement + " ")).collect();
    Drawn { html, words, exercise }
}
