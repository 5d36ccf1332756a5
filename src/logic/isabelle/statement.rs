//! The goal in Isabelle's own logic, for the `term` and `proposition` lines. There each predicate
//! and function is a free variable with one type, so some need another name.

use std::fmt::Write;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::formula::{Formula, Name, Term};
use crate::logic::print::{Parentheses, UsualPrinter};
use crate::logic::proof::Proof;

/// Past this many primes, names are numbered, so that they stay short in any formula.
const MOST_PRIMES: usize = 40;

/// Prints the goal for Isabelle, avoiding the sorted names in `taken`.
pub fn statement(proof: &Proof, goal: &Formula, taken: &[&str]) -> String {
    let mut renamer = Renamer { taken, names: FxHashMap::default(), given: FxHashSet::default() };
    // Claim the names that need no change first, so that no renamed symbol takes one.
    goal.walk(&mut |node, _| {
        if let Some((name, arguments)) = node.application() {
            renamer.claim(name, role(node.is_term(), arguments), name);
        }
    });
    let renamed = goal.map_atoms(0, &mut |name, terms, _| {
        Formula::Pre(renamer.name(name, role(false, terms)), renamer.terms(terms))
    });
    // Bound variables must differ from the names in the steps, and from the new names.
    let mut proof = proof.clone();
    if let Some(listed) = &mut proof.goal {
        listed.formulas = vec![renamed.clone()];
    }
    UsualPrinter::for_proof(&proof).print(&renamed, Parentheses::All)
}

/// An arity and a kind (predicate or function) in one number. Each needs its own Isabelle name.
type Role = usize;

fn role(is_function: bool, arguments: &[Term]) -> Role {
    2 * arguments.len() + usize::from(is_function)
}

struct Renamer<'a> {
    taken: &'a [&'a str],
    /// The Isabelle name of each symbol.
    names: FxHashMap<(Name, Role), Name>,
    given: FxHashSet<Name>,
}

impl Renamer<'_> {
    /// Assigns the name `new` to a symbol if it is free, and returns whether it was.
    fn claim(&mut self, name: &Name, role: Role, new: &Name) -> bool {
        let is_free = !self.given.contains(new)
            && new.is_ascii()
            && !new.ends_with('_')
            && self.taken.binary_search(&&**new).is_err();
        if is_free {
            self.given.insert(new.clone());
            self.names.insert((name.clone(), role), new.clone());
        }
        is_free
    }

    fn name(&mut self, name: &Name, role: Role) -> Name {
        if let Some(new) = self.names.get(&(name.clone(), role)) {
            return new.clone();
        }
        let (mut new, mut primes) = (in_ascii(name), 0);
        while !self.claim(name, role, &Name::from(&*new)) {
            new.push('\'');
            primes += 1;
            if primes >= MOST_PRIMES {
                _ = write!(new, "{}", self.names.len());
            }
        }
        Name::from(&*new)
    }

    fn terms(&mut self, terms: &[Term]) -> Arc<[Term]> {
        let renamed = |term: &Term| match term {
            Term::Var(_) => term.clone(),
            Term::Fun(name, inner) => {
                Term::Fun(self.name(name, role(true, inner)), self.terms(inner))
            }
        };
        terms.iter().map(renamed).collect()
    }
}

/// `rød` is `r_f8_d`. A variable must start with a letter, so `øl` is `u_f8_l`.
fn in_ascii(name: &str) -> String {
    let mut spelt = String::new();
    for character in name.chars() {
        if character.is_ascii() {
            spelt.push(character);
        } else {
            spelt.push_str(if spelt.is_empty() { "u" } else { "" });
            _ = write!(spelt, "_{:x}_", u32::from(character));
        }
    }
    spelt
}
