//! Faults in a goal: a free index, or another formula than the one that was asked for.

use super::compare::describe;
use super::matching::{first_difference, nodes};
use crate::diagnostic::{Diagnostic, quote};
use crate::logic::formula::Formula;
use crate::logic::proof::{Listed, Proof};
use crate::logic::syntax::parse_usual;
use crate::logic::{codes, print};

pub fn unbound_index(goal: &Listed) -> Option<Diagnostic> {
    let formula = goal.formulas.first()?;
    let position = formula.free_index()?;
    let (node, binders) = nodes(formula)[position];
    let message = format!("no quantifier binds the index {}", describe(node));
    let label = match binders {
        0 => "there is no quantifier around it".to_string(),
        1 => "there is one quantifier around it, so the only index here is 0".to_string(),
        _ => format!("the quantifiers around it are 0 to {}", binders - 1),
    };
    let error = Diagnostic::new(codes::UNBOUND_INDEX, goal.node_span(0, position), message);
    Some(error.here(label).help("count outwards from 0, or use a name for a constant"))
}

/// The message gives both formulas in usual notation only, since writing the goal in MiniCalc
/// notation may be the exercise.
pub fn wrong_goal(proof: &Proof, wanted: &Formula) -> Option<Diagnostic> {
    let (goal, written) = (proof.goal.as_ref()?, proof.goal_formula()?);
    let position = first_difference(wanted, written)?;
    let message = format!("the exercise is to prove {}", quote(&print::usual(wanted)));
    let error = Diagnostic::new(codes::WRONG_GOAL, goal.node_span(0, position), message);
    let help = format!("your goal reads as {}", quote(&print::usual(written)));
    Some(error.here("your goal differs here").help(help))
}

pub fn comment_differs(source: &str, proof: &Proof) -> Option<Diagnostic> {
    let (comment, goal, written) =
        (proof.goal_comment?, proof.goal.as_ref()?, proof.goal_formula()?);
    let text = &source[comment.range()];
    // Plain words parse as a predicate with arguments, and state nothing.
    let stated = parse_usual(&text[2..text.len() - 2]).ok().filter(|it| it.split().is_some())?;
    let position = first_difference(&stated, written)?;
    let message = "the comment states a different formula from the goal";
    let warning = Diagnostic::new(codes::COMMENT_DIFFERS, comment, message);
    let help = format!("the goal reads as {}", quote(&print::usual(written)));
    Some(warning.label(goal.node_span(0, position), "the goal differs here").help(help))
}
