//! What a hand-in has that its task does not explain. A copy keeps these traces, even when its
//! layout, its short names and the order of its answers are changed.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::ops::Range;

use serde::Serialize;

use crate::exercise::{Outcome, assess};
use crate::grade::{Exercise, Row};
use crate::input::has_extension;
use crate::logic::syntax::lexer::{Lexer, Token, TokenKind};

/// Only the start of a longer text is compared.
const LONGEST_TEXT: usize = 100_000;

/// The number of words in a phrase of a remark, and in one of prose.
const REMARK_PHRASE: usize = 4;
const PROSE_PHRASE: usize = 5;

/// A mistake after fewer tokens of the student's own is one that anyone makes.
const EARLY: usize = 8;

/// A mistake after more tokens also shows that both students took the same way to it.
const LATE: usize = 80;

/// Words that anyone might use in a remark on a proof, or as a name.
const ORDINARY: &str = "all also and apply arbitrary are assume assumption because both branch branches but can \
    cannot case close closes conjunction constant could did disjunction does domain done dont each \
    element end exercise existential exists false finish finished first for formula formulas fresh \
    from front get give goal has have head help here how idea implication instantiate into know \
    last left move must need negation new next not now one other person proof prove quantifier reorder \
    right rule same second sequent should side skolem socrates someone something sorry split start \
    step stuck sure swap term that the then think this todo top true try two universal use using \
    variable what which why will with witness work works wrong";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TraceKind {
    Remark,
    Prose,
    Name,
    Mistake,
    /// A right proof that is much longer than the staff's.
    Detour,
}

pub struct Trace {
    pub kind: TraceKind,
    /// Equal in two hand-ins if they share the trace.
    pub hash: u64,
    /// Its strength, where 1 is about as rare as one shared mistake.
    pub weight: f32,
    /// Of several traces in one family only the strongest counts, since one habit explains all.
    pub family: Option<&'static str>,
    /// The position of its text in [`texts`].
    pub text: usize,
    pub range: Range<usize>,
}

/// A trace as each of two hand-ins has it.
pub type Shared<'a> = [&'a Trace; 2];

/// An answer, or a file for an `external` exercise.
pub struct Text<'a> {
    pub exercise: Option<usize>,
    pub origin: &'a str,
    pub text: &'a str,
}

pub fn texts(row: &Row) -> Vec<Text<'_>> {
    let answers = row.answers.iter().enumerate().filter_map(|(position, attempt)| {
        let attempt = attempt.as_ref()?;
        Some((Some(position), &attempt.origin, attempt.text.as_ref()?))
    });
    let files = row.other_files.iter().filter_map(|it| Some((None, &it.path, it.text.as_ref()?)));
    let texts = answers.chain(files).map(|(exercise, origin, text)| Text {
        exercise,
        origin,
        text: &text[..text.floor_char_boundary(LONGEST_TEXT)],
    });
    texts.collect()
}

/// The exercises, and the wording that comes from them and so shows nothing.
pub struct Tasks<'a> {
    exercises: &'a [Exercise],
    given_phrases: BTreeSet<u64>,
    ordinary_words: BTreeSet<String>,
}

impl<'a> Tasks<'a> {
    pub fn new(exercises: &'a [Exercise]) -> Self {
        let mut given_phrases = BTreeSet::new();
        let mut ordinary_words: BTreeSet<_> = ORDINARY.split(' ').map(String::from).collect();
        for Exercise { question, key, title, lead, .. } in exercises {
            let statement = question.statement();
            for text in [&question.stub, &statement, &key.text].into_iter().chain(title).chain(lead)
            {
                let comments = Lexer::new(text).filter(|token| token.kind == TokenKind::Comment);
                for range in
                    comments.map(|it| it.span.range()).chain(std::iter::once(0..text.len()))
                {
                    let words = words(text, range);
                    let all = [REMARK_PHRASE, PROSE_PHRASE].map(|length| phrases(&words, length));
                    given_phrases.extend(all.into_iter().flatten().map(hash_of_phrase));
                    ordinary_words.extend(words.into_iter().map(|(word, _)| word));
                }
            }
        }
        Tasks { exercises, given_phrases, ordinary_words }
    }

