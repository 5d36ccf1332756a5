//! Names the cause of a wrong step with a quantifier rule that fits the head.

use super::compare::{describe_at, difference, left_over, lines};
use super::matching::{
    Binding, Mismatch, first_difference, instance, pattern, term_in_place, variable_occurs,
};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::formula::{Formula, Term};
use crate::logic::proof::{Listed, Step};
use crate::logic::symbols::Symbols;
use crate::logic::syntax::NO_VARIABLE_NAMES;
use crate::logic::{codes, kernel, print};

/// The most nodes in an instance that is built only for a message.
const LARGEST_INSTANCE: usize = 20_000;

pub fn wrong_instance(step: &Step, sequent: &Listed, written: &Listed) -> Diagnostic {
    let (head, tail) = (&sequent.formulas[0], &sequent.formulas[1..]);
    let pattern = pattern(head).unwrap_or_else(|| head.clone());
    // The instance is the formula that is new, wherever the writer put it.
    let moved = left_over(&written.formulas, tail).first().copied();
    let new = moved.filter(|_| written.formulas[1..] != *tail).unwrap_or(0);
    let attempt = Attempt { step, sequent, written, new, pattern };
    match instance(&attempt.pattern, &written.formulas[new]) {
        Err(mismatch) => attempt.mismatch(mismatch),
        Ok(binding) => attempt.bad_term(binding).unwrap_or_else(|| {
            let expected = [&written.formulas[new..=new], tail].concat();
            difference(&format!("{} gives", step.rule.name()), &expected, written)
        }),
    }
}

struct Attempt<'a> {
    step: &'a Step,
    sequent: &'a Listed,
    written: &'a Listed,
    /// Which of the written formulas is meant as the instance.
    new: usize,
    pattern: Formula,
}

