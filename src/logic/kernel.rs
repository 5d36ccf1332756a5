//! The calculus. Only this file can make a [`Theorem`].
//!
//! Matching, diagnostics and proof search propose justifications, and may be wrong without making
//! the checker unsound. Read it beside the table of rules in `docs/language.md`.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::formula::Formula::{self, Con, Dis, Exi, Imp, Neg, Pre, Uni};
use super::formula::{Index, Sequent, Term};
use super::rule::Rule;

/// Evidence that a formula has a proof.
#[derive(Clone, Debug)]
pub struct Theorem(Formula);

impl Theorem {
    pub fn formula(&self) -> &Formula {
        &self.0
    }
}

/// A proof so far: the goal follows from the open sequents.
pub struct Derivation<'a> {
    goal: &'a Formula,
    open: Vec<&'a [Formula]>,
}

/// Why a step may drop one open sequent. The numbers are positions among the listed sequents.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Justification {
    Unchanged(usize),
    ByRule { term: Option<Term>, premises: Vec<usize> },
}

impl<'a> Derivation<'a> {
    /// Fails if the goal has a free index.
    pub fn of(goal: &'a Formula) -> Option<Self> {
        let open = vec![std::slice::from_ref(goal)];
        goal.free_index().is_none().then_some(Derivation { goal, open })
    }

    /// Replaces the open sequents by `listed`, given a justification for each open one.
    pub fn step(
        self,
        rule: Rule,
        justifications: &[&Justification],
        listed: Vec<&'a [Formula]>,
    ) -> Option<Self> {
        let holds = |(sequent, justification): (&&[Formula], &&Justification)| match justification {
            Justification::Unchanged(position) => listed.get(*position) == Some(sequent),
            Justification::ByRule { term, premises } => premises
                .iter()
                .map(|position| listed.get(*position).copied())
                .collect::<Option<Vec<_>>>()
                .is_some_and(|premises| is_inference(rule, term.as_ref(), sequent, &premises)),
        };
        let is_right = !self.open.is_empty()
            && justifications.len() == self.open.len()
            && self.open.iter().zip(justifications).all(holds);
        is_right.then_some(Derivation { goal: self.goal, open: listed })
    }

    /// Succeeds when nothing is open.
    pub fn finish(self) -> Option<Theorem> {
        self.open.is_empty().then(|| Theorem(self.goal.clone()))
    }
}

/// Whether `rule` concludes `sequent` from exactly these premises.
pub fn is_inference(
    rule: Rule,
    term: Option<&Term>,
    sequent: &[Formula],
    given: &[&[Formula]],
) -> bool {
    match (rule, given) {
        (Rule::Ext, [premise]) if sequent.len() < 16 => premise.iter().all(|p| sequent.contains(p)),
        // The same, in time that is linear in a wide sequent.
        (Rule::Ext, [premise]) => {
            let members: FxHashSet<&Formula> = sequent.iter().collect();
            premise.iter().all(|formula| members.contains(formula))
        }
        (Rule::Extra, [[copy, tail @ ..]]) => tail == sequent && sequent.contains(copy),
        _ => premises(rule, term, sequent).is_some_and(|premises| premises == given),
    }
}

/// The premises of `rule` on `sequent`, if it applies. A quantifier rule needs its term.
/// Ext and Extra have no fixed premises, and give `None`.
pub fn premises(rule: Rule, term: Option<&Term>, sequent: &[Formula]) -> Option<Vec<Sequent>> {
    let (head, z) = sequent.split_first()?;
    let pos = |p: &Arc<Formula>| Formula::clone(p);
    let neg = |p: &Arc<Formula>| Neg(p.clone());
    let on_z = |front: &[Formula]| [front, z].concat();
    let fresh = || term.filter(|c| is_fresh(c, sequent));
    Some(match (rule, head) {
        (Rule::Basic, p) if z.contains(&p.negated()) => vec![],
        (Rule::ImpR, Imp(p, q)) => vec![on_z(&[neg(p), pos(q)])],
        (Rule::DisR, Dis(p, q)) => vec![on_z(&[pos(p), pos(q)])],
        (Rule::ConR, Con(p, q)) => vec![on_z(&[pos(p)]), on_z(&[pos(q)])],
        (Rule::ExiR, Exi(p)) => vec![on_z(&[sub(0, term?, p)])],
        (Rule::UniR, Uni(p)) => vec![on_z(&[sub(0, fresh()?, p)])],
        (_, Neg(negated)) => match (rule, &**negated) {
            (Rule::ImpL, Imp(p, q)) => vec![on_z(&[pos(p)]), on_z(&[neg(q)])],
            (Rule::DisL, Dis(p, q)) => vec![on_z(&[neg(p)]), on_z(&[neg(q)])],
            (Rule::ConL, Con(p, q)) => vec![on_z(&[neg(p), neg(q)])],
            (Rule::UniL, Uni(p)) => vec![on_z(&[sub(0, term?, p).negated()])],
            (Rule::ExiL, Exi(p)) => vec![on_z(&[sub(0, fresh()?, p).negated()])],
            (Rule::NegNeg, Neg(p)) => vec![on_z(&[pos(p)])],
            _ => return None,
        },
        _ => return None,
    })
}

/// Whether `term` is a constant whose name no function in `sequent` has, at any arity.
pub fn is_fresh(term: &Term, sequent: &[Formula]) -> bool {
    let Term::Fun(name, arguments) = term else { return false };
    arguments.is_empty() && sequent.iter().all(|formula| formula.function_named(name).is_none())
}

/// Puts `s` for the index `v` in `formula`, and lowers the indices above `v`.
pub fn sub(v: Index, s: &Term, formula: &Formula) -> Formula {
    sub_under(0, v, s, formula)
}

/// Under a quantifier, `v` and the indices of `s` are one higher. Both are raised only where they
/// are used, so the work is in proportion to the result.
fn sub_under(binders: Index, v: Index, s: &Term, formula: &Formula) -> Formula {
    let beside = |p: &Formula| Arc::new(sub_under(binders, v, s, p));
    let under = |p: &Formula| Arc::new(sub_under(binders + 1, v, s, p));
    let replace = |n: Index| match n.cmp(&(v + binders)) {
        std::cmp::Ordering::Less => Term::Var(n),
        std::cmp::Ordering::Equal => map_indices(s, &|m| Term::Var(m + binders)),
        std::cmp::Ordering::Greater => Term::Var(n - 1),
    };
    match formula {
        Pre(name, terms) => {
            Pre(name.clone(), terms.iter().map(|term| map_indices(term, &replace)).collect())
        }
        Neg(p) => Neg(beside(p)),
        Imp(p, q) => Imp(beside(p), beside(q)),
        Dis(p, q) => Dis(beside(p), beside(q)),
        Con(p, q) => Con(beside(p), beside(q)),
        Exi(p) => Exi(under(p)),
        Uni(p) => Uni(under(p)),
    }
}

pub fn map_indices(term: &Term, replace: &dyn Fn(Index) -> Term) -> Term {
    match term {
        Term::Var(n) => replace(*n),
        Term::Fun(name, terms) => {
            Term::Fun(name.clone(), terms.iter().map(|term| map_indices(term, replace)).collect())
        }
    }
}
