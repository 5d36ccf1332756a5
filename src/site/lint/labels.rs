//! Rules about text that calls itself an answer.

use std::collections::BTreeSet;

use super::page::{Page, fault, pattern};
use super::visible::{PAUSE, Passage, Role};
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes::{PUBLISHED_ANSWER, WITHHELD_ANSWER};
use crate::site::parse::{BoxSyntax, is_solution_title, is_solution_word};

const HELP: &str = "write it as a `> [!SOLUTION]`, or say `solutions: shown` in the front matter";

/// In words. More of them are a sentence.
const LONGEST_LABEL: usize = 7;

/// Any signs or item letter, the first words of the line, and what ends those.
const LABEL: &str = r"^( \W*? (?:\w\.\s)? ) ( [^\x00-/:-@\[-`{-~] .*? )
    ( :[^:] | [：。—–}\]] | [.:\x1f]$ | \.\W | \x1f[^a-z] | \s(?:[-=→]|->|=>)\s | $ )";

/// Labels that need not start a line: one in brackets, and the delimiter that notebooks use.
const ANYWHERE: &str = r"(?i: [(\[] (answer|solution) [)\]]?: \s*\w ) | (BEGIN|START)[\s_]SOLUTION";

const DELIMITER: &str =
    r"(?i)^\W* (begin|start|end)?\W* (solution|answer)s? \W*(begin|start|end)? \W*$";

/// Finds a title, or a label at the start of a line, that calls published text a solution.
pub fn published_answer(page: &Page) -> Vec<Diagnostic> {
    let (mut faults, passages) = (Vec::new(), &page.visible.passages);
    for (position, passage) in passages.iter().enumerate() {
        let level = if let Role::Title(level) = passage.role { level } else { 6 };
        let is_below = |next: &Passage| !matches!(next.role, Role::Title(own) if own <= level);
        let has_sequel = passages.get(position + 1).is_some_and(is_below);
        let mut lines = passage.lines().enumerate().peekable();
        while let Some((count, (number, line))) = lines.next() {
            if is_labelled(line, passage.role, count == 0, has_sequel || lines.peek().is_some()) {
                let message = "this looks like an answer, and it is published";
                faults.push(fault(PUBLISHED_ANSWER, page.span_of_line(number), message, HELP));
            }
        }
    }
    faults
}

/// `has_more` tells whether an answer could follow on later lines.
fn is_labelled(line: &str, role: Role, is_first: bool, has_more: bool) -> bool {
    let may_have_one = ["nswer", "olution", "SOLUTION"].iter().any(|part| line.contains(part));
    if may_have_one && !line.starts_with('`') && pattern!(ANYWHERE).is_match(line) {
        return role != Role::Code || line.contains("SOLUTION");
    }
    let words = line.split(|it: char| !it.is_alphanumeric() && !PAUSE.contains(it));
    if !words.filter(|word| !word.is_empty()).take(8).any(is_word) {
        return false;
    }
    // LaTeX that was not read is still on the page, as in `\textit{Solution.}`.
    let line = pattern!(r"\\ (text)?color\{\w*\} | \\[a-zA-Z]+").replace_all(line.trim(), "");
    let Some(found) = pattern!(LABEL).captures(&line) else { return false };
    let (whole, [signs, label, end]) = found.extract();
    let rest = &line[whole.len() - end.len()..];
    let is_lower = label.starts_with(char::is_lowercase);
    let may_be_label = match role {
        Role::Title(_) => return has_more && is_solution_title(&line.replace(PAUSE, "")),
        Role::Prose if signs.contains('`') => !is_lower && end.starts_with(':'),
        Role::Prose => !is_lower || is_first && !signs.contains("{{") && !end.contains('='),
        // In code, a word in lower case is a name, and a mark is for `unread_mark` to judge.
        Role::Code if !is_first || signs.contains(['!', '<', '{', '"', '?', ':']) => false,
        Role::Code => !end.contains('=') && (!is_lower || end.is_empty() && !label.contains('(')),
    };
    let has_answer = rest.contains(char::is_alphanumeric) || has_more && !rest.contains("__");
    let is_verb = pattern!(r"^\x1f\s (the|all|each|every|questions?)\b").is_match(rest);
    may_be_label
        && has_answer
        && !is_verb
        && is_label(&label.replace(PAUSE, "").to_lowercase(), end)
}

