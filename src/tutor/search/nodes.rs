//! The formulas that a proof may use, as a tree in which a rule's results are the children of its
//! head. Equal formulas from different places are different nodes, with different constants.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

use crate::logic::formula::Node as Part;
use crate::logic::{Formula, Name, Rule, Term, kernel};
use crate::tutor::budget::Budget;

pub type NodeId = usize;

/// The prefix of a constant that gets its real name later. No user's name can start with it.
const PLACEHOLDER: char = '?';

pub struct Occurrence {
    pub formula: Formula,
    pub rule: Option<Rule>,
    pub parent: Option<NodeId>,
    /// The results of its rule. Empty for Exi_R and Uni_L, whose results are instances instead.
    pub children: Vec<NodeId>,
    /// If it is an instance, its term.
    pub term: Option<Term>,
    /// The Uni_R and Exi_L nodes whose constants are in that term.
    pub waits_for: Vec<NodeId>,
    /// An id that equal formulas share.
    pub key: usize,
    /// The keys of its negation and, if it is a negation, of what it negates.
    pub opposites: [usize; 2],
    /// The number of symbols in the formula.
    pub size: usize,
    /// A hash that is the same for formulas which differ only in the names of their placeholders.
    pub shape: u64,
    /// Those placeholders, in the order in which they first occur.
    pub placeholders: Vec<Name>,
}

impl Occurrence {
    pub fn splits(&self) -> bool {
        matches!(self.rule, Some(Rule::ConR | Rule::DisL | Rule::ImpL))
    }

    pub fn takes_witness(&self) -> bool {
        self.rule.is_some_and(Rule::takes_witness)
    }
}

#[derive(Default)]
pub struct Nodes {
    nodes: Vec<Occurrence>,
    keys: FxHashMap<Formula, usize>,
    instances: FxHashMap<(NodeId, Term), NodeId>,
}

/// The constant that the Uni_R or Exi_L at `node` introduces.
pub fn constant_of(node: NodeId) -> Term {
    Term::constant(&format!("{PLACEHOLDER}{node}"))
}

/// The constant that is used where any term will do.
pub fn any_constant() -> Term {
    Term::constant(&PLACEHOLDER.to_string())
}

pub fn is_placeholder(name: &str) -> bool {
    name.starts_with(PLACEHOLDER)
}

fn shape_of(formula: &Formula) -> (u64, Vec<Name>) {
    let (mut hasher, mut placeholders) = (FxHasher::default(), Vec::new());
    formula.walk(&mut |part, _| match part {
        Part::Term(Term::Fun(name, _)) if is_placeholder(name) => {
            if !placeholders.contains(name) {
                placeholders.push(name.clone());
            }
            placeholders.iter().position(|known| known == name).hash(&mut hasher);
        }
        Part::Term(Term::Fun(name, _)) | Part::Formula(Formula::Pre(name, _)) => {
            name.hash(&mut hasher)
        }
        Part::Term(Term::Var(index)) => index.hash(&mut hasher),
        Part::Formula(compound) => std::mem::discriminant(compound).hash(&mut hasher),
    });
    (hasher.finish(), placeholders)
}

impl Nodes {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn key_count(&self) -> usize {
        self.keys.len()
    }

    pub fn root(&mut self, formula: &Formula, budget: &mut Budget) -> Option<NodeId> {
        self.add(formula.clone(), None, budget)
    }

    pub fn instance(&mut self, parent: NodeId, term: Term, budget: &mut Budget) -> Option<NodeId> {
        let key = (parent, term);
        if let Some(known) = self.instances.get(&key) {
            return Some(*known);
        }
        let node = self.add(self.products(parent, &key.1).pop()?, Some(parent), budget)?;
        key.1.walk(&mut |part| {
            if let Term::Fun(name, _) = part {
                self.nodes[node].waits_for.extend(
                    name.strip_prefix(PLACEHOLDER).and_then(|number| number.parse::<NodeId>().ok()),
                );
            }
        });
        self.nodes[node].term = Some(key.1.clone());
        self.instances.insert(key, node);
        Some(node)
    }

    fn products(&self, node: NodeId, term: &Term) -> Vec<Formula> {
        let Occurrence { rule, formula, .. } = &self.nodes[node];
        let premises =
            rule.and_then(|rule| kernel::premises(rule, Some(term), std::slice::from_ref(formula)));
        premises.unwrap_or_default().concat()
    }

    fn add(
        &mut self,
        formula: Formula,
        parent: Option<NodeId>,
        budget: &mut Budget,
    ) -> Option<NodeId> {
        let size = formula.size();
        budget.spend(8 + size as u64 / 2)?;
        let (key, negation) = (self.key(formula.clone()), self.key(formula.negated()));
        let negated = if let Formula::Neg(inner) = &formula {
            self.key(Formula::clone(inner))
        } else {
            negation
        };
        let (node, rule) = (self.nodes.len(), Rule::for_head(&formula));
        let (children, waits_for) = (Vec::new(), Vec::new());
        let (shape, placeholders) = shape_of(&formula);
        self.nodes.push(Occurrence {
            size,
            shape,
            placeholders,
            formula,
            rule,
            parent,
            children,
            term: None,
            waits_for,
            key,
            opposites: [negation, negated],
        });
        if rule.is_some_and(|rule| !rule.takes_witness()) {
            for product in self.products(node, &constant_of(node)) {
                let child = self.add(product, Some(node), budget)?;
                self.nodes[node].children.push(child);
            }
        }
        Some(node)
    }

    fn key(&mut self, formula: Formula) -> usize {
        let next = self.keys.len();
        *self.keys.entry(formula).or_insert(next)
    }
}

impl std::ops::Index<NodeId> for Nodes {
    type Output = Occurrence;

    fn index(&self, node: NodeId) -> &Occurrence {
        &self.nodes[node]
    }
}
