//! Lists such as `{#id .class key="value"}`, which Pandoc and others put on almost anything.

use super::comments::Comment;

#[derive(Default)]
pub struct Attributes<'a> {
    pub id: Option<&'a str>,
    pub classes: Vec<&'a str>,
    /// The entries with no `#`, `.` or `=`.
    pub words: Vec<&'a str>,
    pub values: Vec<(&'a str, &'a str)>,
}

const LONGEST_LIST: usize = 2_000;

impl<'a> Attributes<'a> {
    /// The list in braces that `text` starts with, and its length.
    pub fn at(text: &'a str) -> Option<(Attributes<'a>, usize)> {
        let text = &text[..text.floor_char_boundary(LONGEST_LIST)];
        let inside = text.strip_prefix('{').filter(|_| Comment::at(text).is_none())?;
        let (attributes, rest) = Attributes::read(inside.strip_prefix(':').unwrap_or(inside));
        Some((attributes, text.len() - rest.strip_prefix('}')?.len()))
    }

    /// Reads entries up to a brace or the end of the line, and returns the rest of the text too. An
    /// entry that is only a quoted string is the `title`.
    pub fn read(mut text: &'a str) -> (Attributes<'a>, &'a str) {
        let mut attributes = Attributes::default();
        loop {
            text = text.trim_start_matches([' ', '\t', ',']);
            if text.is_empty() || text.starts_with(['{', '}', '\n']) {
                return (attributes, text);
            }
            let is_quoted = text.starts_with(['"', '\'']);
            let word;
            (word, text) = value(text, "=");
            if let Some(after) = text.strip_prefix('=') {
                let given;
                (given, text) = value(after, "");
                attributes.values.push((word, given));
            } else if is_quoted {
                attributes.values.push(("title", word));
            } else if let Some(id) = word.strip_prefix('#') {
                attributes.id = Some(id).filter(|id| !id.is_empty());
            } else if let Some(classes) = word.strip_prefix('.') {
                attributes.classes.extend(classes.split('.'));
            } else {
                attributes.words.push(word);
            }
        }
    }

    pub fn value(&self, keys: &[&str]) -> Option<&'a str> {
        self.values.iter().find(|(key, _)| keys.contains(key)).map(|(_, value)| *value)
    }
}

/// A word or a quoted text, and what follows it.
fn value<'a>(text: &'a str, also_ends: &str) -> (&'a str, &'a str) {
    if let Some(quote) = text.chars().next().filter(|it| "\"'".contains(*it)) {
        let inside = &text[1..];
        let mut quotes = inside.match_indices(quote).map(|(at, _)| at);
        if let Some(end) = quotes.find(|at| !inside[..*at].ends_with('\\')) {
            return (&inside[..end], &inside[end + 1..]);
        }
    }
    let ends = |it: char| " \t\n,{}".contains(it) || also_ends.contains(it);
    text.split_at(text.find(ends).unwrap_or(text.len()))
}
