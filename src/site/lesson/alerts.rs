//! Quotes that start with a mark such as `[!HINT]`.

use crate::diagnostic::{Diagnostic, Span, quote};
use crate::site::codes;
use crate::spelling::{nearest, nearest_within};

const TITLES: [&str; 7] = ["Hint", "Solution", "Note", "Tip", "Important", "Warning", "Caution"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alert(&'static str);

impl Alert {
    pub const SOLUTION: Alert = Alert(TITLES[1]);

    /// The alert whose mark is at `start`, and where the mark ends.
    pub fn at(text: &str, start: usize) -> Option<Result<(Alert, usize), Diagnostic>> {
        let (word, span) = mark(text, start)?;
        if let Some(title) = TITLES.iter().find(|title| title.eq_ignore_ascii_case(word)) {
            return Some(Ok((Alert(title), span.end as usize)));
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

/// The word in `[!WORD]`, and the span of the whole mark. `[![` starts a linked image.
fn mark(text: &str, start: usize) -> Option<(&str, Span)> {
    let rest = text[start..].strip_prefix('[')?;
    let length = rest.bytes().take(24).position(|byte| byte == b']')?;
    let word = rest[..length].trim_start().strip_prefix('!')?.trim();
    (!word.starts_with('[')).then_some((word, Span::new(start, start + length + 2)))
}

/// The mark of a solution anywhere but at the start of a quote, or one with its `!` out of place.
pub fn misplaced_mark(text: &str, start: usize) -> Option<Diagnostic> {
    let start = start + usize::from(text[start..].starts_with('!'));
    let line_start = text.as_bytes()[..start].iter().rev().take(200).take_while(|it| **it != b'\n');
    let lead: Vec<u8> = line_start.copied().collect();
    if !lead.iter().all(|byte| b" \t>*_-#!".contains(byte)) {
        return None;
    }
    let rest = text[start..].strip_prefix('[')?;
    let length = rest.bytes().take(24).position(|byte| byte == b']')?;
    let word = rest[..length].trim_matches([' ', '!']);
    let is_marked = rest[..length].contains('!') || lead.iter().any(|byte| b">!".contains(byte));
    nearest_within(word, [Alert::SOLUTION.0], 1).filter(|_| is_marked)?;
    let span = Span::new(start, start + length + 2);
    let error = Diagnostic::new(
        codes::BAD_ALERT,
        span,
        "this does not start a solution, so its text would be published",
    );
    Some(error.help("leave a blank line, then start a new quote with `> [!SOLUTION]`"))
}

/// Finds such marks in raw HTML or indented code, where Markdown does not see them at all.
pub fn buried_mark(text: &str, range: std::ops::Range<usize>) -> Option<Diagnostic> {
    let mut brackets = text[range.clone()].match_indices("[!");
    brackets.find_map(|(at, _)| misplaced_mark(text, range.start + at))
}
