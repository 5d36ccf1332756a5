//! Finds the start of an exercise or a solution in running text: the line break before its fence
//! is lost, or a word processor has changed the backticks.

use super::lines::Line;
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes;
use crate::site::parse::fences::{LANGUAGE, first_word, split_fence};
use crate::site::parse::is_solution_word;

const EXERCISE: &str = "minicalc exercise";

pub fn audit(line: &Line) -> Option<Diagnostic> {
    let text = line.text.trim_end();
    let start = fence(text).or_else(|| exercise(text))?;
    let span = Span::new(line.start + start, line.start + text.len());
    let message = "this does not start a block, so its text would be published";
    let help = "start a new line with three plain backticks. To write about a block, put its start in longer backticks";
    Some(Diagnostic::new(codes::STRAY_FENCE, span, message).help(help))
}

fn fence(text: &str) -> Option<usize> {
    memchr::memchr2(b'`', b'~', text.as_bytes())?;
    let (before, rest) = text.split_at(text.find("```").or_else(|| text.find("~~~"))?);
    let (fence, info) = split_fence(rest);
    let is_in_code = before.matches('`').count() % 2 == 1 && info.contains('`');
    let is_closed = is_in_code || info.contains(fence);
    (!is_mention(is_closed, info) && is_opening(&info.to_lowercase())).then_some(before.len())
}

/// Whether this is what follows the fence of a MiniCalc block or a solution, and no sentence.
fn is_opening(info: &str) -> bool {
    let mut words = info.split(|it: char| !it.is_alphabetic()).filter(|word| !word.is_empty());
    if first_word(info) == LANGUAGE {
        info.contains('=') || words.nth(1).is_none_or(|kind| matches!(kind, "exercise" | "formula"))
    } else {
        ["{", "ad-", "admonish"].iter().any(|it| info.starts_with(it))
            && words.any(is_solution_word)
    }
}

/// With options after it, or ending a line where it follows no word.
fn exercise(text: &str) -> Option<usize> {
    let (before, rest) = text.split_once(EXERCISE)?;
    let follows_word = before.trim_end().ends_with(char::is_alphanumeric);
    let has_option = rest.split_whitespace().take(2).any(|word| word.contains('='));
    let is_opening = has_option || rest.trim_end_matches('\\').is_empty() && !follows_word;
    let is_closed = before.contains('`') && rest.contains('`');
    (is_opening && !is_mention(is_closed, rest)).then_some(before.len())
}

/// Code in a sentence may show how a block starts. With a proof in it, it is a block on one line.
fn is_mention(is_closed: bool, rest: &str) -> bool {
    (is_closed || rest.contains("</code>")) && !rest.contains("Basic")
}
