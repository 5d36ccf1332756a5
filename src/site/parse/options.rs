//! A block's info string: `minicalc exercise id=first points=2 title="A title"`.

use strum::VariantNames;

use super::info::{Word, split};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::exercise::AnswerKind;
use crate::logic::syntax::read_formula;
use crate::logic::{Formula, Verdict};
use crate::site::codes;
use crate::site::read::{Assist, parse_percentage};
use crate::words::nearest;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BlockKind {
    #[default]
    Worked,
    Exercise,
    Unfinished,
    Wrong,
    Formula,
    Playground,
}

const KINDS: [(&str, BlockKind); 5] = [
    ("exercise", BlockKind::Exercise),
    ("unfinished", BlockKind::Unfinished),
    ("wrong", BlockKind::Wrong),
    ("formula", BlockKind::Formula),
    ("playground", BlockKind::Playground),
];

const OPTIONS: [&str; 11] = [
    "title",
    "file",
    "id",
    "points",
    "given",
    "goal",
    "translate",
    "assist",
    "view",
    "answer",
    "partial",
];

const MOST_POINTS: u32 = 1_000_000;

impl BlockKind {
    pub fn required_verdict(self) -> Verdict {
        match self {
            BlockKind::Unfinished => Verdict::Unfinished,
            BlockKind::Wrong => Verdict::Wrong,
            _ => Verdict::Proved,
        }
    }

    fn takes(self, option: &str) -> bool {
        match option {
            "points" | "given" | "translate" | "answer" | "partial" => self == BlockKind::Exercise,
            "goal" | "view" => !matches!(self, BlockKind::Formula | BlockKind::Playground),
            _ => true,
        }
    }
}

#[derive(Debug, Default)]
pub struct BlockOptions {
    pub kind: BlockKind,
    pub title: Option<String>,
    pub file: Option<(String, Span)>,
    pub id: Option<String>,
    pub points: u32,
    pub partial: Option<u32>,
    pub given: usize,
    pub goal: Option<(Formula, Span)>,
    pub translate: bool,
    pub assist: Option<Assist>,
    pub is_tree: bool,
    pub answer: AnswerKind,
}

impl BlockOptions {
    /// `start` is where `info` is in its file. If the kind is in doubt there are no options, since
    /// checking the body as another kind would only add false errors.
    pub fn parse(info: &str, start: usize) -> (Option<BlockOptions>, Vec<Diagnostic>) {
        let words = match split(info, start) {
            Ok(words) => words,
            Err(error) => return (None, vec![*error]),
        };
        // The first is the language.
        let words = words.get(1..).unwrap_or_default();
        let kind_of =
            |word: &Word| KINDS.iter().find(|(name, _)| *name == word.key && word.value.is_none());
        let kind = words.iter().find_map(kind_of).map(|(_, kind)| *kind);
        let mut options =
            BlockOptions { kind: kind.unwrap_or_default(), points: 1, ..Self::default() };
        let is_known = |word: &Word| kind_of(word).is_some() || OPTIONS.contains(&word.key);
        let is_in_doubt =
            kind.is_none() && words.iter().any(|it| !is_known(it) && it.value.is_none());
        let answer = words.iter().find(|word| word.key == "answer");
        let stated = answer.map_or(Some(AnswerKind::default()), answer_kind);
        let (mut errors, mut seen) = (Vec::new(), Vec::new());
        for word in words.iter().take(20) {
            let misplaced = |message: String, help| {
                Diagnostic::new(codes::MISPLACED_OPTION, word.span, message).help(help)
            };
            let role = if kind_of(word).is_some() { "kind" } else { word.key };
            if !is_known(word) {
                errors.push(unknown(word));
            } else if seen.contains(&role) {
                errors.push(misplaced(
                    format!("this block already has its `{role}`"),
                    "remove one of the two",
                ));
            } else if !options.kind.takes(role) && !is_in_doubt {
                errors.push(misplaced(
                    format!("`{role}` does not go with this kind of block"),
                    "add `exercise`, or remove the option",
                ));
            } else if [("given", "translate"), ("translate", "given")]
                .iter()
                .any(|(this, other)| role == *this && seen.contains(other))
            {
                errors.push(misplaced(
                    "`given` would show what `translate` asks for".into(),
                    "remove one of the two",
                ));
            } else if role != "kind" {
                errors.extend(options.set(word).unwrap_or_else(|error| vec![*error]));
            }
            seen.push(role);
        }
        if let Some(answer) = answer.filter(|_| !options.answer.takes_only_proofs()) {
            errors.extend(misfit(options.answer, answer, words));
            // Guided help would give the answer away.
            options.assist = Some(Assist::Check);
        }
        ((!is_in_doubt && stated == Some(options.answer)).then_some(options), errors)
    }

