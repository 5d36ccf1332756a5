//! Gives a MiniCalc block its id, and an exercise its number.

use super::contents::{Exercise, Title, words_of};
use super::targets::Targets;
use crate::logic::print;
use crate::site::check::Checked;
use crate::site::parse::{DocNode, EXERCISE};
use crate::site::paths;
use crate::site::read::{Assist, Settings};
use crate::site::withhold::PublicBlock;

pub struct PlacedBlock<'a> {
    pub checked: &'a Checked,
    /// The key of its saved work.
    pub id: String,
    /// Its id in the HTML, which has a suffix if the page already has `id`.
    pub anchor: String,
    pub title: Option<Title>,
    pub assist: Assist,
    pub is_tree: bool,
    pub exercise: Option<Exercise>,
}

/// `before` has the nodes that precede the block in its page or box.
pub fn place<'a>(
    block: &'a PublicBlock,
    before: &[DocNode],
    title: Option<Title>,
    lesson_path: &str,
    settings: &Settings,
    targets: &mut Targets,
) -> PlacedBlock<'a> {
    let wanted = block.id.clone().unwrap_or_else(|| default_id(&block.checked, lesson_path));
    let anchor = targets.anchors.claim(&wanted);
    let id = block.id.clone().unwrap_or_else(|| anchor.clone());
    let exercise = match &block.checked {
        Checked::Exercise(task, _) => Some(Exercise {
            id: id.clone(),
            number: targets.next_number(EXERCISE),
            title: title.as_ref().map(|title| title.text.clone()),
            lead: task.question.goal().is_none().then(|| prose_at_end(before)).flatten(),
            anchor: anchor.clone(),
            points: task.points,
            partial: block.partial.unwrap_or(settings.partial),
            block: block.position,
            question: task.question.clone(),
            statement: task.question.statement(),
        }),
        Checked::Formula(_) | Checked::Playground(_) | Checked::Worked(_) => None,
    };
    let (checked, assist) = (&block.checked, block.assist.unwrap_or(settings.assist));
    PlacedBlock { checked, id, anchor, title, assist, is_tree: block.is_tree, exercise }
}

/// The last words since a heading or a block. Boxes are skipped, as they may hold solutions.
fn prose_at_end(nodes: &[DocNode]) -> Option<String> {
    const MOST_BYTES: usize = 600;
    let is_break = |node: &DocNode| matches!(node, DocNode::Heading(_) | DocNode::Block(_));
    let words = nodes.rsplit(is_break).next()?.iter().filter_map(|node| match node {
        DocNode::Markdown(event) => words_of(event),
        DocNode::Math(math) => Some(&math.written),
        DocNode::Code { text, .. } => Some(text),
        _ => None,
    });
    let prose: String = words.collect();
    let start = prose.ceil_char_boundary(prose.len().saturating_sub(MOST_BYTES));
    let ellipsis = if start > 0 { "…" } else { "" };
    Some(format!("{ellipsis}{}", prose[start..].trim())).filter(|prose| !prose.is_empty())
}

/// Saved work is keyed by this id, so the rule must never change. It uses the lesson's path and not
/// its output, which can depend on the files beside it.
fn default_id(checked: &Checked, lesson_path: &str) -> String {
    let output = paths::output_path(lesson_path.strip_prefix("content/").unwrap_or(lesson_path));
    let page = output.trim_end_matches(".html");
    let (role, identity) = match checked {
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
