//! A lost `+` or a lost rule, which joins two sequents into one, and a `+` too many.

use super::super::explain::fits;
use super::super::pairing::comes_from;
use super::scene::{Part, Scene, is_first_on_line, point};
use super::trial::{ByteBudget, Guess};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::codes;
use crate::logic::formula::Formula;
use crate::logic::kernel;
use crate::logic::proof::{Listed, Step};
use crate::logic::rule::Rule;
use crate::logic::syntax::StepReader;
use crate::logic::syntax::lexer::TokenKind;

const MOST_CUTS: usize = 48;

/// A place to split a listed sequent, such that the formulas before it come from an open one.
struct Cut<'a> {
    /// The sequents listed before this one.
    earlier: &'a [Listed],
    before: &'a [Formula],
    after: &'a [Formula],
    /// The span of the first formula after the split.
    span: Span,
    /// The whole sequent comes from no open one.
    is_stray: bool,
}

fn has_origin(scene: &Scene, step: &Step, formulas: &[Formula], budget: &mut ByteBudget) -> bool {
    let is_origin = |open: &Listed| comes_from(step, &open.formulas, formulas);
    budget.spend(scene.open.len() + formulas.len()) && scene.open.iter().any(is_origin)
}

/// The places where the step's sequents could be split, the most likely first.
fn cuts<'a>(scene: &Scene, step: &'a Step, budget: &mut ByteBudget) -> Vec<Cut<'a>> {
    let (mut cuts, mut others) = (Vec::new(), Vec::new());
    for (number, sequent) in step.sequents.iter().enumerate() {
        let formulas = &sequent.formulas[..];
        let is_stray = !has_origin(scene, step, formulas, budget);
        if !is_stray && step.rule != Rule::Ext {
            continue;
        }
        let mut found = Vec::new();
        for position in 1..formulas.len() {
            let (before, after) = formulas.split_at(position);
            if has_origin(scene, step, before, budget) {
                let (earlier, span) = (&step.sequents[..number], sequent.formula_span(position));
                found.push(Cut { earlier, before, after, span, is_stray });
            }
        }
        // Ext allows many splits. The likeliest is just before the first repeated formula.
        let first_repeat = found.iter().position(|cut| cut.before.contains(&cut.after[0]));
        let plain = first_repeat.map_or(found.len(), |position| position + 1);
        found[..plain].reverse();
        if is_stray || first_repeat.is_some() { &mut cuts } else { &mut others }.extend(found);
    }
    cuts.extend(others);
    cuts.truncate(MOST_CUTS);
    cuts
}

/// Puts `word` before `formula`: on a line of its own, if the formula starts one.
fn insert_before(error: Diagnostic, scene: &Scene, formula: Span, word: &str) -> Diagnostic {
    let start = formula.start as usize;
    if !is_first_on_line(scene.source, start) {
        return error.fix(point(formula.start), format!("{word} "));
    }
    let line = scene.source[..start].trim_end_matches([' ', '\t']);
    let line_end = if line.ends_with("\r\n") { "\r\n" } else { "\n" };
    error.fix(point(line.len() as u32), format!("{word}{line_end}"))
}

pub fn lost_plus(scene: &Scene, budget: &mut ByteBudget) -> Vec<Guess> {
    let Some(step) = scene.step() else { return Vec::new() };
    let mut guesses = Vec::new();
    // Ext gives one sequent for each open one, so it has lost no `+` if it lists as many.
    if step.rule.is_structural() && step.sequents.len() >= scene.open.len() {
        return guesses;
    }
    for cut in cuts(scene, step, budget) {
        // A line that is typed twice is no second branch.
        let is_repeat = cut.before == cut.after
            && scene.open.len() == 1
            && step.rule.schema().premises.len() == 1;
        // Both halves of any Ext sequent are also valid for Ext, so a later step must confirm.
        let can_tell = cut.is_stray || !scene.is_last();
        if !is_repeat && can_tell && has_origin(scene, step, cut.after, budget) {
            let error =
                Diagnostic::new(codes::MISSING_PLUS, cut.span, "a `+` is missing before this")
                    .help("another branch starts here. Put `+` between the two sequents");
            let error = insert_before(error, scene, cut.span, "+");
            let is_by_chance = step.rule == Rule::Ext && !scene.is_last();
            guesses.push(if is_by_chance { Guess::possible(error) } else { Guess::likely(error) });
        }
    }
    guesses
}

