//! Quotes that start with a mark such as `[!HINT]`.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag};

use super::fences::Piece;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::site::codes;
use crate::words::{nearest, nearest_within};

const TITLES: [&str; 7] = ["Hint", "Solution", "Note", "Tip", "Important", "Warning", "Caution"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alert(&'static str);

impl Alert {
    pub const SOLUTION: Alert = Alert(TITLES[1]);

    /// The alert whose mark is at `start`, and where the mark ends.
    pub fn at(text: &str, start: usize) -> Option<Result<(Alert, usize), Diagnostic>> {
        let (word, span, end) = mark(text, start)?;
        if let Some(title) = TITLES.iter().find(|title| title.eq_ignore_ascii_case(word)) {
            return Some(Ok((Alert(title), end)));
        }
        let help = match nearest(word, TITLES) {
            Some(title) => format!("did you mean `[!{}]`?", title.to_uppercase()),
            None => format!("the kinds are {}", TITLES.join(", ").to_uppercase()),
        };
        let message = format!("unknown kind of note {}", quote(&text[span.range()]));
        Some(Err(Diagnostic::new(codes::BAD_ALERT, span, message).help(help)))
    }

    /// Hints and solutions are folded away until they are asked for.
    fn is_folded(self) -> bool {
        TITLES[..2].contains(&self.0)
    }

    pub fn opening_html(self) -> String {
        let (title, class) = (self.0, self.0.to_lowercase());
        match self.is_folded() {
            true => format!("<details class=\"mc-{class}\"><summary>{title}</summary>\n"),
            false => format!(
                "<div class=\"alert alert-{class}\" role=\"note\"><p class=\"alert-title\">{title}</p>\n"
            ),
        }
    }

    pub fn closing_html(self) -> &'static str {
        if self.is_folded() { "</details>\n" } else { "</div>\n" }
    }
}

/// Space, or one of the invisible characters that come with pasted text.
fn is_blank(character: char) -> bool {
    character != '\n'
        && (character.is_whitespace()
            || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'))
}

/// The word in `[!WORD]`, the span of the mark, and where what follows it starts. `[![` starts a
/// linked image.
fn mark(text: &str, start: usize) -> Option<(&str, Span, usize)> {
    let whole = text[start..].trim_start_matches(is_blank);
    let rest = whole.strip_prefix('[')?;
    let length = rest.bytes().take(24).position(|byte| byte == b']')?;
    let word = rest[..length].trim_matches(is_blank).strip_prefix('!')?.trim_matches(is_blank);
    let (start, after) =
        (text.len() - whole.len(), rest[length + 1..].trim_start_matches(is_blank));
    (!word.starts_with('[')).then_some((
        word,
        Span::new(start, start + length + 2),
        text.len() - after.len(),
    ))
}

/// The mark of a solution anywhere but at the start of a quote, or one with a sign missing or out
/// of place. After words on its line, it is prose about the mark.
pub fn misplaced_mark(text: &str, start: usize) -> Option<Diagnostic> {
    let start = start + usize::from(text[start..].starts_with("!["));
    let rest = Some(&text[start..]).filter(|it| it.starts_with(['[', '!']))?;
    let rest = rest.strip_prefix('[').unwrap_or(rest);
    let lead: String = text[..start].chars().rev().take(200).take_while(|it| *it != '\n').collect();
    let from_word = rest.trim_start_matches(|it| it == '!' || is_blank(it));
    let after = from_word.trim_start_matches(char::is_alphabetic);
    let is_marked = rest[..rest.len() - from_word.len()].contains('!')
        || (lead.contains(['>', '!']) && after.starts_with([']', '!']));
    let word = &from_word[..from_word.len() - after.len()];
    nearest_within(word, [Alert::SOLUTION.0], 1)
        .filter(|_| is_marked && !lead.contains(char::is_alphabetic))?;
    let span = Span::new(start, text.len() - after.len() + usize::from(after.starts_with(']')));
    let message = "this does not start a solution, so its text would be published";
    let error = Diagnostic::new(codes::BAD_ALERT, span, message);
    Some(error.help("leave a blank line, then start a new quote with `> [!SOLUTION]`"))
}

/// Finds such marks in raw HTML or indented code, where Markdown does not see them at all.
pub fn buried_mark(text: &str, range: Range<usize>) -> Option<Diagnostic> {
    let mut brackets = text[range.clone()].match_indices("[!");
    brackets.find_map(|(at, _)| misplaced_mark(text, range.start + at))
}

/// A solution whose quote ends before its author seems to have meant it to. `inside` is what
/// follows its mark, and `next` is the first piece after it.
pub fn cut_short(text: &str, inside: Range<usize>, next: &Piece) -> Option<Diagnostic> {
    let (Event::Start(tag), place) = next else { return None };
    let is_lead = |it: char| it == '>' || it.is_whitespace();
    let is_empty = text.get(inside.clone())?.chars().all(is_lead);
    let touches = !text.get(inside.end..place.start)?.contains('\n');
    let has_mark =
        || mark(text, text.len() - text[place.start..].trim_start_matches(is_lead).len());
    let (code, message) = match tag {
        Tag::Heading { .. } => return None,
        Tag::BlockQuote(_) if has_mark().is_some() => return None,
        Tag::CodeBlock(CodeBlockKind::Fenced(info)) if info.contains("exercise") => return None,
        _ if is_empty => (codes::BAD_ALERT, "the solution above is empty, and this is outside it"),
        Tag::BlockQuote(_) => (codes::AFTER_SOLUTION, "a blank line has ended the solution above"),
        Tag::CodeBlock(_) if touches => {
            (codes::AFTER_SOLUTION, "this is not in the solution above")
        }
        _ => return None,
    };
    let line = text[place.start..].lines().next().unwrap_or_default();
    let span = Span::new(place.start, place.start + line.len());
    let error = Diagnostic::new(code, span, message).here("this would be published");
    Some(error.help("start every line of a solution with `>`, blank ones too"))
}
