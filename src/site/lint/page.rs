//! A lesson as the rules see it: the text that readers get, and the source lines behind that text.
//! The lines show markup that Markdown has read as something else.

use std::ops::Range;

use regex_lite::Match;

use super::visible::Visible;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::site::parse::fences::{LANGUAGE, first_word};
use crate::site::parse::lines::Line;
use crate::site::parse::{CodePlace, SourceMap};
use crate::site::read::LessonSource;

/// Code in these languages, or in none, may show the markup of a lesson on purpose.
const EXAMPLES: &str = " markdown md mdx myst text txt plain latex tex html liquid yaml toml";

pub struct Page<'a> {
    pub source: &'a LessonSource,
    pub text: &'a str,
    pub map: &'a SourceMap,
    pub visible: Visible<'a>,
    /// The lines after the front matter, without comments and examples of markup.
    pub all_lines: Vec<Line<'a>>,
    /// The same lines, without solutions.
    pub lines: Vec<Line<'a>>,
}

impl<'a> Page<'a> {
    pub fn new(source: &'a LessonSource, map: &'a SourceMap, visible: Visible<'a>) -> Self {
        let text = &*source.file.text;
        // A block whose closing fence is lost runs on, to the end or over the start of another.
        let are_closed = map.code.iter().all(|code| code.is_closed);
        let is_example = |code: &&CodePlace| {
            let language = first_word(&text[code.info.range()]).to_lowercase();
            let body = &text[code.info.end as usize..code.range.end];
            let mut infos =
                body.lines().filter_map(|it| Line::new(0, it).content().strip_prefix(&code.fence));
            // Most of a lesson may be proofs, and one with none of these signs has no markup.
            language == LANGUAGE
                && !body.contains([':', '!', '?', '{', '<', '='])
                && !body.contains(LANGUAGE)
                || EXAMPLES.split(' ').any(|it| it == language)
                    && !infos.any(|info| info.contains(char::is_alphabetic))
        };
        let fenced = map.code.iter().filter(|code| are_closed && !code.fence.is_empty());
        let examples = fenced.filter(is_example).map(|it| it.info.end as usize..it.range.end);
        let mut left_out: Vec<_> =
            map.comments.iter().map(|it| it.0.range()).chain(examples).collect();
        left_out.extend([0..source.front.body_start, text.len()..text.len()]);
        let all_lines = lines_outside(text, &mut left_out);
        left_out.extend(map.solutions.iter().map(|solution| solution.span.range()));
        Page { source, text, map, visible, all_lines, lines: lines_outside(text, &mut left_out) }
    }

    /// The content of the line with this number.
    pub fn span_of_line(&self, number: usize) -> Span {
        let span = self.source.file.line_span(number);
        let prefix = Line::new(0, &self.text[span.range()]).prefix();
        Span { start: span.start + prefix.len() as u32, ..span }
    }

    /// Whether the parser has read the line as the start or end of a box.
    pub fn is_marker(&self, line: Line) -> bool {
        let first = self.map.markers.partition_point(|it| it.end as usize <= line.start);
        self.map.markers.get(first).is_some_and(|marker| (marker.start as usize) < line.end())
    }
}

fn lines_outside<'a>(text: &'a str, left_out: &mut [Range<usize>]) -> Vec<Line<'a>> {
    left_out.sort_by_key(|range| range.start);
    let (mut lines, mut start) = (Vec::new(), 0);
    for range in left_out {
        for line in text.get(start..range.start).unwrap_or_default().split_inclusive('\n') {
            lines.push(Line::new(start, line.trim_end_matches('\n')));
            start += line.len();
        }
        start = start.max(range.end);
    }
    lines
}

/// A pattern that is compiled on first use. White space in it is ignored, and `#` starts a comment.
macro_rules! pattern {
    ($($part:expr),+) => {{
        static PATTERN: std::sync::LazyLock<regex_lite::Regex> = std::sync::LazyLock::new(|| {
            regex_lite::Regex::new(&["(?x)", $($part),+].concat()).expect("the pattern is valid")
        });
        &*PATTERN
    }};
}
pub(super) use pattern;

pub fn fault(code: Code, span: impl Into<Span>, message: &str, help: &str) -> Diagnostic {
    Diagnostic::new(code, span.into(), message).help(help)
}

/// Whether the line is a code span alone, or a quote that starts with one. Markup in such a span
/// may have been meant to take effect, since no sentence leads up to it.
pub fn is_bare_code(line: &str) -> bool {
    pattern!(r"^[\s\d.*+-]* `[^`]+` \s*$ | ^\s* >[>\s]* `[^`]+`").is_match(line)
}

/// Overwrites with `W` the code spans that only mention markup.
pub fn without_mentions(line: &str) -> String {
    let spans = pattern!(
        r"````[^`].*?```` | ```[^`{].*?``` | ``[^`].*?`` | `[^`]([^`]|``+[^`])*` | `+ | <code>[^<]*"
    );
    let (mut kept, is_bare) = (line.to_string(), is_bare_code(line));
    // A block that has lost its line breaks is a code span too.
    let is_mention = |span: &Match| {
        let after = &line[span.end()..];
        // "`x`{solution}" and "`x`minicalc" have a fence with one wrong character.
        let is_fence = span.len() < 4 && after.starts_with(['{', 'm'])
            || span.as_str().trim_matches('`').is_empty();
        !after.starts_with('`') && !is_fence && !span.as_str().contains("Basic")
    };
    for span in spans.find_iter(line).filter(|span| !is_bare && is_mention(span)) {
        kept.replace_range(span.range(), &"W".repeat(span.len()));
    }
    kept
}
