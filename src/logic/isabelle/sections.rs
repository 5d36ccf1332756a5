//! Cuts a theory at its `section` commands, and finds the comments in each part.

use super::scan::{Scan, TheoryTokenKind, Token, scan_whole};
use crate::diagnostic::Span;

pub struct Section<'a> {
    /// What stands before the first heading has none.
    pub heading: Option<&'a str>,
    pub span: Span,
    /// What is inside each comment.
    pub comments: Vec<Span>,
}

/// `is_wanted` picks the headings at which to cut.
pub fn sections(theory: &str, is_wanted: impl Fn(&str) -> bool) -> Vec<Section<'_>> {
    let Scan { tokens, comments, .. } = scan_whole(theory);
    let heading = |pair: &[Token]| {
        let title = &theory[pair[1].span.range()];
        let is_heading =
            pair[0].is_among(theory, &["section"]) && pair[1].kind == TheoryTokenKind::Quoted;
        (is_heading && is_wanted(title)).then_some((pair[0].span.start as usize, Some(title)))
    };
    let starts: Vec<_> =
        [(0, None)].into_iter().chain(tokens.windows(2).filter_map(heading)).collect();
    let ends = starts.iter().skip(1).map(|(start, _)| *start).chain([theory.len()]);
    let mut comments = comments.into_iter().peekable();
    let section = |(&(start, heading), end)| {
        let span = Span::new(start, end);
        let comments = std::iter::from_fn(|| comments.next_if(|it| it.start < span.end)).collect();
        Section { heading, span, comments }
    };
    starts.iter().zip(ends).map(section).collect()
}
