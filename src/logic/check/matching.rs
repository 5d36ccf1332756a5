//! Compares formulas node by node, to find the term that a quantifier rule used or the first
//! difference. A position counts nodes in [`Formula::walk`] order.

use crate::logic::formula::{Formula, Index, Node, Term};
use crate::logic::kernel::map_indices;

/// The term that replaces the variable, and its first position in the instance.
pub struct Binding {
    pub term: Term,
    pub at: usize,
}

pub enum Mismatch {
    Differs {
        expected_at: usize,
    },
    TwoTerms {
        first_at: usize,
        second_at: usize,
    },
    /// The term uses an index that a quantifier inside the formula binds.
    Captured {
        at: usize,
    },
}

pub fn nodes(formula: &Formula) -> Vec<(Node<'_>, Index)> {
    let mut nodes = Vec::new();
    formula.walk(&mut |node, binders| nodes.push((node, binders)));
    nodes
}

/// A quantified head without its quantifier, so that index 0 is free. A leading `Neg` stays.
pub fn pattern(head: &Formula) -> Option<Formula> {
    let body = |formula: &Formula| match formula {
        Formula::Exi(body) | Formula::Uni(body) => Some(Formula::clone(body)),
        _ => None,
    };
    match head {
        Formula::Neg(negated) => body(negated).map(|body| body.negated()),
        _ => body(head),
    }
}

pub fn variable_occurs(head: &Formula) -> bool {
    let is_variable = |node: Node, binders| node == Node::Term(&Term::Var(binders));
    pattern(head).is_some_and(|pattern| pattern.position(&is_variable).is_some())
}

/// Finds `t` such that `written` is `sub 0 t pattern`. There is none to find if the variable
/// does not occur.
pub fn instance(pattern: &Formula, written: &Formula) -> Result<Option<Binding>, Mismatch> {
    let written = nodes(written);
    let mut binding: Option<Binding> = None;
    let mut at = 0;
    for (expected_at, (expected, binders)) in nodes(pattern).into_iter().enumerate() {
        let differs = Mismatch::Differs { expected_at };
        let Some((found, _)) = written.get(at) else { return Err(differs) };
        match (expected, *found) {
            (Node::Term(Term::Var(n)), Node::Term(found)) if *n == binders => {
                let term = lowered(found, binders).ok_or(Mismatch::Captured { at })?;
                match &binding {
                    None => binding = Some(Binding { term, at }),
                    Some(first) if first.term == term => {}
                    Some(first) => {
                        return Err(Mismatch::TwoTerms { first_at: first.at, second_at: at });
                    }
                }
                at += found.size() - 1;
            }
            (Node::Term(Term::Var(n)), found) if *n > binders => {
                if found != Node::Term(&Term::Var(n - 1)) {
                    return Err(differs);
                }
            }
            (expected, found) if same_symbol(expected, found) => {}
            _ => return Err(differs),
        }
        at += 1;
    }
    Ok(binding)
}

/// A term without indices that `written` has where `pattern` has its variable. The two need not
/// agree elsewhere: their atoms are paired in order.
pub fn term_in_place<'a>(pattern: &Formula, written: &'a Formula) -> Option<&'a Term> {
    fn among<'a>(expected: &[Term], found: &'a [Term], variable: Index) -> Option<&'a Term> {
        expected.iter().zip(found).find_map(|pair| match pair {
            (Term::Var(n), found) if *n == variable => lowered(found, Index::MAX).map(|_| found),
            (Term::Fun(_, expected), Term::Fun(_, found)) => among(expected, found, variable),
            _ => None,
        })
    }
    fn atoms(formula: &Formula) -> impl Iterator<Item = (&[Term], Index)> {
        nodes(formula).into_iter().filter_map(|(node, binders)| match node {
            Node::Formula(Formula::Pre(_, arguments)) => Some((&arguments[..], binders)),
            _ => None,
        })
    }
    let mut pairs = atoms(pattern).zip(atoms(written));
    pairs.find_map(|((expected, binders), (found, _))| among(expected, found, binders))
}

/// Moves a term out from under `binders` quantifiers. Fails if one of them binds a part of it.
fn lowered(term: &Term, binders: Index) -> Option<Term> {
    let is_captured = term.any(&|part| matches!(part, Term::Var(n) if *n < binders));
    (!is_captured).then(|| map_indices(term, &|n| Term::Var(n - binders)))
}

/// Where two formulas first differ. The position is the same in both.
pub fn first_difference(expected: &Formula, written: &Formula) -> Option<usize> {
    let mut pairs = nodes(expected).into_iter().zip(nodes(written));
    pairs.position(|((expected, _), (written, _))| !same_symbol(expected, written))
}

/// Whether two nodes are equal, ignoring their children.
fn same_symbol(left: Node, right: Node) -> bool {
    NodeLabel::of(left) == NodeLabel::of(right)
}

#[derive(PartialEq, Eq, Hash)]
pub enum NodeLabel<'a> {
    Connective(std::mem::Discriminant<Formula>),
    /// A name with its arity.
    Application(&'a str, usize),
    Index(Index),
}

impl<'a> NodeLabel<'a> {
    pub fn of(node: Node<'a>) -> Self {
        match node {
            Node::Formula(Formula::Pre(name, terms)) | Node::Term(Term::Fun(name, terms)) => {
                NodeLabel::Application(name, terms.len())
            }
            Node::Formula(formula) => NodeLabel::Connective(std::mem::discriminant(formula)),
            Node::Term(Term::Var(index)) => NodeLabel::Index(*index),
        }
    }
}
