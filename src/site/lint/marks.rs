//! The rule about solution marks that the parser has not read.

use std::ops::Range;

use super::page::{Page, fault, is_bare_code, pattern, without_mentions};
use crate::diagnostic::Diagnostic;
use crate::site::codes::BAD_ALERT;
use crate::site::parse::lines::Line;
use crate::site::parse::{BoxKind, is_solution_title, is_solution_word};
use crate::words::nearest_within;

/// What opens a box, in each dialect. At the start of a line, one character may be wrong.
const OPENERS: [&str; 9] =
    [">[!", ":::", "???", "!!!", "```", "\\begin{", "\\end{", "<details>", "<summary>"];

/// The same as a pattern, with the openers that one wrong character would make ordinary text.
const OPENER: &str = r"( >\s*\\?\[\\?! | ::: | \?\?\? | !!! | ``` | ~~~ | \\(begin|end)\{ | <details
    | <summary | class= | \{[<%] | \{:?([^}]*\s)?\.[a-zS] )";

/// The word for "solution", and no sentence after it.
const LAST_WORD: &str = r#"S+ ( !\] | [^A-Za-z:!?,.]* ($ | ["<\#{\]}]) )"#;

/// The words that a mark may have besides the kind of its box.
const MARKUP: &str = "begin end details summary div class title callout admonish ad show gt";

/// Finds a word for "solution" after the signs that open a box, where no solution starts.
pub fn unread_mark(page: &Page) -> Vec<Diagnostic> {
    // Programs have such signs too, as in `f :: Answer`, but no whole opener starts their lines.
    let openers = OPENERS.map(|opener| opener.trim_start_matches('>'));
    let opens = |line: &Line| openers.iter().any(|opener| line.content().starts_with(opener));
    let is_program = |line: &Line| page.map.is_in_fenced_code(line.start) && !opens(line);
    let has_sign =
        |line: &Line| line.text.contains(['[', '!', ':', '?', '`', '~', '{', '\\', '<', '=']);
    let unread = |(position, line): (usize, &Line)| {
        let (text, is_marker) = (line.text, page.is_marker(*line));
        // A line break may have got into the mark. The rest of it is then no sentence and no code.
        let next = page.lines.get(position + 1).filter(|next| next.start == line.end() + 1);
        let has_words = text.contains(char::is_alphabetic);
        let is_rest =
            |it: &&Line| !has_words || !it.content().contains(' ') || it.text.ends_with(['}', '"']);
        let rest =
            next.filter(|next| (has_words || !is_marker) && !is_program(next)).filter(is_rest);
        let (mark, is_sure) = match find(text) {
            Some(found) => Some(found).filter(|_| !is_marker)?,
            None => find(&[text, rest?.text].concat()).filter(|it| it.0.start < text.len())?,
        };
        let code = if is_sure && !is_bare_code(text) { BAD_ALERT } else { BAD_ALERT.lowered() };
        let span = line.start + mark.start..line.end().min(line.start + mark.end);
        let message = "this does not start a solution, so its text would be published";
        let help = "leave a blank line, then start a new quote with `> [!SOLUTION]`. To write about a mark, put it in backticks within a sentence";
        Some(fault(code, span, message, help))
    };
    let lines = page.lines.iter().enumerate();
    lines.filter(|(_, line)| has_sign(line) && !is_program(line)).filter_map(unread).collect()
}

/// The first solution mark in `line`, and whether the line cannot just be about that mark.
pub fn find(line: &str) -> Option<(Range<usize>, bool)> {
    let shape = without_mentions(&shape(line)?);
    let starts_line = pattern!(r"^[^W]*? (", OPENER, r"| \[\\?! ) [^WX]*? S+");
    let whole = starts_line.find(&shape).or(pattern!(OPENER, "[^WX]*?", LAST_WORD).find(&shape));
    let damaged = pattern!("^[^W]*?", LAST_WORD).find(&shape).filter(|_| has_damaged_opener(line));
    let found = whole.or(damaged).or(pattern!(r"[^\\] \[!S+\]").find(&shape))?;
    let end = found.start() + found.as_str().rfind('S')? + 1;
    let is_link_or_file = pattern!(r"[^!S] S+ ( \][(\[\]:] | \.[A-Za-z] )").is_match(&shape);
    let mark = found.as_str().rfind('[').unwrap_or(Line::new(0, found.as_str()).prefix().len());
    let after = &line[end..line.floor_char_boundary(end + 80)];
    (!is_link_or_file && is_solution_title(&format!("solution{after}")))
        .then(|| (end.min(found.start() + mark)..end, whole.or(damaged).is_some()))
}

/// Overwrites each word for "solution" with `S`, each slip of a word of markup with `X`, and each
/// ordinary word with `W`. Signs and markup stay, so that patterns can tell a mark from a sentence.
fn shape(line: &str) -> Option<String> {
    let is_word = |word: &str| word.len() > 3 && is_solution_word(&word.to_lowercase());
    let words = || line.split(|it: char| !it.is_alphabetic()).filter(|word| !word.is_empty());
    let start_of = |word: &str| word.as_ptr().addr() - line.as_ptr().addr();
    let (mut solutions, mut previous) = (Vec::new(), &line[..0]);
    for word in words() {
        let (half, end) = (std::mem::replace(&mut previous, word), start_of(word) + word.len());
        // A stray character may have cut the word in two, or joined it to the word before.
        let gap = start_of(word) - start_of(half) - half.len();
        let is_cut = || gap < 3 && is_word(&[half, word].concat()) && !is_word(half);
        let tail = |end: &str| word.get(word.len().checked_sub(end.len())?.max(4)..);
        let parts = [Some(word), tail("solution"), tail("answer")];
        let found = parts.into_iter().flatten().find(|it| is_word(it));
        solutions.extend(found.or_else(|| is_cut().then_some(half)).map(|it| start_of(it)..end));
    }
    let mut shape = solutions.first().map(|_| line.to_ascii_lowercase().into_bytes())?;
    let markup = || MARKUP.split(' ').chain(BoxKind::all().map(|(name, _)| name));
    for word in words().filter(|word| !markup().any(|it| it.eq_ignore_ascii_case(word))) {
        let part = word.to_lowercase();
        let has_part = |it: &str| it.to_lowercase().starts_with(&part) || it.ends_with(&part);
        let is_joined =
            |it: &str| part.len() > it.len() + 5 && part.starts_with(&it.to_lowercase());
        let is_slip = word.len() == 1
            || markup().any(|it| has_part(it) || is_joined(it))
            || word.len() > 3 && nearest_within(word, markup(), 1).is_some();
        shape[start_of(word)..][..word.len()].fill(if is_slip { b'X' } else { b'W' });
    }
    for range in solutions {
        shape[range].fill(b'S');
    }
    String::from_utf8(shape).ok()
}

fn has_damaged_opener(line: &str) -> bool {
    let line = Line::new(0, line);
    let content = line.content().split_whitespace().collect::<Vec<_>>().join(" ");
    let sign = if line.prefix().contains('>') { ">" } else { "" };
    let quoted = [sign, content.trim_start_matches('\\')].concat();
    OPENERS.iter().any(|opener| {
        let text = if opener.starts_with('>') { &quoted } else { &content };
        let mut starts = (opener.len() - 1..=opener.len() + 1).filter_map(|end| text.get(..end));
        starts.any(|start| nearest_within(start, [*opener], 1).is_some())
    })
}
