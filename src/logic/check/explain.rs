//! Names the cause of a wrong step.

use rustc_hash::FxHashSet;

use super::compare::{describe_at, describe_sequent, difference, left_over, lines};
use super::listing::Listing;
use super::matching::first_difference;
use super::pairing::Pairing;
use super::quantifiers;
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::formula::{Formula, Node};
use crate::logic::print::layout::{INDENT, write_step};
use crate::logic::proof::{Listed, Step};
use crate::logic::rule::Rule;
use crate::logic::symbols::Symbols;
use crate::logic::syntax::misspelt_word;
use crate::logic::{codes, kernel};

/// The most branches of one step that get an error. More would only bury the first.
const MOST_BRANCHES: usize = 3;

/// The most formulas or sequents that are searched for the one that the writer meant.
const MOST_GUESSES: usize = 32;

/// Finds a typo that parses but makes the step wrong: `p(a)`, `Uni_L a`, or a misspelt word.
pub fn slip(step: &Step, open: &Listing) -> Option<Diagnostic> {
    let mut known = Symbols::default();
    let mut slip = step.suspect.as_deref().cloned();
    let written =
        open.iter().map(|it| (it, false)).chain(step.sequents.iter().map(|it| (it, true)));
    for (sequent, is_new) in written {
        sequent.walk(&mut |node, span| {
            if let Node::Formula(Formula::Pre(name, _)) = node
                && known.add(node)
                && is_new
                && slip.is_none()
            {
                // With its accents composed, a name may be shorter than its text.
                let word = if name.is_ascii() {
                    Span { end: span.start + name.len() as u32, ..span }
                } else {
                    span
                };
                slip = misspelt_word(name, word).or_else(|| unbracketed_term(step, open, span));
            }
        });
    }
    slip
}

/// Recognises `Uni_L a`. `new` is the span of a predicate that no open sequent has.
fn unbracketed_term(step: &Step, open: &Listing, new: Span) -> Option<Diagnostic> {
    let first = step.sequents.first().filter(|it| it.formula_span(0) == new)?;
    let is_surplus = open.iter().any(|it| it.formulas.len() + 1 == first.formulas.len());
    (step.rule.is_quantifier() && step.term.is_none() && is_surplus).then(|| {
        Diagnostic::new(codes::UNBRACKETED_TERM, new, "this is read as a formula")
            .help("a term goes in square brackets, as in `Exi_R[a]`, or is left out")
    })
}

pub fn wrong_step(
    step: &Step,
    open: &Listing,
    listed: &Listing,
    pairing: &Pairing,
) -> Vec<Diagnostic> {
    if let Some(error) = malformed(step, open, pairing) {
        return vec![error];
    }
    let lost = open.iter().zip(&pairing.justifications).filter(|(_, it)| it.is_none());
    let lost: Vec<&Listed> = lost.map(|(sequent, _)| sequent).take(MOST_GUESSES).collect();
    let strays = listed.iter().zip(&pairing.has_origin).filter(|(_, has_origin)| !**has_origin);
    let strays = strays.map(|(sequent, _)| sequent).take(MOST_GUESSES).collect();
    let mut explainer = Explainer { step, open, listed, strays };
    if step.rule != Rule::Basic && !open.iter().any(|sequent| fits(step.rule, sequent)) {
        let deeper = lost.iter().find_map(|sequent| explainer.not_at_head(sequent));
        return deeper.or_else(|| Some(does_not_fit(step, lost.first()?))).into_iter().collect();
    }
    lost.iter().take(MOST_BRANCHES).map(|sequent| explainer.branch(sequent)).collect()
}

pub fn fits(rule: Rule, sequent: &Listed) -> bool {
    match rule {
        Rule::Ext | Rule::Extra => true,
        Rule::Basic => kernel::premises(rule, None, &sequent.formulas).is_some(),
        _ => Rule::for_head(&sequent.formulas[0]) == Some(rule),
    }
}

