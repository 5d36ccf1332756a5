//! The formulas that a student is likely to write in place of a given one.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::logic::formula::Connective::{self, Con, Dis, Exi, Imp, Neg, Uni};
use crate::logic::formula::{Formula, Index, Name, Term};
use crate::logic::kernel::map_indices;
use crate::logic::model::Symbol;

/// The variants that are one mistake away, over the same symbols. Some may be equivalent.
pub fn misreadings(formula: &Formula) -> Vec<Formula> {
    let mut found = at_each_part(formula, 0, &slips);
    for unnegated in at_each_part(formula, 0, &|part, _| negated_part(part).into_iter().collect()) {
        found.extend(at_each_part(&unnegated, 0, &|part, _| vec![part.negated()]));
    }
    found.extend(mixed_up_symbols(formula));
    let mut seen = FxHashSet::from_iter([formula.clone()]);
    found.retain(|misreading| seen.insert(misreading.clone()));
    found
}

/// Lists the mistaken forms of a subformula, given the number of quantifiers above it.
type Slips<'a> = &'a dyn Fn(&Formula, Index) -> Vec<Formula>;

fn at_each_part(formula: &Formula, binders: Index, slips: Slips) -> Vec<Formula> {
    let mut found = slips(formula, binders);
    let Some((connective, left, right)) = formula.split() else { return found };
    let inner = binders + Index::from(connective.is_quantifier());
    for changed in at_each_part(left, inner, slips) {
        found.push(Formula::build(connective, changed, right.cloned()));
    }
    for changed in right.map(|right| at_each_part(right, binders, slips)).unwrap_or_default() {
        found.push(join(connective, left, &changed));
    }
    found
}

fn slips(part: &Formula, binders: Index) -> Vec<Formula> {
    let mut found = vec![negated_part(part).unwrap_or_else(|| part.negated())];
    match (part, part.split()) {
        (Formula::Pre(name, terms), _) => {
            let lists = wrong_arguments(terms, binders).into_iter();
            found.extend(lists.map(|terms| Formula::Pre(name.clone(), terms.into())));
        }
        (_, Some((_, left, Some(right)))) => {
            let (forth, back) = (join(Imp, left, right), join(Imp, right, left));
            let (both, either) = (join(Con, left, right), join(Dis, left, right));
            found.extend([join(Con, &forth, &back), join(Con, &either, &both.negated())]);
            found.extend([forth, back, both, either, left.clone(), right.clone()]);
        }
        (_, Some((Neg, inner, None))) => {
            if let Some((connective, left, Some(right))) = inner.split() {
                found.push(join(connective, &left.negated(), &right.negated()));
            }
        }
        (_, Some((quantifier, body, None))) => found.extend(wrong_quantifiers(quantifier, body)),
        _ => {}
    }
    found
}

fn wrong_arguments(terms: &[Term], binders: Index) -> Vec<Vec<Term>> {
    let mut found = Vec::new();
    for (position, term) in terms.iter().enumerate() {
        let others: Vec<Term> = match term {
            Term::Var(_) => (0..binders).map(Term::Var).collect(),
            Term::Fun(name, inner) => {
                let changed = wrong_arguments(inner, binders).into_iter();
                let changed = changed.map(|inner| Term::Fun(name.clone(), inner.into()));
                changed.chain(inner.iter().cloned()).collect()
            }
        };
        for other in others {
            found.push([&terms[..position], &[other], &terms[position + 1..]].concat());
        }
        for later in position + 1..terms.len() {
            let mut swapped = terms.to_vec();
            swapped.swap(position, later);
            found.push(swapped);
        }
    }
    found
}

fn wrong_quantifiers(quantifier: Connective, body: &Formula) -> Vec<Formula> {
    let dual = if quantifier == Uni { Exi } else { Uni };
    let mut found = vec![bind(dual, body)];
    match body.split() {
        Some((inner, rest, None)) if inner.is_quantifier() => {
            found.push(bind(inner, &bind(quantifier, &swap_nearest(rest))));
            found.push(bind(inner, &bind(quantifier, rest)));
        }
        Some((connective, guard, Some(rest))) => {
            // Swapping "all" and "some" also swaps the `⟶` and `∧` that go with them.
            found.push(bind(dual, &join(if dual == Uni { Imp } else { Con }, guard, rest)));
            found.extend(inner_first(quantifier, connective, guard, rest));
        }
        _ => {}
    }
    found
}

