//! The rule about front matter that would have held a page back, had it been read.

use super::page::{Page, fault, pattern};
use crate::diagnostic::Diagnostic;
use crate::input::Fault;
use crate::site::codes::MISPLACED_DRAFT;
use crate::site::parse::lines::Lines;
use crate::site::read::When;
use crate::words::nearest_within;

/// Front matter is within this many lines of the top, even when it is misplaced.
const TOP_LINES: usize = 30;

/// Among other settings, it may have run into its neighbours or be in JSON.
const DRAFT: &str = r#"(?i) (^|^\W*title:.*|---|\+\+\+|["{,]) [\s>]*
    (draft \W*[:=]\W* (true|yes|on) | publish(ed)? \W*[:=]\W* (false|no)) \s*($|[-+\#",}])"#;

/// Finds a `draft: true` or a `release` that is misplaced or misspelt.
pub fn unread_setting(page: &Page) -> Vec<Diagnostic> {
    let (front, mut faults, mut above) = (&page.source.front, Vec::new(), "");
    let own = Lines::of(&page.text[..front.body_start.saturating_sub(1)]);
    // Front matter that cannot be read has stopped the build already.
    let is_read = !page.source.faults.iter().any(Fault::is_error);
    for (number, line) in own.from(0).iter().chain(&page.lines).enumerate().filter(|_| is_read) {
        let (text, is_at_top) = (line.content(), number < TOP_LINES);
        let joined = [std::mem::replace(&mut above, text), text];
        let date = || pattern!(r#"^\W* release [\s:="']+ ([^"'\#]+)"#).captures(text)?.get(1);
        let key = if text.starts_with('#') || text.matches('`').count() > 1 {
            continue;
        } else if !front.is_draft
            && (sets_draft(text)
                || is_at_top
                    && joined[0].len() < 12
                    && !sets_draft(joined[0])
                    && sets_draft(&joined.concat()))
        {
            "draft"
        } else if front.release.is_none()
            && is_at_top
            && text.contains("release")
            && date().and_then(|it| When::parse(it.as_str().trim())).is_some()
        {
            "release"
        } else {
            continue;
        };
        // Under `extra` the key may be for a template.
        let is_extra = front.extra.get(key).is_some() && line.start < front.body_start;
        let code = if is_extra { MISPLACED_DRAFT.lowered() } else { MISPLACED_DRAFT };
        let message = format!("this `{key}` is not read, so the page would be published now");
        let help = "write it with no indent, between two `---` lines at the very top";
        faults.push(fault(code, line.end() - text.len()..line.end(), &message, help));
    }
    faults
}

fn sets_draft(line: &str) -> bool {
    // "Draft tree" is prose.
    let is_short = line.len() < 24 && (line.contains([':', '=']) || line == line.to_lowercase());
    let letters = || line.replace(|it: char| !it.is_ascii_alphabetic(), "");
    is_short && nearest_within(&letters(), ["drafttrue", "publishedfalse"], 1).is_some()
        || (line.contains("raft") || line.contains("ublish")) && pattern!(DRAFT).is_match(line)
}
