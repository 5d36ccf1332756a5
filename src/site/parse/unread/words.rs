//! Unread markup that Markdown takes for words.

use crate::diagnostic::Code;
use crate::site::parse::comments::Comment;
use crate::site::parse::inline::{Stretch, Within};
use crate::site::parse::lines::Lines;
use crate::site::parse::shortcodes::Shortcode;
use crate::site::{codes, math};

pub struct Unread {
    pub code: Code,
    pub length: usize,
    /// The kind of markup. A page gets one warning for each kind.
    pub name: String,
    /// What becomes of it, as the end of a sentence.
    pub fate: &'static str,
    pub help: &'static str,
}

/// Markup that stays in the page as text, as most unread markup does.
pub fn markup(length: usize, name: &str, help: &'static str) -> Unread {
    let fate = "is not read, and is shown as it is written";
    Unread { code: codes::UNREAD_MARKUP, length, name: name.into(), fate, help }
}

const INCLUDES: [&str; 6] = ["--8<--", "{!", "<<< ", "!include ", "@import ", "import "];

/// Markup at the start of a line, with the remedy.
const LINE_STARTS: [(&[&str], &str); 4] = [
    (&["[TOC]", "[toc]", "{:toc}", "{: toc}"], "remove it, since each page lists its headings"),
    (&["+++"], "remove it, or write `---` for a rule. Front matter starts on the first line"),
    (&[": "], "definition lists and captions are not read: write a paragraph or a list"),
    (&["*["], "abbreviations are not read: write `<abbr title=\"…\">`"),
];

/// The unread markup in a stretch of prose, each with its offset.
pub fn unread(text: &str, lines: &Lines, stretch: &Stretch) -> Vec<(usize, Unread)> {
    let Stretch { range: stretch, within } = stretch;
    let may_start = |start: &usize| {
        let rest = &text.as_bytes()[*start..];
        b"\\$%{[-<!@|+:*".contains(&rest[0]) || rest.starts_with(b"imp")
    };
    let (mut found, mut position) = (Vec::new(), stretch.start);
    while let Some(start) = (position..stretch.end).find(may_start) {
        let is_escaped_backslash = text[start..stretch.end].starts_with("\\\\");
        position = start + if is_escaped_backslash { 2 } else { 1 };
        if let Some(unread) = starting_at(text, start, lines, *within) {
            position = position.max(start + unread.length);
            found.push((start, unread));
        }
    }
    found
}

fn starting_at(text: &str, start: usize, lines: &Lines, within: Within) -> Option<Unread> {
    let (before, rest) = text.split_at(start);
    if rest.starts_with(['\\', '$']) {
        return latex(before, rest);
    } else if before.ends_with('\\') {
        return None;
    }
    // An HTML comment that is not closed is an error, which is found later.
    if let Some(Comment { opener, .. }) =
        Comment::in_prose(text, start, lines).filter(|it| it.opener != "<!--")
    {
        let help = "close this comment, since until then its text is published";
        return Some(markup(opener.trim_end().len(), opener, help));
    }
    let line = lines.at(start);
    if start == line.start + line.quotes().len() {
        let line = rest.lines().next()?;
        // Front matter that is not closed has an error of its own.
        let is_front_matter = start == 0 && line.trim_end() == "+++";
        if let Some(unread) = whole_line(line).filter(|_| !is_front_matter) {
            return Some(unread);
        }
    }
    Some(match rest.as_bytes() {
        [b'%', b'%', ..] => {
            markup(2, "%%", "a comment needs a second `%%`, and until then its text is published")
        }
        [b'[', b'^', ..] if within != Within::Html => undefined_footnote(bracketed(rest)?)?,
        [b'[', b'@', ..] | [b'[', b'-', b'@', ..] => {
            markup(bracketed(rest)?.len(), "[@", "citations are not read: write this one out")
        }
        [b'{', b':', b':' | b'/', ..] => {
            let help = "write a comment between `{::comment}` and `{:/comment}`";
            markup(rest.bytes().take(40).position(|it| it == b'}')? + 1, "{::", help)
        }
        [b':', ..] => markup(emoji_length(before, rest)?, "emoji", "paste the emoji itself"),
        [b'*', b'*', ..] => {
            let help = "keep spaces and punctuation outside the stars, or write `<b>…</b>`";
            markup(bold_length(rest)?, "**", help)
        }
        _ => shortcode(rest)?,
    })
}

