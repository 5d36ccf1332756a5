//! Tells a title such as "Answer 2" from one such as "Answer sets".

use crate::words::{nearest_within, plain_spelling};

const ENGLISH: [&str; 4] = ["solution", "solutions", "answer", "answers"];

#[rustfmt::skip]
const OTHERS: &[&str] = &[
    "soln", "løsning", "løsninger", "løsningsforslag", "svar", "facit", "lösning", "lösung",
    "lösungen", "musterlösung", "antwort", "oplossing", "uitwerking", "antwoord", "corrigé",
    "réponse", "solución", "soluciones", "respuesta", "solução", "resposta", "soluzione",
    "risposta", "rozwiązanie", "jawaban", "решение", "ответ", "解", "解答", "答案", "答え",
];

/// Words that may precede "solution" in a title, as in "Click here for the solution".
const BEFORE: &str = "a alternative an and another best check click complete correct detailed \
    example expand expected final for full here hide hint hints model my official one open our \
    possible reference reveal sample see short show suggested the to toggle view vis worked your";

/// Words that may follow it, as in "Solution to 3b" and "Answer key".
const AFTER: &str = "and for guide here key outline sketch til to using via with zu";

const TASKS: [&str; 8] =
    ["exercise", "problem", "question", "task", "part", "quiz", "opgave", "ex"];

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// Whether a lower-case word means "solution", allowing one typo in English.
pub fn is_solution_word(word: &str) -> bool {
    // A quick test that most words fail: one typo leaves one of the first two letters in place.
    let may_be_near = word.bytes().take(2).any(|letter| b"soan".contains(&letter));
    let is_as_long = (5..=10).contains(&word.len());
    // Pasted text may have Cyrillic or mathematical letters that look like Latin ones.
    let has_twins = || !word.is_ascii() && ENGLISH.contains(&&*plain_spelling(word).to_lowercase());
    OTHERS.contains(&word)
        || has_twins()
        || may_be_near && is_as_long && nearest_within(word, ENGLISH, 1).is_some()
}

/// Whether a class or tag name, such as `exercise-solution`, contains a word for "solution".
pub fn names_solution(name: &str) -> bool {
    let name = name.to_lowercase();
    // As in `modelanswer` and `solutionbox`, but not in `resolution`.
    let is_joined = |part: &str| {
        let start = ENGLISH.iter().find_map(|word| part.strip_suffix(word));
        let end = ENGLISH.iter().find_map(|word| part.strip_prefix(word));
        start.is_some_and(|start| !start.ends_with("re") && !["ab", "dis"].contains(&start))
            || end.is_some_and(|end| !end.starts_with("set") && !end.starts_with("space"))
    };
    let parts = || name.split(|it: char| !it.is_alphabetic());
    (is_split_word(&name) || parts().any(|part| is_solution_word(part) || is_joined(part)))
        && !parts().any(|part| ["set", "sets", "no", "space"].contains(&part))
}

/// Whether a word can be part of an exercise's name, as `3b`, `a`, `iv` and `exercise` can.
fn names_task(word: &str) -> bool {
    word.contains(|it: char| it.is_ascii_digit())
        || word.chars().count() == 1
        || word.chars().all(|it| "ivx".contains(it))
        || TASKS.contains(&word.trim_end_matches('s'))
}

pub fn is_solution_title(title: &str) -> bool {
    let title = title.to_lowercase();
    if is_split_word(&title) {
        return true;
    }
    let mut rest = title.as_str();
    loop {
        let word;
        (word, rest) = next_word(rest);
        if is_solution_word(word) {
            break;
        } else if word.is_empty() || !(is_among(word, BEFORE) || names_task(word)) {
            return false;
        }
    }
    let (next, after) = next_word(rest);
    let gap = &rest[..rest.len() - after.len() - next.len()];
    next.is_empty()
        || names_task(next)
        || is_among(next, AFTER)
        || (next == "of"
            && after
                .split_whitespace()
                .any(|it| it.len() > 1 && names_task(it) || it.parse::<u8>().is_ok()))
        || !["", "-"].contains(&gap.trim_start_matches(' '))
}

/// Whether a title has no word but those of a label before any colon or bracket. "Solution to 3b"
/// is such a label, and "Solutions and plagiarism" is not.
pub fn is_bare_label(title: &str) -> bool {
    let label = title.split([':', '(', '—', '–']).next().unwrap_or_default().to_lowercase();
    let is_known = |word: &str| {
        let is_filler = is_among(word, BEFORE) || is_among(word, AFTER) || word == "of";
        is_solution_word(word) || names_task(word) || is_filler && word != "your"
    };
    is_split_word(title) || label.split(|it: char| !it.is_alphanumeric()).all(is_known)
}

/// Whether the text's letters alone spell a word for "solution", as those of `solu tion:` do.
pub fn is_split_word(text: &str) -> bool {
    text.len() < 30
        && is_solution_word(
            &text.chars().filter(|it| it.is_alphabetic()).collect::<String>().to_lowercase(),
        )
}

fn next_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(|it: char| !it.is_alphanumeric());
    text.split_at(text.find(|it: char| !it.is_alphanumeric()).unwrap_or(text.len()))
}
