//! Finds lines that were meant to open a MiniCalc block but do not.

use std::collections::{BTreeMap, BTreeSet};

use super::lines::Line;
use super::openers;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::site::codes;
use crate::site::parse::fences::{LANGUAGE, first_word, split_fence};
use crate::site::parse::{CodePlace, SourceMap, is_split_word};
use crate::words::nearest_within;

/// `start` is where the Markdown starts.
pub fn audit(text: &str, start: usize, layout: &SourceMap, prose: &[Line]) -> Vec<Diagnostic> {
    let misspelt = layout.code.iter().filter_map(|code| misspelt_language(text, code));
    let stray = stray_fences(text, start, layout);
    let reported: BTreeSet<usize> = stray.iter().map(|fault| fault.span.start as usize).collect();
    let is_new =
        |line: &&Line| reported.range(line.start..=line.start + line.text.len()).next().is_none();
    let in_prose = prose.iter().filter(is_new).filter_map(openers::audit);
    misspelt.chain(stray).chain(in_prose).collect()
}

fn misspelt_language(text: &str, code: &CodePlace) -> Option<Diagnostic> {
    let is_minicalc = |span: Span| first_word(&text[span.range()]).eq_ignore_ascii_case(LANGUAGE);
    let info = &text[code.info.range()];

    let first_line = &text[code.first_line.range()];
    let is_cut = !is_minicalc(code.info)
        && first_word(&format!("{info}{first_line}")).eq_ignore_ascii_case(LANGUAGE)
        && !first_line.is_empty();
    if is_cut || first_line.ends_with('}') && is_split_word(&format!("{info}{first_line}")) {
        let message = "this is inside a block, which would not be checked";
        let error = Diagnostic::new(codes::MISSPELT_FENCE, code.first_line, message);
        return Some(error.help("put it on the line above, straight after the backticks"));
    }
    (!is_minicalc(code.info) && is_like_minicalc(info)).then(|| {
        let message =
            format!("{} is not `minicalc`, so this block would not be checked", quote(info));
        let help = "start with the word `minicalc` and a space. For plain text, write `text`";
        Diagnostic::new(codes::MISSPELT_FENCE, code.info, message).help(help)
    })
}

fn is_like_minicalc(info: &str) -> bool {
    let letters: String = info.chars().filter(char::is_ascii_alphabetic).take(20).collect();
    let word = first_word(info);
    letters.to_ascii_lowercase().starts_with(LANGUAGE)
        || nearest_within(word, [LANGUAGE], 2).is_some()
        || info.split_whitespace().take(2).any(|word| word.eq_ignore_ascii_case("exercise"))
}

/// Lines that look like an opening fence, but are in a paragraph, in HTML, in indented code or
/// in a block that someone forgot to close.
fn stray_fences(text: &str, start: usize, layout: &SourceMap) -> Vec<Diagnostic> {
    // By their start: the end of each code block with its fence, and of each comment and box's marker.
    let code = layout.code.iter().map(|it| (it.range.start, (it.range.end, Some(&it.fence))));
    let comments =
        layout.comments.iter().map(|(it, _)| (it.start as usize, (it.end as usize, None)));
    let markers = layout.markers.iter().map(|it| (it.start as usize, (it.end as usize, None)));
    let regions: BTreeMap<_, _> = markers.chain(code).chain(comments).collect();
    let mut next_line = start;
    let stray = |end: usize| {
        let line_start = std::mem::replace(&mut next_line, end + 1);
        let lead = line_start
            + text.as_bytes()[line_start..end].iter().take_while(|it| is_lead(it)).count();
        let bare = text[lead..end].trim_start();
        let (fence, info) = damaged_fence(bare).unwrap_or_else(|| split_fence(bare));
        let is_inline_code = || fence.len() < 3 && info.contains(fence);
        if fence.len() < 2 || is_inline_code() || !is_like_minicalc(info) {
            return None;
        }
        let at = end - bare.len();
        let region = regions.range(..=at).next_back().filter(|(_, (end, _))| at < *end);
        let help = match region.map(|(start, (_, outer))| (*start >= line_start, outer)) {
            Some((_, None)) => return None,
            Some((_, Some(outer))) if outer.is_empty() => {
                "it is indented too far: remove the indent"
            }
            Some((opens_it, Some(outer))) if opens_it || !fence.starts_with(*outer) => {
                return None;
            }
            Some(_) => "a code block above it is not closed",
            None => {
                "use three backticks, with no backtick after them, and a blank line after any HTML"
            }
        };
        let message =
            "Markdown does not read this as the start of a block, so it would not be checked";
        let span = Span::new(at, at + bare.trim_end().len());
        Some(Diagnostic::new(codes::STRAY_FENCE, span, message).help(help))
    };
    let ends = memchr::memchr_iter(b'\n', &text.as_bytes()[start..]).map(|end| start + end);
    ends.chain([text.len()]).filter_map(stray).collect()
}

/// A fence with a stray sign before it or inside it, and its info string.
fn damaged_fence(line: &str) -> Option<(&'static str, &str)> {
    let start = &line[..line.floor_char_boundary(16)];
    // Most lines have no backtick, and that is the quickest thing to see.
    if !start.bytes().any(|it| it == b'`') {
        return None;
    }
    let (before, info) = line.split_at(start.find(LANGUAGE)?);
    let others = before.chars().filter(|sign| *sign != '`' && !sign.is_whitespace()).count();
    let is_damaged =
        before.contains('`') && !before.starts_with("```") && others <= 1 && !info.contains('`');
    is_damaged.then_some(("```", info))
}

/// What may stand before a fence on its line: an indent, and the signs of quotes and lists.
fn is_lead(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'>' | b'-' | b'*' | b'+' | b'.' | b')' | b'0'..=b'9')
}
