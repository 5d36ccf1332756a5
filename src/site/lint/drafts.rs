//! The rule about front matter that would have held a page back, had it been read.

use super::page::{Page, fault, pattern};
use crate::diagnostic::Diagnostic;
use crate::input::Fault;
use crate::site::codes::MISPLACED_DRAFT;
use crate::site::parse::lines::{Line, Lines};
use crate::site::read::When;
use crate::words::nearest_within;

/// Front matter is within this many lines of the top, even when it is misplaced.
const TOP_LINES: usize = 30;

/// Among other settings, it may have run into its neighbours or be in JSON.
const DRAFT: &str = r#"(?i) (^"? | ^\W*title:.* | --- | \+\+\+ | \{ | ,\s*") [\s>"]*
    (draft \W*[:=]\W* (true|yes|on) | publish(ed)? \W*[:=]\W* (false|no)) \s*($|[-+\#",}])"#;

/// Finds a `draft: true` or a `release` that is misplaced or misspelt.
pub fn unread_setting<'a>(page: &Page<'a>) -> Vec<Diagnostic> {
    let (front, mut above) = (&page.source.front, "");
    let unread = |(number, line): (usize, &Line<'a>)| {
        let text = line.content();
        // A line break may have got into the setting.
        let start = Some(std::mem::replace(&mut above, text)).filter(|it| it.len() < 12);
        let is_rest = |start| number < TOP_LINES && sets_draft(&[start, text].concat());
        let is_draft = sets_draft(text) || start.filter(|it| !sets_draft(it)).is_some_and(is_rest);
        let is_dated = number < TOP_LINES && front.release.is_none() && sets_release(text);
        let key =
            if is_draft && !front.is_draft { "draft" } else { is_dated.then_some("release")? };
        // Under `extra` the key may be for a template.
        let is_extra = front.extra.get(key).is_some() && line.start < front.body_start;
        let code = if is_extra { MISPLACED_DRAFT.lowered() } else { MISPLACED_DRAFT };
        let message = format!("this `{key}` is not read, so the page would be published now");
        let help = "write it with no indent, between two `---` lines at the very top";
        Some(fault(code, line.end() - text.len()..line.end(), &message, help))
    };
    // Front matter that cannot be read has stopped the build already.
    let is_read = !page.source.faults.iter().any(Fault::is_error);
    let own = Lines::of(&page.text[..front.body_start.saturating_sub(1)]);
    let lines = own.from(0).iter().chain(&page.lines).enumerate();
    let is_mention = |text: &str| text.starts_with('#') || text.matches('`').count() > 1;
    lines.filter(|(_, it)| is_read && !is_mention(it.content())).filter_map(unread).collect()
}

fn sets_draft(line: &str) -> bool {
    // "Draft tree" is prose.
    let is_short = || line.len() < 24 && (line.contains([':', '=']) || line == line.to_lowercase());
    let letters = || line.replace(|it: char| !it.is_ascii_alphabetic(), "");
    is_short() && nearest_within(&letters(), ["drafttrue", "publishedfalse"], 1).is_some()
        || (line.contains("raft") || line.contains("ublish")) && pattern!(DRAFT).is_match(line)
}

fn sets_release(line: &str) -> bool {
    let setting = || pattern!(r#"^\W* release [\s:="']+ ([^"'\#]+)"#).captures(line);
    line.contains("release") && setting().is_some_and(|it| When::parse(it[1].trim()).is_some())
}
