//! The comments that carry answers: as we write them, and as earlier releases and MiniCalc 1.0 did.

use crate::diagnostic::{Diagnostic, Span};
use crate::logic::codes::UNREADABLE_LEMMA;
use crate::logic::isabelle::{self, Section};
use crate::logic::syntax::parse;

/// The first line of the comment is `Answer to ID, as typed (format 1):`.
const BEFORE_ID: &str = " Answer to ";
const AFTER_ID: &str = ", as typed (format ";
const VERSION: &str = "1";

/// The note beside a model or a formula. In a file from release 2, nothing else marks such a text.
pub const NOT_A_PROOF: &str = "Isabelle does not check it. It is marked from the comment below.";

pub struct Carried {
    pub id: Option<String>,
    pub text: String,
}

type Found = Result<Carried, Box<Diagnostic>>;

pub fn write(id: &str, text: &str) -> String {
    isabelle::exact_comment(&format!("{BEFORE_ID}{id}{AFTER_ID}{VERSION}):\n{text}\n"))
}

/// The id in a heading such as `Exercise 2 (middle)`.
pub fn id_in_heading(title: &str) -> Option<&str> {
    let (label, id) = title.strip_suffix(')')?.rsplit_once(" (")?;
    label.ends_with(|last: char| last.is_ascii_digit()).then_some(id)
}

/// The texts in a section, each with its offset in the theory.
pub fn read(theory: &str, section: &Section) -> Vec<(u32, Found)> {
    let comments = || section.comments.iter().map(|span| (*span, &theory[span.range()]));
    let typed = comments().filter_map(|(span, inside)| Some((span.start, as_typed(inside, span)?)));
    let typed: Vec<_> = typed.collect();
    if !typed.is_empty() {
        return typed;
    }
    // A source comment starts with a blank line. So may a lemma that has been commented out.
    let has_lemma = |text: &str| text.contains('⊩') || text.contains("\\<tturnstile>");
    let mut sources = comments()
        .filter_map(|(span, inside)| Some((span, inside.strip_prefix("\n\n")?)))
        .filter(|(_, inside)| !has_lemma(inside));
    let (id, whole) = (section.heading.and_then(id_in_heading), &theory[section.span.range()]);
    let is_proof = !whole.contains(NOT_A_PROOF);
    let carried = |(span, inside): (Span, &str)| {
        let text = isabelle::unescape(inside.strip_suffix('\n').unwrap_or(inside));
        let text = if is_proof { without_statement(text) } else { without_added_spaces(&text) };
        (span.start, Ok(Carried { id: id.map(isabelle::unescape), text }))
    };
    if id.is_none() {
        return sources.map(carried).collect();
    }
    // A student may have typed a model under the heading, in a comment of any shape.
    let by_hand = comments().next().filter(|_| !has_lemma(whole));
    sources.next_back().or(by_hand).map(carried).into_iter().collect()
}

fn as_typed(inside: &str, span: Span) -> Option<Found> {
    let (first_line, rest) = inside.strip_prefix(BEFORE_ID)?.split_once('\n')?;
    let (id, version) = first_line.trim_end().strip_suffix("):")?.split_once(AFTER_ID)?;
    if version != VERSION {
        let message = "this answer is in a format that needs a newer minicalc-site";
        return Some(Err(Diagnostic::new(UNREADABLE_LEMMA, span, message).into()));
    }
    let text = isabelle::unescape(rest.strip_suffix('\n').unwrap_or(rest));
    Some(Ok(Carried { id: Some(isabelle::unescape(id)), text }))
}

/// Removes the goal in usual notation that was put before a lone proof.
fn without_statement(text: String) -> String {
    let proof = text.strip_prefix("(* ").and_then(|rest| Some(rest.split_once(" *)\n\n")?.1));
    let is_lone =
        |proof: &&str| matches!(&parse(proof).proofs[..], [it] if it.syntax_error.is_none());
    proof.filter(is_lone).map(String::from).unwrap_or(text)
}

/// Release 2 put one more space between each `\` and `<` of a model or a formula.
fn without_added_spaces(text: &str) -> String {
    let parts = text.split('\\').enumerate().map(|(position, part)| {
        let is_spaced = position > 0 && part.trim_start_matches(' ').starts_with('<');
        if is_spaced { part.strip_prefix(' ').unwrap_or(part) } else { part }
    });
    parts.collect::<Vec<_>>().join("\\")
}
