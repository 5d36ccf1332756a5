//! Tells a text that is only not typed to its end from one that no more typing can make right. The
//! editor shows no error for the first, however long the student thinks. No verdict depends on it.

mod automaton;
mod steps;
mod words;

use minicalc_site::exercise::{Question, View, assess};

/// `cursor` is where the student last typed, in bytes.
pub fn is_incomplete(question: Option<&Question>, text: &str, cursor: usize) -> bool {
    // A `(` may be the start of a comment.
    if let Some(before) = text[..cursor].strip_suffix('(') {
        let after = text[cursor..].strip_prefix(')').unwrap_or(&text[cursor..]);
        if can_go_on(question, &[before, " ", after].concat(), cursor) {
            return true;
        }
    }
    can_go_on(question, text, cursor)
}

fn can_go_on(question: Option<&Question>, text: &str, cursor: usize) -> bool {
    let Some(question) = question else { return steps::is_incomplete(text, cursor, None) };
    match assess(question, None, text).view {
        View::Proofs(_) => {
            // The first word of a model reads as a goal, where an exercise takes both.
            let may_be_model =
                question.kind().traits().takes_models && text.split_whitespace().count() == 1;
            steps::is_incomplete(text, cursor, question.to_prove())
                || may_be_model && words::is_incomplete(question, text, cursor)
        }
        View::Model(_) | View::Formula(..) => words::is_incomplete(question, text, cursor),
        View::Prose => false,
    }
}
