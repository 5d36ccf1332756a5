//! Gives a proof file, or the blocks of a lesson, the standard layout. Every other byte stays.

use std::ops::Range;

use super::parse::fences::CodeBlock;
use super::parse::options::{BlockKind, BlockOptions};
use super::parse::{code_blocks, lines};
use super::read::front_matter;
use crate::diagnostic::Span;
use crate::input::{Decoded, SourceFile};
use crate::logic::print::tidy;
use crate::logic::syntax::parse;

/// New text for some whole lines, which count from 0.
struct Replacement {
    lines: Range<usize>,
    text: String,
}

/// The file's new bytes, or `None` for a proof file that does not parse.
pub fn format(decoded: &Decoded, is_lesson: bool) -> Option<Vec<u8>> {
    let file = SourceFile::new("", decoded.text());
    let replacement = |text: &str, place: Span, indent: &str| {
        let (tidied, first) = (tidy(text)?, file.line(place.start) - 1);
        let indented =
            |line: &str| format!("{}{line}", if line == "\n" { indent.trim_end() } else { indent });
        // A text that is tidy already keeps even its odd line ends and indents.
        if tidied == text {
            return Some(Replacement { lines: first..first, text: String::new() });
        }
        let lines = first..first + text.split_inclusive('\n').count();
        let text = tidied.split_inclusive('\n').map(indented).collect();
        Some(Replacement { lines, text })
    };
    let start = front_matter::locate(&file.text).map_or(0, |place| place.body_start);
    let in_block = |block: &CodeBlock| {
        replacement(&block.body.text, block.body.first_line(), &indent(&file, block))
    };
    let replacements = if is_lesson {
        code_blocks(&file.text, start)
            .iter()
            .filter(|it| holds_proofs(it))
            .filter_map(in_block)
            .collect()
    } else {
        vec![replacement(&file.text, Span::default(), "")?]
    };
    Some(decoded.encode(&splice(&decoded.raw, &replacements)))
}

/// A playground that has only a goal is a stub, and stays as it is.
fn holds_proofs(block: &CodeBlock) -> bool {
    let has_steps = || parse(&block.body.text).proofs.iter().any(|proof| !proof.steps.is_empty());
    let holds_proofs = |options: BlockOptions| match options.kind {
        BlockKind::Formula => false,
        BlockKind::Exercise if !options.answer.takes_only_proofs() => {
            options.answer.traits().takes_proofs && has_steps()
        }
        BlockKind::Playground => has_steps(),
        _ => true,
    };
    block.is_minicalc()
        && block.is_closed
        && BlockOptions::parse(&block.info.text, 0).0.is_some_and(holds_proofs)
}

/// What starts each line of a block in a quote or a list: the same as its opening line, with
/// spaces for any list marker.
fn indent(file: &SourceFile, block: &CodeBlock) -> String {
    let line = &file.text[file.line_span(file.line(block.info.first_line().start)).range()];
    let lead = line.split(&block.fence).next().unwrap_or_default();
    lines::continuation(lead)
}

/// New lines end as the first line that they replace did, or else as the file's first.
fn splice(raw: &str, replacements: &[Replacement]) -> String {
    let text = raw.trim_start_matches('\u{feff}');
    let lines = lines_with_ends(text);
    let end_of = |line: usize| {
        lines
            .get(line)
            .map(|it| &it[it.trim_end_matches(['\r', '\n']).len()..])
            .filter(|it| !it.is_empty())
    };
    let (mut out, mut copied) = (raw[..raw.len() - text.len()].to_string(), 0);
    for replacement in replacements {
        out.extend(lines[copied..replacement.lines.start].iter().copied());
        out += &replacement
            .text
            .replace('\n', end_of(replacement.lines.start).or(end_of(0)).unwrap_or("\n"));
        copied = replacement.lines.end;
    }
    out.extend(lines[copied.min(lines.len())..].iter().copied());
    out
}

fn lines_with_ends(mut text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    while !text.is_empty() {
        let end = text
            .find(['\r', '\n'])
            .map_or(text.len(), |at| at + 1 + usize::from(text[at..].starts_with("\r\n")));
        lines.push(&text[..end]);
        text = &text[end..];
    }
    lines
}
