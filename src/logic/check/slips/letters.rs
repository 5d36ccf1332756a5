//! Finds a homoglyph in a name, such as `𝑝` in text that was pasted from a PDF.

use super::scene::{Scene, within_reach};
use super::trial::{ByteBudget, Guess};
use crate::diagnostic::{Diagnostic, quote};
use crate::logic::codes;
use crate::logic::syntax::lexer::{Lexer, TokenKind, is_name};
use crate::words::{plain_letter, plain_spelling};

/// The most non-ASCII names that are examined.
const MOST_NAMES: usize = 8;

/// A homoglyph is a mistake only if the proof also uses the name in its ASCII spelling.
pub fn lookalike(scene: &Scene, budget: &mut ByteBudget) -> Vec<Guess> {
    let names = scene.words.iter().filter(|it| it.kind == TokenKind::Name && !it.text.is_ascii());
    for word in names.take(MOST_NAMES) {
        let Some(letter) = word.text.chars().find(|it| plain_letter(*it).is_some()) else {
            continue;
        };
        let plain = plain_spelling(word.text);
        if is_name(&plain) && !scene.known.has(&plain) && !is_used(scene, &plain, budget) {
            continue;
        }
        let message = format!(
            "{} is not {}: it has another letter that looks the same, U+{:04X}",
            quote(word.text),
            quote(&plain),
            u32::from(letter)
        );
        let error = Diagnostic::new(codes::LOOKALIKE_LETTER, word.span, message)
            .help(format!("it probably came with pasted text. Type {} again", quote(&plain)));
        return vec![Guess::certain(error.fix(word.span, plain))];
    }
    Vec::new()
}

/// Whether the name is in this part of the proof or soon after it.
fn is_used(scene: &Scene, name: &str, budget: &mut ByteBudget) -> bool {
    let start = scene.span.start as usize;
    let view = within_reach(&scene.source[..scene.proof.span.end as usize], start);
    budget.spend(view.len().saturating_sub(start) / 8)
        && Lexer::at(view, start.min(view.len())).any(|token| &view[token.span.range()] == name)
}
