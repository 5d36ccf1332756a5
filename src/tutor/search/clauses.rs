//! A branch in clause form, with the way back from each literal to the formula that it came from.
//!
//! A clause has one literal for each side of some nested branching rules, so all must be closed. A
//! Skolem function takes every variable in scope, even those that its formula does not mention:
//! only then can its terms be replaced by fresh constants in a sequent proof.

use rustc_hash::FxHashMap;

use super::nodes::{NodeId, Nodes};
use crate::logic::formula::Connective;
use crate::logic::{Formula, Name, Term};
use crate::tutor::budget::Budget;
use crate::tutor::random::Random;

/// If distributing gives more clauses than this, one side is named by a new predicate instead.
const MOST_PRODUCTS: usize = 8;

pub type PlaceId = usize;

/// A position in a formula of the branch, named by the last step on the way to it.
#[derive(Clone, Copy)]
pub enum Place {
    Root(NodeId),
    Child(PlaceId, usize),
    /// The body of an Exi_R or Uni_L formula. This place's id also identifies its variable.
    Instance(PlaceId),
}

#[derive(Clone)]
pub enum Functor {
    Named(Name),
    /// The constant that Uni_R or Exi_L introduces at this place.
    Skolem(PlaceId),
    Definition,
}

/// A term, or a literal's atom.
#[derive(Clone, PartialEq, Eq)]
pub enum Tree {
    Variable(usize),
    Application(usize, Vec<Tree>),
}

#[derive(Clone)]
pub struct Literal {
    pub is_negated: bool,
    pub atom: Tree,
    pub place: PlaceId,
}

pub struct Clause {
    /// Their variables are positions in `variables`.
    pub literals: Vec<Literal>,
    pub variables: Vec<PlaceId>,
}

#[derive(Default)]
pub struct Clauses {
    pub clauses: Vec<Clause>,
    pub places: Vec<Place>,
    pub symbols: Vec<Functor>,
}

type Matrix = Vec<Vec<Literal>>;

impl Clauses {
    pub fn of(
        nodes: &Nodes,
        branch: &[NodeId],
        random: &mut Random,
        budget: &mut Budget,
    ) -> Option<Clauses> {
        let mut builder = Builder::default();
        let mut matrix = Matrix::new();
        for node in branch {
            let place = builder.place(Place::Root(*node));
            matrix.extend(builder.formula(&nodes[*node].formula, false, place, budget)?);
        }
        let Builder { mut result, definitions, .. } = builder;
        for literals in matrix.into_iter().chain(definitions) {
            budget.spend(4 * literals.len() as u64)?;
            result.add(literals);
        }
        random.shuffle(&mut result.clauses);
        result.clauses.sort_by_key(|clause| clause.literals.len());
        Some(result)
    }

    /// The variables above a place, outermost first.
    pub fn variables_above(&self, mut place: PlaceId) -> Vec<PlaceId> {
        let mut variables = Vec::new();
        while let Place::Child(above, _) | Place::Instance(above) = self.places[place] {
            variables.extend(matches!(self.places[place], Place::Instance(_)).then_some(place));
            place = above;
        }
        variables.reverse();
        variables
    }

    fn add(&mut self, mut literals: Vec<Literal>) {
        let are_opposite =
            |a: &Literal, b: &Literal| a.is_negated != b.is_negated && a.atom == b.atom;
        if literals.iter().any(|a| literals.iter().any(|b| are_opposite(a, b))) {
            return;
        }
        let mut variables: Vec<PlaceId> =
            literals.iter().flat_map(|it| self.variables_above(it.place)).collect();
        variables.sort_unstable();
        variables.dedup();
        for literal in &mut literals {
            renumber(&mut literal.atom, &variables);
        }
        self.clauses.push(Clause { literals, variables });
    }
}

fn renumber(tree: &mut Tree, variables: &[PlaceId]) {
    match tree {
        Tree::Variable(place) => *place = variables.partition_point(|it| it < place),
        Tree::Application(_, arguments) => {
            for argument in arguments {
                renumber(argument, variables);
            }
        }
    }
}

