//! Whether a model or a formula lacks only a few words at the cursor. These have many spellings, so
//! it tries short continuations, and asks the exercise's own reader about each.

use minicalc_site::exercise::{Question, assess};
use minicalc_site::logic::model::Symbol;
use minicalc_site::logic::syntax::parse_usual;
use minicalc_site::logic::{Formula, print};

/// A longer text gets its messages after the pause, like a wrong one.
const MOST_BYTES: usize = 2_000;

pub fn is_incomplete(question: &Question, text: &str, cursor: usize) -> bool {
    if text.len() > MOST_BYTES {
        return false;
    }
    let (vocabulary, (before, after)) = (question.vocabulary(), text.split_at(cursor));
    let (pieces, closers) = (pieces(text, &vocabulary), unclosed_brackets(text));
    let is_read = |more: [&str; 3]| {
        let grown = [before, &more.concat(), &closers, after].concat();
        !assess(question, None, &grown).diagnostics.iter().any(|it| it.is_error())
    };
    let word = &before[before.trim_end_matches(is_in_word).len()..];
    let names = vocabulary.iter().map(|symbol| &*symbol.name).chain(["true", "false", "Domain:"]);
    let endings = names.filter_map(|name| name.strip_prefix(word)).filter(|_| !word.is_empty());
    [""].into_iter().chain(endings).any(|ending| {
        pieces.iter().any(|first| pieces.iter().any(|second| is_read([ending, first, second])))
    })
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// What may come next: an argument, a value, a formula, or the end of an arrow or a comment.
fn pieces(text: &str, vocabulary: &[Symbol]) -> Vec<String> {
    // The first variable of a formula, or the first element of a model.
    let is_term = |word: &&str| {
        word.chars().count() == 1 && vocabulary.iter().all(|symbol| *symbol.name != **word)
    };
    let term = text.split(|it| !is_in_word(it)).find(is_term).unwrap_or("x");
    let plain =
        ["", ">", "*)", " x", " x x", ", x", "(x)", " = x", " -> x", " = {}", " = true", " true"];
    let formulas = some_formula(vocabulary).into_iter().flat_map(|formula| {
        let usual = print::usual(&formula);
        [format!(" ({usual})"), format!(". ({usual})"), format!(" ({})", print::source(&formula))]
    });
    plain.iter().map(|piece| piece.replace('x', term)).chain(formulas).collect()
}

fn some_formula(vocabulary: &[Symbol]) -> Option<Formula> {
    let Symbol { name, arity, .. } = vocabulary.iter().find(|symbol| !symbol.is_function)?;
    parse_usual(&format!("∀v. {name}{}", " v".repeat(*arity))).ok()
}

/// The closing brackets that the text lacks, the innermost first.
fn unclosed_brackets(text: &str) -> String {
    let mut closers = Vec::new();
    for character in text.replace("(*", "").replace("*)", "").chars() {
        match character {
            '(' => closers.push(')'),
            '[' => closers.push(']'),
            '{' => closers.push('}'),
            ')' | ']' | '}' => _ = closers.pop(),
            _ => {}
        }
    }
    closers.into_iter().rev().collect()
}
