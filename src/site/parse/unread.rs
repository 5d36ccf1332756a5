//! Warns of other tools' markup that is shown as it was written, or that shows nothing.

use std::collections::BTreeSet;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};

use super::elements::{self, Element};
use super::insets::{Scanned, Within};
use super::shortcodes::Shortcode;
use crate::diagnostic::{Code, Diagnostic, quote};
use crate::site::{codes, math};

const MOST_ON_A_PAGE: usize = 50;

const INCLUDES: [&str; 6] = ["--8<--", "{!", "<<< ", "!include ", "@import ", "import "];

/// Markup at the start of a line, with the remedy.
const LINE_STARTS: [(&[&str], &str); 4] = [
    (&["[TOC]", "[toc]", "{:toc}", "{: toc}"], "remove it, since each page lists its headings"),
    (&["+++"], "remove it, or write `---` for a rule. Front matter starts on the first line"),
    (&[": "], "definition lists and captions are not read: write a paragraph or a list"),
    (&["*["], "abbreviations are not read: write `<abbr title=\"…\">`"),
];

/// Other tools draw or run these.
const DIAGRAMS: [&str; 9] = [
    "mermaid",
    "tikz",
    "dot",
    "graphviz",
    "plantuml",
    "dataview",
    "dataviewjs",
    "query",
    "eval_rst",
];

/// A piece of markup, and why it is not read.
struct Unread {
    code: Code,
    length: usize,
    /// A page gets one warning for each.
    name: String,
    help: &'static str,
}

fn markup(length: usize, name: &str, help: &'static str) -> Option<Unread> {
    Some(Unread { code: codes::UNREAD_MARKUP, length, name: name.into(), help })
}

/// The spans are in `written`, which is the text that was scanned.
pub fn warnings(written: &str, scanned: &Scanned) -> Vec<Diagnostic> {
    let text = &*scanned.masked;
    let (mut names, mut warnings) = (BTreeSet::new(), Vec::new());
    let mut warn = |start: usize, unread: Unread, fate: &str| {
        if warnings.len() < MOST_ON_A_PAGE && names.insert(unread.name) {
            let place = start..start + unread.length;
            let shown = written.get(place.clone()).unwrap_or(&text[place.clone()]);
            let message = format!("{} {fate}", quote(shown));
            warnings.push(Diagnostic::new(unread.code, place.into(), message).help(unread.help));
        }
    };
    for stretch in &scanned.prose.stretches {
        let mut position = stretch.range.start;
        while let Some(start) =
            (position..stretch.range.end).find(|start| may_start(&text.as_bytes()[*start..]))
        {
            let unread = in_words(text, start, stretch.within);
            position =
                start + unread.as_ref().map_or(1, |it| it.length).min(stretch.range.end - start);
            position += usize::from(
                text[start..stretch.range.end].starts_with("\\\\") && position == start + 1,
            );
            if let Some(unread) = unread {
                warn(start, unread, "is not read, and is shown as it is written");
            }
        }
    }
    // SVG and MathML have elements of their own.
    let has_drawing = text.contains("<svg") || text.contains("<math");
    let mut last_cell_end = 0;
    for (event, range) in &scanned.pieces {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                if let Some(unread) = in_fence(text, range, info) {
                    warn(range.start, unread, "is neither run nor drawn, and is shown as code");
                }
            }
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => {
                let unknown = elements::scan(&text[range.clone()])
                    .into_iter()
                    .filter(|(it, _)| !it.is_end && !it.is_known());
                for (Element { name, .. }, place) in unknown.filter(|_| !has_drawing) {
                    let help = "write `\\<` for a plain sign. Other tools' components are not read";
                    let unread =
                        Unread { code: codes::UNREAD_MARKUP, length: place.len(), name, help };
                    warn(
                        range.start + place.start,
                        unread,
                        "is no HTML element, so browsers do not show it",
                    );
                }
            }
            Event::End(TagEnd::TableCell) => last_cell_end = range.end,
            Event::End(TagEnd::TableRow) => {
                let rest = text.get(last_cell_end..range.end).unwrap_or_default().trim_end();
                if rest.contains(|it| !"| \t".contains(it)) {
                    let (name, help) = (
                        last_cell_end.to_string(),
                        "add a column to the table's head, or write `\\|` for a bar",
                    );
                    let unread =
                        Unread { code: codes::UNREAD_MARKUP, length: rest.len(), name, help };
                    warn(
                        last_cell_end,
                        unread,
                        "is past the table's last column, and is not shown",
                    );
                }
            }
            _ => {}
        }
    }
    warnings
}

fn may_start(rest: &[u8]) -> bool {
    matches!(
        rest.first(),
        Some(
            b'\\'
                | b'$'
                | b'%'
                | b'{'
                | b'['
                | b'-'
                | b'<'
                | b'!'
                | b'@'
                | b'|'
                | b'+'
                | b':'
                | b'*'
        )
    ) || rest.starts_with(b"imp")
}

fn in_fence(text: &str, block: &Range<usize>, info: &str) -> Option<Unread> {
    let is_cell = info.starts_with('{') && !info[1..].trim_start().starts_with(['.', '#']);
    let name = info.trim_start_matches('{').split([' ', ',', '}']).next()?;
    let length = text[block.clone()].lines().next()?.len();
    markup(length, name, "put its result in the lesson, as text or as an image")
        .filter(|_| is_cell || DIAGRAMS.contains(&name))
}

