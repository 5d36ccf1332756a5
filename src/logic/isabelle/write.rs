//! Writes checked proofs as the text that students paste into Isabelle.

use std::fmt::Write;

use super::escape::{cartouche, comment, spaced, write_string};
use super::instances::Instances;
use super::names::{symbols_of, write_table};
use super::statement::statement;
use super::{Names, Target};
use crate::logic::check::{CheckedProof, CheckedSource, Verdict, check_proof};
use crate::logic::formula::{Formula, Term};
use crate::logic::print::layout::{marker_line, write_goal, write_step};
use crate::logic::print::{Parentheses, UsualPrinter};
use crate::logic::proof::{Listed, Marker, MarkerKind};
use crate::logic::rule::Rule;
use crate::logic::symbols::Symbols;

/// The Isabelle text, or `None` if any proof has a syntax error.
pub fn write<'a>(source: &CheckedSource, target: impl Into<Target<'a>>) -> Option<String> {
    let (text, listing) = write_parts(source, target.into())?;
    Some(text + &comment(&listing))
}

/// As [`write`], without the comment that lists the proofs in MiniCalc notation.
pub fn write_lemmas(source: &CheckedSource, target: Target) -> Option<String> {
    write_parts(source, target).map(|(text, _)| text)
}

fn write_parts(source: &CheckedSource, target: Target) -> Option<(String, String)> {
    let Target { names, taken } = target;
    let (mut terms, mut body, mut listing) = (String::new(), String::new(), String::new());
    for checked in &source.proofs {
        let proof = &checked.proof;
        let goal = proof.goal_formula().filter(|_| proof.syntax_error.is_none())?;
        let stated = statement(proof, goal, &taken);
        _ = write!(terms, "term ‹{stated}›\n\n");
        write_markers(&mut body, &mut listing, &proof.markers);
        _ = write!(body, "proposition ‹{stated}› by metis\n\n");
        let symbols = symbols_of(checked);
        write_table(&mut body, &symbols, names);
        LemmaWriter { out: &mut body, symbols, names }.lemma(checked);
        let usual = UsualPrinter::for_proof(proof).print(goal, Parentheses::All);
        _ = write!(listing, "(* {usual} *)\n\n");
        write_listing(&mut listing, checked);
    }
    write_markers(&mut body, &mut listing, &source.closing_markers);
    listing.pop();
    Some((terms + &body, listing))
}

fn write_markers(body: &mut String, listing: &mut String, markers: &[Marker]) {
    for marker in markers {
        _ = write!(listing, "{}\n\n", spaced(&marker_line(marker)));
        if let Some(text) = &marker.text {
            let command = if marker.kind == MarkerKind::Section { "section" } else { "text" };
            _ = write!(body, "{command} {}\n\n", cartouche(text));
        }
    }
}

/// The proof in the standard layout with its terms filled in, and a blank line.
pub(super) fn write_listing(out: &mut String, checked: &CheckedProof) {
    let Some(goal) = checked.proof.goal_formula() else { return };
    write_goal(out, goal);
    for (number, step) in checked.proof.steps.iter().enumerate() {
        let sequents: Vec<&[Formula]> = step.sequents.iter().map(|it| &it.formulas[..]).collect();
        let term = checked.term(number);
        write_step(out, step.rule, term, &sequents);
    }
    if !checked.proof.steps.is_empty() {
        out.push('\n');
    }
}

fn isabelle_rule(rule: Rule) -> Rule {
    if rule == Rule::Extra { Rule::Ext } else { rule }
}

/// The proof that a lemma states. It has no constants for Uni_R and Exi_L, nothing after the last
/// rule, and Ext for Extra, so it may lack a fault that the source has.
pub fn as_in_lemma(checked: &CheckedProof) -> CheckedProof {
    let mut stated = checked.proof.clone();
    for step in &mut stated.steps {
        step.rule = isabelle_rule(step.rule);
        step.term.take_if(|_| !step.rule.takes_witness());
    }
    if let Some(last) = stated.steps.last_mut() {
        last.sequents.clear();
    }
    check_proof(stated)
}