    /// Takes a word for ordinary if the remarks of more than `most` rows have it, in any language.
    pub fn learn_ordinary_words(&mut self, rows: &[Row], most: usize) {
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        for row in rows {
            let mut used = BTreeSet::new();
            for Text { text, .. } in texts(row).into_iter().filter(|it| it.text.contains("(*")) {
                let comments = Lexer::new(text).filter(|token| token.kind == TokenKind::Comment);
                used.extend(comments.flat_map(|it| words(text, it.span.range())).map(|it| it.0));
            }
            for word in used {
                *counts.entry(word).or_default() += 1;
            }
        }
        self.ordinary_words.extend(counts.into_iter().filter(|it| it.1 > most).map(|it| it.0));
    }

    /// Each trace once, wherever in the hand-in it is repeated.
    pub fn traces(&self, row: &Row) -> Vec<Trace> {
        let mut finder = Finder { tasks: self, traces: BTreeMap::new(), position: 0, text: "" };
        for (position, Text { exercise, origin, text }) in texts(row).into_iter().enumerate() {
            (finder.position, finder.text) = (position, text);
            let is_prose = exercise.map_or(has_extension(origin, &["txt", "md", "tex"]), |it| {
                self.exercises[it].question.kind().traits().is_marked_by_hand
            });
            if is_prose {
                finder.wording(TraceKind::Prose, 0..text.len());
                continue;
            }
            let (comments, tokens): (Vec<_>, Vec<_>) =
                Lexer::new(text).partition(|token| token.kind == TokenKind::Comment);
            // A theory's source comments are written by a program, and are alike for right proofs.
            let is_generated = |comment: &Token| {
                let starts = ["(*\n\n", "(* Answer to "];
                exercise.is_none()
                    && starts.iter().any(|it| text[comment.span.range()].starts_with(it))
            };
            for comment in comments.iter().filter(|comment| !is_generated(comment)) {
                finder.wording(TraceKind::Remark, comment.span.range());
            }
            if let Some((exercise, Some(attempt))) = exercise.map(|it| (it, &row.answers[it])) {
                finder.answer(exercise, attempt.outcome, &tokens);
            }
        }
        finder.traces.into_values().collect()
    }

    fn is_ordinary(&self, word: &str) -> bool {
        let is_keyword = || Lexer::new(word).next().is_some_and(|it| it.kind != TokenKind::Name);
        word.chars().count() < 3
            || self.ordinary_words.contains(&word.to_lowercase())
            || is_keyword()
    }
}

struct Finder<'a> {
    tasks: &'a Tasks<'a>,
    traces: BTreeMap<u64, Trace>,
    /// The text that is being read, and its position.
    text: &'a str,
    position: usize,
}

