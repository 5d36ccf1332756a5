//! Rules that look for what is about to be published by mistake. Each is a guess about what the
//! author meant, so `<!-- allow: CODE -->` overrules it. No rule changes what is published.

mod allow;
mod comments;
mod drafts;
mod endings;
mod exercises;
mod headers;
mod labels;
mod marks;
mod page;
mod proofs;
mod visible;

use std::collections::BTreeSet;

use self::allow::Allows;
use self::page::Page;
use self::visible::Visible;
pub use exercises::{Digest, Linted, site};

use super::codes;
use super::parse::SourceMap;
use super::read::{LessonSource, Settings};
use super::withhold::Public;
use crate::diagnostic::Diagnostic;

/// The rules for one lesson. Those that can find errors come first.
const RULES: [fn(&Page) -> Vec<Diagnostic>; 13] = [
    drafts::unread_setting,
    headers::misspelt_language,
    headers::unread_header,
    marks::unread_mark,
    endings::early_end,
    endings::stray_closer,
    comments::broken_comment,
    proofs::proof_in_prose,
    labels::published_answer,
    labels::between_comments,
    labels::withheld_by_title,
    labels::answer_in_html,
    exercises::missing_id,
];

/// Runs the rules, and takes from the parser's faults, `parsed`, the guesses that are overruled.
pub fn lesson(
    source: &LessonSource,
    map: &SourceMap,
    public: &Public,
    settings: &Settings,
    shows_solutions: bool,
    parsed: &mut Vec<Diagnostic>,
) -> (Digest, Vec<Diagnostic>) {
    let page = Page::new(source, map, Visible::of(public, source));
    let (mut allows, mut lines) = (Allows::read(&page), BTreeSet::new());
    let mut found: Vec<Diagnostic> = RULES.iter().flat_map(|rule| rule(&page)).collect();
    // One slip may break several rules, and a further warning on its line would add nothing.
    found.retain(|it| lines.insert(source.file.line(it.span.start)) || it.is_error());
    parsed.retain(|it| !allow::PARSERS_GUESSES.contains(&it.code) || !allows.overrule(it));
    found.retain(|it| !allows.overrule(it));
    // These rules still ran, so that a staff copy does not call their allows unused.
    let about_answers = [codes::PUBLISHED_ANSWER, codes::WITHHELD_ANSWER];
    found.retain(|it| !(shows_solutions && about_answers.contains(&it.code)));
    found.iter_mut().for_each(allow::offer);
    found.extend(allows.unused(false));
    (Digest::of(&page, allows, settings), found)
}