fn in_words(text: &str, start: usize, within: Within) -> Option<Unread> {
    let (before, rest) = text.split_at(start);
    let starts_line =
        before.bytes().rev().take(100).find(|it| !b" >".contains(it)).is_none_or(|it| it == b'\n');
    let line = || rest.lines().next().unwrap_or_default();
    let bracketed = || {
        rest.bytes()
            .take(200)
            .take_while(|it| *it != b'\n')
            .position(|it| it == b']')
            .map(|end| end + 1)
    };
    match rest.as_bytes() {
        [b'\\' | b'$', ..] => latex(before, rest),
        _ if before.ends_with('\\') => None,
        [b'%', b'%', ..] => {
            markup(2, "%%", "a comment needs a second `%%`, and until then its text is published")
        }
        [b'%', b' ', ..] if starts_line => {
            markup(line().len(), "%", "write a comment as `<!-- … -->`")
        }
        [b'[', b'^', ..] if within != Within::Html => {
            let length =
                bracketed().filter(|length| *length > 3 && !rest[..*length].contains(' '))?;
            let help = "define this footnote, on a line that starts with its label and a colon";
            Some(Unread {
                code: codes::UNDEFINED_FOOTNOTE,
                length,
                name: rest[..length].into(),
                help,
            })
        }
        [b'[', b'@', ..] | [b'[', b'-', b'@', ..] => {
            markup(bracketed()?, "[@", "citations are not read: write this one out")
        }
        [b'|' | b'+', ..] if starts_line && is_row(line()) => markup(
            line().len(),
            "table",
            "a table needs a line such as `|---|---|` under its first row, and a blank line above",
        ),
        // Front matter that is not closed has an error of its own.
        [b'+', ..] if start == 0 => None,
        _ if starts_line && line_start(line()).is_some() => line_start(line()),
        [b':', ..] => markup(emoji_length(before, rest)?, "emoji", "paste the emoji itself"),
        [b'*', b'*', ..] => markup(
            bold_length(rest)?,
            "**",
            "keep spaces and punctuation outside the stars, or write `<b>…</b>`",
        ),
        _ if starts_line && is_include(rest) => {
            markup(line().len(), "include", "includes are not read: put the text in the lesson")
        }
        _ => {
            // `{{a, b}}` is a set.
            let is_set = |tag: &Shortcode| {
                !rest.starts_with("{{<")
                    && !rest.starts_with("{{%")
                    && !rest.starts_with("{%")
                    && (tag.name.len() < 3 || tag.name.contains([',', '}']))
            };
            let tag = Shortcode::at(rest).filter(|tag| !is_set(tag))?;
            let name = tag.name.trim_start_matches('/').trim_start_matches("end");
            markup(
                tag.length,
                name,
                "shortcodes, includes and templates' tags are not read: write it in Markdown",
            )
        }
    }
}

fn line_start(line: &str) -> Option<Unread> {
    let has = |start: &&str| line.starts_with(*start) && (*start != "*[" || line.contains("]:"));
    let (starts, help) = LINE_STARTS.iter().find(|(starts, _)| starts.iter().any(has))?;
    markup(line.len(), starts[0], help)
}

/// Of a code such as `:smile:` that stands as a word.
fn emoji_length(before: &str, rest: &str) -> Option<usize> {
    let is_in_name =
        |it: &u8| it.is_ascii_lowercase() || it.is_ascii_digit() || b"_-+".contains(it);
    let name = &rest[1..=rest.bytes().skip(1).take(40).take_while(is_in_name).count()];
    let after = rest[1 + name.len()..].strip_prefix(':')?;
    let is_joined = |next: char| next.is_alphanumeric() || next == ':';
    let is_name = name == "+1" || name.len() > 2 && name.starts_with(char::is_alphabetic);
    (is_name && !before.ends_with(is_joined) && !after.starts_with(is_joined))
        .then_some(name.len() + 2)
}

/// Of `**words**` that Markdown's rules left as text, as they do beside Chinese punctuation.
fn bold_length(rest: &str) -> Option<usize> {
    let line = rest[..rest.floor_char_boundary(300)].lines().next()?;
    let (words, _) = line[2..].split_once("**")?;
    let is_word = |next: char| !next.is_whitespace() && next != '*';
    words.starts_with(is_word).then_some(words.len() + 4)
}

fn is_row(line: &str) -> bool {
    let line = line.trim_end();
    line.starts_with("+--") && line.ends_with("-+") || line.ends_with(" |") && line.contains(" | ")
}

fn is_include(rest: &str) -> bool {
    let is_script = || {
        rest.lines()
            .next()
            .is_some_and(|line| line.contains(" from '") || line.contains(" from \""))
    };
    INCLUDES.iter().any(|start| rest.starts_with(start) && (*start != "import " || is_script()))
}

fn latex(before: &str, rest: &str) -> Option<Unread> {
    let unread = |length: usize| {
        let help = "put math between a pair of dollar signs, and write text in Markdown";
        Some(Unread { code: codes::UNREAD_MATH, length, name: rest[..length].into(), help })
    };
    if rest.starts_with('$') {
        return (rest.starts_with("$$") && !before.ends_with('\\')).then(|| unread(2))?;
    }
    let name = math::command_at(rest);
    let after = &rest[name.len()..];
    let near = &before[before.ceil_char_boundary(before.len().saturating_sub(200))..];
    let word = near.rsplit(char::is_whitespace).next().unwrap_or_default();
    let is_path = word.contains(":\\")
        || word.trim_start_matches(['"', '(']).len() == 2 && word.ends_with(':');
    let is_command = name[1..].starts_with(|it: char| it.is_ascii_alphabetic())
        && (math::is_command(name) && name.len() > 2
            || after.starts_with('{')
            || name.len() > 3 && !word.ends_with(char::is_alphanumeric));
    let environment = after
        .bytes()
        .take(30)
        .position(|it| it == b'}')
        .filter(|_| name == "\\begin")
        .map_or(0, |end| end + 1);
    (is_command && !is_path && name != "\\end").then(|| unread(name.len() + environment))?
}
