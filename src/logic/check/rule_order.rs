//! Advice for a constant that is not fresh because an earlier Exi_R or Uni_L chose it. Another name
//! would make the step right, but the branch would then usually have no proof.

use super::checked::CheckedStep;
use super::compare::describe_at;
use crate::diagnostic::{Diagnostic, Label, quote};
use crate::logic::formula::{Connective, Formula, Name};
use crate::logic::proof::{Listed, Proof, Step};

/// `error` is a `not-fresh` error, whose first label is on the constant in the open sequent.
pub fn advise(error: &mut Diagnostic, proof: &Proof, steps: &[CheckedStep]) -> Option<()> {
    let place = error.labels.first()?.span;
    let number = proof.steps.partition_point(|step| step.span.end < error.span.end);
    let open = proof.listed_before(number);
    let branch = open.iter().position(|sequent| sequent.span.end >= place.end)?;
    let mut constant = None;
    open[branch].walk(&mut |node, span| {
        if span == place && node.is_term() {
            constant = node.application().map(|(name, _)| name);
        }
    });
    let (chooser, before) = origin(constant?, proof, &steps[..number], branch)?;
    let (name, head) = (quote(constant?), &open[branch].formulas[0]);
    let (own, other) = (proof.steps[number].rule.name(), chooser.rule.name());
    error
        .labels
        .push(Label { span: chooser.rule_span, text: format!("{other} chose {name} here") });
    if before.formulas.iter().any(|formula| leads_to(formula, true, head)) {
        error.fix = None;
        error.help = Some(format!(
            "use {own} before {other}: take {} apart first, and then give its constant to {other}. \
             Another name here would not match the {name} that {other} chose",
            describe_at(head, 0)
        ));
    } else if let Some(help) = &mut error.help {
        *help += &format!(
            ". To give that name to {other} too, copy its formula with Ext before the {other}"
        );
    }
    Some(())
}

/// Follows a branch back to the Exi_R or Uni_L step that brought the constant into it. Also returns
/// the sequent before that step.
fn origin<'a>(
    constant: &Name,
    proof: &'a Proof,
    steps: &[CheckedStep],
    mut branch: usize,
) -> Option<(&'a Step, &'a Listed)> {
    for (number, checked) in steps.iter().enumerate().rev() {
        branch = checked.links.iter().find(|link| link.to.contains(&branch))?.from;
        let (step, before) = (&proof.steps[number], &proof.listed_before(number)[branch]);
        if before.formulas.iter().all(|formula| formula.function_named(constant).is_none()) {
            return step.rule.takes_witness().then_some((step, before));
        }
    }
    None
}

/// Whether rules other than Exi_R and Uni_L can get from `formula`, or from its negation if it is
/// not `is_positive`, to a head like `wanted`.
fn leads_to(formula: &Formula, is_positive: bool, wanted: &Formula) -> bool {
    let is_wanted = match wanted {
        Formula::Neg(negated) => !is_positive && is_like(formula, negated),
        _ => is_positive && is_like(formula, wanted),
    };
    is_wanted
        || formula.split().is_some_and(|(connective, left, right)| {
            let needs_witness =
                connective.is_quantifier() && (connective == Connective::Exi) == is_positive;
            let flips = matches!(connective, Connective::Neg | Connective::Imp);
            (!needs_witness && leads_to(left, is_positive != flips, wanted))
                || right.is_some_and(|right| leads_to(right, is_positive, wanted))
        })
}

/// Whether two formulas are equal apart from their terms, which the rules in between may change.
fn is_like(one: &Formula, other: &Formula) -> bool {
    match (one, other, one.split(), other.split()) {
        (Formula::Pre(p, _), Formula::Pre(q, _), ..) => p == q,
        (.., Some((own, a, b)), Some((connective, c, d))) => {
            own == connective && is_like(a, c) && b.zip(d).is_none_or(|(b, d)| is_like(b, d))
        }
        _ => false,
    }
}
