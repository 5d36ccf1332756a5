//! Checked proofs as the editor and its pane need them.

use minicalc_site::logic::print::layout::rule_line;
use minicalc_site::logic::print::{self, Parentheses, UsualPrinter};
use minicalc_site::logic::proof::Listed;
use minicalc_site::logic::tree::{self, Fate, editor_tree};
use minicalc_site::logic::{CheckedProof, check};
use serde::Serialize;
use ts_rs::TS;

use crate::diagnostics::{Diagnostic, Verdict, placed};
use crate::positions::{Place, Positions};

/// A longer text still gets its verdict and its errors, but not all that the pane would draw.
const MOST_PROOFS: usize = 500;
const MOST_DRAWN_BYTES: usize = 400_000;

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Proof {
    #[serde(flatten)]
    place: Place,
    verdict: Verdict,
    /// The text has nothing but comments and markers.
    is_blank: bool,
    is_parsed: bool,
    /// False in a text that is too long to draw. It then has no goal, steps or open branches.
    is_drawn: bool,
    /// A right step lists a sequent that comes from no open one, and so not from the goal.
    has_surplus: bool,
    title: Option<String>,
    diagnostics: Vec<Diagnostic>,
    goal: Option<Goal>,
    /// What is open after the steps that are right.
    open: Vec<Sequent>,
    steps: Vec<Step>,
    /// Each node comes after its premises.
    tree: Vec<Inference>,
}

#[derive(Serialize, TS)]
struct Goal {
    #[serde(flatten)]
    sequent: Sequent,
    usual: String,
    bracketed: String,
}

#[derive(Serialize, TS)]
struct Sequent {
    #[serde(flatten)]
    place: Place,
    /// In operators, with indices.
    formulas: Vec<String>,
}

#[derive(Serialize, TS)]
struct Step {
    #[serde(flatten)]
    place: Place,
    rule: &'static str,
    /// The rule with its term, as in `Uni_L[a]`.
    title: String,
    status: StepStatus,
    sequents: Vec<Sequent>,
    /// The positions of the sequents before it that its rule is applied to.
    sources: Vec<usize>,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "lowercase")]
enum StepStatus {
    Right,
    Wrong,
    Pending,
}

/// A node of the proof tree. Its sequent is at `position` among those listed before `step`.
#[derive(Serialize, TS)]
struct Inference {
    step: usize,
    position: usize,
    kind: InferenceKind,
    /// The rule that is applied to the sequent, or was tried on it.
    rule: String,
    premises: usize,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "lowercase")]
enum InferenceKind {
    Rule,
    Structural,
    Closed,
    Open,
    Wrong,
    /// The sequent's proof is drawn elsewhere, since two branches have met.
    Repeated,
}

/// `deciding` is the proof that gives the text its verdict. It is sent even if it is past the limit.
pub fn drawn(
    positions: &Positions,
    proofs: &[CheckedProof],
    deciding: Option<&CheckedProof>,
) -> Vec<Proof> {
    let is_sent = |(number, proof): &(usize, &CheckedProof)| {
        *number < MOST_PROOFS || deciding.is_some_and(|it| std::ptr::eq(it, *proof))
    };
    proofs.iter().enumerate().filter(is_sent).map(|(_, it)| proof(positions, it)).collect()
}

fn proof(positions: &Positions, checked: &CheckedProof) -> Proof {
    let proof = &checked.proof;
    let mut drawn = Proof {
        place: positions.place(proof.span),
        verdict: checked.verdict.into(),
        is_blank: checked.is_blank(),
        is_parsed: proof.syntax_error.is_none(),
        is_drawn: proof.span.end as usize <= MOST_DRAWN_BYTES,
        has_surplus: false,
        title: proof.markers.iter().find_map(|marker| marker.text.clone()),
        diagnostics: checked.diagnostics.iter().map(|it| placed(positions, it)).collect(),
        goal: None,
        open: Vec::new(),
        steps: Vec::new(),
        tree: Vec::new(),
    };
    if drawn.is_drawn {
        drawn.has_surplus = has_surplus(checked);
        drawn.goal = goal(positions, checked);
        drawn.open = checked.open().into_iter().map(|it| sequent(positions, it)).collect();
        drawn.steps = (0..proof.steps.len()).map(|it| step(positions, checked, it)).collect();
        drawn.tree = editor_tree(checked).iter().flatten().map(|it| node(checked, it)).collect();
    }
    drawn
}

fn has_surplus(checked: &CheckedProof) -> bool {
    let mut right = checked.proof.steps.iter().zip(&checked.steps).take(checked.right_steps());
    right.any(|(step, result)| {
        // Of equal sequents, a link names only the first.
        let targets = || result.links.iter().flat_map(|link| &link.to);
        let is_derived =
            |it: &Listed| targets().any(|to| step.sequents[*to].formulas == it.formulas);
        let mut is_target = vec![false; step.sequents.len()];
        for to in targets() {
            is_target[*to] = true;
        }
        step.sequents.iter().zip(is_target).any(|(it, is_target)| !is_target && !is_derived(it))
    })
}

fn goal(positions: &Positions, CheckedProof { proof, .. }: &CheckedProof) -> Option<Goal> {
    let (formula, mut printer) = (proof.goal_formula()?, UsualPrinter::for_proof(proof));
    Some(Goal {
        sequent: sequent(positions, proof.goal.as_ref()?),
        usual: printer.print(formula, Parentheses::Fewest),
        bracketed: printer.print(formula, Parentheses::All),
    })
}

fn step(positions: &Positions, checked: &CheckedProof, number: usize) -> Step {
    let (written, result) = (&checked.proof.steps[number], &checked.steps[number]);
    Step {
        place: positions.place(written.span),
        rule: written.rule.name(),
        title: rule_line(written.rule, checked.term(number)),
        status: match result.status {
            check::StepStatus::Right => StepStatus::Right,
            check::StepStatus::Wrong => StepStatus::Wrong,
            check::StepStatus::Pending => StepStatus::Pending,
        },
        sequents: written.sequents.iter().map(|it| sequent(positions, it)).collect(),
        sources: result.links.iter().filter(|link| link.by_rule).map(|link| link.from).collect(),
    }
}

fn sequent(positions: &Positions, listed: &Listed) -> Sequent {
    let formulas = listed.formulas.iter().map(print::operators).collect();
    Sequent { place: positions.place(listed.span), formulas }
}

fn node(checked: &CheckedProof, node: &tree::TreeNode) -> Inference {
    let (step, position) = node.place;
    let (kind, term, premises) = match node.fate {
        Fate::Inferred { premises: 0, .. } => (InferenceKind::Closed, None, 0),
        Fate::Inferred { rule, premises, .. } if rule.is_structural() => {
            (InferenceKind::Structural, None, premises)
        }
        Fate::Inferred { term, premises, .. } => (InferenceKind::Rule, term, premises),
        Fate::Open => (InferenceKind::Open, None, 0),
        Fate::Wrong => (InferenceKind::Wrong, None, 0),
        Fate::Repeated => (InferenceKind::Repeated, None, 0),
    };
    let rule = checked.proof.steps.get(step).map(|it| rule_line(it.rule, term));
    Inference { step, position, kind, rule: rule.unwrap_or_default(), premises }
}
