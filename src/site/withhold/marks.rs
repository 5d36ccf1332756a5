//! Finds the marks of solutions that are not read as that, in any spelling, because a sign is wrong
//! or missing, or because Markdown does not see them.

use super::lines::Line;
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes;
use crate::site::parse::{BoxKind, is_solution_title, is_solution_word};
use crate::words::nearest_within;

/// What stands before the word in a mark, besides the kinds of box.
const MARKUP: [&str; 22] = [
    "begin",
    "end",
    "details",
    "summary",
    "div",
    "class",
    "title",
    "name",
    "callout",
    "collapse",
    "true",
    "dropdown",
    "admonition",
    "admonish",
    "expand",
    "ad",
    "show",
    "your",
    "the",
    "click",
    "here",
    "gt",
];

/// A mark is no longer than this before its word.
const REACH: usize = 80;

/// Lines that `is_read` picks are known to be something else.
pub fn audit(lines: &[Line], is_read: impl Fn(&Line) -> bool) -> Vec<Diagnostic> {
    let mut faults = Vec::new();
    for (position, line) in lines.iter().enumerate().filter(|(_, line)| !is_read(line)) {
        let span = match find(line.text) {
            Some(mark) => {
                Span::new(line.start + mark.start as usize, line.start + mark.end as usize)
            }
            None if position > 0 && ends_mark(&lines[position - 1], line) => line.span(),
            None => continue,
        };
        let error = Diagnostic::new(
            codes::BAD_ALERT,
            span,
            "this does not start a solution, so its text would be published",
        );
        faults.push(error.help("leave a blank line, then start a new quote with `> [!SOLUTION]`. To write about a mark, put it in backticks"));
    }
    faults
}

/// Programs have the signs of marks too, as in `f :: Answer`, but not at the start of a line.
pub fn starts_like_one(line: &Line) -> bool {
    ["[!", "\\[!", ":::", "???", "!!!", "\\begin", "<details", "<summary", "```", "{{"]
        .iter()
        .any(|it| line.words().starts_with(it))
}

/// A new line inside a mark leaves its start on the line above.
fn ends_mark(above: &Line, line: &Line) -> bool {
    let rest = line.words().trim_end();
    above.start + above.text.len() + 1 == line.start
        && above.text.len().max(rest.len()) < REACH
        && (!rest.contains(' ')
            || !above.text.contains(char::is_alphabetic)
            || rest.ends_with(['}', '"']))
        && has_sign(above.text)
        && find(above.text).is_none()
        && find(&format!("{}{rest}", above.text)).is_some()
}

fn has_sign(text: &str) -> bool {
    text.bytes().any(|it| {
        matches!(it, b'[' | b'!' | b':' | b'?' | b'`' | b'~' | b'{' | b'\\' | b'<' | b'=')
    })
}

/// The place of such a mark in a line.
fn find(line: &str) -> Option<Span> {
    if !has_sign(line) {
        return None;
    }
    let (mut previous, mut backticks, mut counted) = (None::<(usize, &str)>, 0, 0);
    let has_fence = line.contains("```");
    for word in line.split(|it: char| !it.is_alphabetic()).filter(|word| !word.is_empty()) {
        let start = word.as_ptr().addr() - line.as_ptr().addr();
        let end = start + word.len();
        let signs = line.as_bytes()[counted..start].chunk_by(|one, next| one == next);
        backticks += signs.filter(|run| run[0] == b'`').count();
        counted = start;
        // A stray sign may have cut the word in two, or a lost one joined it to the word before.
        let is_gap = |gap: &str| gap.len() == 1 || gap.trim().is_empty();
        let halves = previous.filter(|(at, half)| is_gap(&line[at + half.len()..start]));
        let whole = halves.filter(|(_, half)| is_word(&[half, word].concat())).map(|(at, _)| at);
        let joined = || {
            let tails =
                [word.len().checked_sub("solution".len()), word.len().checked_sub("answer".len())];
            let is_tail = |at: &usize| {
                *at > 3
                    && word
                        .split_at_checked(*at)
                        .is_some_and(|(head, tail)| is_word(tail) && is_markup(head))
            };
            tails.into_iter().flatten().find(is_tail).map(|at| start + at)
        };
        let found = is_word(word).then_some(start).or(whole).or_else(joined);
        previous = Some((start, word));
        let after = &line[end..line.floor_char_boundary(end + REACH)];
        let is_code = backticks % 2 == 1 && after.contains('`') && !has_fence;
        if let Some(start) = found.filter(|_| !is_code)
            && let Some(lead) = mark_length(
                &line[line.ceil_char_boundary(start.saturating_sub(REACH))..start],
                after,
            )
        {
            return Some(Span::new(start - lead, end + usize::from(after.starts_with([']', '}']))));
        }
    }
    None
}

