//! The kinds of exercise. Each has a module with two functions: `prepare` turns the staff's block
//! into a question and its key, and `assess` judges a student's text.
//!
//! The build, the editor and the grader all call the two functions below, so an answer has one
//! assessment everywhere. No code outside this folder chooses by kind.

mod assessment;
mod by_hand;
pub mod codes;
mod countermodel;
mod either;
mod formula;
pub mod hand_in;
mod kind;
mod points;
mod prepared;
mod progress;
mod proof;
mod prover;
mod question;

pub use assessment::{Assessment, Evaluation, Outcome, View};
pub use kind::{AnswerKind, Traits};
pub use points::Points;
pub use prepared::{Key, Options, Prepared};
pub use progress::{Progress, Unknown};
pub use prover::Prover;
pub use question::{Asked, Question};

/// Runs at build time. `body` is the staff's answer.
pub fn prepare(options: &Options, body: &str, prover: &Prover) -> Prepared {
    match options.kind {
        AnswerKind::Proof => proof::prepare(options, body),
        AnswerKind::Countermodel => countermodel::prepare(options, body),
        AnswerKind::Either => either::prepare(options, body),
        AnswerKind::Formula => formula::prepare(options, body, prover),
        AnswerKind::Text => by_hand::prepare(Asked::Text, body),
        AnswerKind::External => by_hand::prepare(Asked::External, body),
    }
}

/// Runs in the page, which has no key, and in `grade`, which has one. A text that differs from
/// the stub only in white space is untouched.
pub fn assess(question: &Question, key: Option<&Key>, text: &str) -> Assessment {
    let mut assessment = match &question.asked {
        Asked::Proof(goal) => proof::assess(goal, text),
        Asked::Countermodel(goal) => countermodel::assess(goal, text),
        Asked::Either(goal) => either::assess(goal, text),
        Asked::Formula(tests) => formula::assess(tests, key, text),
        Asked::Text | Asked::External => by_hand::assess(),
    };
    if text.split_whitespace().eq(question.stub.split_whitespace()) {
        assessment.outcome = Outcome::Untouched;
    }
    assessment
}
