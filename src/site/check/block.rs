//! Requires of a MiniCalc block the verdict of its kind.

use std::sync::Arc;

use super::answers::{formula_exercise, model_solution, task_with_goal};
use super::body::Body;
use super::prover::Prover;
use super::shown::{Checked, Proofs, Solution, Task};
use crate::diagnostic::{Diagnostic, quote};
use crate::input::{Fault, SourceFile};
use crate::logic::exercise::{Answer, Question, Wanted};
use crate::logic::print;
use crate::logic::print::layout::{write_goal, write_step};
use crate::logic::syntax::read_formula;
use crate::logic::tree::{Fate, MAX_TREE_SEQUENTS, TreeNode, tree};
use crate::logic::{CheckedProof, CheckedSource, Formula, Verdict, check_source};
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
pub struct Outcome {
    pub checked: Option<Checked>,
    pub proofs: Vec<ProofRecord>,
    pub faults: Vec<Fault>,
}

type Refusable<T> = Result<T, Box<Diagnostic>>;

pub fn check(block: &Block, body: &Body, lesson: &Arc<SourceFile>, prover: &Prover) -> Outcome {
    let (text, options) = (body.text(), &block.options);
    let goal = options.goal.as_ref().map(|(goal, _)| goal);
    let (checked, diagnostics) = match (options.kind, options.wanted, goal) {
        (BlockKind::Playground, ..) => (Some(Checked::Playground(text.to_string())), Vec::new()),
        (BlockKind::Formula, ..) => match read_formula(text) {
            Ok(reading) => (Some(Checked::Formula(reading.formula)), reading.warnings),
            Err(error) => (None, vec![*error]),
        },
        (_, Wanted::Proof, _) => return check_proofs(block, body, lesson),
        (_, Wanted::Formula, _) => {
            let (exercise, diagnostics) = formula_exercise(text, options.points, prover);
            (exercise.map(|(task, solution)| Checked::Exercise(task, Some(solution))), diagnostics)
        }
        (_, _, None) => return Outcome::default(),
        (_, wanted, Some(goal)) => {
            let asking =
                if wanted == Wanted::Either { Question::Either } else { Question::Countermodel };
            let question = asking(goal.clone());
            let Answer::Typed(judged) = question.read(text) else {
                return check_proofs(block, body, lesson);
            };
            let (solution, diagnostics) = model_solution(*judged);
            let task = task_with_goal(question, goal, options.points);
            (Some(Checked::Exercise(task, solution)), diagnostics)
        }
    };
    let faults = diagnostics.into_iter().map(|it| body.fault(it, lesson)).collect();
    Outcome { checked, proofs: Vec::new(), faults }
}

fn check_proofs(block: &Block, body: &Body, lesson: &Arc<SourceFile>) -> Outcome {
    let checked = check_source(body.text());
    let record = |proof: &CheckedProof| {
        let (file, span) = body.place(proof.proof.span, lesson);
        ProofRecord { file, offset: span.start, verdict: proof.verdict }
    };
    let proofs = checked.proofs.iter().map(record).collect();
    let unwanted = unwanted(&checked, block.options.kind.required_verdict());
    let mut faults: Vec<Fault> = unwanted.into_iter().map(|it| body.fault(it, lesson)).collect();
    let checked = accept(block, Proofs { text: body.text().to_string(), checked });
    let checked = checked.map_err(|error| faults.push(lesson.fault(*error))).ok().flatten();
    Outcome { checked, proofs, faults }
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

fn accept(block: &Block, proofs: Proofs) -> Refusable<Option<Checked>> {
    let (required, found) = (block.options.kind.required_verdict(), proofs.checked.verdict());
    if found > required {
        let (kind, found) = (required.name(), found.name());
        let message = format!("this block is marked `{kind}`, but its proof is {found}");
        let error = Diagnostic::new(codes::BLOCK_VERDICT, block.span, message);
        return Err(error.help(format!("change the proof, or remove `{kind}`")).into());
    }
    let mut goals = proofs.checked.proofs.iter().filter_map(|it| it.proof.goal_formula());
    if let Some((stated, span)) = &block.options.goal
        && let Some(written) = goals.find(|goal| *goal != stated)
    {
        let error =
            Diagnostic::new(codes::GOAL_DIFFERS, *span, "`goal` is not what the block proves");
        let help = format!("the block's goal reads as {}", quote(&print::usual(written)));
        return Err(error.help(help).into());
    }
    if block.options.is_tree && !proofs.checked.proofs.iter().all(can_be_drawn) {
        let message = format!(
            "a tree is limited to {MAX_TREE_SEQUENTS} sequents, and a height of {MAX_TREE_HEIGHT}"
        );
        return Err(Diagnostic::new(codes::BAD_VALUE, block.span, message)
            .help("remove `view=tree`")
            .into());
    }
    if block.options.kind != BlockKind::Exercise {
        return Ok(Some(Checked::Worked(proofs)));
    }
    Ok(task(block, &proofs.checked)?
        .map(|task| Checked::Exercise(task, Some(Solution::Proofs(proofs)))))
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

/// There is none if the goal does not parse.
fn task(block: &Block, checked: &CheckedSource) -> Refusable<Option<Task>> {
    let [solution] = &checked.proofs[..] else {
        let error =
            Diagnostic::new(codes::BLOCK_VERDICT, block.span, "an exercise has exactly one proof");
        return Err(error.help("give each proof a block of its own").into());
    };
    let Some(goal) = solution.proof.goal_formula() else { return Ok(None) };
    let points = block.options.points;
    if block.options.wanted == Wanted::Either {
        return Ok(Some(task_with_goal(Question::Either(goal.clone()), goal, points)));
    }
    let (statement, is_translation) = (print::usual(goal), block.options.translate);
    let stub = if is_translation {
        format!("(* {statement} *)\n\n")
    } else {
        stub(block, solution, goal)?
    };
    let (question, identity) = (Question::Proof(goal.clone()), print::source(goal));
    Ok(Some(Task { question, statement, identity, stub, points, is_translation }))
}

/// It is printed from the parsed proof, so no comment of the solution can get into it.
fn stub(block: &Block, solution: &CheckedProof, goal: &Formula) -> Refusable<String> {
    let (steps, given) = (&solution.proof.steps, block.options.given);
    if given >= steps.len() && solution.verdict == Verdict::Proved {
        let message = format!(
            "`given={given}` gives away the whole solution, which has {} steps",
            steps.len()
        );
        let error = Diagnostic::new(codes::BAD_VALUE, block.span, message);
        return Err(error.help("give fewer steps").into());
    }
    let mut stub = String::new();
    write_goal(&mut stub, goal);
    for step in steps.iter().take(given) {
        let sequents: Vec<&[Formula]> = step.sequents.iter().map(|it| &it.formulas[..]).collect();
        write_step(&mut stub, step.rule, step.term.as_ref().map(|it| &it.0), &sequents);
    }
    Ok(stub)
}
