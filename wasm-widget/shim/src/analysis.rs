//! A checked source as the editor and its pane need it.

use minicalc_site::diagnostic;
use minicalc_site::logic::check::StepStatus;
use minicalc_site::logic::print::{self, Parentheses, UsualPrinter};
use minicalc_site::logic::proof::Listed;
use minicalc_site::logic::{CheckedProof, CheckedSource, Verdict};
use serde::Serialize;

use crate::positions::{Edit, Place, Positions};

/// Past these, a text still gets its verdict and its errors, but not all that the pane would draw.
const MOST_PROOFS: usize = 500;
const MOST_DRAWN_BYTES: usize = 400_000;

#[derive(Serialize)]
pub struct Analysis<'a> {
    verdict: &'static str,
    proofs: Vec<Proof<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Proof<'a> {
    #[serde(flatten)]
    place: Place,
    verdict: &'static str,
    is_blank: bool,
    is_parsed: bool,
    is_drawn: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<&'a str>,
    diagnostics: Vec<Diagnostic<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    goal: Option<Goal>,
    open: Vec<Sequent>,
    steps: Vec<Step>,
}

#[derive(Serialize)]
struct Goal {
    #[serde(flatten)]
    sequent: Sequent,
    usual: String,
    bracketed: String,
}

#[derive(Serialize)]
struct Sequent {
    #[serde(flatten)]
    place: Place,
    formulas: Vec<String>,
}

#[derive(Serialize)]
struct Step {
    #[serde(flatten)]
    place: Place,
    rule: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    term: Option<String>,
    status: &'static str,
    sequents: Vec<Sequent>,
    links: Vec<Link>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Link {
    source: usize,
    targets: Vec<usize>,
    by_rule: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    term: Option<String>,
}

#[derive(Serialize)]
pub struct Diagnostic<'a> {
    #[serde(flatten)]
    place: Place,
    code: &'static str,
    severity: &'static str,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
    labels: Vec<Label<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fix: Option<Edit>,
}

#[derive(Serialize)]
struct Label<'a> {
    #[serde(flatten)]
    place: Place,
    text: &'a str,
}

/// An answer to an exercise is as good as its best try, and any other text as its worst proof.
pub fn analysis<'a>(source: &str, checked: &'a CheckedSource, is_answer: bool) -> Analysis<'a> {
    let positions = Positions::new(source);
    let worst = || checked.proofs.iter().min_by_key(|proof| proof.verdict);
    let deciding = if is_answer { checked.best() } else { worst() };
    let listed = &checked.proofs[..checked.proofs.len().min(MOST_PROOFS)];
    let is_unlisted = |proof: &&CheckedProof| !listed.iter().any(|it| std::ptr::eq(it, *proof));
    let proofs = listed.iter().chain(deciding.filter(is_unlisted));
    Analysis {
        verdict: deciding.map_or(Verdict::Wrong, |proof| proof.verdict).name(),
        proofs: proofs.map(|checked| proof(&positions, checked)).collect(),
    }
}

fn proof<'a>(positions: &Positions, checked: &'a CheckedProof) -> Proof<'a> {
    let proof = &checked.proof;
    let mut drawn = Proof {
        place: positions.place(proof.span),
        verdict: checked.verdict.name(),
        is_blank: checked.is_blank(),
        is_parsed: proof.syntax_error.is_none(),
        is_drawn: proof.span.end as usize <= MOST_DRAWN_BYTES,
        title: proof.markers.iter().find_map(|marker| marker.text.as_deref()),
        diagnostics: checked.diagnostics.iter().map(|it| diagnostic(positions, it)).collect(),
        goal: None,
        open: Vec::new(),
        steps: Vec::new(),
    };
    if drawn.is_drawn {
        drawn.goal = goal(positions, checked);
        drawn.open = checked.open().into_iter().map(|it| sequent(positions, it)).collect();
        drawn.steps = (0..proof.steps.len()).map(|it| step(positions, checked, it)).collect();
    }
    drawn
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
    let links = result.links.iter().map(|link| Link {
        source: link.from,
        targets: link.to.clone(),
        by_rule: link.by_rule,
        term: link.term.as_ref().map(print::term),
    });
    Step {
        place: positions.place(written.span),
        rule: written.rule.name(),
        term: checked.term(number).map(print::term),
        status: match result.status {
            StepStatus::Right => "right",
            StepStatus::Wrong => "wrong",
            StepStatus::Pending => "pending",
        },
        sequents: written.sequents.iter().map(|it| sequent(positions, it)).collect(),
        links: links.collect(),
    }
}

fn sequent(positions: &Positions, listed: &Listed) -> Sequent {
    let formulas = listed.formulas.iter().map(print::operators).collect();
    Sequent { place: positions.place(listed.span), formulas }
}

pub fn diagnostic<'a>(positions: &Positions, found: &'a diagnostic::Diagnostic) -> Diagnostic<'a> {
    let labels = found.labels.iter();
    Diagnostic {
        place: positions.place(found.span),
        code: found.code.name,
        severity: found.code.severity.name(),
        message: &found.message,
        help: found.help.as_deref(),
        labels: labels
            .map(|it| Label { place: positions.place(it.span), text: &it.text })
            .collect(),
        fix: found.fix.as_ref().map(|fix| positions.edit(fix.span, fix.replacement.clone())),
    }
}