fn malformed(step: &Step, open: &Listing, pairing: &Pairing) -> Option<Diagnostic> {
    Some(if open.is_empty() {
        let message = format!("nothing is left for {} to prove", step.rule.name());
        Diagnostic::new(codes::NOTHING_OPEN, step.rule_span, message)
            .help("every branch was closed before this step, so remove it")
            .fix(step.span, "")
    } else if let Some(empty) = step.sequents.iter().find(|it| it.formulas.is_empty()) {
        Diagnostic::new(codes::EMPTY_SEQUENT, empty.span, "this `+` has no sequent on one side")
            .help("`+` goes only between sequents. A closed branch is simply left out")
            .fix(empty.span, "")
    } else if pairing.gave_up {
        let message = "this step has too many similar branches to pair them within the limit";
        Diagnostic::new(codes::TOO_LARGE, step.rule_span, message)
            .help("list the branches in the same order as in the step before")
    } else {
        return None;
    })
}

pub fn does_not_fit(step: &Step, sequent: &Listed) -> Diagnostic {
    let (rule, head) = (step.rule, &sequent.formulas[0]);
    let shape = rule.schema().conclusion.trim_end_matches(" # z");
    let message = format!("{} does not fit the head, {}", rule.name(), describe_at(head, 0));
    let error = Diagnostic::new(codes::RULE_DOES_NOT_FIT, step.rule_span, message)
        .here(format!("it needs a head of the form `{shape}`"))
        .label(sequent.formula_span(0), "this is the head");
    match Rule::for_head(head).map(Rule::name) {
        Some(name) => {
            error.help(format!("the rule for this head is {name}")).fix(step.rule_span, name)
        }
        None => error.help("no rule takes this head apart. Move another formula up with Ext"),
    }
}

struct Explainer<'a> {
    step: &'a Step,
    open: &'a Listing<'a>,
    listed: &'a Listing<'a>,
    /// The listed sequents that come from no open one and are not yet explained by an error.
    strays: Vec<&'a Listed>,
}

impl<'a> Explainer<'a> {
    fn branch(&mut self, sequent: &Listed) -> Diagnostic {
        let rule = self.step.rule;
        if rule == Rule::Basic {
            return self.basic(sequent);
        }
        if let Some(premises) = kernel::premises(rule, None, &sequent.formulas) {
            return self.propositional(sequent, &premises);
        }
        let Some(written) = self.take_stray_like(&sequent.formulas) else {
            return self.dropped(sequent);
        };
        match rule {
            Rule::Ext => new_formula(sequent, written),
            Rule::Extra => {
                Diagnostic::new(codes::BAD_EXTRA, written.span, "Extra does not give this")
                    .label(sequent.span, "it starts from this sequent")
                    .help("put a copy of one formula in front, and keep the rest as it is")
            }
            // With several branches, a quantifier rule may well leave one alone.
            _ if self.open.len() > 1 && written.formulas[0] == sequent.formulas[0] => {
                self.changed(sequent, written)
            }
            _ if fits(rule, sequent) => quantifiers::wrong_instance(self.step, sequent, written),
            _ => self.changed(sequent, written),
        }
    }

