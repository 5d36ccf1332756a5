//! Unification with an undo trail. Clauses are never copied: a use of one is the clause and an
//! offset that is added to its variables.

use super::clauses::Tree;

/// A term in one use of a clause.
#[derive(Clone, Copy)]
pub struct Shifted<'a>(pub &'a Tree, pub usize);

/// Terms that are nested deeper than this count as not unifiable. It bounds the recursion.
const DEEPEST: usize = 200;

#[derive(Default)]
pub struct Unifier<'a> {
    pub bindings: Vec<Option<Shifted<'a>>>,
    /// The bound variables, oldest first.
    pub trail: Vec<usize>,
    /// Nodes that may still be visited. Shared terms can be exponentially large.
    fuel: usize,
    work: u64,
}

impl<'a> Unifier<'a> {
    const FUEL: usize = 4_000;

    pub fn undo_to(&mut self, mark: usize) {
        for variable in self.trail.drain(mark..) {
            self.bindings[variable] = None;
        }
    }

    pub fn resolve(&self, mut term: Shifted<'a>) -> Shifted<'a> {
        while let Some(value) = self.binding_of(term) {
            term = value;
        }
        term
    }

    /// It may leave bindings behind when it fails.
    pub fn unify(&mut self, left: Shifted<'a>, right: Shifted<'a>) -> bool {
        self.fuel = Self::FUEL;
        self.agree(left, right, true, 0)
    }

    pub fn are_identical(&mut self, left: Shifted<'a>, right: Shifted<'a>) -> bool {
        self.fuel = Self::FUEL;
        self.agree(left, right, false, 0)
    }

    /// The nodes that were visited and the bindings that were followed since it was last asked.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    fn visit(&mut self, depth: usize) -> bool {
        self.work += 1;
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0 && depth < DEEPEST
    }

    /// As `resolve`, but counts the work, since a chain of bindings can be as long as the search.
    fn follow(&mut self, mut term: Shifted<'a>) -> Shifted<'a> {
        while let Some(value) = self.binding_of(term) {
            self.work += 1;
            term = value;
        }
        term
    }

    fn binding_of(&self, Shifted(tree, offset): Shifted<'a>) -> Option<Shifted<'a>> {
        let Tree::Variable(variable) = tree else { return None };
        self.bindings[variable + offset]
    }

    fn agree(
        &mut self,
        left: Shifted<'a>,
        right: Shifted<'a>,
        may_bind: bool,
        depth: usize,
    ) -> bool {
        match (self.follow(left), self.follow(right)) {
            _ if !self.visit(depth) => false,
            (Shifted(Tree::Application(f, xs), i), Shifted(Tree::Application(g, ys), j)) => {
                let agree = |(x, y)| self.agree(Shifted(x, i), Shifted(y, j), may_bind, depth + 1);
                f == g && xs.iter().zip(ys).all(agree)
            }
            (Shifted(Tree::Variable(x), i), Shifted(Tree::Variable(y), j)) if x + i == y + j => {
                true
            }
            _ if !may_bind => false,
            // Binding the newer of two variables leaves the goal's own free.
            (older @ Shifted(Tree::Variable(x), i), Shifted(Tree::Variable(y), j))
                if x + i < y + j =>
            {
                self.bind(y + j, older)
            }
            (Shifted(Tree::Variable(x), offset), value)
            | (value, Shifted(Tree::Variable(x), offset)) => {
                self.is_free_of(x + offset, value, depth) && self.bind(x + offset, value)
            }
        }
    }

    fn bind(&mut self, variable: usize, value: Shifted<'a>) -> bool {
        self.bindings[variable] = Some(value);
        self.trail.push(variable);
        true
    }

    fn is_free_of(&mut self, variable: usize, term: Shifted<'a>, depth: usize) -> bool {
        match self.follow(term) {
            _ if !self.visit(depth) => false,
            Shifted(Tree::Variable(other), offset) => other + offset != variable,
            Shifted(Tree::Application(_, arguments), offset) => {
                arguments.iter().all(|it| self.is_free_of(variable, Shifted(it, offset), depth + 1))
            }
        }
    }
}
