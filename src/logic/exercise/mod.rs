//! What an exercise asks for, and how a text answers it. The build, the editor and the grader all
//! go by this.

mod countermodel;
mod formalisation;
mod judged;
mod test_models;

use std::borrow::Cow;

pub use formalisation::differs;
pub use judged::{Judged, Typed};
pub use test_models::{Test, Tests};

use super::check::{Verdict, check_answer};
use super::formula::Formula;
use super::model::{self, Symbol, Vocabulary};

/// The value of a block's `answer=`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wanted {
    #[default]
    Proof,
    Countermodel,
    Either,
    Formula,
}

impl Wanted {
    pub const ALL: [Wanted; 4] = [Self::Proof, Self::Countermodel, Self::Either, Self::Formula];

    pub fn name(self) -> &'static str {
        ["proof", "countermodel", "either", "formula"][self as usize]
    }

    pub fn named(name: &str) -> Option<Wanted> {
        Self::ALL.into_iter().find(|wanted| wanted.name() == name)
    }
}

/// All of it may be published.
#[derive(Clone, Debug)]
pub enum Question {
    Proof(Formula),
    Countermodel(Formula),
    Either(Formula),
    Formula(Tests),
}

pub enum Answer<'a> {
    /// They are still to be checked. The text has spaces in the place of any model.
    Proofs(Cow<'a, str>),
    Typed(Box<Judged>),
}

impl Question {
    pub fn wanted(&self) -> Wanted {
        match self {
            Question::Proof(_) => Wanted::Proof,
            Question::Countermodel(_) => Wanted::Countermodel,
            Question::Either(_) => Wanted::Either,
            Question::Formula(_) => Wanted::Formula,
        }
    }

    pub fn goal(&self) -> Option<&Formula> {
        match self {
            Question::Proof(goal) | Question::Countermodel(goal) | Question::Either(goal) => {
                Some(goal)
            }
            Question::Formula(_) => None,
        }
    }

    /// The goal, if a proof of it is an answer.
    pub fn to_prove(&self) -> Option<&Formula> {
        self.goal().filter(|_| self.wanted() != Wanted::Countermodel)
    }

    pub fn vocabulary(&self) -> Vocabulary {
        match self {
            Question::Formula(tests) => tests.vocabulary.clone(),
            _ => Symbol::all_in(self.goal().map_or(&[], std::slice::from_ref)),
        }
    }

    pub fn read<'a>(&self, text: &'a str) -> Answer<'a> {
        match self {
            Question::Proof(_) => Answer::Proofs(text.into()),
            Question::Countermodel(goal) => {
                Answer::Typed(countermodel::judge(text, 0..text.len(), goal).into())
            }
            Question::Either(goal) => proof_or_model(text, goal, &self.vocabulary()),
            Question::Formula(tests) => Answer::Typed(formalisation::judge(text, tests).into()),
        }
    }
}

/// A text may have both, from a change of mind. The model counts unless the proof is right.
fn proof_or_model<'a>(text: &'a str, goal: &Formula, vocabulary: &[Symbol]) -> Answer<'a> {
    let Some(part) = model::model_part(text, vocabulary) else {
        return Answer::Proofs(text.into());
    };
    let blanks = text[part.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
    let rest = [&text[..part.start], &blanks.collect::<String>(), &text[part.end..]].concat();
    if check_answer(&rest, goal).best().is_some_and(|best| best.verdict == Verdict::Proved) {
        Answer::Proofs(rest.into())
    } else {
        Answer::Typed(countermodel::judge(text, part, goal).into())
    }
}
