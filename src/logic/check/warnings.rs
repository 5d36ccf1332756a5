//! What is allowed but probably not meant, and what MiniCalc 1.0 would refuse.

use super::checked::Link;
use super::explain::{does_not_fit, fits};
use super::listing::Listing;
use super::pairing::Pairing;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::formula::{Node, Term};
use crate::logic::proof::{Listed, Step};
use crate::logic::rule::Rule;
use crate::logic::symbols::Symbols;
use crate::logic::{codes, print};

const LEAVE_OUT: &str = "a branch that Basic closes is not listed again, so remove its lines";

/// The warnings for a step that is right, at most one of each kind.
pub fn for_step(
    step: &Step,
    open: &Listing,
    listed: &Listing,
    pairing: &Pairing,
    links: &[Link],
) -> Vec<Diagnostic> {
    let name = step.rule.name();
    let mut warnings = Vec::new();
    let mut warn = |code, span, message: &str, help: &str| {
        warnings.push(Diagnostic::new(code, span, message).help(help));
    };
    let branches = || open.iter().zip(links);
    if open.len() == listed.len() && links.iter().all(|link| !link.by_rule) {
        let help = if step.rule.is_structural() || !open.iter().any(|it| fits(step.rule, it)) {
            "remove the step"
        } else if step.rule == Rule::Basic {
            LEAVE_OUT
        } else {
            "list what the rule gives, not what it starts from"
        };
        warn(codes::NO_CHANGE, step.rule_span, &format!("this {name} changes nothing"), help);
    } else if !step.rule.is_quantifier()
        && !step.rule.is_structural()
        && let Some((_, link)) = branches().find(|(it, link)| !link.by_rule && fits(step.rule, it))
    {
        let message = format!("{name} fits this branch too, and MiniCalc 1.0 refuses to skip it");
        let help = match step.rule {
            Rule::Basic => LEAVE_OUT,
            _ => "apply the rule to every branch that it fits",
        };
        warn(codes::SKIPPED_BRANCH, step.sequents[link.to[0]].span, &message, help);
    }
    if let Some(position) = pairing.has_origin.iter().position(|it| !it && !pairing.gave_up) {
        let help = match step.rule {
            Rule::Basic => "remove it, or if it starts a new proof, put a line with `#` before it",
            _ => "remove it, or it must be proved too",
        };
        let message = "this sequent comes from no open branch";
        warn(codes::SURPLUS_BRANCH, listed[position].span, message, help);
    }
    if step.rule == Rule::Extra {
        let message = "MiniCalc 1.0 does not know Extra";
        warn(codes::EXTRA_RULE, step.rule_span, message, "write Ext instead");
    }
    if !step.rule.is_quantifier() {
        return warnings;
    }
    if let Some((sequent, _)) = branches().find(|(_, link)| link.by_rule && link.term.is_none()) {
        let message = "this quantifier's variable does not occur, and MiniCalc 1.0 refuses that";
        let help = "check the indices, if the variable was meant to occur";
        warn(codes::UNUSED_VARIABLE, sequent.formula_span(0), message, help);
    }
    let terms: Vec<&Term> = links.iter().filter_map(|link| link.term.as_ref()).collect();
    if terms.iter().any(|term| matches!(term, Term::Var(_))) {
        let message = "the term is a bare index, which MiniCalc 1.0 refuses";
        warn(codes::INDEX_AS_TERM, step.rule_span, message, "use a constant, such as `a`");
    }
    if step.rule.takes_witness() {
        if let Some(other) = terms.iter().find(|term| **term != terms[0]) {
            let [first, other] = [terms[0], other].map(|term| quote(&print::term(term)));
            let message = format!("this {name} uses {first} on one branch and {other} on another");
            let help =
                "use one step for each term, or MiniCalc 1.0 gives text that Isabelle rejects";
            warn(codes::DIFFERENT_TERMS, step.rule_span, &message, help);
        }
    } else if let Some((_, span)) = step.term {
        let message = format!("MiniCalc 1.0 refuses a constant in brackets after {name}");
        warn(codes::NAMED_CONSTANT, span, &message, "leave it out: it is found by matching");
    }
    warnings
}

pub fn pending_rule(step: &Step, open: &Listing) -> Option<Diagnostic> {
    let first = open.iter().next().filter(|_| !open.iter().any(|it| fits(step.rule, it)))?;
    Some(Diagnostic { code: codes::PENDING_RULE, ..does_not_fit(step, first) })
}

/// Finds the first predicate or function that has two numbers of arguments.
#[derive(Default)]
pub struct Arities<'a> {
    symbols: Symbols<'a>,
    /// The arity and span of each symbol's first use: the predicates, then the functions.
    first_uses: [Vec<(usize, Span)>; 2],
    pub warning: Option<Diagnostic>,
}

impl<'a> Arities<'a> {
    pub fn see(&mut self, sequents: &'a [Listed]) {
        for sequent in sequents {
            sequent.walk(&mut |node, span| self.see_node(node, span));
        }
    }

    fn see_node(&mut self, node: Node<'a>, span: Span) {
        let Some((name, arguments)) = node.application() else { return };
        let first_uses = &mut self.first_uses[usize::from(node.is_term())];
        let Some(number) = self.symbols.number(name, node.is_term()) else {
            self.symbols.add(node);
            return first_uses.push((arguments.len(), span));
        };
        let (arity, first) = first_uses[number];
        if arity != arguments.len() && self.warning.is_none() {
            let message = format!("{} is used with different numbers of arguments", quote(name));
            self.warning = Some(
                Diagnostic::new(codes::TWO_ARITIES, span, message)
                    .label(first, format!("{arity} here"))
                    .here(format!("{} here", arguments.len()))
                    .help("they count as unrelated symbols. Rename one, or mend the arguments"),
            );
        }
    }
}
