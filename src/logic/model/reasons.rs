//! Says why a formula has its truth value in a model: which subformula is true for which elements.

use std::fmt::{self, Display};

use super::structure::Model;
use super::truth::Evaluator;
use crate::diagnostic::quote;
use crate::logic::formula::{Connective, Formula, Name, Term};
use crate::logic::print::UsualPrinter;

/// After this many lines, subformulas are no longer explained, except to complete a "since".
const MOST_REASONS: usize = 16;

/// How many elements are explained when a claim depends on all of them.
const MOST_INSTANCES: usize = 3;

const MOST_LISTED: usize = 8;

/// A line of an outline. Backticks mark formulas.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    pub depth: usize,
    pub text: String,
}

impl Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{}{}", "  ".repeat(self.depth), self.text)
    }
}

/// Explains the formula's truth value. The outline is cut short if evaluation hits its limit.
pub fn reasons(model: &Model, formula: &Formula) -> Vec<Reason> {
    reasons_with_variables(model, formula, &[])
}

/// As [`reasons`], with the writer's own names for the variables.
pub fn reasons_with_variables(model: &Model, formula: &Formula, variables: &[Name]) -> Vec<Reason> {
    let mut explainer = ReasonWriter {
        model,
        evaluator: Evaluator::new(model),
        printer: UsualPrinter::with_variables(formula, variables),
        bound: Vec::new(),
        reasons: Vec::new(),
    };
    explainer.explain(formula, 0);
    explainer.reasons
}

struct ReasonWriter<'a> {
    model: &'a Model,
    evaluator: Evaluator<'a>,
    printer: UsualPrinter<'a>,
    bound: Vec<usize>,
    reasons: Vec<Reason>,
}

impl ReasonWriter<'_> {
    fn explain(&mut self, formula: &Formula, depth: usize) -> Option<()> {
        let value = self.evaluator.truth(formula, &mut self.bound)?;
        let claim = format!("{} is {value}", self.shown(formula, 0));
        let (connective, left, right) = match (formula, formula.split()) {
            (Formula::Pre(_, arguments), _) => {
                let text = claim + &self.terms(arguments)?;
                return self.say(depth, text);
            }
            (_, Some(parts)) if self.reasons.len() < MOST_REASONS && !is_plain(formula) => parts,
            _ => return self.say(depth, claim),
        };
        if connective.is_quantifier() {
            return self.quantifier(claim, connective == Connective::Exi, left, depth);
        }
        self.say(depth, claim + ", since");
        let Some(right) = right else { return self.explain(left, depth + 1) };
        let left_decides =
            self.evaluator.truth(left, &mut self.bound)? == (connective == Connective::Dis);
        let one_side_decides = value != (connective == Connective::Con);
        if left_decides || !one_side_decides {
            self.explain(left, depth + 1)?;
        }
        if !left_decides {
            self.explain(right, depth + 1)?;
        }
        Some(())
    }

    /// Explains a quantifier. `decisive` is true for `∃` and false for `∀`: one element at which
    /// the body has that value settles the claim.
    fn quantifier(
        &mut self,
        claim: String,
        decisive: bool,
        body: &Formula,
        depth: usize,
    ) -> Option<()> {
        let (mut deciding, mut others) = (Vec::new(), Vec::new());
        for element in 0..self.model.size() {
            self.bound.push(element);
            let value = self.evaluator.truth(body, &mut self.bound)?;
            self.bound.pop();
            if value == decisive { deciding.push(element) } else { others.push(element) }
        }
        let variable = self.printer.bind(body, self.bound.len()).to_string();
        let shown = self.shown(body, 1);
        let elements = match (&deciding[..], &others[..]) {
            ([], _) => format!("{} for every {variable}", !decisive),
            (_, []) => format!("{decisive} for every {variable}"),
            _ => format!(
                "{decisive} for {variable} = {}, though {} for {variable} = {}",
                self.listed(&deciding),
                !decisive,
                self.listed(&others)
            ),
        };
        self.say(depth, format!("{claim}, since {shown} is {elements}"));
        if is_plain(body) {
            return Some(());
        }
        for element in deciding.get(..1).unwrap_or(&others).iter().take(MOST_INSTANCES) {
            if self.reasons.len() < MOST_REASONS {
                self.bound.push(*element);
                self.explain(body, depth + 1)?;
                self.bound.pop();
            }
        }
        Some(())
    }

    /// The values of an atom's terms, as in ", where `f a` is 2".
    fn terms(&mut self, arguments: &[Term]) -> Option<String> {
        let mut parts = Vec::new();
        for term in arguments.iter().take(MOST_LISTED) {
            if let Term::Fun(name, arguments) = term {
                let element = &self.model.elements[self.evaluator.element(term, &self.bound)?];
                let shown = self.shown(&Formula::Pre(name.clone(), arguments.clone()), 0);
                let part = format!("{shown} is {element}");
                if !parts.contains(&part) {
                    parts.push(part);
                }
            }
        }
        Some(if parts.is_empty() {
            String::new()
        } else {
            format!(", where {}", parts.join(" and "))
        })
    }

    /// Prints a subformula with elements in place of its variables, except the innermost `open`.
    fn shown(&mut self, formula: &Formula, open: usize) -> String {
        quote(&self.printer.print_instance(formula, self.model.names(&self.bound), open))
    }

    fn listed(&self, elements: &[usize]) -> String {
        let first = self.model.names(&elements[..elements.len().min(MOST_LISTED)]).join(", ");
        if elements.len() > MOST_LISTED { first + ", …" } else { first }
    }

    fn say(&mut self, depth: usize, text: String) -> Option<()> {
        self.reasons.push(Reason { depth, text });
        Some(())
    }
}

/// Whether the formula is a literal over variables only, which needs no explanation.
fn is_plain(formula: &Formula) -> bool {
    let atom = if let Formula::Neg(inner) = formula { inner } else { formula };
    matches!(atom, Formula::Pre(_, terms) if terms.iter().all(|term| matches!(term, Term::Var(_))))
}
