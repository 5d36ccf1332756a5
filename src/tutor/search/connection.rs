//! A connection tableau with iterative deepening on the length of a path, regularity and lemmas.

use super::clauses::{Clause, Clauses, Literal, Tree};
use super::unifier::{Shifted, Unifier};
use crate::tutor::budget::Budget;

/// The most literals that are being solved at once. It keeps recursion within a browser's stack.
const MOST_LEVELS: usize = 1_200;

#[derive(Clone, Copy)]
pub struct Tactic {
    /// Keep the first way found of closing a literal. That is incomplete, and often much faster.
    pub commits: bool,
    /// Start from the clauses whose literals are all negated, not from those with none.
    pub starts_negated: bool,
}

/// The clauses that close the tableau, each with the offset of its variables, and their values.
pub struct Connections<'a> {
    pub uses: Vec<(&'a Clause, usize)>,
    pub unifier: Unifier<'a>,
}

pub fn search<'a>(
    clauses: &'a Clauses,
    tactic: Tactic,
    budget: &mut Budget,
) -> Option<Connections<'a>> {
    let mut partners = vec![Vec::new(); 2 * clauses.symbols.len()];
    for clause in &clauses.clauses {
        for (position, literal) in clause.literals.iter().enumerate() {
            partners[kind(literal) ^ 1].push((clause, position));
        }
    }
    let proof = Connections { uses: Vec::new(), unifier: Unifier::default() };
    let mut search = ConnectionSearch {
        partners: &partners,
        tactic,
        budget,
        proof,
        longest_path: 0,
        was_cut_short: true,
    };
    while std::mem::take(&mut search.was_cut_short) {
        search.longest_path += 1;
        let is_start = |clause: &&Clause| {
            clause.literals.iter().all(|literal| literal.is_negated == tactic.starts_negated)
        };
        for clause in clauses.clauses.iter().filter(is_start) {
            search.proof.uses = vec![(clause, 0)];
            search.proof.unifier.bindings = vec![None; clause.variables.len()];
            let goal = Goal {
                literals: &clause.literals,
                closed: None,
                offset: 0,
                path: None,
                path_length: 0,
                lemmas: None,
                then: None,
            };
            match search.solve(&goal, 0) {
                End::Proved => return Some(search.proof),
                End::OutOfSteps => return None,
                End::Failed | End::BackTo(_) => {}
            }
        }
    }
    None
}

/// A literal's predicate and sign as one number. `kind ^ 1` is the complementary kind.
fn kind(literal: &Literal) -> usize {
    let (Tree::Application(symbol, _) | Tree::Variable(symbol)) = literal.atom;
    2 * symbol + usize::from(literal.is_negated)
}

/// A list of literals that lives on the call stack.
struct Chain<'a, 's> {
    kind: usize,
    atom: Shifted<'a>,
    rest: Option<&'s Chain<'a, 's>>,
}

fn links<'a, 's>(chain: Option<&'s Chain<'a, 's>>) -> impl Iterator<Item = &'s Chain<'a, 's>> {
    std::iter::successors(chain, |link| link.rest)
}

/// The literals of one clause that are still to be closed, and what comes after them.
#[derive(Clone, Copy)]
struct Goal<'a, 's> {
    literals: &'a [Literal],
    /// The literal that was closed by the extension step into this clause.
    closed: Option<&'a Literal>,
    offset: usize,
    path: Option<&'s Chain<'a, 's>>,
    path_length: usize,
    lemmas: Option<&'s Chain<'a, 's>>,
    then: Option<&'s Then<'a, 's>>,
}

/// A continuation: the rest of the parent clause, and the state to restore on backtracking.
struct Then<'a, 's> {
    goal: Goal<'a, 's>,
    level: usize,
    trail: usize,
    variables: usize,
}

#[derive(PartialEq)]
enum End {
    Proved,
    Failed,
    /// No other way of closing the literal at this level is worth trying.
    BackTo(usize),
    OutOfSteps,
}

struct ConnectionSearch<'a, 'b> {
    /// For each kind of literal, the literals that may close it.
    partners: &'b [Vec<(&'a Clause, usize)>],
    tactic: Tactic,
    budget: &'b mut Budget,
    proof: Connections<'a>,
    longest_path: usize,
    was_cut_short: bool,
}