fn would_hide_fault(checked: &CheckedProof) -> bool {
    checked.verdict != Verdict::Proved && as_in_lemma(checked).verdict == Verdict::Proved
}

struct LemmaWriter<'a> {
    out: &'a mut String,
    symbols: Symbols<'a>,
    names: Names,
}

impl LemmaWriter<'_> {
    fn lemma(&mut self, checked: &CheckedProof) {
        self.out.push_str("lemma ");
        self.sequents(checked.proof.goal.as_slice(), "  ");
        let steps = &checked.proof.steps;
        if steps.is_empty() || would_hide_fault(checked) {
            return self.out.push_str("  oops\n\n");
        }
        let instances = Instances::new(checked, &self.symbols);
        let method = if instances.raises_index() { "(simp add: numeral_eq_Suc)" } else { "simp" };
        self.out.push_str("proof -\n");
        for (number, step) in steps.iter().enumerate() {
            self.out.push_str(if number == 0 { "  from " } else { "  with " });
            self.rule(isabelle_rule(step.rule), &instances.of_step(number));
            if number + 1 == steps.len() {
                _ = write!(self.out, " show ?thesis\n    by {method}\nqed\n\n");
            } else {
                self.out.push_str(" have ?thesis if ");
                let nothing = [Listed::default()];
                let listed = if step.sequents.is_empty() { &nothing } else { &step.sequents[..] };
                self.sequents(listed, "    ");
                _ = writeln!(self.out, "    using that by {method}");
            }
        }
    }

    fn rule(&mut self, rule: Rule, instances: &[&Term]) {
        self.out.push_str(rule.name());
        for (position, term) in instances.iter().enumerate() {
            if position > 0 {
                _ = write!(self.out, " {}", rule.name());
            }
            match term {
                Term::Fun(constant, _) if rule.takes_fresh_constant() => {
                    self.out.push_str("[where c=‹");
                    self.name(constant, true);
                }
                _ => {
                    self.out.push_str("[where t=‹");
                    self.term(term);
                }
            }
            self.out.push_str("›]");
        }
    }

    fn sequents(&mut self, sequents: &[Listed], indent: &str) {
        for (branch, sequent) in sequents.iter().enumerate() {
            _ = write!(self.out, "{}‹⊩\n{indent}[", if branch == 0 { "" } else { " and " });
            for (position, formula) in sequent.formulas.iter().enumerate() {
                _ = write!(self.out, "{}\n{indent}  ", if position == 0 { "" } else { "," });
                self.formula(formula);
            }
            _ = write!(self.out, "\n{indent}]\n{indent}›");
        }
        self.out.push('\n');
    }

    fn formula(&mut self, formula: &Formula) {
        if let Formula::Pre(name, arguments) = formula {
            self.application("Pre", name, arguments);
        } else if let Some((connective, left, right)) = formula.split() {
            self.out.push_str(connective.name());
            for operand in [Some(left), right].into_iter().flatten() {
                self.out.push_str(" (");
                self.formula(operand);
                self.out.push(')');
            }
        }
    }

    fn term(&mut self, term: &Term) {
        match term {
            Term::Var(index) => _ = write!(self.out, "Var {index}"),
            Term::Fun(name, arguments) => self.application("Fun", name, arguments),
        }
    }

    fn application(&mut self, constructor: &str, name: &str, arguments: &[Term]) {
        _ = write!(self.out, "{constructor} ");
        self.name(name, constructor == "Fun");
        self.out.push_str(" [");
        for (position, argument) in arguments.iter().enumerate() {
            self.out.push_str(if position == 0 { "" } else { ", " });
            self.term(argument);
        }
        self.out.push(']');
    }

    fn name(&mut self, name: &str, is_function: bool) {
        if self.names == Names::Strings {
            self.out.push_str("''");
            write_string(self.out, name);
            self.out.push_str("''");
        } else {
            // The constant for an unused variable is in no table, so it gets the next number.
            let next = self.symbols.in_order[usize::from(is_function)].len();
            _ = write!(self.out, "{}", self.symbols.number(name, is_function).unwrap_or(next));
        }
    }
}
