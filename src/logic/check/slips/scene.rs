//! The tokens of one part of a proof, its goal or a step, with their lines and their context.

use crate::diagnostic::Span;
use crate::logic::proof::{Listed, Proof, Step};
use crate::logic::symbols::Symbols;
use crate::logic::syntax::StepReader;
use crate::logic::syntax::lexer::{Lexer, TokenKind};

/// The most bytes in a step that is searched for typos. A larger one keeps its plain error.
const MAX_SEARCHED_STEP: usize = 16 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Goal,
    /// Counted from 0. A step with a syntax error comes after the proof's steps.
    Step(usize),
}

impl Part {
    /// The last part that has any text, whether it parses or not.
    pub fn last(source: &str, proof: &Proof) -> Part {
        let unparsed = Part::Step(proof.steps.len());
        if proof.syntax_error.is_some() && unparsed.start(source, proof).is_some() {
            return unparsed;
        }
        unparsed.previous().unwrap_or(Part::Goal)
    }

    pub fn previous(self) -> Option<Part> {
        let Part::Step(number) = self else { return None };
        Some(number.checked_sub(1).map_or(Part::Goal, Part::Step))
    }

    fn start(self, source: &str, proof: &Proof) -> Option<u32> {
        let Part::Step(number) = self else { return Some(proof.span.start) };
        let before = match number.checked_sub(1) {
            Some(previous) => proof.steps.get(previous)?.span,
            None => proof.goal.as_ref()?.span,
        };
        let first =
            Lexer::at(source, before.end as usize).find(|it| it.kind != TokenKind::Comment)?;
        matches!(first.kind, TokenKind::Rule(_)).then_some(first.span.start)
    }
}

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub kind: TokenKind,
    pub span: Span,
    pub text: &'a str,
    /// Whether a `[` before it is still open.
    pub is_argument: bool,
    pub starts_line: bool,
}

pub struct Scene<'a> {
    pub source: &'a str,
    pub proof: &'a Proof,
    pub part: Part,
    /// From the part's first token to the next rule or marker.
    pub span: Span,
    /// The part's tokens, without comments.
    pub words: Vec<Word<'a>>,
    /// The sequents that are open before this part. There are none before the goal.
    pub open: &'a [Listed],
    /// The names in the open sequents.
    pub known: Symbols<'a>,
    /// After a syntax error, how many words the parser read.
    pub stop: Option<usize>,
}

impl<'a> Scene<'a> {
    /// Fails if the part, or the one before it, is too large to search.
    pub fn new(source: &'a str, proof: &'a Proof, part: Part) -> Option<Self> {
        let start = part.start(source, proof)?;
        let open = match part {
            Part::Goal => &[],
            Part::Step(number) => proof.listed_before(number),
        };
        if open.iter().map(Listed::size).sum::<usize>() > MAX_SEARCHED_STEP {
            return None;
        }
        let known = Symbols::in_sequents(open);
        let (words, end) = words(source, start as usize)?;
        let span = Span::new(start as usize, end);
        let mut scene = Scene { source, proof, part, span, words, open, known, stop: None };
        if proof.syntax_error.is_some() && part == Part::last(source, proof) {
            scene.stop = Some(scene.words_read());
        }
        Some(scene)
    }

    fn words_read(&self) -> usize {
        let mut reader = StepReader::new(&self.source[self.span.range()]);
        match self.part {
            Part::Goal => _ = reader.goal(),
            Part::Step(_) => _ = reader.step(),
        }
        self.word_at(self.span.start + reader.position())
    }

    /// The position of the first word that starts at `offset` or later.
    pub fn word_at(&self, offset: u32) -> usize {
        self.words.partition_point(|word| word.span.start < offset)
    }

    /// The step, if this is one and it parses.
    pub fn step(&self) -> Option<&'a Step> {
        let Part::Step(number) = self.part else { return None };
        self.proof.steps.get(number)
    }

    /// Whether no step follows it.
    pub fn is_last(&self) -> bool {
        self.span.end >= self.proof.span.end
    }

    /// The kind of the word at `position`, or `End` past the last word.
    pub fn kind(&self, position: usize) -> TokenKind {
        self.words.get(position).map_or(TokenKind::End, |word| word.kind)
    }

    /// The kind of the word before `position`, or `End` before the first word.
    pub fn kind_before(&self, position: usize) -> TokenKind {
        self.kind(position.wrapping_sub(1))
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    pub fn ends_line(&self, position: usize) -> bool {
        match self.words.get(position + 1) {
            Some(next) => next.starts_line,
            None => {
                let rest = Span { start: self.words[position].span.end, end: self.span.end };
                self.span.end as usize == self.source.len() || !self.is_one_line(rest)
            }
        }
    }

    pub fn is_one_line(&self, span: Span) -> bool {
        !self.text(span).contains(is_line_break)
    }

    /// Whether the word is a name that the open sequents do not have.
    pub fn is_new_name(&self, word: &Word) -> bool {
        word.kind == TokenKind::Name && self.known.number(word.text, word.is_argument).is_none()
    }
}

/// The words from `start` to the next rule or marker, and the offset of that.
fn words(source: &str, start: usize) -> Option<(Vec<Word<'_>>, usize)> {
    let view = within_reach(source, start);
    let (mut words, mut depth) = (Vec::<Word>::new(), 0_usize);
    for token in Lexer::at(view, start).filter(|token| token.kind != TokenKind::Comment) {
        let (from, to) = (token.span.start as usize, token.span.end as usize);
        let is_past = match token.kind {
            TokenKind::Rule(_) | TokenKind::Hash => true,
            // The dashes in `Dis-R`, `Dis - R` and `-p` were not meant as markers.
            TokenKind::Dash => !matches!(
                view.as_bytes()[to..],
                [b'(' | b'A'..=b'Z' | b'a'..=b'z', ..] | [b' ', b'L' | b'R', ..=b' ' | b'[', ..]
            ),
            _ => false,
        };
        if is_past && from > start {
            return Some((words, from));
        }
        let starts_line = match words.last() {
            Some(last) => view[last.span.end as usize..from].contains(is_line_break),
            None => is_first_on_line(view, from),
        };
        let (kind, span, text) = (token.kind, token.span, &view[from..to]);
        words.push(Word { kind, span, text, is_argument: depth > 0, starts_line });
        match kind {
            TokenKind::OpenSquare => depth += 1,
            TokenKind::CloseSquare => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    (view.len() == source.len()).then_some((words, source.len()))
}

/// The source, truncated at the limit for a search that begins at `start`.
pub fn within_reach(source: &str, start: usize) -> &str {
    &source[..source.floor_char_boundary(start + MAX_SEARCHED_STEP)]
}

pub fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

pub fn is_first_on_line(source: &str, position: usize) -> bool {
    let before = source[..position].trim_end_matches([' ', '\t', '\u{a0}', '\u{feff}']);
    before.is_empty() || before.ends_with(is_line_break)
}

/// The empty span at `position`, where a fix inserts.
pub fn point(position: u32) -> Span {
    Span { start: position, end: position }
}