    /// Gives the value's warnings.
    fn set(&mut self, word: &Word) -> Result<Vec<Diagnostic>, Box<Diagnostic>> {
        let bad = |wanted: &str| {
            let message = match word.value {
                Some(value) => format!("`{}` cannot be {}", word.key, quote(value)),
                None => format!("`{}` needs a value", word.key),
            };
            Box::new(
                Diagnostic::new(codes::BAD_VALUE, word.span, message)
                    .help(format!("write {wanted}")),
            )
        };
        let value =
            |wanted| word.value.filter(|value| !value.is_empty()).ok_or_else(|| bad(wanted));
        let number = |wanted| {
            value(wanted)?.parse().ok().filter(|it| *it <= MOST_POINTS).ok_or_else(|| bad(wanted))
        };
        match word.key {
            "title" => self.title = Some(value("`title=\"A caption\"`")?.replace("\\\"", "\"")),
            "file" => self.file = Some((value("`file=proofs/first.mc`")?.into(), word.span)),
            "points" => self.points = number("a whole number, as in `points=2`")?,
            "partial" => {
                const WANTED: &str = "a percentage from 0 to 100, as in `partial=50`";
                self.partial = Some(parse_percentage(value(WANTED)?).ok_or_else(|| bad(WANTED))?);
            }
            "given" => self.given = number("a whole number, as in `given=2`")? as usize,
            "translate" if word.value.is_some() => return Err(bad("`translate` alone")),
            "translate" => self.translate = true,
            "id" => {
                const WANTED: &str =
                    "letters, digits, `-`, `_` and `.`, starting with a letter or digit";
                let id = value(WANTED)?;
                let is_valid = id.starts_with(char::is_alphanumeric)
                    && id.chars().all(|it| it.is_alphanumeric() || "-_.".contains(it));
                self.id = Some(is_valid.then(|| id.into()).ok_or_else(|| bad(WANTED))?);
            }
            "view" if matches!(word.value, Some("tree" | "listing")) => {
                self.is_tree = word.value == Some("tree")
            }
            "view" => return Err(bad("`view=tree` or `view=listing`")),
            "answer" => {
                let names = AnswerKind::VARIANTS.iter().map(|name| quote(name));
                let mut names = names.collect::<Vec<_>>();
                let last = names.pop().unwrap_or_default();
                let choices = format!("{} or {last}", names.join(", "));
                self.answer = answer_kind(word).ok_or_else(|| bad(&choices))?;
            }
            "assist" => {
                let choice = Assist::CHOICES.iter().find(|(name, _)| Some(*name) == word.value);
                self.assist =
                    Some(choice.ok_or_else(|| bad("`assist=check` or `assist=guided`"))?.1);
            }
            _ => {
                let shift = |span: Span| {
                    Span::new(
                        word.value_start + span.start as usize,
                        word.value_start + span.end as usize,
                    )
                };
                let reading = read_formula(value("`goal=\"p ⟶ p\"`")?)
                    .map_err(|error| error.map_spans(shift))?;
                self.goal = Some((reading.formula, word.span));
                return Ok(reading.warnings.into_iter().map(|it| it.map_spans(shift)).collect());
            }
        }
        Ok(Vec::new())
    }
}

fn answer_kind(word: &Word) -> Option<AnswerKind> {
    word.value?.parse().ok()
}

/// The error for an option that does not go with this kind of answer, or for a missing `goal=`.
fn misfit(kind: AnswerKind, answer: &Word, words: &[Word]) -> Option<Diagnostic> {
    let reason = |word: &Word| kind.misfit(word.key, word.value);
    let (name, has_goal) = (kind.name(), words.iter().any(|word| word.key == "goal"));
    let (span, message, help) = match words.iter().find_map(|word| Some((word, reason(word)?))) {
        Some((word, help)) => {
            (word.span, format!("`{}` does not go with `answer={name}`", word.key), help)
        }
        None if has_goal || !kind.traits().takes_models => return None,
        None => (
            answer.span,
            format!("`answer={name}` needs a goal"),
            "add one, as in `goal=\"p ⟶ q\"`",
        ),
    };
    Some(Diagnostic::new(codes::MISPLACED_OPTION, span, message).help(help))
}

fn unknown(word: &Word) -> Diagnostic {
    let known = || KINDS.iter().map(|(name, _)| *name).chain(OPTIONS);
    let help = match nearest(word.key, known()) {
        Some(name) if name == word.key => format!("write `{name}` alone"),
        Some(name) => format!("did you mean `{name}`?"),
        None => format!(
            "a block takes {}. Quote a value that has spaces",
            known().collect::<Vec<_>>().join(", ")
        ),
    };
    Diagnostic::new(codes::UNKNOWN_OPTION, word.span, format!("unknown option {}", quote(word.key)))
        .help(help)
}
