//! An index of which listed sequent can come from which open one under Ext, Extra or a quantifier
//! rule. It avoids comparing all pairs when thousands of branches are reordered.
//!
//! Each sequent gets a set of hashed features, chosen so that a pair can fit only if one side's
//! set is contained in the other's. The smaller side is filed under its rarest feature.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::listing::Listing;
use super::matching::{NodeLabel, pattern};
use crate::logic::formula::{Formula, Index, Node, Term};
use crate::logic::proof::Listed;
use crate::logic::rule::Rule;

type Features = Vec<u64>;

/// Calls `visit(open, listed)` on every pair that may fit, and takes the work done from `effort`.
/// `visit` returns the work that it did itself. Gives `None` when the effort runs out.
pub fn for_each_pair(
    rule: Rule,
    open: &Listing,
    listed: &Listing,
    effort: &mut usize,
    visit: &mut dyn FnMut(usize, usize) -> usize,
) -> Option<()> {
    let features = |listing: &Listing, is_open| -> Vec<Features> {
        listing.iter().map(|sequent| features(rule, sequent, is_open)).collect()
    };
    let (open, listed) = (features(open, true), features(listed, false));
    match rule {
        Rule::Ext => {
            contained_pairs(&listed, &open, effort, &mut |small, large| visit(large, small))
        }
        _ => contained_pairs(&open, &listed, effort, visit),
    }
}

fn contained_pairs(
    small_sets: &[Features],
    large_sets: &[Features],
    effort: &mut usize,
    visit: &mut dyn FnMut(usize, usize) -> usize,
) -> Option<()> {
    #[derive(Default)]
    struct Entry {
        large_sets: usize,
        filed: Vec<usize>,
        last_seen_in: Option<usize>,
    }
    let mut table: FxHashMap<u64, Entry> = FxHashMap::default();
    for feature in large_sets.iter().flatten() {
        table.entry(*feature).or_default().large_sets += 1;
    }
    for (small, set) in small_sets.iter().enumerate() {
        let rarest = set.iter().min_by_key(|feature| table.get(feature).map(|it| it.large_sets));
        if let Some(entry) = rarest.and_then(|feature| table.get_mut(feature)) {
            entry.filed.push(small);
        }
    }
    for (large, set) in large_sets.iter().enumerate() {
        let mut filed: Vec<usize> = Vec::new();
        for feature in set {
            let entry = table.entry(*feature).or_default();
            if entry.last_seen_in.replace(large) != Some(large) {
                filed.extend(&entry.filed);
            }
        }
        let is_shared =
            |feature: &&u64| table.get(feature).is_some_and(|it| it.last_seen_in == Some(large));
        for small in filed {
            let shared = small_sets[small].iter().take_while(is_shared).count();
            let visited = if shared == small_sets[small].len() { visit(small, large) } else { 0 };
            *effort = effort.checked_sub(shared + visited + 1)?;
        }
    }
    Some(())
}

fn features(rule: Rule, sequent: &Listed, is_open: bool) -> Features {
    let formulas = &sequent.formulas[..];
    let (head, tail) = (&formulas[0], &formulas[1..]);
    let mut features = Vec::new();
    match rule {
        Rule::Ext => features.extend(formulas.iter().map(hash)),
        Rule::Extra => features.push(hash(if is_open { formulas } else { tail })),
        _ if !is_open => formula_paths(head, hash(tail), None, &mut features),
        _ => {
            if let Some(pattern) = pattern(head).filter(|_| Rule::for_head(head) == Some(rule)) {
                formula_paths(&pattern, hash(tail), Some(0), &mut features);
            }
        }
    }
    features
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

/// Adds one feature for each node: a hash of the path from the root to it. In a pattern, `variable`
/// is the index that is being replaced, and it matches anything.
fn formula_paths(formula: &Formula, above: u64, variable: Option<Index>, out: &mut Features) {
    let path = hash((above, NodeLabel::of(Node::Formula(formula))));
    out.push(path);
    if let Formula::Pre(_, terms) = formula {
        term_paths(terms, path, variable, out);
    } else if let Some((connective, left, right)) = formula.split() {
        let variable = variable.map(|index| index + Index::from(connective.is_quantifier()));
        formula_paths(left, path, variable, out);
        if let Some(right) = right {
            formula_paths(right, !path, variable, out);
        }
    }
}

fn term_paths(terms: &[Term], above: u64, variable: Option<Index>, out: &mut Features) {
    for (position, term) in terms.iter().enumerate() {
        let symbol = match (term, variable) {
            (Term::Var(n), Some(variable)) if *n == variable => continue,
            (Term::Var(n), Some(variable)) if *n > variable => NodeLabel::Index(n - 1),
            _ => NodeLabel::of(Node::Term(term)),
        };
        let path = hash((above.wrapping_add(position as u64), symbol));
        out.push(path);
        if let Term::Fun(_, arguments) = term {
            term_paths(arguments, path, variable, out);
        }
    }
}
