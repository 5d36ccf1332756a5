//! Guesses a missing bracket, or one of the wrong kind, by counting a step's brackets.

use super::scene::{Scene, Word, point};
use super::trial::{ByteBudget, Guess};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::rule::Rule;
use crate::logic::syntax::lexer::TokenKind;

/// The most positions that are tried for one missing bracket.
const MOST_PLACES: usize = 32;

const OPENERS: [&str; 6] = ["(", "[", "{", "⟨", "（", "［"];
const CLOSERS: [&str; 6] = [")", "]", "}", "⟩", "）", "］"];

/// Guesses a bracket of the wrong kind: `p{a]`, `p[a)` or `Neg {Con p q}`.
pub fn wrong_kind(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let count = |signs: &[&str]| scene.words.iter().filter(|it| signs.contains(&it.text)).count();
    if scene.stop.is_none() || count(&OPENERS) != count(&CLOSERS) {
        return Vec::new();
    }
    let mut open = Vec::new();
    for (position, closer) in scene.words.iter().enumerate() {
        if OPENERS.contains(&closer.text) {
            open.push(position);
        } else if CLOSERS.contains(&closer.text) {
            let Some(start) = open.pop() else { break };
            if !matches!((scene.words[start].text, closer.text), ("(", ")") | ("[", "]")) {
                return mismatched_pair(scene, start, closer);
            }
        }
    }
    Vec::new()
}

fn mismatched_pair(scene: &Scene, start: usize, closer: &Word) -> Vec<Guess> {
    let opener = &scene.words[start];
    let holds_arguments = matches!(scene.kind_before(start), TokenKind::Name | TokenKind::Rule(_))
        && scene.words[start - 1].span.end == opener.span.start;
    let (left, right, help) = if holds_arguments {
        ("[", "]", "arguments go in square brackets, as in `p[a]`")
    } else {
        ("(", ")", "formulas are grouped with round brackets, as in `Neg (Con p q)`")
    };
    let (wrong, meant) = if opener.text == left { (closer, right) } else { (opener, left) };
    let inside = scene.text(Span { start: opener.span.end, end: closer.span.start });
    let message = format!("this `{}` should be `{meant}`", wrong.text);
    let error = Diagnostic::new(codes::WRONG_BRACKET, wrong.span, message)
        .help(help)
        .fix(opener.span.to(closer.span), [left, inside, right].concat());
    // Braces after anything else might enclose a remark instead.
    let is_certain =
        holds_arguments || matches!(scene.kind_before(start), TokenKind::Connective(_));
    vec![if is_certain { Guess::certain(error) } else { Guess::likely(error) }]
}

pub fn unbalanced(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    // An invalid token has a better message of its own.
    let is_foreign = |word: &Word| word.kind.class() == "invalid" || word.text.starts_with("(*");
    let Some(stop) = scene.stop.filter(|_| !scene.words.iter().any(is_foreign)) else {
        return Vec::new();
    };
    let count = |kind| scene.words.iter().filter(|word| word.kind == kind).count();
    if count(TokenKind::OpenSquare) > count(TokenKind::CloseSquare) {
        unclosed_square(scene, stop)
    } else if count(TokenKind::OpenSquare) < count(TokenKind::CloseSquare) {
        unopened_square(scene).unwrap_or_default()
    } else if count(TokenKind::OpenRound) > count(TokenKind::CloseRound) {
        unclosed_round(scene, stop)
    } else if count(TokenKind::OpenRound) < count(TokenKind::CloseRound) {
        unopened_round(scene, stop)
    } else {
        Vec::new()
    }
}

/// The error for a closing bracket that belongs after the first `count` words.
fn unclosed(
    scene: &Scene,
    count: usize,
    opener: TokenKind,
    closer: TokenKind,
) -> Option<Diagnostic> {
    let mut depth = 0;
    let open = scene.words[..count].iter().rfind(|word| {
        depth += i32::from(word.kind == opener) - i32::from(word.kind == closer);
        depth > 0
    })?;
    let (last, sign) = (scene.words[count - 1].span, if open.text == "(" { ")" } else { "]" });
    let whole = open.span.to(last);
    let error = if scene.is_one_line(whole) {
        let message = format!("this `{}` is not closed", open.text);
        Diagnostic::new(codes::UNCLOSED_BRACKET, whole, message)
    } else {
        Diagnostic::new(codes::UNCLOSED_BRACKET, last, format!("a `{sign}` is missing after this"))
            .label(open.span, "this bracket is not closed")
    };
    let help = format!("close the bracket: put `{sign}` after {}", quote(scene.text(whole)));
    Some(error.help(help).fix(point(last.end), sign))
}

