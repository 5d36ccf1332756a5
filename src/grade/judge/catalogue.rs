//! Finds the exercises that are being marked, by their ids and by their goals.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::grade::exercise::Exercise;
use crate::grade::files::stem;
use crate::logic::formula::Node;
use crate::logic::symbols::Symbols;
use crate::logic::{CheckedProof, Formula, Term};

pub struct Catalogue<'a> {
    pub exercises: &'a [Exercise],
    /// The ids of all the site's exercises, marked or not.
    site_ids: &'a BTreeSet<String>,
    by_id: BTreeMap<&'a str, usize>,
    by_goal: FxHashMap<&'a Formula, Vec<usize>>,
    by_shape: FxHashMap<Vec<u64>, Vec<usize>>,
}

impl<'a> Catalogue<'a> {
    pub fn new(exercises: &'a [Exercise], site_ids: &'a BTreeSet<String>) -> Self {
        let (by_id, by_goal, by_shape) = Default::default();
        let mut catalogue = Catalogue { exercises, site_ids, by_id, by_goal, by_shape };
        for (position, exercise) in exercises.iter().enumerate() {
            catalogue.by_id.insert(&exercise.id, position);
            if let Some(goal) = exercise.question.to_prove() {
                catalogue.by_goal.entry(goal).or_default().push(position);
                catalogue.by_shape.entry(shape(goal)).or_default().push(position);
            }
        }
        catalogue
    }

    pub fn position(&self, id: &str) -> Option<usize> {
        self.by_id.get(id).copied()
    }

    pub fn is_in_site(&self, id: &str) -> bool {
        self.site_ids.contains(id)
    }

    /// The positions of the exercises that take a proof of this goal. If the proof's names were
    /// made up, because its theory had no table of them, any one-to-one renaming matches.
    pub fn with_goal_of(&self, proof: &CheckedProof, has_names: bool) -> &[usize] {
        let find =
            |goal| if has_names { self.by_goal.get(goal) } else { self.by_shape.get(&shape(goal)) };
        proof.proof.goal_formula().and_then(find).map_or(&[], Vec::as_slice)
    }

    /// The exercise that a file is named after, as `Q3 (1).txt` is after `q3`.
    pub fn named_by(&self, file_name: &str) -> Option<&'a Exercise> {
        let stem = stem(file_name);
        let plain = stem.split(" (").next().unwrap_or(stem).trim_end_matches(".txt");
        let mut alike = self.exercises.iter().filter(|it| it.id.eq_ignore_ascii_case(plain));
        let only = alike.next().filter(|_| alike.next().is_none());
        self.position(stem).map(|position| &self.exercises[position]).or(only)
    }
}

/// Equal for two formulas just when a one-to-one renaming turns one into the other.
fn shape(formula: &Formula) -> Vec<u64> {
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