impl<'a> ConnectionSearch<'a, '_> {
    fn solve(&mut self, goal: &Goal<'a, '_>, level: usize) -> End {
        let Some((literal, others)) = goal.literals.split_first() else {
            return goal.then.map_or(End::Proved, |then| self.resume(then, level));
        };
        if goal.closed.is_some_and(|closed| std::ptr::eq(closed, literal)) {
            return self.solve(&Goal { literals: others, ..*goal }, level);
        }
        let work = 1 + goal.path_length as u64 / 4 + self.proof.unifier.take_work() / 8;
        if level > MOST_LEVELS || self.budget.spend(work).is_none() {
            return End::OutOfSteps;
        }
        if self.repeats_path(goal) {
            return End::Failed;
        }
        let (kind, atom) = (kind(literal), Shifted(&literal.atom, goal.offset));
        if links(goal.lemmas)
            .any(|lemma| lemma.kind == kind && self.proof.unifier.are_identical(lemma.atom, atom))
        {
            return self.solve(&Goal { literals: others, ..*goal }, level + 1);
        }
        let lemma = Chain { kind, atom, rest: goal.lemmas };
        let rest = Goal { literals: others, lemmas: Some(&lemma), ..*goal };
        let (trail, variables) =
            (self.proof.unifier.trail.len(), self.proof.unifier.bindings.len());
        let then = Then { goal: rest, level, trail, variables };
        let end = self
            .reduce(&lemma, &then)
            .or_else(|| self.extend(&Chain { kind, atom, rest: goal.path }, &then));
        end.filter(|end| *end != End::BackTo(level)).unwrap_or(End::Failed)
    }

    /// Goes on once a literal is closed. If that bound none of its variables, no other way of
    /// closing it could do better.
    fn resume(&mut self, then: &Then<'a, '_>, level: usize) -> End {
        let binds_nothing =
            self.proof.unifier.trail[then.trail..].iter().all(|it| *it >= then.variables);
        match self.solve(&then.goal, level + 1) {
            End::Failed if binds_nothing || self.tactic.commits => End::BackTo(then.level),
            end => end,
        }
    }

    /// The regularity check: no shortest proof has the same literal twice on a path.
    fn repeats_path(&mut self, goal: &Goal<'a, '_>) -> bool {
        goal.literals.iter().any(|literal| {
            let (kind, atom) = (kind(literal), Shifted(&literal.atom, goal.offset));
            links(goal.path)
                .any(|link| link.kind == kind && self.proof.unifier.are_identical(link.atom, atom))
        })
    }

    fn unify(&mut self, left: Shifted<'a>, right: Shifted<'a>) -> bool {
        let unifies = self.proof.unifier.unify(left, right);
        self.budget.spend(1 + self.proof.unifier.take_work() / 8);
        unifies
    }

    /// A reduction step: closes the literal against one on its path. `None` if every way fails.
    fn reduce(&mut self, literal: &Chain<'a, '_>, then: &Then<'a, '_>) -> Option<End> {
        links(then.goal.path).filter(|link| link.kind == literal.kind ^ 1).find_map(|link| {
            let end = if self.unify(literal.atom, link.atom) {
                self.resume(then, then.level)
            } else {
                End::Failed
            };
            self.undo_unless_proved(end, then, self.proof.uses.len())
        })
    }

    /// An extension step: closes the last literal of `path` against a fresh copy of a clause.
    fn extend(&mut self, path: &Chain<'a, '_>, then: &Then<'a, '_>) -> Option<End> {
        let (offset, uses, path_length) =
            (then.variables, self.proof.uses.len(), then.goal.path_length + 1);
        self.partners[path.kind].iter().find_map(|(clause, position)| {
            let closed = &clause.literals[*position];
            let is_too_long = path_length >= self.longest_path
                && clause.literals.len() > 1
                && !clause.variables.is_empty();
            if is_too_long && self.was_cut_short {
                return None;
            }
            self.proof.unifier.bindings.resize(offset + clause.variables.len(), None);
            let unifies = self.unify(path.atom, Shifted(&closed.atom, offset));
            self.was_cut_short |= unifies && is_too_long;
            let mut end = End::Failed;
            if unifies && !is_too_long {
                self.proof.uses.push((clause, offset));
                let (literals, lemmas) =
                    (&clause.literals[..], then.goal.lemmas.and_then(|own| own.rest));
                let goal = Goal {
                    literals,
                    closed: Some(closed),
                    offset,
                    path: Some(path),
                    path_length,
                    lemmas,
                    then: Some(then),
                };
                end = self.solve(&goal, then.level + 1);
            }
            self.undo_unless_proved(end, then, uses)
        })
    }

    fn undo_unless_proved(&mut self, end: End, then: &Then, uses: usize) -> Option<End> {
        if end != End::Proved {
            self.proof.unifier.undo_to(then.trail);
            self.proof.unifier.bindings.truncate(then.variables);
            self.proof.uses.truncate(uses);
        }
        (end != End::Failed).then_some(end)
    }
}