impl Finder<'_> {
    fn add(
        &mut self,
        kind: TraceKind,
        key: u64,
        weight: f32,
        family: Option<&'static str>,
        range: Range<usize>,
    ) {
        let (hash, text) = (hash_of((kind, key)), self.position);
        self.traces.entry(hash).or_insert(Trace { kind, hash, weight, family, text, range });
    }

    /// Adds every run of a few words, so that changing one word loses only the runs around it.
    fn wording(&mut self, kind: TraceKind, range: Range<usize>) {
        let words = words(self.text, range);
        let length = if kind == TraceKind::Prose { PROSE_PHRASE } else { REMARK_PHRASE };
        for phrase in phrases(&words, length) {
            let (key, range) =
                (hash_of_phrase(phrase), phrase[0].1.start..phrase[phrase.len() - 1].1.end);
            let is_own =
                phrase.iter().any(|(_, it)| !self.tasks.is_ordinary(&self.text[it.clone()]));
            // A remark may only restate a formula, and answers to one question share many phrases.
            let has_words = phrase.iter().filter(|(word, _)| word.chars().count() > 2).count() > 1;
            let weight = if kind == TraceKind::Remark && is_own { 0.8 } else { 0.12 };
            if has_words && !self.tasks.given_phrases.contains(&key) {
                self.add(kind, key, weight, None, range);
            }
        }
    }

    fn answer(&mut self, position: usize, outcome: Outcome, tokens: &[Token]) {
        let Exercise { question, key, .. } = &self.tasks.exercises[position];
        // The attempt's own error has its place in the file, and not in this text.
        let assessment = (outcome == Outcome::Wrong).then(|| assess(question, None, self.text));
        let error = assessment.as_ref().and_then(|assessment| assessment.first_error());
        let end = error.map_or(u32::MAX, |error| error.span.end);
        let tokens = &tokens[..tokens.partition_point(|token| token.span.start < end)];
        for token in tokens.iter().filter(|token| token.kind == TokenKind::Name) {
            let name = &self.text[token.span.range()];
            let letters = name.chars().filter(|it| it.is_alphabetic()).count();
            if letters > 2
                && !self.tasks.is_ordinary(name.trim_end_matches(|it: char| !it.is_alphabetic()))
            {
                // Short names come in sets, such as `alice` and `bob`.
                let (weight, family) =
                    if name.len() > 5 { (1.5, None) } else { (1.0, Some("short")) };
                self.add(
                    TraceKind::Name,
                    hash_of(name.to_lowercase()),
                    weight,
                    family,
                    token.span.range(),
                );
            }
        }
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { return };
        let outline = || hash_of((position, self.outline(tokens, &question.statement())));
        let own_tokens = tokens.len().saturating_sub(Lexer::new(&question.stub).count());
        let is_step = |token: &Token| matches!(token.kind, TokenKind::Rule(_));
        if let Some(error) = error.filter(|_| own_tokens >= EARLY) {
            let at = tokens.iter().find(|token| token.span.end > error.span.start).unwrap_or(last);
            let (weight, range) =
                (if own_tokens > LATE { 1.4 } else { 1.0 }, at.span.to(last.span).range());
            self.add(TraceKind::Mistake, outline(), weight, Some(error.code.name), range);
        } else if outcome == Outcome::Right {
            let needed = Lexer::new(&key.text).filter(is_step).count();
            if needed > 0
                && tokens.iter().filter(|it| is_step(it)).count() > needed + 2 + needed / 4
            {
                self.add(TraceKind::Detour, outline(), 0.8, None, first.span.to(last.span).range());
            }
        }
    }

    /// The tokens, with the student's own names numbered in order, so that renaming hides nothing.
    fn outline(&self, tokens: &[Token], statement: &str) -> Vec<u64> {
        let given: BTreeSet<_> =
            Lexer::new(statement).map(|it| &statement[it.span.range()]).collect();
        let mut own = BTreeMap::new();
        let hash = |token: &Token| {
            let (text, next) = (&self.text[token.span.range()], own.len() as u64);
            match token.kind {
                TokenKind::Name if !given.contains(text) => *own.entry(text).or_insert(next),
                TokenKind::Rule(rule) => hash_of(rule),
                TokenKind::Operator(operator) => hash_of(operator),
                _ => hash_of(text),
            }
        };
        tokens.iter().map(hash).collect()
    }
}

/// A word in lower case, with its place.
type Word = (String, Range<usize>);

fn words(text: &str, range: Range<usize>) -> Vec<Word> {
    let parts = text[range].split(|it: char| !it.is_alphanumeric() && it != '_');
    let word = |word: &str| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        (word.to_lowercase(), start..start + word.len())
    };
    parts.filter(|word| !word.is_empty()).map(word).collect()
}

/// Every run of `length` words. A shorter text is one phrase.
fn phrases(words: &[Word], length: usize) -> std::slice::Windows<'_, Word> {
    words.windows(length.min(words.len()).max(1))
}

fn hash_of_phrase(phrase: &[Word]) -> u64 {
    phrase.iter().fold(0, |hash, (word, _)| hash_of((hash, word)))
}

fn hash_of(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}
