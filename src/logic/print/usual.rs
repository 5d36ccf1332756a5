//! Usual notation, with named variables.

use std::fmt::Write;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::logic::formula::{Connective, Formula, Index, Name, Node, Term};
use crate::logic::proof::Proof;
use crate::logic::symbols::Symbols;

/// Past this many primes, variables are numbered, so that names stay short at any depth.
const MOST_PRIMES: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parentheses {
    /// `(∀x. (p ∧ (q x))) ⟶ ((q a) ∧ p)`
    All,
    /// `(∀x. p ∧ q x) ⟶ q a ∧ p`. As in Isabelle, a quantifier under a connective keeps its own.
    Fewest,
}

/// Names bound variables by depth, skipping the names that are taken for something else.
#[derive(Default)]
pub struct UsualPrinter<'a> {
    taken: Symbols<'a>,
    /// The name for each depth reached so far.
    variables: Vec<String>,
    names_tried: usize,
    /// The writer's own variable for each quantifier, by the address of the quantifier's body.
    own_names: FxHashMap<*const Formula, &'a str>,
}

impl<'a> UsualPrinter<'a> {
    pub fn for_formula(formula: &'a Formula) -> Self {
        let mut printer = Self::default();
        formula.walk(&mut |node, _| _ = printer.taken.add(node));
        printer
    }

    /// Prints this formula and its subformulas with `variables`, which is empty or has a name for
    /// each quantifier in [`Formula::walk`] order.
    pub fn with_variables(formula: &'a Formula, variables: &'a [Name]) -> Self {
        let (mut printer, mut variables) = (Self::for_formula(formula), variables.iter());
        formula.walk(&mut |node, _| {
            if let Node::Formula(Formula::Exi(body) | Formula::Uni(body)) = node {
                printer.own_names.extend(variables.next().map(|name| (Arc::as_ptr(body), &**name)));
            }
        });
        printer
    }

    pub fn for_proof(proof: &'a Proof) -> Self {
        let mut printer = Self::default();
        proof.walk(&mut |node, _| _ = printer.taken.add(node));
        printer
    }

    pub fn print(&mut self, formula: &Formula, parentheses: Parentheses) -> String {
        let mut out = String::new();
        self.formula(&mut out, formula, 0, parentheses);
        out
    }

    /// Prints a subformula whose outermost variables are replaced by `values`. It is under `open`
    /// more quantifiers, whose variables keep their names.
    pub fn print_instance(
        &mut self,
        formula: &Formula,
        values: Vec<String>,
        open: usize,
    ) -> String {
        let (mut out, count) = (String::new(), values.len());
        self.variable(count);
        let variables: Vec<String> = self.variables.splice(..count, values).collect();
        self.formula(&mut out, formula, count + open, Parentheses::Fewest);
        self.variables.splice(..count, variables);
        out
    }

    fn formula(&mut self, out: &mut String, formula: &Formula, depth: usize, style: Parentheses) {
        if let Formula::Pre(name, arguments) = formula {
            return self.application(out, name, arguments, depth);
        }
        let Some((connective, left, right)) = formula.split() else { return };
        let own = strength(formula);
        if let Some(right) = right {
            self.operand(out, left, own + 1, depth, style);
            _ = write!(out, " {} ", connective.operator());
            self.operand(out, right, own, depth, style);
        } else if connective == Connective::Neg {
            out.push_str("¬ ");
            self.operand(out, left, own, depth, style);
        } else {
            _ = write!(out, "{}{}. ", connective.operator(), self.bind(left, depth));
            self.operand(out, left, own, depth + 1, style);
        }
    }

    fn operand(
        &mut self,
        out: &mut String,
        p: &Formula,
        needed: u8,
        depth: usize,
        style: Parentheses,
    ) {
        let is_bare = match style {
            Parentheses::All => matches!(p, Formula::Pre(_, arguments) if arguments.is_empty()),
            Parentheses::Fewest => strength(p) >= needed,
        };
        out.push_str(if is_bare { "" } else { "(" });
        self.formula(out, p, depth, style);
        out.push_str(if is_bare { "" } else { ")" });
    }

    fn application(&mut self, out: &mut String, name: &str, arguments: &[Term], depth: usize) {
        out.push_str(name);
        for argument in arguments {
            out.push(' ');
            match argument {
                Term::Var(index) if *index < depth as Index => {
                    out.push_str(self.variable(depth - 1 - *index as usize));
                }
                Term::Var(free) => _ = write!(out, "{free}"),
                Term::Fun(name, arguments) if arguments.is_empty() => out.push_str(name),
                Term::Fun(name, arguments) => {
                    out.push('(');
                    self.application(out, name, arguments, depth);
                    out.push(')');
                }
            }
        }
    }

    /// Names the variable of the quantifier that has this body, and `depth` quantifiers above it.
    pub fn bind(&mut self, body: &Formula, depth: usize) -> &str {
        self.variable(depth);
        if let Some(own) = self.own_names.get(&std::ptr::from_ref(body)) {
            self.variables[depth] = own.to_string();
        }
        &self.variables[depth]
    }

    /// The name of the variable that has `depth` quantifiers above its own.
    fn variable(&mut self, depth: usize) -> &str {
        while self.variables.len() <= depth {
            let name = match self.names_tried {
                tried @ 0..5 => ["x", "y", "z", "u", "v"][tried].to_string(),
                tried if tried - 5 <= MOST_PRIMES => format!("w{}", "'".repeat(tried - 5)),
                tried => format!("w{}", tried - 5),
            };
            self.names_tried += 1;
            if !self.taken.has(&name) {
                self.variables.push(name);
            }
        }
        &self.variables[depth]
    }
}

/// How tightly the main connective binds.
fn strength(formula: &Formula) -> u8 {
    match formula {
        Formula::Exi(_) | Formula::Uni(_) => 0,
        Formula::Imp(..) => 1,
        Formula::Dis(..) => 2,
        Formula::Con(..) => 3,
        Formula::Neg(_) | Formula::Pre(..) => 4,
    }
}
