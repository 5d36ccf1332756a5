//! Cuts a theory that a sheet gave into the parts for its exercises.

use super::nest_length;
use super::scan::{TheoryTokenKind, Token, scan};

/// Each with its exercise's id. What stands before the first exercise has none.
pub fn sections(theory: &str) -> Vec<(Option<&str>, &str)> {
    let tokens = scan(theory);
    let heading = |pair: &[Token]| {
        let is_section =
            &theory[pair[0].span.range()] == "section" && pair[1].kind == TheoryTokenKind::Quoted;
        let id = exercise_id(&theory[pair[1].span.range()]).filter(|_| is_section)?;
        Some((pair[0].span.start as usize, Some(id)))
    };
    let starts: Vec<_> =
        [(0, None)].into_iter().chain(tokens.windows(2).filter_map(heading)).collect();
    let ends = starts.iter().skip(1).map(|(start, _)| *start).chain([theory.len()]);
    starts.iter().zip(ends).map(|(&(start, id), end)| (id, &theory[start..end])).collect()
}

/// From a title such as `Exercise 2 (middle)`.
fn exercise_id(title: &str) -> Option<&str> {
    let (label, id) = title.strip_suffix(')')?.rsplit_once(" (")?;
    label.ends_with(|last: char| last.is_ascii_digit()).then_some(id)
}

/// What is inside each comment.
pub fn comments(mut text: &str) -> Vec<&str> {
    let mut comments = Vec::new();
    while let Some(start) = text.find("(*")
        && let Some(length) = nest_length(&text.as_bytes()[start..], &["(*"], &["*)"])
    {
        comments.push(&text[start + 2..start + length - 2]);
        text = &text[start + length..];
    }
    comments
}
