//! Finds the delimiter that closes an inline. A search ends at the end of its block. Past a few
//! levels of nesting it draws on a budget, so a text full of unclosed openers takes linear time.

use super::found::Spot;
use crate::site::math::command_at;
use crate::site::parse::comments::{Comment, without_comments};
use crate::site::parse::lines::{Line, quote_depth, without_quotes};

const FREE_LEVELS: usize = 20;

/// How far an inline may run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Paragraph,
    /// Over blank lines, but not out of its blockquote, nor into a heading, a code block or a box.
    Display,
}

impl Reach {
    /// Whether an inline that started `depth` blockquotes deep must end before `line`.
    fn stops_at(self, line: Line, depth: usize) -> bool {
        let (own_depth, rest) = (quote_depth(line.quotes()), line.unquoted());
        let is_heading = rest.starts_with('#')
            && rest.trim_start_matches('#').chars().next().is_none_or(char::is_whitespace);
        let ends_paragraph = match self {
            Reach::Paragraph => line.is_blank() || own_depth > depth || rest.starts_with('|'),
            Reach::Display => line.is_blank() && own_depth != depth,
        };
        is_heading
            || ends_paragraph
            || ["```", "~~~", "[!", "\\[!"].iter().any(|it| rest.starts_with(it))
    }
}

impl Spot<'_> {
    /// The offset of each character, backslash command or comment from `start` on, within `reach`.
    fn offsets(&self, start: usize, reach: Reach) -> impl Iterator<Item = usize> {
        let mut depth = None;
        std::iter::successors(Some(start), move |&offset| {
            let rest = &self.text[offset..];
            let first = rest.chars().next()?;
            if first == '\n' {
                let depth = *depth.get_or_insert_with(|| self.depth_at(start));
                if reach.stops_at(self.lines.at(offset + 1), depth) {
                    return None;
                }
            } else if let Some(Comment { length: Some(length), .. }) = Comment::at(rest) {
                return Some(offset + length);
            }
            let is_command = first == '\\' && !rest[1..].starts_with('\n');
            Some(offset + if is_command { command_at(rest).len() } else { first.len_utf8() })
        })
    }

    fn may_go_on(&self, level: usize) -> bool {
        self.spare_steps.update(|steps| steps - isize::from(level > FREE_LEVELS));
        level <= FREE_LEVELS || self.spare_steps.get() >= 0
    }

    fn depth_at(&self, offset: usize) -> usize {
        quote_depth(self.lines.at(offset).prefix())
    }

    /// The offset of the closer that matches the opener just before `start`. Pairs may be nested.
    pub fn matching(&self, start: usize, pair: [&str; 2], reach: Reach) -> Option<usize> {
        let ([opener, closer], mut level) = (pair, 1);
        for offset in self.offsets(start, reach) {
            if self.text[offset..].starts_with(closer) {
                level -= 1;
            } else if self.text[offset..].starts_with(opener) {
                level += 1;
            }
            if level == 0 || !self.may_go_on(level) {
                return (level == 0).then_some(offset);
            }
        }
        None
    }

    /// The next dollar sign outside braces, since `\text{…}` may have math of its own. If the braces
    /// never balance, it is simply the next one.
    pub fn closing_dollar(&self, start: usize) -> Option<usize> {
        let (mut braces, mut first, mut passed) = (0_usize, None, 0);
        for offset in self.offsets(start, Reach::Paragraph) {
            match self.text.as_bytes().get(offset) {
                Some(b'{') => braces += 1,
                Some(b'}') => braces = braces.saturating_sub(1),
                Some(b'$') if braces == 0 => return Some(offset),
                _ if !self.may_go_on(passed) => break,
                Some(b'$') => (first, passed) = (first.or(Some(offset)), passed + 1),
                _ => {}
            }
        }
        first
    }

    /// The text between two offsets, without comments or the signs of the blockquotes around it.
    pub fn inside(&self, start: usize, end: usize) -> String {
        let text = without_comments(&self.text[start..end]);
        let Some((first, rest)) = text.split_once('\n') else { return text };
        let depth = self.depth_at(start);
        rest.split('\n').fold(first.into(), |text, line| text + "\n" + without_quotes(line, depth))
    }
}