impl Attempt<'_> {
    fn span(&self, position: usize) -> Span {
        self.written.node_span(self.new, position)
    }

    fn found(&self, position: usize) -> String {
        describe_at(&self.written.formulas[self.new], position)
    }

    fn mismatch(&self, mismatch: Mismatch) -> Diagnostic {
        match mismatch {
            Mismatch::TwoTerms { first_at, second_at } => {
                let (first, second) = (self.found(first_at), self.found(second_at));
                let message = format!("one variable is replaced by both {first} and {second}");
                Diagnostic::new(codes::TWO_TERMS, self.span(second_at), message)
                    .label(self.span(first_at), format!("it is {first} here"))
                    .here(format!("and {second} here"))
                    .help("put the same term everywhere that the variable occurs")
            }
            Mismatch::Captured { at } => {
                let message = format!("{} cannot stand for the variable here", self.found(at));
                Diagnostic::new(codes::CAPTURED_INDEX, self.span(at), message)
                    .here("an inner quantifier would capture its index")
                    .help("use a term without indices, such as `a` or `f[a]`")
            }
            Mismatch::Differs { expected_at } => self.changed(expected_at),
        }
    }

    /// The written formula differs from the pattern at `expected_at`, outside the variable.
    fn changed(&self, expected_at: usize) -> Diagnostic {
        let (head, written) = (&self.sequent.formulas[0], &self.written.formulas[self.new]);
        let expected = kernel::sub(0, &self.meant_term(), &self.pattern);
        let position = first_difference(&expected, written).unwrap_or(0);
        let (name, part) = (self.step.rule.name(), describe_at(&expected, position));
        let message = format!("{name} gives {part} here, not {}", self.found(position));
        // The pattern lacks the head's quantifier, so later positions are one lower.
        let is_outer_negation = expected_at == 0 && matches!(head, Formula::Neg(_));
        let origin = self.sequent.node_span(0, expected_at + usize::from(!is_outer_negation));
        let mut help = format!("the formula should be {}", describe_at(&expected, 0));
        if !variable_occurs(head) {
            help = format!("{help}, since {NO_VARIABLE_NAMES}");
        }
        Diagnostic::new(codes::WRONG_FORMULA, self.span(position), message)
            .label(origin, "it comes from this")
            .help(help)
            .fix(self.span(0), lines(&[expected]))
    }

    /// The term that the step names or uses, if the rule allows it, and else a new constant.
    fn meant_term(&self) -> Term {
        let named = self.step.term.as_ref().map(|(term, _)| term);
        let used = || term_in_place(&self.pattern, &self.written.formulas[self.new]);
        let is_allowed = |term: &&Term| {
            // Putting a large term into a large formula would multiply their sizes.
            term.size().saturating_mul(self.pattern.size()) <= LARGEST_INSTANCE
                && (self.step.rule.takes_witness()
                    || kernel::is_fresh(term, &self.sequent.formulas))
        };
        let term = named.or_else(used).filter(is_allowed).cloned();
        term.unwrap_or_else(|| Term::constant(&self.fresh_name()))
    }

    fn fresh_name(&self) -> String {
        Symbols::in_sequents([self.sequent]).unused_constant()
    }

    fn bad_term(&self, binding: Option<Binding>) -> Option<Diagnostic> {
        // Under another quantifier, an index is written higher than the term that it stands for.
        let written = binding.as_ref().map(|binding| self.found(binding.at));
        let used = binding.map(|binding| (binding.term, self.span(binding.at)));
        if let (Some((named, named_span)), Some((used, span))) = (&self.step.term, &used)
            && named != used
        {
            let (named, text) = (quote(&print::term(named)), print::term(used));
            let message =
                format!("the step names {named}, but uses {}", written.unwrap_or_default());
            let error =
                Diagnostic::new(codes::WRONG_TERM, *span, message).label(*named_span, "named here");
            if matches!(used, Term::Var(_)) {
                return Some(error.help(format!(
                    "this index is the variable that the rule removes, so put {named} for it"
                )));
            }
            let help = "make the two agree. The term in brackets may also be left out";
            return Some(error.help(help).fix(*named_span, text));
        }
        let (term, span) = used.as_ref().or(self.step.term.as_ref())?;
        let is_allowed =
            self.step.rule.takes_witness() || kernel::is_fresh(term, &self.sequent.formulas);
        let text = written.unwrap_or_else(|| quote(&print::term(term)));
        (!is_allowed).then(|| self.not_fresh(term, &text, *span))
    }

    /// `text` quotes the term as it is written at `span`.
    fn not_fresh(&self, term: &Term, text: &str, span: Span) -> Diagnostic {
        let rule = self.step.rule.name();
        let occurrence = match term {
            Term::Fun(name, arguments) if arguments.is_empty() => {
                let mut formulas = self.sequent.formulas.iter().enumerate();
                formulas
                    .find_map(|(at, it)| Some(self.sequent.node_span(at, it.function_named(name)?)))
            }
            _ => None,
        };
        let error = match occurrence {
            Some(occurrence) => {
                let message =
                    format!("{rule} needs a fresh constant, but {text} is already in this sequent");
                Diagnostic::new(codes::NOT_FRESH, span, message)
                    .label(occurrence, format!("{text} is used here"))
                    .here("so it cannot stand for an arbitrary element")
            }
            None => {
                let message = format!("{rule} needs a fresh constant, but {text} is no constant");
                let error = Diagnostic::new(codes::NOT_A_CONSTANT, span, message);
                match term {
                    Term::Var(0) => {
                        error.here(format!("this index is the variable that {rule} removes"))
                    }
                    _ => error,
                }
            }
        };
        let fresh = self.fresh_name();
        let help = format!("choose a name that the sequent does not use, such as `{fresh}`");
        // Offer no fix if the step names its constant, since that would need a second edit.
        if self.step.term.is_some() {
            return error.help(help);
        }
        let mended = kernel::sub(0, &Term::constant(&fresh), &self.pattern);
        error.help(help).fix(self.span(0), lines(&[mended]))
    }
}
