//! Finds where something that has opened closes. Each search ends at the next opener of its kind, or
//! a few levels down, so that a text full of openers still takes time in proportion.

use crate::site::math::command_at;

const MOST_LEVELS: usize = 20;

/// How far a construct may run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Paragraph,
    /// Over blank lines, but not out of its quote, nor into a heading, a code block or a box.
    Display,
}

/// A line's depth in quotes, and the rest of it.
fn unquoted(line: &str) -> (usize, &str) {
    let rest = line.trim_start_matches([' ', '\t', '>']);
    (line[..line.len() - rest.len()].matches('>').count(), rest)
}

fn quote_depth(text: &str, position: usize) -> usize {
    let line = &text[text[..position].rfind('\n').map_or(0, |end| end + 1)..position];
    let lead = line.find(|it: char| !" \t>-*+.)".contains(it) && !it.is_ascii_digit());
    line[..lead.unwrap_or(line.len())].matches('>').count()
}

fn stops_at(line: &str, depth: usize, reach: Reach) -> bool {
    let (own_depth, rest) = unquoted(line);
    let is_heading = rest.starts_with('#')
        && rest.trim_start_matches('#').chars().next().is_none_or(char::is_whitespace);
    let starts_block =
        is_heading || ["```", "~~~", "[!", "\\[!"].iter().any(|it| rest.starts_with(it));
    let is_blank = rest.trim_end().is_empty();
    match reach {
        Reach::Paragraph => starts_block || is_blank || own_depth > depth || rest.starts_with('|'),
        Reach::Display => starts_block || is_blank && own_depth != depth,
    }
}

/// The places from `start` on, as far as `reach` allows. A backslash hides the sign after it.
pub fn places(text: &str, start: usize, reach: Reach) -> impl Iterator<Item = usize> {
    let mut depth = None;
    let next = move |position: &usize| {
        let rest = &text[*position..];
        let first = rest.chars().next()?;
        if first == '\n' {
            let depth = *depth.get_or_insert_with(|| quote_depth(text, start));
            if stops_at(rest[1..].split('\n').next()?, depth, reach) {
                return None;
            }
        }
        let is_command = first == '\\' && !rest[1..].starts_with('\n');
        Some(position + if is_command { command_at(rest).len() } else { first.len_utf8() })
    };
    std::iter::successors(Some(start), next)
}

/// Where `closer` starts. `start` is just after an `opener`, of which there may be more inside.
pub fn matching(
    text: &str,
    start: usize,
    [opener, closer]: [&str; 2],
    reach: Reach,
) -> Option<usize> {
    let mut level = 1;
    for position in places(text, start, reach) {
        if text[position..].starts_with(closer) {
            level -= 1;
        } else if text[position..].starts_with(opener) {
            level += 1;
        }
        if level == 0 || level > MOST_LEVELS {
            return (level == 0).then_some(position);
        }
    }
    None
}

/// The next dollar sign that is outside braces, since `\text{…}` may have math of its own.
pub fn closing_dollar(text: &str, start: usize) -> Option<usize> {
    let (mut braces, mut first, mut passed) = (0_usize, None, 0);
    for position in places(text, start, Reach::Paragraph) {
        match text.as_bytes().get(position) {
            Some(b'{') => braces += 1,
            Some(b'}') => braces = braces.saturating_sub(1),
            Some(b'$') if braces == 0 => return Some(position),
            Some(b'$') if passed == MOST_LEVELS => break,
            Some(b'$') => (first, passed) = (first.or(Some(position)), passed + 1),
            _ => {}
        }
    }
    first
}

/// The text between two places, less the `>` signs of the quotes that it is in.
pub fn inside(text: &str, start: usize, end: usize) -> String {
    let Some((first, rest)) = text[start..end].split_once('\n') else {
        return text[start..end].into();
    };
    let depth = quote_depth(text, start);
    let unquote = |line| {
        (0..depth).fold(line, |line: &str, _| line.trim_start().strip_prefix('>').unwrap_or(line))
    };
    std::iter::once(first).chain(rest.split('\n').map(unquote)).collect::<Vec<_>>().join("\n")
}
