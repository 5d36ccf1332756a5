//! Matches a goal whose names are lost.

use crate::logic::formula::Node;
use crate::logic::symbols::Symbols;
use crate::logic::{Formula, Term};

/// Equal for two formulas just when a one-to-one renaming turns one into the other.
pub fn shape(formula: &Formula) -> Vec<u64> {
    let mut symbols = Symbols::default();
    let mut shape = Vec::new();
    formula.walk(&mut |node, _| match (node, node.application()) {
        (_, Some((name, arguments))) => {
            symbols.add(node);
            let number = symbols.number(name, node.is_term()).unwrap_or_default();
            shape.extend([0, number as u64, arguments.len() as u64]);
        }
        (Node::Term(Term::Var(index)), _) => shape.extend([1, *index]),
        (Node::Formula(formula), _) => {
            shape.extend(formula.split().map(|(connective, ..)| 2 + connective as u64))
        }
        (Node::Term(Term::Fun(..)), None) => {}
    });
    shape
}
