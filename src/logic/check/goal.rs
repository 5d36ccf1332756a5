//! Faults in a goal: a free index, a named variable, or a formula that the exercise did not ask for.

use super::compare::describe;
use super::matching::{first_difference, nodes};
use crate::diagnostic::{Diagnostic, quote};
use crate::logic::formula::{Formula, Node, Term};
use crate::logic::proof::{Listed, Proof};
use crate::logic::syntax::{NO_VARIABLE_NAMES, parse_usual};
use crate::logic::{codes, print};
use crate::words::plain_spelling;

/// How many enclosing quantifiers are tried as the one that a constant was meant for.
const NEAREST_QUANTIFIERS: usize = 16;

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

/// Warns of `Uni p[x]`: a constant named like a variable, under a quantifier that binds nothing.
pub fn constant_for_variable(proof: &Proof) -> Option<Diagnostic> {
    let (goal, formula) = (proof.goal.as_ref()?, proof.goal_formula()?);
    formula.position(&|node, binders| binders > 0 && is_named_like_a_variable(node))?;
    let nodes = nodes(formula);
    let mut is_used = vec![false; nodes.len()];
    // `scope` holds the positions of the quantifiers around a node, outermost first.
    let enter = |scope: &mut Vec<usize>, position: usize| {
        let (node, binders) = nodes[position];
        scope.truncate(binders as usize);
        if matches!(node, Node::Formula(Formula::Exi(_) | Formula::Uni(_))) {
            scope.push(position);
        }
    };
    let mut scope = Vec::new();
    for (position, (node, _)) in nodes.iter().enumerate() {
        enter(&mut scope, position);
        if let Node::Term(Term::Var(index)) = node
            && let Some(binder) = scope.iter().rev().nth(*index as usize)
        {
            is_used[*binder] = true;
        }
    }
    for (position, (node, _)) in nodes.iter().enumerate() {
        enter(&mut scope, position);
        let nearest = scope.iter().rev().take(NEAREST_QUANTIFIERS);
        let mut unused = nearest.enumerate().filter(|(_, binder)| !is_used[**binder]);
        if is_named_like_a_variable(*node)
            && let Some((index, binder)) = unused.next()
        {
            let meant =
                if unused.next().is_none() { format!("`{index}`") } else { "an index".into() };
            let message =
                format!("{} is a constant, and {meant} was probably meant", describe(*node));
            let span = goal.node_span(0, position);
            let warning = Diagnostic::new(codes::CONSTANT_FOR_VARIABLE, span, message)
                .label(goal.node_span(0, *binder), "this quantifier's variable does not occur");
            return Some(warning.help(NO_VARIABLE_NAMES));
        }
    }
    None
}

/// `x`, `y'` or `z1`.
fn is_named_like_a_variable(node: Node) -> bool {
    let Node::Term(Term::Fun(name, arguments)) = node else { return false };
    let is_mark = |it: &u8| it.is_ascii_digit() || *it == b'\'';
    arguments.is_empty()
        && matches!(name.as_bytes(), [b'u'..=b'z' | b'X'..=b'Z', marks @ ..] if marks.iter().all(is_mark))
}

/// The message gives both formulas in usual notation only, since writing the goal in MiniCalc
/// notation may be the exercise.
pub fn wrong_goal(proof: &Proof, wanted: &Formula) -> Option<Diagnostic> {
    let (goal, written) = (proof.goal.as_ref()?, proof.goal_formula()?);
    let position = first_difference(wanted, written)?;
    let message = format!("the exercise is to prove {}", quote(&print::usual(wanted)));
    let error = Diagnostic::new(codes::WRONG_GOAL, goal.node_span(0, position), message);
    let reading = print::usual(written);
    let help = if plain_spelling(&reading) == plain_spelling(&print::usual(wanted)) {
        "this has another letter that looks the same, probably from pasted text. Type it again"
            .into()
    } else {
        format!("your goal reads as {}", quote(&reading))
    };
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