fn whole_line(line: &str) -> Option<Unread> {
    let has = |start: &&str| line.starts_with(*start) && (*start != "*[" || line.contains("]:"));
    let (name, help) = if is_row(line) {
        let help =
            "a table needs a line such as `|---|---|` under its first row, and a blank line above";
        ("table", help)
    } else if line
        .strip_prefix('%')
        .is_some_and(|it| it.starts_with(|it: char| it.is_alphabetic() || " \t\\$".contains(it)))
    {
        ("%", "write a comment as `<!-- … -->`")
    } else if is_include(line) {
        ("include", "includes are not read: put the text in the lesson")
    } else {
        let (starts, help) = LINE_STARTS.iter().find(|(starts, _)| starts.iter().any(has))?;
        (starts[0], *help)
    };
    Some(markup(line.len(), name, help))
}

fn is_row(line: &str) -> bool {
    let line = line.trim_end();
    line.starts_with("+--") && line.ends_with("-+")
        || line.starts_with(['|', '+']) && line.ends_with(" |") && line.contains(" | ")
}

fn is_include(line: &str) -> bool {
    let is_script = || line.contains(" from '") || line.contains(" from \"");
    INCLUDES.iter().any(|start| line.starts_with(start) && (*start != "import " || is_script()))
}

/// The text through the next `]`, if that is near and on the same line.
fn bracketed(rest: &str) -> Option<&str> {
    let end = rest.bytes().take(200).take_while(|it| *it != b'\n').position(|it| it == b']')?;
    Some(&rest[..=end])
}

fn undefined_footnote(label: &str) -> Option<Unread> {
    let help = "define this footnote, on a line that starts with its label and a colon";
    (label.len() > 3 && !label.contains(' '))
        .then(|| Unread { code: codes::UNDEFINED_FOOTNOTE, ..markup(label.len(), label, help) })
}

fn shortcode(rest: &str) -> Option<Unread> {
    let tag = Shortcode::at(rest)?;
    // `{{a, b}}` is a set.
    let is_set = !["{{<", "{{%", "{%"].iter().any(|opener| rest.starts_with(opener))
        && (tag.name.len() < 3 || tag.name.contains([',', '}']));
    let name = tag.name.trim_start_matches('/').trim_start_matches("end");
    let help = "shortcodes, includes and templates' tags are not read: write it in Markdown";
    (!is_set).then(|| markup(tag.length, name, help))
}

/// The length of an emoji code such as `:smile:` that stands as a word.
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

/// The length of `**words**` that Markdown left as text, as it does beside Chinese punctuation.
fn bold_length(rest: &str) -> Option<usize> {
    let line = rest[..rest.floor_char_boundary(300)].lines().next()?;
    let (words, _) = line[2..].split_once("**")?;
    let is_word = |next: char| !next.is_whitespace() && next != '*';
    words.starts_with(is_word).then_some(words.len() + 4)
}

fn latex(before: &str, rest: &str) -> Option<Unread> {
    let unread = |length: usize| {
        let help = "put math between a pair of dollar signs, and write text in Markdown";
        Unread { code: codes::UNREAD_MATH, ..markup(length, &rest[..length], help) }
    };
    if rest.starts_with('$') {
        return (rest.starts_with("$$") && !before.ends_with('\\')).then(|| unread(2));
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
    (is_command && !is_path && name != "\\end").then(|| unread(name.len() + environment))
}