#[derive(Default)]
struct Builder {
    result: Clauses,
    definitions: Matrix,
    named: FxHashMap<(Name, usize), usize>,
    /// What each index stands for, innermost last.
    bound: Vec<Tree>,
}

impl Builder {
    fn place(&mut self, place: Place) -> PlaceId {
        self.result.places.push(place);
        self.result.places.len() - 1
    }

    /// A new symbol, applied to all the variables above `place`.
    fn invent(&mut self, symbol: Functor, place: PlaceId) -> Tree {
        self.result.symbols.push(symbol);
        let arguments =
            self.result.variables_above(place).into_iter().map(Tree::Variable).collect();
        Tree::Application(self.result.symbols.len() - 1, arguments)
    }

    fn application(&mut self, name: &Name, arguments: &[Term]) -> Tree {
        let symbols = &mut self.result.symbols;
        let symbol = *self.named.entry((name.clone(), arguments.len())).or_insert_with(|| {
            symbols.push(Functor::Named(name.clone()));
            symbols.len() - 1
        });
        let argument = |term: &Term| match term {
            Term::Var(index) => self.bound[self.bound.len() - 1 - *index as usize].clone(),
            Term::Fun(name, arguments) => self.application(name, arguments),
        };
        Tree::Application(symbol, arguments.iter().map(argument).collect())
    }

    /// The clauses of `formula`, or of its negation. Places follow the rules step by step.
    fn formula(
        &mut self,
        formula: &Formula,
        is_negated: bool,
        place: PlaceId,
        budget: &mut Budget,
    ) -> Option<Matrix> {
        budget.spend(2 + self.bound.len() as u64)?;
        let Some((connective, left, right)) = formula.split() else {
            let Formula::Pre(name, arguments) = formula else { return None };
            let atom = self.application(name, arguments);
            return Some(vec![vec![Literal { is_negated, atom, place }]]);
        };
        if connective == Connective::Neg {
            let place = if is_negated { self.place(Place::Child(place, 0)) } else { place };
            return self.formula(left, !is_negated, place, budget);
        }
        let Some(right) = right else {
            let takes_witness = (connective == Connective::Exi) != is_negated;
            let (inner, value) = if takes_witness {
                let inner = self.place(Place::Instance(place));
                (inner, Tree::Variable(inner))
            } else {
                (self.place(Place::Child(place, 0)), self.invent(Functor::Skolem(place), place))
            };
            self.bound.push(value);
            let matrix = self.formula(left, is_negated, inner, budget);
            self.bound.pop();
            return matrix;
        };
        let places = [0, 1].map(|side| self.place(Place::Child(place, side)));
        let left =
            self.formula(left, is_negated != (connective == Connective::Imp), places[0], budget)?;
        let right = self.formula(right, is_negated, places[1], budget)?;
        let mut sides = [left, right];
        if (connective == Connective::Con) == is_negated {
            return Some(sides.concat());
        }
        while sides[0].len() * sides[1].len() > MOST_PRODUCTS.max(sides[0].len() + sides[1].len()) {
            let larger = usize::from(sides[1].len() > sides[0].len());
            sides[larger] = self.define(std::mem::take(&mut sides[larger]), places[larger]);
        }
        let products: Matrix =
            sides[0].iter().flat_map(|a| sides[1].iter().map(|b| [&a[..], b].concat())).collect();
        budget.spend(products.iter().map(|clause| clause.len() as u64).sum())?;
        Some(products)
    }

    fn define(&mut self, matrix: Matrix, place: PlaceId) -> Matrix {
        let atom = self.invent(Functor::Definition, place);
        for mut literals in matrix {
            literals.insert(0, Literal { is_negated: true, atom: atom.clone(), place });
            self.definitions.push(literals);
        }
        vec![vec![Literal { is_negated: false, atom, place }]]
    }
}