/// Swaps two restricted quantifiers: `∀x. A x ⟶ (∃y. B y ∧ C)` gives `∃y. B y ∧ (∀x. A x ⟶ C)`.
fn inner_first(
    outer: Connective,
    connective: Connective,
    guard: &Formula,
    rest: &Formula,
) -> Option<Formula> {
    let (inner, body, _) = rest.split().filter(|(inner, ..)| inner.is_quantifier())?;
    let guard = renumber(guard, &|index| if index == 0 { 0 } else { index + 1 });
    let under_outer = |body: &Formula| bind(outer, &join(connective, &guard, &swap_nearest(body)));
    if let Some((second, own_guard, Some(body))) = body.split() {
        let lowered = renumber(own_guard, &|index| index.saturating_sub(1));
        let raised = renumber(&lowered, &|index| if index == 0 { 0 } else { index + 1 });
        // The inner guard can move out only if it does not mention the outer variable.
        if raised == *own_guard {
            return Some(bind(inner, &join(second, &lowered, &under_outer(body))));
        }
    }
    Some(bind(inner, &under_outer(body)))
}

/// The variants with one relation reversed throughout, or with two symbols of one kind swapped.
fn mixed_up_symbols(formula: &Formula) -> Vec<Formula> {
    let (symbols, mut found) = (Symbol::all_in(std::slice::from_ref(formula)), Vec::new());
    for (position, one) in symbols.iter().enumerate() {
        found.push(edit_applications(formula, &|symbol, terms| {
            if symbol == one {
                terms.reverse();
            }
        }));
        let is_alike = |it: &&Symbol| (it.arity, it.is_function) == (one.arity, one.is_function);
        for other in symbols[position + 1..].iter().filter(is_alike) {
            found.push(edit_applications(formula, &|symbol, _| {
                if symbol == one {
                    *symbol = other.clone();
                } else if symbol == other {
                    *symbol = one.clone();
                }
            }));
        }
    }
    found
}

fn negated_part(formula: &Formula) -> Option<Formula> {
    formula.split().filter(|(connective, ..)| *connective == Neg).map(|(_, inner, _)| inner.clone())
}

fn join(connective: Connective, left: &Formula, right: &Formula) -> Formula {
    Formula::build(connective, left.clone(), Some(right.clone()))
}

fn bind(quantifier: Connective, body: &Formula) -> Formula {
    Formula::build(quantifier, body.clone(), None)
}

fn swap_nearest(formula: &Formula) -> Formula {
    renumber(formula, &|index| if index < 2 { 1 - index } else { index })
}

/// Changes the free indices. `new` gets and gives each as it is seen from outside the formula.
fn renumber(formula: &Formula, new: &dyn Fn(Index) -> Index) -> Formula {
    formula.map_atoms(0, &mut |name, terms, binders| {
        let free = |n: Index| Term::Var(n.checked_sub(binders).map_or(n, |it| new(it) + binders));
        Formula::Pre(name.clone(), terms.iter().map(|term| map_indices(term, &free)).collect())
    })
}

/// Changes the symbol or the arguments of one predicate or function application.
type Edit<'a> = &'a dyn Fn(&mut Symbol, &mut [Term]);

fn edit_applications(formula: &Formula, edit: Edit) -> Formula {
    formula.map_atoms(0, &mut |name, terms, _| {
        let (name, terms) = edited(name, terms, false, edit);
        Formula::Pre(name, terms)
    })
}

fn edited(name: &Name, terms: &[Term], is_function: bool, edit: Edit) -> (Name, Arc<[Term]>) {
    let inner = |term: &Term| {
        let Term::Fun(name, terms) = term else { return term.clone() };
        let (name, terms) = edited(name, terms, true, edit);
        Term::Fun(name, terms)
    };
    let mut terms: Vec<Term> = terms.iter().map(inner).collect();
    let mut symbol = Symbol { name: name.clone(), arity: terms.len(), is_function };
    edit(&mut symbol, &mut terms);
    (symbol.name, terms.into())
}