/// In prefix notation a formula's end is known, so the `)` belongs where the parser stopped.
fn unclosed_round(scene: &Scene, stop: usize) -> Vec<Guess> {
    let Some(error) = unclosed(scene, stop, TokenKind::OpenRound, TokenKind::CloseRound) else {
        return Vec::new();
    };
    let parser_error = scene.proof.syntax_error.as_ref();
    if parser_error.is_none_or(|other| other.code != codes::UNCLOSED_BRACKET) {
        return vec![Guess::likely(error)];
    }
    // The error has a label only if the formula spans lines. Then it may lack an operand instead.
    let Some(open) = error.labels.first().map(|label| label.span) else {
        return vec![Guess::certain(error)];
    };
    let unsure = Diagnostic::new(codes::UNCLOSED_BRACKET, open, "this `(` is not closed")
        .help("close it where its formula ends, and check that no operand is missing");
    vec![Guess::likely(error), Guess::certain(unsure)]
}

/// Tries each place for the `]`, since in `r[f[a, b]` only other steps show which list lacks it.
fn unclosed_square(scene: &Scene, stop: usize) -> Vec<Guess> {
    let ends_term = |count: &usize| {
        scene.kind_before(*count).ends_term() && scene.kind(*count) != TokenKind::OpenSquare
    };
    let places = (1..=stop).rev().take_while(|count| scene.words[count - 1].is_argument);
    let guess = |count| {
        let error = unclosed(scene, count, TokenKind::OpenSquare, TokenKind::CloseSquare)?;
        Some(if count == stop { Guess::certain(error) } else { Guess::likely(error) })
    };
    places.filter(ends_term).take(MOST_PLACES).filter_map(guess).collect()
}

fn unopened_round(scene: &Scene, stop: usize) -> Vec<Guess> {
    let Some(closer) = scene.words.get(stop).filter(|word| word.kind == TokenKind::CloseRound)
    else {
        return Vec::new();
    };
    let is_bare_operand = |position: &usize| {
        matches!(scene.kind(*position), TokenKind::Connective(_))
            && !matches!(
                scene.kind_before(*position),
                TokenKind::OpenRound | TokenKind::Rule(_) | TokenKind::Plus | TokenKind::End
            )
    };
    let guess = |position: usize| {
        let first = scene.words[position].span;
        let operand = quote(scene.text(first.to(scene.words[stop - 1].span)));
        let error = Diagnostic::new(codes::UNOPENED_BRACKET, first, "a `(` is missing before this")
            .label(closer.span, "this `)` closes nothing")
            .help(format!("put `(` before {operand}, or remove the `)`"));
        Guess::likely(error.fix(point(first.start), "("))
    };
    // In a step, the start of a line is the start of a formula, which needs no bracket.
    let line = scene.words[..stop].iter().rposition(|word| word.starts_line);
    let from = line.filter(|_| !scene.open.is_empty()).map_or(0, |first| first + 1);
    let places = (from..stop).rev().filter(is_bare_operand).take(MOST_PLACES);
    let surplus = Diagnostic::new(codes::UNOPENED_BRACKET, closer.span, "this `)` has no `(`")
        .help("remove it, or put the missing `(` before the formula that it closes")
        .fix(closer.span, "");
    places.map(guess).chain([Guess::certain(surplus)]).collect()
}

/// Without its `[`, a name runs into its first argument: `pa]`.
fn unopened_square(scene: &Scene) -> Option<Vec<Guess>> {
    let end =
        scene.words.iter().position(|it| it.kind == TokenKind::CloseSquare && !it.is_argument)?;
    let closer = scene.words[end].span;
    let (mut guesses, mut others) = (Vec::new(), Vec::new());
    for (position, word) in scene.words[..end].iter().enumerate().rev().take(MOST_PLACES) {
        if !matches!(word.kind, TokenKind::Name | TokenKind::Rule(_)) {
            continue;
        }
        let next = scene.words[position + 1];
        let has_gap = matches!(next.kind, TokenKind::Name | TokenKind::Index) && !next.starts_line;
        let cuts = word.text.char_indices().skip(1).map(|(cut, _)| cut).take(MOST_PLACES);
        for cut in cuts.chain(has_gap.then_some(word.text.len())) {
            let (name, at) = (&word.text[..cut], word.span.start + cut as u32);
            let gap =
                Span { start: at, end: if at == word.span.end { next.span.start } else { at } };
            let meant = format!("{name}[{}", scene.text(Span { start: gap.end, ..closer }));
            let message = format!("a `[` is missing after {}", quote(name));
            let error = Diagnostic::new(codes::UNOPENED_BRACKET, word.span, message)
                .label(closer, "this `]` closes nothing")
                .help(format!("write {}", quote(&meant)));
            let is_known = scene.known.has(name) || Rule::named(name).is_some();
            let list = if is_known { &mut guesses } else { &mut others };
            list.push(Guess::likely(error.fix(gap, "[")));
        }
        if word.starts_line || guesses.len() + others.len() > MOST_PLACES {
            break;
        }
    }
    let surplus = Diagnostic::new(codes::UNOPENED_BRACKET, closer, "this `]` has no `[`")
        .help("put the missing `[` between the name and its arguments, or remove the `]`")
        .fix(closer, "");
    guesses.extend(others);
    guesses.push(Guess::certain(surplus));
    Some(guesses)
}
