//! Gets the answers back out of a theory that a sheet gave, as MiniCalc source.

use super::read::{read, to_source};
use super::replace_all;
use super::sections::{comments, sections};
use super::theory::ESCAPES;
use super::typed::typed_in;
use crate::logic::check::{Verdict, check_source};

#[derive(Debug, PartialEq, Eq)]
pub struct Answer {
    /// The exercise's. What stands before the first exercise has none.
    pub id: Option<String>,
    pub source: String,
}

pub fn answers(theory: &str) -> Vec<Answer> {
    let answer = |(id, section): (Option<&str>, &str)| {
        let typed = id.and_then(|id| typed_in(id, section)).filter(|typed| typed.has_note);
        let source = typed.map_or_else(|| source_of(section), |typed| typed.text);
        Answer { id: id.map(String::from), source }
    };
    let answers = sections(theory).into_iter().map(answer);
    answers.filter(|answer| !answer.source.trim().is_empty()).collect()
}

/// The comment has an unfinished proof whole, which the lemma has not. But a student may have gone
/// on in Isabelle, and then the lemma is better.
fn source_of(section: &str) -> String {
    let lemmas = read(section);
    let Some(comment) = last_comment(section) else { return to_source(&lemmas) };
    let written = replace_all(comment, &ESCAPES.map(|[sign, escape]| [escape, sign]));
    let checked = check_source(&written);
    let is_proved = checked.best().is_some_and(|best| best.verdict == Verdict::Proved);
    if !is_proved && lemmas.iter().any(|lemma| lemma.checked.verdict == Verdict::Proved) {
        return to_source(&lemmas);
    }
    // Before a lone proof, the goal in usual notation is ours and not the student's.
    let listing = written.strip_prefix("(* ").and_then(|rest| rest.split_once(" *)\n\n"));
    let is_ours = lemmas.len() == 1 && checked.proofs.len() == 1;
    listing.filter(|_| is_ours).map_or(&*written, |(_, proof)| proof).into()
}

/// What is inside the last comment that has the shape of those that we write.
fn last_comment(section: &str) -> Option<&str> {
    comments(section).into_iter().rev().find_map(|it| it.strip_prefix("\n\n")?.strip_suffix('\n'))
}
