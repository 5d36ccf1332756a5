//! Rules about headers of MiniCalc blocks that the parser has not read.

use std::collections::BTreeSet;

use super::page::{Page, fault, is_bare_code, pattern, without_mentions};
use crate::diagnostic::Diagnostic;
use crate::site::codes::{MISSPELT_FENCE, STRAY_FENCE};
use crate::site::parse::fences::{LANGUAGE, first_word};
use crate::site::parse::lines::Line;
use crate::site::parse::{CodePlace, is_split_word};
use crate::words::nearest_within;

/// A fence at the start of a line, perhaps with one character lost or added.
const FENCE: &str = r"^[\s>\d.)*+-]* ( [^`]?``+ | `\s*[^`]?``+ | ~~+ )";

/// A header anywhere in a line. Unlike a sentence, it has options or ends the line.
const HEADER: &str = r"(?i) [`~'´’‘]{2,} \s*minicalc (\s+exercise | (\s+formula)?\s*$ | (\s+\w+){1,2}=)
    | minicalc\s+exercise (\s+\w+){1,2}= | (^|[^\w\s]) \s*minicalc\s+exercise [\s`\\]*$";

/// Finds a code block whose language is nearly `minicalc`, or is on the line after its fence.
pub fn misspelt_language(page: &Page) -> Vec<Diagnostic> {
    let is_minicalc = |info: &str| first_word(info).eq_ignore_ascii_case(LANGUAGE);
    let misspelt = |code: &CodePlace| {
        let info = Some(&page.text[code.info.range()]).filter(|info| !is_minicalc(info))?;
        let joined = [info, &page.text[code.first_line.range()]].concat();
        let is_cut = is_minicalc(&joined) || joined.ends_with('}') && is_split_word(&joined);
        let span = if is_cut { code.first_line } else { is_near(info).then_some(code.info)? };
        let message = "this is not read as the block's kind, so it would be published unchecked";
        let help = "write the kind, such as `minicalc` or `text`, straight after the backticks";
        Some(fault(MISSPELT_FENCE, span, message, help))
    };
    page.map.code.iter().filter(|code| !code.fence.is_empty()).filter_map(misspelt).collect()
}

fn is_near(info: &str) -> bool {
    info.replace(|it: char| !it.is_ascii_alphabetic(), "").to_lowercase().starts_with(LANGUAGE)
        || nearest_within(first_word(info), [LANGUAGE], 2).is_some()
        || info.split_whitespace().take(2).any(|word| word.eq_ignore_ascii_case("exercise"))
}

/// Finds the header of a MiniCalc block in prose, in HTML or inside other code.
pub fn unread_header(page: &Page) -> Vec<Diagnostic> {
    let fenced = page.map.code.iter().filter(|code| !code.fence.is_empty());
    let opening: BTreeSet<_> = fenced.map(|code| code.info.start as usize).collect();
    let is_read = |it: &Line| opening.range(it.start..=it.end()).count() > 0 || page.is_marker(*it);
    let header = |line: &Line| {
        let (text, is_bare) = (without_mentions(line.text), is_bare_code(line.text));
        let fence = pattern!(FENCE).captures(&text).and_then(|it| it.get(1));
        let found =
            fence.filter(|it| is_near(&text[it.end()..])).or(pattern!(HEADER).find(&text))?;
        let help = if page.map.is_in_fenced_code(line.start) {
            "close the code block above it. To show a block, put it in a longer `markdown` fence"
        } else {
            "start a line with three plain backticks, with no extra indent, no backtick after them, and a blank line after any HTML"
        };
        let code = if is_bare { STRAY_FENCE.lowered() } else { STRAY_FENCE };
        let message = "this does not start a block, so its text would be published unchecked";
        Some(fault(code, line.start + found.start()..line.end(), message, help))
    };
    // A block inside a solution is not published, but it must still be checked.
    let may_have_one = |it: &&Line| it.text.contains("``") || it.text.contains("inicalc");
    page.all_lines
        .iter()
        .filter(may_have_one)
        .filter(|it| !is_read(it))
        .filter_map(header)
        .collect()
}
