//! A rule whose name is misspelt, or is that of another rule.

use super::super::explain::{does_not_fit, fits};
use super::scene::{Part, Scene};
use super::trial::{ByteBudget, Guess};
use crate::diagnostic::{Diagnostic, quote};
use crate::logic::codes;
use crate::logic::proof::Listed;
use crate::logic::rule::Rule;
use crate::logic::syntax::lexer::TokenKind;
use crate::words::by_likeness;

const MOST_GUESSES: usize = 40;

/// The most tokens that a misspelt rule may be split into, as in `Dis (R)`.
const MOST_TOKENS: usize = 4;

/// How many of the most similar rules are tried for a word that may not be a rule at all.
const NEAREST: usize = 3;
const ALL_RULES: usize = usize::MAX;

/// A run of tokens that may have been meant as a rule.
struct Stretch {
    last: usize,
    /// How many rules to try, the most similar first.
    rules: usize,
    /// The words spell the nearest rule, and can be nothing else.
    is_certain: bool,
}

pub fn misspelt(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    // In the goal, only the token where the parser stopped can be the rule.
    let firsts = match (scene.part, scene.stop) {
        (Part::Goal, Some(stop)) => stop..scene.words.len().min(stop + 1),
        (Part::Goal, None) => 0..0,
        (Part::Step(_), _) => 1..scene.words.len(),
    };
    let (mut guesses, mut others) = (Vec::new(), Vec::new());
    for first in firsts.filter(|first| !scene.words[*first].is_argument) {
        for stretch in [split_name(scene, first), one_word(scene, first)].into_iter().flatten() {
            // A name that also occurs in the formulas is seldom a rule, so it is tried last.
            let words = &scene.words[first..=stretch.last];
            let is_odd = words.iter().any(|word| scene.is_new_name(word));
            let list = if is_odd { &mut guesses } else { &mut others };
            if list.len() < MOST_GUESSES {
                list.extend(respellings(scene, first, &stretch));
            }
        }
    }
    guesses.extend(others);
    guesses
}

fn respellings(scene: &Scene, first: usize, stretch: &Stretch) -> Vec<Guess> {
    let span = scene.words[first].span.to(scene.words[stretch.last].span);
    let message = format!("there is no rule called {}", quote(scene.text(span)));
    let guess = |(rank, rule): (usize, Rule)| {
        let error = Diagnostic::new(codes::MISSPELT_RULE, span, &message)
            .help(format!("did you mean `{}`?", rule.name()))
            .fix(span, rule.name());
        if stretch.is_certain && rank == 0 { Guess::certain(error) } else { Guess::likely(error) }
    };
    nearest_rules(scene.text(span)).into_iter().take(stretch.rules).enumerate().map(guess).collect()
}

fn nearest_rules(text: &str) -> Vec<Rule> {
    let mut rules = Vec::new();
    for rule in
        by_likeness(text, Rule::names().map(|(name, _)| name)).into_iter().filter_map(Rule::named)
    {
        if !rules.contains(&rule) {
            rules.push(rule);
        }
    }
    rules
}

fn letters(text: &str) -> impl Iterator<Item = u8> {
    text.bytes().filter(u8::is_ascii_alphabetic).map(|letter| letter.to_ascii_lowercase())
}