    /// Removes and returns the first of the strays that differ least from `expected`.
    fn take_stray_like(&mut self, expected: &[Formula]) -> Option<&'a Listed> {
        let distance = |position: &usize| {
            let stray = &self.strays[*position].formulas;
            left_over(expected, stray).len() + left_over(stray, expected).len()
        };
        let nearest = (0..self.strays.len()).min_by_key(distance)?;
        Some(self.strays.remove(nearest))
    }

    fn changed(&self, sequent: &Listed, written: &Listed) -> Diagnostic {
        let label =
            format!("{} leaves this branch alone, so it stays as it is", self.step.rule.name());
        difference("the open branch has", &sequent.formulas, written).label(sequent.span, label)
    }

    fn propositional(&mut self, sequent: &Listed, premises: &[Vec<Formula>]) -> Diagnostic {
        let name = self.step.rule.name();
        let mut missing: Vec<_> =
            premises.iter().filter(|it| self.listed.find(it).is_none()).collect();
        let are_all_missing = missing.len() == premises.len();
        // Two premises that are the same need be listed only once.
        missing.dedup();
        if self.strays.len() >= missing.len()
            && let Some(premise) = missing.first()
            && let Some(written) = self.take_stray_like(premise)
        {
            let error = difference(&format!("{name} gives"), premise, written)
                .label(sequent.formula_span(0), format!("{name} takes this apart"));
            if premises.len() == 1 && self.listed.len() > self.open.len() {
                return error.help(format!("{name} gives one branch, so it needs no new `+`"));
            }
            return error;
        }
        if are_all_missing && self.strays.is_empty() {
            return self.dropped(sequent);
        }
        let wanted = missing.last().map_or(&[][..], |premise| premise);
        let message =
            format!("{name} gives two branches, but {} is not listed", describe_sequent(wanted));
        let error = Diagnostic::new(codes::MISSING_PREMISE, self.step.rule_span, message)
            .label(sequent.formula_span(0), "this splits in two")
            .help("list both sequents, each with the whole tail, and put `+` between them");
        if missing.len() == 1 { self.fix_by_listing(error, wanted) } else { error }
    }

    fn dropped(&self, sequent: &Listed) -> Diagnostic {
        let (rule, name) = (self.step.rule, self.step.rule.name());
        let message = format!("the branch {} was dropped", describe_sequent(&sequent.formulas));
        let error = Diagnostic::new(codes::BRANCH_DROPPED, self.step.rule_span, message)
            .label(sequent.span, format!("this is open, and nothing after {name} comes from it"));
        if fits(rule, sequent) && !rule.is_structural() {
            return error
                .help(format!("list what {name} makes of it. A step lists all open branches"));
        }
        let help =
            "list it again as it is. A step lists all open branches, also those it leaves alone";
        self.fix_by_listing(error.help(help), &sequent.formulas)
    }

    fn fix_by_listing(&self, error: Diagnostic, sequent: &[Formula]) -> Diagnostic {
        let plus = if self.listed.is_empty() { "" } else { "\n+" };
        let end = Span { start: self.step.span.end, ..self.step.span };
        error.fix(end, format!("{plus}\n{INDENT}{}", lines(sequent)))
    }

    fn basic(&mut self, sequent: &Listed) -> Diagnostic {
        let formulas = &sequent.formulas;
        let is_miscopied =
            |stray: &&Listed| left_over(formulas, &stray.formulas).len() < formulas.len();
        if self.strays.iter().any(is_miscopied)
            && let Some(written) = self.take_stray_like(formulas)
        {
            return self.changed(sequent, written);
        }
        if let Some((positive, negative)) = complementary_pair(formulas) {
            let wanted = describe_at(&formulas[positive], 0);
            let message = format!("Basic needs {wanted} at the head, with its negation below it");
            let error = Diagnostic::new(codes::BASIC_NOT_AT_HEAD, self.step.rule_span, message)
                .label(sequent.formula_span(positive), "this must come first")
                .label(sequent.formula_span(negative), "this is its negation")
                .help(format!("an Ext is missing: use it to move {wanted} to the top"));
            return self.fix_by_moving(error, sequent, positive);
        }
        if self.open.len() > 1 && self.open.iter().any(|other| fits(Rule::Basic, other)) {
            return self.dropped(sequent);
        }
        no_pair(self.step, sequent)
    }

    fn not_at_head(&self, sequent: &Listed) -> Option<Diagnostic> {
        let (rule, formulas) = (self.step.rule, &sequent.formulas);
        let position = formulas.iter().position(|it| Rule::for_head(it) == Some(rule))?;
        let message =
            format!("{} does not fit the head, and rules work only on the head", rule.name());
        let head_label = match Rule::for_head(&formulas[0]) {
            Some(other) => format!("this is the head, and its rule is {}", other.name()),
            None => "this is the head".to_string(),
        };
        let error = Diagnostic::new(codes::NOT_AT_HEAD, self.step.rule_span, message)
            .label(sequent.formula_span(0), head_label)
            .label(sequent.formula_span(position), format!("{} fits this", rule.name()))
            .help(format!(
                "move {} to the top with Ext first",
                describe_at(&formulas[position], 0)
            ));
        Some(self.fix_by_moving(error, sequent, position))
    }

    /// Offers an Ext before the step that brings one formula to the head.
    fn fix_by_moving(&self, error: Diagnostic, sequent: &Listed, position: usize) -> Diagnostic {
        let mut moved = sequent.formulas.clone();
        moved[..=position].rotate_right(1);
        let mut sequents = self.open.formulas();
        for same in sequents.iter_mut().filter(|it| **it == sequent.formulas) {
            *same = &moved;
        }
        let mut ext = String::new();
        write_step(&mut ext, Rule::Ext, None, &sequents);
        error.fix(Span { end: self.step.rule_span.start, ..self.step.rule_span }, ext)
    }
}

