//! Quotes that start with a mark such as `[!HINT]`.

use super::head::Head;
use super::kinds::BoxKind;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::site::codes;
use crate::words::nearest_within;

const LONGEST_MARK: usize = 40;

/// What the mark at `start` says, and where it ends. An unknown one is an error, and is read as a
/// solution, which it may have been meant for.
pub fn at(
    text: &str,
    start: usize,
    own_kinds: &[String],
) -> Option<(Head, usize, Option<Diagnostic>)> {
    let (word, span) = mark(text, start)?;
    let after = &text[span.end as usize..];
    let is_open = after.starts_with(['+', '-']).then(|| after.starts_with('+'));
    let end =
        text.len() - after[usize::from(is_open.is_some())..].trim_start_matches(is_blank).len();
    // Obsidian puts words for a style sheet after a bar.
    let name = word.split('|').next().unwrap_or(word);
    let own = || own_kinds.iter().find(|own| own.to_lowercase() == name.to_lowercase());
    let kind = BoxKind::named(name).or_else(|| Some(BoxKind::foreign(&[own()?], None)));
    let error = kind.is_none().then(|| unknown(word, text, span));
    Some((Head { is_open, ..Head::of(kind.unwrap_or(BoxKind::Solution)) }, end, error))
}

fn unknown(word: &str, text: &str, span: Span) -> Diagnostic {
    let help = match nearest_within(word, BoxKind::all().map(|(name, _)| name), word.len().div_ceil(4)) {
        Some(name) => format!("did you mean `[!{}]`?", name.replace(' ', "").to_uppercase()),
        None => {
            "write a kind such as NOTE, THEOREM, HINT or SOLUTION, or list your own under `boxes` in `site.yaml`".into()
        }
    };
    let message = format!("unknown kind of box {}", quote(&text[span.range()]));
    Diagnostic::new(codes::BAD_ALERT, span, message).help(help)
}

/// Space, or one of the invisible characters that come with pasted text.
pub fn is_blank(character: char) -> bool {
    character != '\n'
        && (character.is_whitespace()
            || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'))
}

/// The word in `[!WORD]`, and the span of the mark. Formatters put backslashes before its signs.
/// `[![` starts a linked image.
pub fn mark(text: &str, start: usize) -> Option<(&str, Span)> {
    let is_padding = |it: char| is_blank(it) || it == '\\';
    let whole = text[start..].trim_start_matches(is_padding);
    let rest = whole.strip_prefix('[')?;
    let length = rest.bytes().take(LONGEST_MARK).position(|byte| byte == b']')?;
    let word = rest[..length].trim_matches(is_padding).strip_prefix('!')?.trim_matches(is_blank);
    let start = text.len() - whole.len();
    (!word.starts_with('[')).then_some((word, Span::new(start, start + length + 2)))
}
