//! Warns of other tools' markup that is shown as it was written, or that shows nothing.

mod blocks;
mod markup;
mod words;

use std::collections::BTreeSet;

use super::inline::Scanned;
use super::lines::Lines;
use crate::diagnostic::{Diagnostic, quote};
use markup::Unread;

const MOST_ON_A_PAGE: usize = 50;

/// The spans are in `written`, which is the text that was scanned.
pub fn warnings(written: &str, lines: &Lines, scanned: &Scanned) -> Vec<Diagnostic> {
    let text = &*scanned.masked;
    let in_words =
        (scanned.prose.stretches.iter()).flat_map(|stretch| words::unread(text, lines, stretch));
    let warning = |(start, Unread { code, length, fate, help, .. })| {
        let place = start..start + length;
        let shown = quote(written.get(place.clone()).unwrap_or(&text[place.clone()]));
        Diagnostic::new(code, place.into(), format!("{shown} {fate}")).help(help)
    };
    let mut names = BTreeSet::new();
    let all = in_words.chain(blocks::unread(text, &scanned.events));
    let first_of_each = all.filter(|(_, unread)| names.insert(unread.name.clone()));
    first_of_each.take(MOST_ON_A_PAGE).map(warning).collect()
}
