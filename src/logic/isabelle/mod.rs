//! Proofs as Isabelle text, in both directions. The text equals MiniCalc 1.0's byte for byte,
//! except where Isabelle would reject that. `docs/isabelle.md` lists those places.

mod abbreviations;
pub mod codes;
mod commands;
mod escape;
mod instances;
mod names;
mod read;
mod rejections;
mod scan;
mod sections;
mod sequents;
mod statement;
mod symbols;
mod theory;
mod write;

pub use escape::{cartouche, exact_comment};
pub use names::{COURSE_FILES, declared_names};
pub use read::{Lemma, read, to_source};
pub use rejections::rejections;
pub use sections::{Section, sections};
pub use symbols::unescape;
pub use theory::{is_theory_name, theory, theory_name};
pub use write::{as_in_lemma, write, write_lemmas};

/// How predicates and functions are named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Names {
    /// `Pre ''p'' []`
    #[default]
    Strings,
    /// `Pre 0 []`, as in MiniCalc 1.0.
    Numbers,
}

impl Names {
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn named(name: &str) -> Option<Names> {
        name.parse().ok()
    }
}

/// What the text is written for.
pub struct Target<'a> {
    names: Names,
    taken: Vec<&'a str>,
}

impl<'a> Target<'a> {
    /// `taken` has the words of `taken-names.txt`, in order and with spaces between. The wasm is
    /// handed them in each request, since they would add a tenth to its size.
    pub fn new(names: Names, taken: &'a str) -> Self {
        Target { names, taken: taken.split_ascii_whitespace().collect() }
    }
}

impl From<Names> for Target<'_> {
    fn from(names: Names) -> Self {
        Target::new(names, TAKEN_NAMES)
    }
}

/// The words that Isabelle does not read as a free variable once the course's theory is imported.
const TAKEN_NAMES: &str = include_str!("taken-names.txt");

/// The words of Isabelle's outer syntax.
const KEYWORDS: &str = include_str!("keywords.txt");

fn is_keyword(word: &str) -> bool {
    KEYWORDS.lines().any(|keyword| keyword == word)
}

/// A symbol as Isabelle shows it, and as it saves it.
type Spellings = [&'static str; 2];

const OPEN: Spellings = ["‹", "\\<open>"];
const CLOSE: Spellings = ["›", "\\<close>"];
const TURNSTILE: Spellings = ["⊩", "\\<tturnstile>"];

/// The length of the spelling that `text` starts with, if any.
fn starts_with(text: &[u8], spellings: &[&str]) -> Option<usize> {
    spellings.iter().find(|it| text.starts_with(it.as_bytes())).map(|it| it.len())
}

/// The length up to the bracket that closes the one at the start of `text`, if there is one.
fn nest_length(text: &[u8], open: &[&str], close: &[&str]) -> Option<usize> {
    let (mut depth, mut position) = (0_usize, 0);
    let mut is_first_byte = [false; 256];
    for bracket in open.iter().chain(close) {
        is_first_byte[usize::from(bracket.as_bytes()[0])] = true;
    }
    while position < text.len() {
        if !is_first_byte[usize::from(text[position])] {
            position += 1;
        } else if let Some(length) = starts_with(&text[position..], open) {
            depth += 1;
            position += length;
        } else if let Some(length) = starts_with(&text[position..], close) {
            position += length;
            depth = depth.checked_sub(1)?;
            if depth == 0 {
                return Some(position);
            }
        } else {
            position += 1;
        }
    }
    None
}

/// Replaces each `[from, to]` of `pairs` in one pass, so that no result is replaced again.
fn replace_all(text: &str, pairs: &[[&str; 2]]) -> String {
    let (mut out, mut rest) = (String::new(), text);
    while let Some(character) = rest.chars().next() {
        let (length, replacement) = match pairs.iter().find(|[from, _]| rest.starts_with(from)) {
            Some([from, to]) => (from.len(), *to),
            None => (character.len_utf8(), &rest[..character.len_utf8()]),
        };
        out.push_str(replacement);
        rest = &rest[length..];
    }
    out
}
