//! Requires of a MiniCalc block the verdict of its kind.

use std::sync::Arc;

use super::body::Body;
use super::shown::{Checked, Proofs, Solution, Task};
use crate::diagnostic::{Diagnostic, quote};
use crate::exercise::{self, Key, Prepared, Prover, View};
use crate::input::{Fault, SourceFile};
use crate::logic::syntax::read_formula;
use crate::logic::tree::{Fate, MAX_TREE_SEQUENTS, TreeNode, tree};
use crate::logic::{CheckedProof, CheckedSource, Verdict, check_source, print};
use crate::site::codes;
use crate::site::parse::Block;
use crate::site::parse::options::BlockKind;

/// Browsers stop nesting elements not far beyond this.
const MAX_TREE_HEIGHT: usize = 100;

/// A checked proof, as `--format json` lists it.
#[derive(Clone, Debug)]
pub struct ProofRecord {
    pub file: Arc<SourceFile>,
    pub offset: u32,
    pub verdict: Verdict,
}

#[derive(Default)]
pub struct CheckedBlock {
    pub checked: Option<Checked>,
    pub key: Option<Key>,
    pub proofs: Vec<ProofRecord>,
    pub faults: Vec<Fault>,
}

pub fn check(
    block: &Block,
    body: &Body,
    lesson: &Arc<SourceFile>,
    prover: &Prover,
) -> CheckedBlock {
    let (text, options) = (body.text().to_string(), &block.options);
    let mut result = CheckedBlock::default();
    // A refusal's span is in the lesson, and the spans of the diagnostics are in the body.
    let mut refusal = None;
    let mut inspect = |checked: &CheckedSource| {
        result.proofs.extend(checked.proofs.iter().map(|proof| {
            let (file, span) = body.place(proof.proof.span, lesson);
            ProofRecord { file, offset: span.start, verdict: proof.verdict }
        }));
        refuse(block, checked)
    };
    let (checked, diagnostics) = match options.kind {
        BlockKind::Playground => (Some(Checked::Playground(text)), Vec::new()),
        BlockKind::Formula => match read_formula(&text) {
            Ok(parsed) => (Some(Checked::Formula(parsed.formula)), parsed.warnings),
            Err(error) => (None, vec![*error]),
        },
        BlockKind::Worked | BlockKind::Unfinished | BlockKind::Wrong => {
            let checked = check_source(&text);
            refusal = inspect(&checked);
            let diagnostics = unwanted(&checked, options.kind.required_verdict());
            (Some(Checked::Worked(Proofs { text, checked })), diagnostics)
        }
        BlockKind::Exercise => {
            let Prepared { exercise, solution, diagnostics, refusal: own } =
                exercise::prepare(&exercise_options(block), &text, prover);
            refusal = solution.as_ref().and_then(View::proofs).and_then(inspect).or(own);
            let checked = exercise.map(|(question, key)| {
                let task = Task::new(question, result.key.insert(key), options);
                Checked::Exercise(task, solution.map(|view| Solution { text, view }))
            });
            (checked, diagnostics)
        }
    };
    result.checked = checked.filter(|_| refusal.is_none());
    result.faults.extend(diagnostics.into_iter().map(|it| body.fault(it, lesson)));
    result.faults.extend(refusal.map(|error| lesson.fault(error)));
    result
}

fn exercise_options(block: &Block) -> exercise::Options<'_> {
    let options = &block.options;
    exercise::Options {
        kind: options.answer,
        goal: options.goal.as_ref().map(|(goal, _)| goal),
        given: options.given,
        translate: options.translate,
        span: block.span,
    }
}

/// The checker's diagnostics, unless the block is there to show them.
fn unwanted(checked: &CheckedSource, required: Verdict) -> Vec<Diagnostic> {
    if required == Verdict::Wrong && !checked.proofs[0].is_blank() {
        return Vec::new();
    }
    let to_be_finished = checked.proofs.iter().filter(|_| required == Verdict::Proved);
    let unfinished = to_be_finished.filter_map(CheckedProof::unfinished_error);
    checked.diagnostics().cloned().chain(unfinished).collect()
}

/// The error if a block's proofs contradict its options.
fn refuse(block: &Block, checked: &CheckedSource) -> Option<Diagnostic> {
    let (required, found) = (block.options.kind.required_verdict(), checked.verdict());
    if found > required {
        let (kind, found) = (required.name(), found.name());
        let message = format!("this block is marked `{kind}`, but its proof is {found}");
        let error = Diagnostic::new(codes::BLOCK_VERDICT, block.span, message);
        return Some(error.help(format!("change the proof, or remove `{kind}`")));
    }
    let mut goals = checked.proofs.iter().filter_map(|it| it.proof.goal_formula());
    if let Some((stated, span)) = &block.options.goal
        && let Some(written) = goals.find(|goal| *goal != stated)
    {
        let error =
            Diagnostic::new(codes::GOAL_DIFFERS, *span, "`goal` is not what the block proves");
        let help = format!("the block's goal reads as {}", quote(&print::usual(written)));
        return Some(error.help(help));
    }
    (block.options.is_tree && !checked.proofs.iter().all(can_be_drawn)).then(|| {
        let message = format!(
            "a tree is limited to {MAX_TREE_SEQUENTS} sequents, and a height of {MAX_TREE_HEIGHT}"
        );
        Diagnostic::new(codes::BAD_VALUE, block.span, message).help("remove `view=tree`")
    })
}

fn can_be_drawn(checked: &CheckedProof) -> bool {
    let height = |nodes: Vec<TreeNode>| {
        let mut heights = Vec::new();
        for node in nodes {
            let premises =
                if let Fate::Inferred { premises, .. } = node.fate { premises } else { 0 };
            let highest = heights.drain(heights.len() - premises..).max();
            heights.push(1 + highest.unwrap_or(0));
        }
        heights.pop()
    };
    checked.proof.goal.is_none()
        || tree(checked).and_then(height).is_some_and(|it: usize| it <= MAX_TREE_HEIGHT)
}
