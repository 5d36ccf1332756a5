//! Compares formulas by their form. Equivalence says nothing where both are valid, or both are
//! unsatisfiable.

use crate::logic::Formula;
use crate::logic::formula::Connective;

/// Whether they differ at most in the order and the grouping of the operands of `∧` and `∨`.
pub fn is_same(one: &Formula, other: &Formula) -> bool {
    sorted(one) == sorted(other)
}

fn sorted(formula: &Formula) -> Formula {
    match formula.split() {
        None => formula.clone(),
        Some((connective @ (Connective::Con | Connective::Dis), ..)) => {
            let mut operands = Vec::new();
            gather(formula, connective, &mut operands);
            operands.sort();
            let joined = operands.into_iter().reduce(|a, b| Formula::build(connective, a, Some(b)));
            joined.unwrap_or_else(|| formula.clone())
        }
        Some((connective, left, right)) => {
            Formula::build(connective, sorted(left), right.map(sorted))
        }
    }
}

/// Collects the operands of a chain of one connective.
fn gather(formula: &Formula, chained: Connective, operands: &mut Vec<Formula>) {
    match formula.split() {
        Some((connective, left, Some(right))) if connective == chained => {
            gather(left, chained, operands);
            gather(right, chained, operands);
        }
        _ => operands.push(sorted(formula)),
    }
}