/// Matches a rule written as several tokens: `Dis R`, `Dis-R`, `Neg Neg`, `or right` or `∨R`.
fn split_name(scene: &Scene, first: usize) -> Option<Stretch> {
    let start = &scene.words[first];
    if !matches!(start.kind, TokenKind::Connective(_) | TokenKind::Operator(_))
        && !scene.is_new_name(start)
    {
        return None;
    }
    for (position, word) in scene.words.iter().enumerate().skip(first + 1).take(MOST_TOKENS - 1) {
        if word.starts_line
            || matches!(word.kind, TokenKind::CloseRound | TokenKind::OpenSquare | TokenKind::Plus)
        {
            return None;
        }
        if !matches!(word.kind, TokenKind::Name | TokenKind::Connective(_)) {
            continue;
        }
        let is_bracketed = scene.kind_before(position) == TokenKind::OpenRound;
        let last = position
            + usize::from(is_bracketed && scene.kind(position + 1) == TokenKind::CloseRound);
        let is_alone = start.starts_line && is_end_of_rule(scene, last);
        let text = scene.text(start.span.to(word.span));
        let is_side =
            ["l", "r", "left", "right"].iter().any(|it| it.eq_ignore_ascii_case(word.text));
        if is_bracketed && !is_side {
            return None;
        }
        // `Neg Neg p` and `Dis r s` are formulas too.
        let is_formula = !scene.is_new_name(word) && (position == first + 1 || is_bracketed);
        let is_spelt = Rule::names().any(|(name, _)| letters(name).eq(letters(text)));
        if is_spelt && (is_alone || !is_formula || is_run_on(scene)) {
            let is_certain = !is_formula && (is_alone || word.text.starts_with(char::is_uppercase));
            return Some(Stretch { last, rules: NEAREST, is_certain });
        }
        let is_named = is_side && (is_alone || !is_formula);
        return is_named.then_some(Stretch { last, rules: ALL_RULES, is_certain: false });
    }
    None
}

/// Matches a rule misspelt as one token: `dis_r`, `Axiom`, or `Dis` with no side.
fn one_word(scene: &Scene, position: usize) -> Option<Stretch> {
    let word = &scene.words[position];
    let is_alone = word.starts_line && is_end_of_rule(scene, position);
    let rules = match word.kind {
        TokenKind::Name if scene.is_new_name(word) && (is_alone || word.text.len() > 1) => {
            ALL_RULES
        }
        TokenKind::Connective(_) if is_alone => ALL_RULES,
        TokenKind::Connective(_) if is_run_on(scene) && may_start_formula(scene, position) => {
            NEAREST
        }
        _ => return None,
    };
    Some(Stretch { last: position, rules, is_certain: false })
}

fn is_end_of_rule(scene: &Scene, position: usize) -> bool {
    scene.ends_line(position) || scene.kind(position + 1) == TokenKind::OpenSquare
}

/// Whether formulas share the rule's line, in which case line breaks are no evidence.
fn is_run_on(scene: &Scene) -> bool {
    let is_formula = |position: usize| {
        !scene.words[position].is_argument && !matches!(scene.kind(position), TokenKind::OpenSquare)
    };
    let first_formula = (1..scene.words.len()).find(|position| is_formula(*position));
    scene.part == Part::Goal || first_formula.is_some_and(|first| !scene.words[first].starts_line)
}

/// Whether this connective comes right after a complete formula, as a rule would.
fn may_start_formula(scene: &Scene, position: usize) -> bool {
    let is_at_stop = scene.stop.is_some_and(|stop| stop == position || stop == position + 1);
    let starts = |sequent: &Listed| {
        let start = scene.words[position].span.start;
        (1..sequent.formulas.len()).any(|formula| sequent.formula_span(formula).start == start)
    };
    let is_negation = scene.words[position].text == "Neg";
    is_at_stop || (!is_negation && scene.step().is_some_and(|it| it.sequents.iter().any(starts)))
}

/// Guesses that the wrong rule was named, because the listed sequents are what another gives.
pub fn mistaken(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let Some(step) = scene.step() else { return Vec::new() };
    let open = || scene.open.iter().filter(|sequent| !sequent.formulas.is_empty());
    let does_fit = open().any(|sequent| fits(step.rule, sequent));
    // A half-typed last step may happen to be a whole step of another rule.
    if does_fit && scene.is_last() {
        return Vec::new();
    }
    let guess = |rule: Rule| {
        let sequent = open().find(|sequent| rule != step.rule && fits(rule, sequent))?;
        if !does_fit
            && step.rule != Rule::Basic
            && Rule::for_head(&sequent.formulas[0]) == Some(rule)
        {
            return Some(Guess::likely(does_not_fit(step, sequent)));
        }
        let message = format!("this step is what {} gives, not {}", rule.name(), step.rule.name());
        let error = Diagnostic::new(codes::RULE_DOES_NOT_FIT, step.rule_span, message)
            .help(format!("did you mean `{}`?", rule.name()))
            .fix(step.rule_span, rule.name());
        Some(Guess::possible(error))
    };
    Rule::all().filter(|rule| *rule != Rule::Extra).filter_map(guess).collect()
}