/// Guesses a surplus `+`. Ext accepts both halves, so the error shows only in the next step.
pub fn surplus_plus(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let guess = |plus: &Span| {
        let error = Diagnostic::new(codes::SURPLUS_PLUS, *plus, "this `+` cuts one sequent in two");
        Guess::possible(
            error.help("the next step goes on from the whole, so remove it").fix(*plus, ""),
        )
    };
    let step = scene.step().filter(|step| step.sequents.len() > scene.open.len());
    step.map_or(Vec::new(), |step| step.separators.iter().take(MOST_CUTS).map(guess).collect())
}

fn missing_rule(scene: &Scene, formula: Span, rule: Rule) -> Diagnostic {
    let help = format!("a step starts with the name of its rule, here `{}`", rule.name());
    let error = Diagnostic::new(codes::MISSING_RULE, formula, "a rule is missing before this");
    insert_before(error.help(help), scene, formula, rule.name())
}

pub fn lost_rule(scene: &Scene, budget: &mut ByteBudget) -> Vec<Guess> {
    let Some(step) = scene.step() else { return lost_first_rule(scene) };

    let mut guesses = Vec::new();
    for cut in cuts(scene, step, budget) {
        for rule in rules_after(&cut, budget) {
            let error = missing_rule(scene, cut.span, rule);
            // A line repeated by accident also looks like an Ext step, so that needs confirming.
            if rule != Rule::Ext || cut.after.len() > 1 {
                guesses.push(Guess::likely(error));
            } else if !scene.is_last() {
                guesses.push(Guess::possible(error));
            }
        }
    }
    guesses
}

/// The rules under which the formulas after the cut may come from a sequent before it.
fn rules_after(cut: &Cut, budget: &mut ByteBudget) -> Vec<Rule> {
    if !budget.spend(cut.earlier.iter().map(|it| it.formulas.len()).sum()) {
        return Vec::new();
    }
    let earlier = cut.earlier.iter().map(|sequent| &sequent.formulas[..]);
    let open: Vec<&[Formula]> = earlier.chain([cut.before]).filter(|it| !it.is_empty()).collect();
    let is_kept = open.contains(&cut.after);
    let may_give = |rule: Rule, sequent: &[Formula]| match rule {
        Rule::Ext => kernel::is_inference(rule, None, sequent, &[cut.after]),
        Rule::Basic => is_kept && kernel::premises(rule, None, sequent).is_some(),
        _ => {
            Rule::for_head(&sequent[0]) == Some(rule)
                && (is_kept || cut.after[1..].ends_with(&sequent[1..]))
        }
    };
    Rule::all().filter(|rule| open.iter().any(|sequent| may_give(*rule, sequent))).collect()
}

/// Guesses a missing first rule, when a formula follows the goal directly.
fn lost_first_rule(scene: &Scene) -> Vec<Guess> {
    let starts_formula = |stop: &usize| scene.kind(*stop).starts_formula();
    let Some(stop) = scene.stop.filter(starts_formula).filter(|_| scene.part == Part::Goal) else {
        return Vec::new();
    };
    let first = scene.words[stop].span;
    let goal = StepReader::new(scene.text(Span { end: first.start, ..scene.span })).goal();
    let rules = Rule::all().filter(|rule| goal.as_ref().is_some_and(|goal| fits(*rule, goal)));
    rules.map(|rule| Guess::likely(missing_rule(scene, first, rule))).collect()
}

/// Guesses a missing rule before a lone `[term]`, or another sign typed in place of `+`.
pub fn leftover_line(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let mut guesses = Vec::new();
    for (position, word) in scene.words.iter().enumerate().filter(|(_, word)| word.starts_line) {
        if word.kind == TokenKind::OpenSquare {
            for rule in Rule::all().filter(|rule| rule.is_quantifier()) {
                let error = missing_rule(scene, word.span, rule);
                guesses.push(Guess::likely(error.fix(point(word.span.start), rule.name())));
            }
        } else if matches!(
            word.kind,
            TokenKind::Comma | TokenKind::Operator(_) | TokenKind::Unknown
        ) && scene.ends_line(position)
        {
            let error = Diagnostic::new(codes::MISSING_PLUS, word.span, "this should be `+`")
                .help("`+` goes between the sequents of a step");
            guesses.push(Guess::likely(error.fix(word.span, "+")));
        }
        if guesses.len() > MOST_CUTS {
            break;
        }
    }
    guesses
}
