//! Terms and formulas of first-order logic, with de Bruijn indices. Clones share their parts.

use std::sync::Arc;

use strum::{EnumIter, EnumString, IntoStaticStr};

pub type Name = Arc<str>;

/// The parser admits 32 bits, so raising an index under quantifiers cannot overflow.
pub type Index = u64;

/// Read as the disjunction of its formulas. Rules work on the first, its head.
pub type Sequent = Vec<Formula>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Term {
    Var(Index),
    Fun(Name, Arc<[Term]>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Formula {
    Pre(Name, Arc<[Term]>),
    Neg(Arc<Formula>),
    Imp(Arc<Formula>, Arc<Formula>),
    Dis(Arc<Formula>, Arc<Formula>),
    Con(Arc<Formula>, Arc<Formula>),
    Exi(Arc<Formula>),
    Uni(Arc<Formula>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, EnumIter, EnumString, IntoStaticStr)]
pub enum Connective {
    Neg,
    Imp,
    Dis,
    Con,
    Exi,
    Uni,
}

impl Connective {
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn operator(self) -> &'static str {
        match self {
            Self::Neg => "¬",
            Self::Imp => "⟶",
            Self::Dis => "∨",
            Self::Con => "∧",
            Self::Exi => "∃",
            Self::Uni => "∀",
        }
    }

    pub fn is_binary(self) -> bool {
        matches!(self, Self::Imp | Self::Dis | Self::Con)
    }

    pub fn is_quantifier(self) -> bool {
        matches!(self, Self::Exi | Self::Uni)
    }
}

type AtomMap<'a> = dyn FnMut(&Name, &Arc<[Term]>, Index) -> Formula + 'a;

/// A subformula or a subterm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node<'a> {
    Formula(&'a Formula),
    Term(&'a Term),
}

impl Term {
    pub fn constant(name: &str) -> Term {
        Term::Fun(name.into(), Arc::default())
    }

    /// Visits this term and its subterms in the order in which they are written.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Term)) {
        visit(self);
        if let Term::Fun(_, arguments) = self {
            for argument in arguments.iter() {
                argument.walk(visit);
            }
        }
    }

    /// Whether this term or one of its subterms passes `test`.
    pub fn any(&self, test: &dyn Fn(&Term) -> bool) -> bool {
        test(self) || matches!(self, Term::Fun(_, terms) if terms.iter().any(|it| it.any(test)))
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }
}

impl Formula {
    /// The inverse of [`Formula::split`]: `right` is there just when the connective is binary.
    pub fn build(connective: Connective, left: Formula, right: Option<Formula>) -> Formula {
        debug_assert_eq!(connective.is_binary(), right.is_some());
        match (connective, Arc::new(left), right.map(Arc::new)) {
            (Connective::Imp, p, Some(q)) => Formula::Imp(p, q),
            (Connective::Dis, p, Some(q)) => Formula::Dis(p, q),
            (Connective::Con, p, Some(q)) => Formula::Con(p, q),
            (Connective::Exi, p, _) => Formula::Exi(p),
            (Connective::Uni, p, _) => Formula::Uni(p),
            (_, p, _) => Formula::Neg(p),
        }
    }

    pub fn negated(&self) -> Formula {
        Formula::Neg(Arc::new(self.clone()))
    }

    /// The main connective with its one or two operands, unless this is an atom.
    pub fn split(&self) -> Option<(Connective, &Formula, Option<&Formula>)> {
        Some(match self {
            Formula::Pre(..) => return None,
            Formula::Neg(p) => (Connective::Neg, p, None),
            Formula::Exi(p) => (Connective::Exi, p, None),
            Formula::Uni(p) => (Connective::Uni, p, None),
            Formula::Imp(p, q) => (Connective::Imp, p, Some(q)),
            Formula::Dis(p, q) => (Connective::Dis, p, Some(q)),
            Formula::Con(p, q) => (Connective::Con, p, Some(q)),
        })
    }

    /// Visits every node in the order in which it is written, with the number of quantifiers
    /// above it. Spans of written formulas are kept in this same order.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(Node<'a>, Index)) {
        self.walk_from(0, visit);
    }

    fn walk_from<'a>(&'a self, binders: Index, visit: &mut dyn FnMut(Node<'a>, Index)) {
        visit(Node::Formula(self), binders);
        if let Formula::Pre(_, arguments) = self {
            for argument in arguments.iter() {
                argument.walk(&mut |term| visit(Node::Term(term), binders));
            }
        } else if let Some((connective, left, right)) = self.split() {
            left.walk_from(binders + Index::from(connective.is_quantifier()), visit);
            if let Some(right) = right {
                right.walk_from(binders, visit);
            }
        }
    }

    /// Replaces each atom, in written order. `map` gets its name, its arguments and the number of
    /// quantifiers above it, counted from `binders`.
    pub fn map_atoms(&self, binders: Index, map: &mut AtomMap) -> Formula {
        match (self, self.split()) {
            (Formula::Pre(name, arguments), _) => map(name, arguments, binders),
            (_, Some((connective, left, right))) => {
                let left = left.map_atoms(binders + Index::from(connective.is_quantifier()), map);
                Formula::build(connective, left, right.map(|it| it.map_atoms(binders, map)))
            }
            (_, None) => self.clone(),
        }
    }

    /// The position in [`Formula::walk`] order of the first node that passes `test`.
    pub fn position(&self, test: &dyn Fn(Node, Index) -> bool) -> Option<usize> {
        let (mut found, mut position) = (None, 0);
        self.walk(&mut |node, binders| {
            if found.is_none() && test(node, binders) {
                found = Some(position);
            }
            position += 1;
        });
        found
    }

    /// The position of the first index that no quantifier binds.
    pub fn free_index(&self) -> Option<usize> {
        self.position(&|node, binders| matches!(node, Node::Term(Term::Var(n)) if *n >= binders))
    }

    /// The position of the first function or constant called `name`.
    pub fn function_named(&self, name: &str) -> Option<usize> {
        self.position(&|node, _| matches!(node, Node::Term(Term::Fun(f, _)) if **f == *name))
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_, _| size += 1);
        size
    }
}

impl<'a> Node<'a> {
    pub fn is_term(self) -> bool {
        matches!(self, Node::Term(_))
    }

    /// The name and arguments of a predicate or function.
    pub fn application(self) -> Option<(&'a Name, &'a [Term])> {
        match self {
            Node::Formula(Formula::Pre(name, arguments))
            | Node::Term(Term::Fun(name, arguments)) => Some((name, arguments)),
            _ => None,
        }
    }
}

/// The first free name among `a` to `e`, `c1`, `c2` and so on.
pub fn unused_constant(is_taken: &dyn Fn(&str) -> bool) -> String {
    let letters = ["a", "b", "c", "d", "e"].into_iter().map(String::from);
    let numbered = (1_usize..).map(|number| format!("c{number}"));
    letters.chain(numbered).find(|name| !is_taken(name)).unwrap_or_default()
}
