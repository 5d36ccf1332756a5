//! Warns of other tools' markup that is shown as it was written, or that shows nothing.

mod blocks;
mod words;

use std::collections::BTreeSet;

use super::inline::Scanned;
use super::lines::Lines;
use super::offsets::{MdOffset, Rewritten};
use crate::diagnostic::{Diagnostic, quote};
use crate::site::codes;
use words::Unread;

const MOST_ON_A_PAGE: usize = 50;

pub fn warnings(markdown: &Rewritten, lines: &Lines, scanned: &Scanned) -> Vec<Diagnostic> {
    let text = &*scanned.masked;
    let in_words =
        (scanned.prose.stretches.iter()).flat_map(|stretch| words::unread(text, lines, stretch));
    let warning = |(start, Unread { code, length, fate, help, .. })| {
        let range = MdOffset(start).with_length(length);
        let shown = quote(markdown.text.get(range.bytes()).unwrap_or(&text[range.bytes()]));
        Diagnostic::new(code, markdown.span(range), format!("{shown} {fate}")).help(help)
    };
    let mut names = BTreeSet::new();
    let all = in_words.chain(blocks::unread(text, &scanned.events));
    // An allow overrules one warning, which must not then stand for the others of its kind.
    let has_allow = markdown.text.contains("allow: un");
    let mut first_of_each = all.filter(|(_, it)| names.insert(it.name.clone()) || has_allow);
    let mut warnings: Vec<_> = first_of_each.by_ref().take(MOST_ON_A_PAGE).map(warning).collect();
    let unlisted = first_of_each.next().map(|(start, _)| (start, "kinds of unread markup to list"));
    for (start, what) in unlisted.into_iter().chain(scanned.limit) {
        let message =
            format!("this page has too many {what}, so markup from here on may be shown as text");
        let span = markdown.span(MdOffset(start).with_length(1));
        warnings.push(
            Diagnostic::new(codes::READING_LIMIT, span, message)
                .help("mend them, or split the page"),
        );
    }
    warnings
}
