//! Finds inlines, which are the math and other markup that CommonMark does not know, before its
//! rules for `_`, `*` and `\` can break them up. Each is then masked with filler of the same
//! length, so that Markdown sees plain text there and every offset stays valid.

mod delimiters;
mod found;
mod html_boxes;
mod links;
mod math;
mod prose;
mod references;
mod spans;

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Range;

pub use found::{Inline, Inlines};
pub use prose::{Stretch, Within};

use self::found::{Found, Spot};
use self::prose::Prose;
use super::comments::Comment;
use super::document::Latex;
use super::fences::{self, SpannedEvent, WITH_MATH, WITHOUT_MATH};
use super::lines::Lines;
use crate::site::math::Macros;

/// The filler is punctuation, like the delimiters that it hides, so emphasis beside it still works.
const FILLER: &str = ",";

/// Masking can uncover more inlines, as when a backtick in math had opened a code span.
const MOST_ROUNDS: usize = 6;
const SPARE_STEPS: isize = 1_000_000;

pub struct Scanned {
    pub inlines: Inlines,
    pub masked: String,
    /// Markdown's events for the masked text.
    pub events: Vec<SpannedEvent<'static>>,
    pub prose: Prose,
    /// Where the scan reached a limit, and what there is too much of.
    pub limit: Option<(usize, &'static str)>,
}

/// `start` is the end of the front matter, and `macros` are the site's.
pub fn scan(text: &str, lines: &Lines, start: usize, macros: &Macros) -> Scanned {
    let mut events = owned(fences::events(text, start, WITH_MATH));
    let mut scanner = Scanner::new(text, lines, &events, macros.clone());
    let (mut masked, mut prose) = (text.to_string(), Prose::of(text, &events));
    scanner.spare_steps.set(SPARE_STEPS);
    for round in 1..=MOST_ROUNDS {
        let first_new = scanner.scan(&prose);
        // Only the first parse takes dollars for math, and what it took may have been prices.
        if first_new.is_none() && (round > 1 || scanner.known_math.is_empty()) {
            break;
        } else if round == MOST_ROUNDS {
            scanner.limit = first_new.map(|start| (start, "backticks or tags inside math"));
        }
        for (start, (end, _)) in &scanner.inlines.0 {
            masked.replace_range(*start..*end, &FILLER.repeat(end - start));
        }
        events = owned(fences::events(&masked, start, WITHOUT_MATH));
        prose = Prose::of(&masked, &events);
    }
    // These are not masked, since the HTML around them must still be read as HTML.
    scanner.inlines.add(html_boxes::find(&masked, &events));
    Scanned { inlines: scanner.inlines, masked, events, prose, limit: scanner.limit }
}

/// The math in a title, which is otherwise plain text.
pub fn math_in_title(text: &str) -> Vec<(Range<usize>, Latex)> {
    let stretches = vec![Stretch { range: 0..text.len(), within: Within::Title }];
    let lines = Lines::of(text);
    let mut scanner = Scanner::new(text, &lines, &[], Macros::default());
    scanner.scan(&Prose { stretches });
    let math = |(start, (end, inline))| match inline {
        Inline::Math(latex) => Some((start..end, latex)),
        _ => None,
    };
    scanner.inlines.0.into_iter().filter_map(math).collect()
}

fn owned<'a>(events: impl Iterator<Item = SpannedEvent<'a>>) -> Vec<SpannedEvent<'static>> {
    events.map(|(event, range)| (event.into_static(), range)).collect()
}

struct Scanner<'a> {
    text: &'a str,
    lines: &'a Lines<'a>,
    inlines: Inlines,
    /// The math that pulldown-cmark recognises by itself, by start offset and with its end.
    known_math: BTreeMap<usize, (usize, Latex)>,
    macros: Macros,
    spare_steps: Cell<isize>,
    limit: Option<(usize, &'static str)>,
}

/// Obsidian's `%%` closes a comment only where `is_in_words` says that it is outside code and math.
fn comment(spot: &Spot, is_in_words: impl Fn(usize) -> bool) -> Option<Found> {
    let length = if let Some(inside) = spot.rest().strip_prefix("%%") {
        let mut signs = inside.match_indices("%%").map(|(at, _)| at + 2);
        signs.find(|at| is_in_words(spot.start + at))? + 2
    } else {
        Comment::in_prose(spot.text, spot.start, spot.lines)?.length?
    };
    Some(vec![(spot.start..spot.start + length, Inline::Comment)])
}

fn may_open(rest: &[u8]) -> bool {
    matches!(
        rest,
        [b'$' | b'\\' | b'%' | b'[' | b'{' | b'@' | b'^' | b'=', ..]
            | [b'!', b'[', ..]
            | [b'h', b't', b't', ..]
            | [b'w', b'w', b'w', ..]
    )
}

impl<'a> Scanner<'a> {
    fn new(text: &'a str, lines: &'a Lines, events: &[SpannedEvent], macros: Macros) -> Self {
        let (inlines, known_math) = (Inlines::default(), math::known(events));
        Scanner { text, lines, inlines, known_math, macros, spare_steps: Cell::new(0), limit: None }
    }

    /// Returns the offset of the first new inline.
    fn scan(&mut self, prose: &Prose) -> Option<usize> {
        let (mut position, mut first_new) = (0, None);
        for stretch in &prose.stretches {
            position = position.max(stretch.range.start);
            let bytes = self.text.as_bytes();
            while let Some(start) = (position..stretch.range.end).find(|at| may_open(&bytes[*at..]))
            {
                position = self.step(start, stretch, prose);
                first_new = first_new.or((position == start).then_some(start));
            }
        }
        first_new
    }

    fn find(&self, spot: &Spot, prose: &Prose) -> Option<Found> {
        let is_in_words = |position: usize| {
            let math = self.known_math.range(..position).next_back();
            prose.has(position) && math.is_none_or(|(_, (end, _))| *end <= position)
        };
        let math = math::at(spot, &self.known_math, &self.macros);
        if spot.stretch.within == Within::Title {
            return math;
        }
        math.or_else(|| references::at(spot))
            .or_else(|| comment(spot, is_in_words))
            .or_else(|| links::at(spot))
            .or_else(|| spans::at(spot))
    }

    /// Returns the offset to go on from, which is `start` itself if an inline has been found there.
    fn step(&mut self, start: usize, stretch: &Stretch, prose: &Prose) -> usize {
        let bytes = self.text.as_bytes();
        if let Some(end) = self.inlines.end_of_one_around(start) {
            return end;
        }
        let text = &self.text[..self.inlines.next_start(start).unwrap_or(bytes.len())];
        let spot = Spot { text, start, stretch, lines: self.lines, spare_steps: &self.spare_steps };
        let found = self.find(&spot, prose);
        if self.spare_steps.get() < 0 {
            self.limit.get_or_insert((start, "unclosed brackets"));
        }
        let Some(found) = found else {
            let is_escape =
                bytes[start] == b'\\' && bytes.get(start + 1).is_some_and(u8::is_ascii_punctuation);
            return start + 1 + usize::from(is_escape);
        };
        for (_, inline) in &found {
            if let Inline::Math(latex) = inline {
                self.macros.learn(&latex.source);
            }
        }
        self.inlines.add(found);
        start
    }
}
