//! Arguments that have lost a comma, or that are written without brackets.

use super::scene::{Scene, Word, point};
use super::trial::{ByteBudget, Guess};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::syntax::lexer::TokenKind;

const MOST_GUESSES: usize = 12;

fn starts_term(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::Name | TokenKind::Index)
}

/// Guesses a missing comma, as in `r[a b]` or `r[ab]`.
pub fn lost_comma(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let error = |span: Span, at: u32, comma: &str| {
        Diagnostic::new(codes::MISSING_COMMA, span, "a comma is missing between these arguments")
            .help("arguments have commas between them: `p[a, b]`")
            .fix(point(at), comma)
    };
    if let Some(stop) = scene.stop {
        let next = scene.words.get(stop).filter(|it| it.is_argument && starts_term(it.kind));
        let follows_term = scene.kind_before(stop).ends_term();
        let Some(next) = next.filter(|_| follows_term) else { return Vec::new() };
        let previous = scene.words[stop - 1].span;
        return vec![Guess::certain(error(previous.to(next.span), previous.end, ","))];
    }
    let is_doubtful = |word: &&Word| {
        word.is_argument && (word.kind == TokenKind::Index || scene.is_new_name(word))
    };
    let mut guesses = Vec::new();
    for word in scene.words.iter().filter(is_doubtful) {
        for (cut, _) in word.text.char_indices().skip(1).take(MOST_GUESSES - guesses.len()) {
            guesses.push(Guess::likely(error(word.span, word.span.start + cut as u32, ", ")));
        }
    }
    guesses
}

/// Guesses arguments written as in Isabelle: `p a b` or `p (f a)`.
pub fn unbracketed(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let guess = |position: usize| {
        let name = &scene.words[position];
        let is_applied =
            name.kind == TokenKind::Name && (scene.open.is_empty() || !scene.is_new_name(name));
        let (meant, end) = is_applied.then(|| application(scene, position, 0))??;
        let span = name.span.to(scene.words[end - 1].span);
        let error =
            Diagnostic::new(codes::ROUND_ARGUMENTS, span, "arguments go in square brackets")
                .help(format!("write {}", quote(&meant)))
                .fix(span, meant);
        // A bracketed formula never starts with two names, so `(p a)` must be an application.
        let is_certain = scene.stop == Some(position + 1)
            && scene.kind(end) == TokenKind::CloseRound
            && (scene.kind_before(position) == TokenKind::OpenRound
                || scene.kind(position + 1) == TokenKind::Index);
        if is_certain {
            return Some(Guess::certain(error));
        }
        // In a goal any words could be arguments, so only a following step can confirm this.
        (!scene.open.is_empty() || !scene.is_last()).then(|| Guess::likely(error))
    };
    // A goal has no earlier sequent to show which names are predicates, so try only the error.
    let positions = (0..scene.words.len())
        .filter(|position| !scene.open.is_empty() || scene.stop == Some(position + 1));
    positions.filter_map(guess).take(MOST_GUESSES).collect()
}

/// Rewrites the name at `position` and the terms after it on its line in MiniCalc notation. Also
/// returns the position after them. Fails if no term follows.
fn application(scene: &Scene, position: usize, depth: usize) -> Option<(String, usize)> {
    const DEEPEST: usize = 8;
    let mut text = String::from(scene.words[position].text);
    let mut next = position + 1;
    while let Some(word) = scene.words.get(next).filter(|word| !word.starts_line)
        && next - position < 4 * DEEPEST
    {
        let (term, end) = if starts_term(word.kind) && !is_predicate(scene, word) {
            (word.text.to_string(), next + 1)
        } else if word.kind == TokenKind::OpenRound
            && word.span.start > scene.words[next - 1].span.end
            && scene.kind(next + 1) == TokenKind::Name
            && depth < DEEPEST
            && let Some((term, end)) = application(scene, next + 1, depth + 1)
            && scene.kind(end) == TokenKind::CloseRound
        {
            (term, end + 1)
        } else {
            break;
        };
        text.push_str(if next == position + 1 { "[" } else { ", " });
        text.push_str(&term);
        next = end;
    }
    (next > position + 1 && scene.kind(next) != TokenKind::OpenSquare).then(|| (text + "]", next))
}

/// Whether the word is a predicate in the open sequents, or follows a connective in the goal.
fn is_predicate(scene: &Scene, word: &Word) -> bool {
    const MOST_WORDS: usize = 256;
    let is_operand = |pair: &[Word]| {
        matches!(pair[0].kind, TokenKind::Connective(_)) && pair[1].text == word.text
    };
    scene.known.number(word.text, false).is_some()
        || (scene.open.is_empty() && scene.words.windows(2).take(MOST_WORDS).any(is_operand))
}