fn is_word(word: &str) -> bool {
    let word = word.replace(PAUSE, "").to_lowercase();
    is_solution_word(&word) || ["sol", "ans"].contains(&&*word)
}

/// Tells "Solution to 3b" from sentences such as "Answer question 3" and "Check your answer".
fn is_label(text: &str, end: &str) -> bool {
    let mut words = text.split(|it: char| !it.is_alphanumeric()).filter(|it| !it.is_empty());
    let is_set_apart = end.contains([':', '}']) || end.contains(PAUSE) || text.ends_with(')');
    let is_number = |word: &str| pattern!(r"\d | ^(.|[ivx]+|key|sketch)$").is_match(word);
    let is_short = words.clone().count() <= LONGEST_LABEL;
    let is_whole = is_set_apart && words.clone().next().is_some_and(is_word)
        || text.ends_with(')') && end.starts_with(':')
        || words.next_back().is_some_and(|last| is_word(last) || is_number(last));
    let is_sentence = pattern!(r"\b(check|see|your)\b | [=:] | ^answer\s(\w{4}|.*\sand\s)")
        .is_match(text)
        || !is_set_apart && pattern!(r"^(an?|the|one|show)\s").is_match(text) && !end.is_empty();
    is_word(text) || is_short && is_whole && !is_sentence && is_solution_title(text)
}

/// Finds published text between two comments such as `BEGIN SOLUTION` and `END SOLUTION`.
pub fn between_comments(page: &Page) -> Vec<Diagnostic> {
    let is_delimiter = |it: &Span| pattern!(DELIMITER).is_match(&page.text[it.range()]);
    let comments: Vec<_> = page.map.comments.iter().map(|it| it.0).filter(is_delimiter).collect();
    let passages = page.visible.passages.iter().filter(|it| it.role != Role::Title(0));
    let lines: BTreeSet<_> = passages.filter(|_| comments.len() > 1).map(|it| it.line).collect();
    let line = |comment: &Span| page.source.file.line(comment.start);
    let next_text = |comment: &Span| lines.range(line(comment)..).next().copied();
    let has_text = |pair: &&[Span]| next_text(&pair[0]).is_some_and(|it| it <= line(&pair[1]));
    let message = "comments do not withhold the text between them, so it is published";
    let pairs = comments.chunks_exact(2).filter(has_text);
    pairs.map(|pair| fault(PUBLISHED_ANSWER, pair[0], message, HELP)).collect()
}

/// Finds a box that is withheld only because of a title that may be about solutions.
pub fn withheld_by_title(page: &Page) -> Vec<Diagnostic> {
    let message = "this box is withheld, because its title reads like a solution's";
    let help = "to publish it, reword the title. To withhold it, make it a `> [!SOLUTION]`";
    let guesses = page.map.solutions.iter().filter(|solution| solution.is_guess);
    let lines = guesses.map(|it| page.span_of_line(page.source.file.line(it.span.start)));
    lines.map(|line| fault(WITHHELD_ANSWER, line, message, help)).collect()
}

/// Finds a withheld answer in HTML, such as a `<details>`, which readers may be meant to open.
pub fn answer_in_html(page: &Page) -> Vec<Diagnostic> {
    let in_html = page.map.solutions.iter().filter(|solution| solution.syntax == BoxSyntax::Html);
    let starts = in_html.take(1).map(|solution| solution.span.start as usize);
    let message = "this page's answers in HTML are withheld, so readers cannot open them";
    starts.map(|start| fault(WITHHELD_ANSWER, start..start + 1, message, HELP)).collect()
}