/// The positions of a formula and of its negation.
pub fn complementary_pair(sequent: &[Formula]) -> Option<(usize, usize)> {
    let members: FxHashSet<&Formula> = sequent.iter().collect();
    let positive = sequent.iter().position(|formula| members.contains(&formula.negated()))?;
    let negation = sequent[positive].negated();
    Some((positive, sequent.iter().position(|formula| *formula == negation)?))
}

fn no_pair(step: &Step, sequent: &Listed) -> Diagnostic {
    let (formulas, negation) = (&sequent.formulas, sequent.formulas[0].negated());
    let message =
        format!("Basic needs {} in the sequent, and it is not there", describe_at(&negation, 0));
    let mut error = Diagnostic::new(codes::BASIC_NO_PAIR, step.rule_span, message)
        .label(sequent.formula_span(0), "this is the head");
    // A difference at position 2 or later means that the `Neg` and the symbol under it match.
    if let Some((near, position @ 2..)) = most_like(&negation, formulas) {
        let label = format!("the head has {} here", describe_at(&negation, position));
        error = error.label(sequent.node_span(near, position), label);
    }
    error.help(match formulas.iter().find_map(|it| Some((it, Rule::for_head(it)?))) {
        Some((it, rule)) => {
            format!("take {} apart first, with {}", describe_at(it, 0), rule.name())
        }
        None => {
            "no rule can change this sequent, so the mistake is in an earlier step, or in the goal"
                .into()
        }
    })
}

/// The formula with the longest common prefix with `wanted`, and the node where they differ.
fn most_like(wanted: &Formula, formulas: &[Formula]) -> Option<(usize, usize)> {
    let difference = |(at, formula)| Some((at, first_difference(wanted, formula)?));
    let guesses = formulas.iter().enumerate().take(MOST_GUESSES).filter_map(difference);
    guesses.max_by_key(|(_, position)| *position)
}

fn new_formula(sequent: &Listed, written: &Listed) -> Diagnostic {
    let members: FxHashSet<&Formula> = sequent.formulas.iter().collect();
    let new = written.formulas.iter().position(|it| !members.contains(it)).unwrap_or(0);
    let formula = &written.formulas[new];
    let message =
        format!("Ext cannot add {}, which is not in the sequent", describe_at(formula, 0));
    let help = "Ext only reorders, repeats and drops formulas";
    match most_like(formula, &sequent.formulas) {
        Some((near, position @ 1..)) => {
            let original = &sequent.formulas[near];
            Diagnostic::new(codes::EXT_NEW_FORMULA, written.node_span(new, position), message)
                .here(format!("the nearest formula has {} here", describe_at(original, position)))
                .label(sequent.formula_span(near), "this is the nearest")
                .help(help)
                .fix(written.formula_span(new), lines(std::slice::from_ref(original)))
        }
        _ => Diagnostic::new(codes::EXT_NEW_FORMULA, written.formula_span(new), message)
            .label(sequent.span, "Ext can use only these")
            .help(help),
    }
}
