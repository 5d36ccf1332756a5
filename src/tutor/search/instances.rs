//! Reads off a closed connection tableau the instances that it uses, as nodes.

use super::clauses::{Clauses, Functor, Place, PlaceId, Tree};
use super::connection::Connections;
use super::nodes::{NodeId, Nodes, any_constant, constant_of};
use super::unifier::Shifted;
use crate::logic::Term;
use crate::tutor::budget::Budget;
use crate::tutor::random::Random;

/// A term nested deeper than this is not worth writing out.
const DEEPEST: usize = 100;

pub fn of<'a>(
    clauses: &'a Clauses,
    proof: &Connections<'a>,
    nodes: &mut Nodes,
    random: &mut Random,
    budget: &mut Budget,
) -> Option<Vec<NodeId>> {
    let mut reader = Reader { clauses, proof, nodes, budget, any_term: None };
    // Give unbound variables a term that is already in use, which may merge two instances.
    let bound = proof.unifier.bindings.iter().flatten();
    let mut choices: Vec<Term> = bound.filter_map(|value| reader.term(*value, 0)).collect();
    choices.push(any_constant());
    reader.any_term = Some(choices.swap_remove(random.below(choices.len())));
    let mut instances = Vec::new();
    for (clause, offset) in &proof.uses {
        let value = |variable: usize| match proof.unifier.bindings[offset + variable] {
            Some(value) => reader.term(value, 0),
            None => reader.any_term.clone(),
        };
        let values = (0..clause.variables.len()).map(value).collect::<Option<Vec<_>>>()?;
        for literal in &clause.literals {
            let mut node = reader.node(literal.place, &clause.variables, &values)?;
            while let Some(parent) = reader.nodes[node].parent {
                instances.extend(reader.nodes[node].term.is_some().then_some(node));
                node = parent;
            }
        }
    }
    instances.sort_unstable();
    instances.dedup();
    random.shuffle(&mut instances);
    Some(instances)
}

struct Reader<'a, 'b> {
    clauses: &'a Clauses,
    proof: &'b Connections<'a>,
    nodes: &'b mut Nodes,
    budget: &'b mut Budget,
    /// The value for unbound variables. While it is `None`, a term that has one cannot be read.
    any_term: Option<Term>,
}

impl<'a> Reader<'a, '_> {
    fn term(&mut self, term: Shifted<'a>, depth: usize) -> Option<Term> {
        self.budget.spend(2).filter(|()| depth < DEEPEST)?;
        let Shifted(Tree::Application(symbol, arguments), offset) =
            self.proof.unifier.resolve(term)
        else {
            return self.any_term.clone();
        };
        let arguments = arguments
            .iter()
            .map(|it| self.term(Shifted(it, offset), depth + 1))
            .collect::<Option<Vec<_>>>()?;
        match &self.clauses.symbols[*symbol] {
            Functor::Named(name) => Some(Term::Fun(name.clone(), arguments.into())),
            Functor::Skolem(place) => self
                .node(*place, &self.clauses.variables_above(*place), &arguments)
                .map(constant_of),
            Functor::Definition => None,
        }
    }

    /// The node at `place` when the variables above it have these values.
    fn node(&mut self, place: PlaceId, variables: &[PlaceId], values: &[Term]) -> Option<NodeId> {
        match self.clauses.places[place] {
            Place::Root(node) => Some(node),
            Place::Child(above, side) => {
                let above = self.node(above, variables, values)?;
                self.nodes[above].children.get(side).copied()
            }
            Place::Instance(above) => {
                let above = self.node(above, variables, values)?;
                let value = values.get(variables.iter().position(|it| *it == place)?)?;
                self.nodes.instance(above, value.clone(), self.budget)
            }
        }
    }
}
