//! GitHub's alerts and Obsidian's callouts: blockquotes that start with a mark such as `[!HINT]`.

use std::ops::Range;

use super::head::{BoxSyntax, Head};
use super::kinds::BoxKind;
use super::offsets::{MdOffset, Rewritten};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::site::codes;
use crate::words::nearest_within;

const LONGEST_MARK: usize = 40;

/// Reads the mark at `start`, and returns its end too. An unknown kind is an error, and its box is
/// withheld in case it was meant to be a solution.
pub fn at(
    markdown: &Rewritten,
    start: MdOffset,
    own_kinds: &[String],
) -> Option<(Head, MdOffset, Option<Diagnostic>)> {
    let text = &markdown.text;
    let (word, range) = mark(text, start.0)?;
    let (written, after) = (MdOffset(range.start).to(MdOffset(range.end)), &text[range.end..]);
    let is_open = after.starts_with(['+', '-']).then(|| after.starts_with('+'));
    let end =
        text.len() - after[usize::from(is_open.is_some())..].trim_start_matches(is_blank).len();
    // Obsidian allows CSS classes after a `|`.
    let name = word.split('|').next().unwrap_or(word);
    let own = || own_kinds.iter().find(|own| own.to_lowercase() == name.to_lowercase());
    let kind = BoxKind::named(name).or_else(|| Some(BoxKind::foreign(&[own()?], None)));
    let error = kind.is_none().then(|| unknown(word, &markdown[written], markdown.span(written)));
    let head = Head::new(kind.unwrap_or(BoxKind::Solution), BoxSyntax::Quote);
    Some((Head { is_open, ..head }, MdOffset(end), error))
}

fn unknown(word: &str, written: &str, span: Span) -> Diagnostic {
    let help = match nearest_within(word, BoxKind::all().map(|(name, _)| name), word.len().div_ceil(4)) {
        Some(name) => format!("did you mean `[!{}]`?", name.replace(' ', "").to_uppercase()),
        None => {
            "write a kind such as NOTE, THEOREM, HINT or SOLUTION, or list your own under `boxes` in `site.yaml`".into()
        }
    };
    let message = format!("unknown kind of box {}", quote(written));
    Diagnostic::new(codes::BAD_ALERT, span, message).help(help)
}

/// Space, or one of the invisible characters that come with pasted text.
pub fn is_blank(character: char) -> bool {
    character != '\n'
        && (character.is_whitespace()
            || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'))
}

/// The word in `[!WORD]`, and the range of the whole mark. Formatters may escape its brackets.
/// `[![` is no mark, but starts a linked image.
pub fn mark(text: &str, start: usize) -> Option<(&str, Range<usize>)> {
    let is_padding = |it: char| is_blank(it) || it == '\\';
    let whole = text[start..].trim_start_matches(is_padding);
    let rest = whole.strip_prefix('[')?;
    let length = rest.bytes().take(LONGEST_MARK).position(|byte| byte == b']')?;
    let word = rest[..length].trim_matches(is_padding).strip_prefix('!')?.trim_matches(is_blank);
    let start = text.len() - whole.len();
    (!word.starts_with('[')).then_some((word, start..start + length + 2))
}
