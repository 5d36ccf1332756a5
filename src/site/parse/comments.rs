//! Recognises a comment in any dialect that we read. No comment is ever published.

use super::lines::{Line, Lines};
use super::shortcodes::Shortcode;

/// The openers and closers of HTML, Hugo's templates, MDX, CriticMarkup and Jinja.
const PAIRS: [[&str; 2]; 9] = [
    ["<!--", "-->"],
    ["{{/*", "*/}}"],
    ["{{- /*", "*/ -}}"],
    ["{/*", "*/}"],
    ["{ /*", "*/ }"],
    ["{>>", "<<}"],
    ["{# ", "#}"],
    ["{#\n", "#}"],
    ["{#- ", "#}"],
];

/// The start of a comment.
pub struct Comment<'a> {
    pub opener: &'a str,
    /// The length with the opener and the closer, unless the comment is never closed.
    pub length: Option<usize>,
}

impl<'a> Comment<'a> {
    /// The comment that `text` starts with. It must close before the next one of its kind opens,
    /// which keeps the time linear.
    pub fn at(text: &'a str) -> Option<Self> {
        if !text.starts_with(['<', '{']) {
            return None;
        }
        let closed_by = |opener: &str, closers: &[&str]| {
            let (opener, rest) = text.split_at(opener.len());
            let inside = rest.split(opener).next().unwrap_or_default();
            let ends =
                closers.iter().filter_map(|closer| Some(inside.find(closer)? + closer.len()));
            Comment { opener, length: ends.min().map(|end| opener.len() + end) }
        };
        if let Some([opener, closer]) = PAIRS.iter().find(|[opener, _]| text.starts_with(opener)) {
            // A set such as `{# of steps}` and an operator such as `{>>}` open nothing.
            let near = text[..text.floor_char_boundary(80)].lines().next().unwrap_or_default();
            let comment = closed_by(opener, &[closer]);
            let is_set = opener.starts_with("{#") && comment.length.is_none() && near.contains('}');
            let is_operator = ["{>>}", "{>>="].iter().any(|it| text.starts_with(it));
            Some(comment).filter(|_| !is_set && !is_operator)
        } else if text.starts_with("{::comment}") {
            Some(closed_by("{::comment}", &["{:/comment}", "{:/}"]))
        } else {
            Comment::between_tags(text)
        }
    }

    /// The comment at `start` in a paragraph.
    pub fn in_prose(text: &'a str, start: usize, lines: &Lines) -> Option<Self> {
        let (line, rest) = (lines.at(start), &text[start..]);
        let starts_line = start == line.start + line.prefix().len();
        Comment::at(rest).or_else(|| starts_line.then(|| Comment::as_link_definition(rest))?)
    }

    /// Liquid's `{% comment %}` and `{% # … %}`, and a Hugo shortcode named `comment`.
    fn between_tags(text: &'a str) -> Option<Self> {
        let tag = Shortcode::at(text)?;
        let (opener, rest) = text.split_at(tag.length);
        if tag.name.starts_with('#') && opener.starts_with("{%") {
            return Some(Comment { opener, length: Some(tag.length) });
        } else if tag.name != "comment" {
            return None;
        }
        let tags = rest.match_indices('{').map(|(at, _)| Some((at, Shortcode::at(&rest[at..])?)));
        let next = tags.flatten().find(|(_, next)| next.name.ends_with("comment"));
        let closer = next.filter(|(_, next)| next.name != "comment");
        Some(Comment { opener, length: closer.map(|(at, closer)| tag.length + at + closer.length) })
    }

    /// A link definition that serves as a comment, as in `[//]: # (text)`. Markdown drops one only
    /// if it starts a paragraph and has no bracket inside.
    fn as_link_definition(text: &'a str) -> Option<Self> {
        let label = text.strip_prefix('[')?.bytes().take(40).position(|byte| byte == b']')?;
        let url = text[label + 2..].strip_prefix(':')?.trim_start_matches(' ');
        let title = url.strip_prefix("# ").or(url.strip_prefix("<> "))?.trim_start_matches(' ');
        let (opener, mut length) = (&text[..text.len() - title.len()], text.len() - title.len());
        let (_, closer) =
            [('(', ')'), ('"', '"')].into_iter().find(|it| title.starts_with(it.0))?;
        // Stopping where another such comment could start keeps the time linear.
        let goes_on = |text: &&str| {
            let line = Line::new(0, text);
            !line.is_blank() && !line.content().starts_with('[')
        };
        let mut brackets = 0;
        for line in title.split('\n').take_while(goes_on) {
            length += line.len() + 1;
            brackets += line.matches('(').count() as isize - line.matches(')').count() as isize;
            if line.trim_end().ends_with(closer) && (closer == '"' || brackets <= 0) {
                return Some(Comment { opener, length: Some(length - 1) });
            }
        }
        Some(Comment { opener, length: None })
    }
}

/// LaTeX without the comments of other languages in it.
pub fn without_comments(mut latex: &str) -> String {
    let mut kept = String::new();
    while let Some(start) = latex.find(['<', '{']) {
        let length = Comment::at(&latex[start..]).and_then(|comment| comment.length);
        kept += &latex[..start + usize::from(length.is_none())];
        latex = &latex[start + length.unwrap_or(1)..];
    }
    kept + latex
}

/// Whether an HTML comment seems to have ended at an arrow in its text, and if so whether surely.
/// `after` is the text up to the next comment.
pub fn ends_at_arrow(comment: &str, after: &str) -> Option<bool> {
    let inside = comment.strip_prefix("<!")?.strip_suffix("-->")?;
    let paragraph = after.split("\n\n").next()?;
    let goes_on = !paragraph.lines().next()?.trim().is_empty();
    if inside.trim_end_matches('-').ends_with('<') && !paragraph.trim().is_empty() {
        return Some(true);
    }
    let is_suspect = is_between_operands(inside, after) || inside.contains("<!--");
    // Every second part is in a code span.
    let (before, rest) =
        paragraph.split('`').step_by(2).filter_map(|it| it.rsplit_once("-->")).last()?;
    match (is_suspect, is_between_operands(before.trim_end_matches('<'), rest)) {
        (true, is_arrow) => Some(!is_arrow),
        (false, is_arrow) => (goes_on && !is_arrow).then_some(false),
    }
}

/// Whether a sign between these two texts looks like an operator, as in `p --> q` and `7 %% 2`.
pub fn is_between_operands(before: &str, after: &str) -> bool {
    let is_operand = |word: Option<&str>| {
        let name = word.unwrap_or_default().trim_matches(|it: char| !it.is_alphanumeric());
        let has_brackets = name.contains(['(', '[']);
        !name.is_empty() && (has_brackets || name.chars().skip(1).all(|it| it.is_ascii_digit()))
    };
    let before = &before[before.ceil_char_boundary(before.len().saturating_sub(40))..];
    let after = &after[..after.floor_char_boundary(40)];
    is_operand(before.trim_end_matches(' ').rsplit(char::is_whitespace).next())
        && is_operand(after.trim_start_matches(' ').split(char::is_whitespace).next())
}