fn is_word(word: &str) -> bool {
    (4..24).contains(&word.len()) && is_solution_word(&word.to_lowercase())
}

fn is_markup(word: &str) -> bool {
    let word = word.to_lowercase();
    let known = || MARKUP.into_iter().chain(BoxKind::all().map(|(name, _)| name));
    let is_part = |whole: &str| whole.to_lowercase().starts_with(&word) || whole.ends_with(&word);
    word.chars().count() <= 1
        || known().any(is_part)
        || word.len() > 3 && nearest_within(&word, known(), 1).is_some()
}

/// How much of `before` is the mark's, if the word between these two is in a mark.
fn mark_length(before: &str, after: &str) -> Option<usize> {
    let mut words = before.split(|it: char| !it.is_alphabetic()).filter(|word| !word.is_empty());
    let prose_end = words
        .rfind(|word| !is_markup(word))
        .map(|it| it.as_ptr().addr() - before.as_ptr().addr() + it.len());
    let (lead, starts_line) = (&before[prose_end.unwrap_or(0)..], prose_end.is_none());
    in_brackets(lead, starts_line, after).or_else(|| {
        let is_file = after.starts_with('.') && after[1..].starts_with(char::is_alphabetic);
        let is_title = !is_file && is_solution_title(&format!("solution{after}"));
        (is_title && has_opener(lead, starts_line, after))
            .then(|| lead.trim_start_matches([' ', '\t', '>']).len())
    })
}

/// `[!WORD]`, or that with a sign missing or out of place. After words, it is prose about the mark.
fn in_brackets(lead: &str, starts_line: bool, after: &str) -> Option<usize> {
    let start = lead.rfind('[').or(lead.rfind('!'))?;
    let (outside, mark, after) = (&lead[..start], &lead[start..], after.trim_start_matches('\\'));
    let letters = |text: &str| text.chars().filter(|it| it.is_alphabetic()).count();
    let (is_quoted, is_whole) = (
        outside.contains('>') || outside.contains("&gt;"),
        mark.starts_with('[') && mark.contains('!'),
    );
    let is_link = !is_whole
        && ["](", "][", "]]", "]:"].iter().any(|it| after.starts_with(it) || mark.contains(it));
    let is_closed = after.starts_with([']', '!']) || after.is_empty();
    let is_marked = if letters(mark) > 1 {
        // The word is the title of another kind of box.
        let has_kind = mark
            .split(|it: char| !it.is_alphabetic())
            .any(|word| word.len() > 2 && word.chars().skip(1).take(2).all(char::is_uppercase));
        (is_whole || is_quoted && has_kind) && is_solution_title(&format!("solution{after}"))
    } else {
        is_whole
            || is_closed && (is_quoted || lead.contains('!'))
            || is_quoted && mark.starts_with('!')
    };
    let is_in_place = starts_line && letters(outside) <= 1 || is_quoted && is_whole;
    (is_marked && is_in_place && !is_link).then_some(mark.len())
}

/// Whether `lead` has what opens a box in another tool's spelling, or most of it.
fn has_opener(lead: &str, starts_line: bool, after: &str) -> bool {
    let has_pair = |signs: &[u8]| {
        lead.as_bytes()
            .windows(3.min(lead.len().max(1)))
            .any(|it| it.iter().filter(|sign| signs.contains(sign)).count() >= 2)
    };
    let is_braced = lead.contains('{') && after.starts_with('}');
    let letters: String = lead.chars().filter(|it| it.is_alphabetic()).collect();
    let has_word = |words: &[&str]| {
        let is_near =
            |it: &str| it.len() > 3 && nearest_within(it, words.iter().copied(), 1).is_some();
        words.iter().any(|word| letters.contains(word))
            || lead.split(|it: char| !it.is_alphabetic()).any(is_near)
    };
    has_pair(b":")
        || has_pair(b"!?")
        || (has_pair(b"`~") && starts_line && !after.contains("``") && !after.contains('~'))
        || has_pair(b"{%") && lead.contains('{')
        || (is_braced && starts_line && letters.is_empty())
        || (lead.ends_with('.') && (lead.contains('{') || after.starts_with('}')))
        || has_word(&["begin", "end"]) && lead.contains(['\\', '{'])
        || (letters.ends_with("title") && after.starts_with("\"}"))
        || has_word(&["details", "summary", "class"]) && lead.contains(['<', '='])
}
