//! Says how a listed sequent differs from the one that the step should have listed.

use rustc_hash::FxHashMap;

use super::matching::{first_difference, nodes};
use crate::diagnostic::{Diagnostic, quote};
use crate::logic::formula::{Formula, Node};
use crate::logic::print::layout::INDENT;
use crate::logic::proof::Listed;
use crate::logic::{codes, print};

/// A subformula or subterm as a message quotes it.
pub fn describe(node: Node) -> String {
    quote(&match node {
        Node::Formula(formula) => print::source(formula),
        Node::Term(term) => print::term(term),
    })
}

pub fn describe_at(formula: &Formula, position: usize) -> String {
    describe(nodes(formula)[position].0)
}

/// A sequent as a message quotes it, with commas.
pub fn describe_sequent(sequent: &[Formula]) -> String {
    quote(&joined(sequent, ", "))
}

/// A sequent in the standard layout, without the first indent and the last line end.
pub fn lines(sequent: &[Formula]) -> String {
    joined(sequent, &format!("\n{INDENT}"))
}

fn joined(sequent: &[Formula], separator: &str) -> String {
    sequent.iter().map(print::source).collect::<Vec<_>>().join(separator)
}

/// The multiset difference `these` minus `those`, as positions in `these`. Equal formulas at the
/// same position cancel first.
pub fn left_over(these: &[Formula], those: &[Formula]) -> Vec<usize> {
    let mut counts: FxHashMap<&Formula, usize> = FxHashMap::default();
    let is_moved = |position: &usize| these.get(*position) != those.get(*position);
    for position in (0..those.len()).filter(is_moved) {
        *counts.entry(&those[position]).or_default() += 1;
    }
    let mut is_left = |formula| match counts.get_mut(formula) {
        Some(count) if *count > 0 => {
            *count -= 1;
            false
        }
        _ => true,
    };
    (0..these.len()).filter(|position| is_moved(position) && is_left(&these[*position])).collect()
}

/// `cause` is what decides the expected sequent, as in "Imp_R gives". The two must differ.
pub fn difference(cause: &str, expected: &[Formula], written: &Listed) -> Diagnostic {
    let missing = left_over(expected, &written.formulas).first().map(|at| &expected[*at]);
    let surplus = left_over(&written.formulas, expected).first().copied();
    let error = match (missing, surplus) {
        (None, None) => wrong_order(cause, expected, written),
        (Some(missing), None) => {
            let message = format!("{} is missing from this sequent", describe_at(missing, 0));
            Diagnostic::new(codes::MISSING_FORMULA, written.span, message)
                .here(format!("{cause} {}", describe_sequent(expected)))
                .help("list the whole sequent. Only Ext drops formulas")
        }
        (None, Some(surplus)) => {
            let formula = describe_at(&written.formulas[surplus], 0);
            let message = format!("{formula} is one formula too many in this sequent");
            Diagnostic::new(codes::SURPLUS_FORMULA, written.formula_span(surplus), message)
                .here(format!("{cause} {}", describe_sequent(expected)))
                .help("a rule uses up the head. To keep a formula, copy it with Ext first")
        }
        (Some(missing), Some(surplus)) => {
            let position = first_difference(missing, &written.formulas[surplus]).unwrap_or(0);
            let found = describe_at(&written.formulas[surplus], position);
            let message = format!("{cause} {} here, not {found}", describe_at(missing, position));
            Diagnostic::new(codes::WRONG_FORMULA, written.node_span(surplus, position), message)
                .help(format!("the formula should be {}", describe_at(missing, 0)))
        }
    };
    error.fix(written.span, lines(expected))
}

fn wrong_order(cause: &str, expected: &[Formula], written: &Listed) -> Diagnostic {
    let position = expected.iter().zip(&written.formulas).position(|(a, b)| a != b).unwrap_or(0);
    let message = "these are the right formulas, but in the wrong order";
    Diagnostic::new(codes::WRONG_ORDER, written.formula_span(position), message)
        .here(format!("{cause} {} in this place", describe_at(&expected[position], 0)))
        .help("keep the order in this step, and reorder with Ext in the next")
}
