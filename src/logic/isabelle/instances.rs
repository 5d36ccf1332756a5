//! The terms and constants that a lemma names after its quantifier rules. Isabelle's simplifier
//! finds few of them by itself.

use rustc_hash::FxHashSet;

use crate::logic::check::{CheckedProof, Link, Verdict};
use crate::logic::formula::{Index, Node, Term};
use crate::logic::proof::Listed;
use crate::logic::symbols::Symbols;

/// From this depth of quantifiers on, Isabelle may fail to find the constant of Uni_R or Exi_L.
const DEEP: Index = 4;

/// The instantiations in one proof's lemma. A wrong proof gets only those that MiniCalc writes.
pub struct Instances<'a> {
    checked: &'a CheckedProof,
    /// A constant that occurs nowhere in the proof.
    fresh: Term,
    is_deep: bool,
}

impl<'a> Instances<'a> {
    pub fn new(checked: &'a CheckedProof, symbols: &Symbols) -> Self {
        let mut is_deep = false;
        for step in 0..=checked.proof.steps.len() {
            for formula in checked.proof.listed_before(step).iter().flat_map(|it| &it.formulas) {
                formula.walk(&mut |_, binders| is_deep |= binders >= DEEP);
            }
        }
        Instances { checked, fresh: Term::constant(&symbols.unused_constant()), is_deep }
    }

    /// The terms to name in a step. The rule is written once for each, or bare if there are none.
    pub fn of_step(&self, step: usize) -> Vec<&Term> {
        let (checked, rule) = (self.checked, self.checked.proof.steps[step].rule);
        let witness = checked.witness(step);
        if witness.is_some() || !rule.is_quantifier() || checked.verdict == Verdict::Wrong {
            return Vec::from_iter(witness);
        }
        let (mut terms, mut seen, mut is_unused) = (Vec::new(), FxHashSet::default(), false);
        for link in &checked.steps[step].links {
            match &link.term {
                Some(term) if seen.insert(term) => terms.push(term),
                Some(_) => {}
                None => is_unused |= link.by_rule,
            }
        }
        if rule.takes_witness() {
            return terms;
        }
        if is_unused || (self.is_deep && terms.is_empty()) {
            terms.push(&self.fresh);
        } else if !self.is_deep && terms.len() == 1 {
            terms.clear();
        }
        terms
    }

    /// Whether a term with an index is put under a quantifier. Isabelle raises the index with `Suc`,
    /// and does not see that the result is the numeral in the next sequent.
    pub fn raises_index(&self) -> bool {
        let raises = |step: usize, link: &Link| {
            let has_index = link.term.iter().any(|term| term.any(&|it| matches!(it, Term::Var(_))));
            let is_inner_use = |node: Node, binders: Index| {
                binders > 1 && matches!(node, Node::Term(Term::Var(index)) if *index == binders - 1)
            };
            let head = sequent_of(self.checked, step, link).and_then(|it| it.formulas.first());
            has_index && head.is_some_and(|head| head.position(&is_inner_use).is_some())
        };
        let mut steps = self.checked.steps.iter().enumerate();
        self.checked.verdict != Verdict::Wrong
            && steps.any(|(number, step)| step.links.iter().any(|link| raises(number, link)))
    }
}

fn sequent_of<'a>(checked: &'a CheckedProof, step: usize, link: &Link) -> Option<&'a Listed> {
    checked.proof.listed_before(step).get(link.from)
}

/// Whether the terms that the lemma names cover every branch that the step acts on.
pub fn are_enough(named: &[Term], checked: &CheckedProof, step: usize) -> bool {
    let mut seen = FxHashSet::default();
    let distinct: Vec<&Term> = named.iter().filter(|term| seen.insert(*term)).collect();
    let has_fresh = |sequent: &Listed| {
        let symbols = Symbols::in_sequents([sequent]);
        let is_fresh = |name| symbols.number(name, true).is_none();
        distinct.iter().any(|term| matches!(term, Term::Fun(name, _) if is_fresh(name)))
    };
    let takes_any = checked.proof.steps[step].rule.takes_witness();
    checked.steps[step].links.iter().all(|link| match &link.term {
        Some(term) => seen.contains(term),
        None => {
            !link.by_rule || takes_any || sequent_of(checked, step, link).is_some_and(has_fresh)
        }
    })
}
