//! Text that is meant for the reader: a remark in another syntax, a step's number, or `qed`.

use super::super::explain::fits;
use super::scene::{Scene, Word, is_line_break, within_reach};
use super::trial::{ByteBudget, Guess};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::rule::Rule;
use crate::logic::syntax::lexer::{Lexer, TokenKind};
use crate::logic::syntax::misspelt_word;

pub const HOW_TO_REMARK: &str = "a remark is written `(* … *)`";

/// Comment delimiters of other languages. An empty closer means the end of the line.
#[rustfmt::skip]
const REMARKS: [(&str, &str); 14] = [
    ("/*", "*/"), ("<!--", "-->"), ("{-", "-}"), ("{*", "*}"), ("/-", "-/"), ("'''", "'''"),
    ("//", ""), ("%", ""), (";", ""), ("—", ""), ("– ", ""), ("―", ""), ("\\<comment>", ""), ("* ", ""),
];

const MOST_GUESSES: usize = 8;

/// The span from `start` to the end of its line, without trailing spaces.
pub fn rest_of_line(source: &str, start: u32) -> Span {
    let rest = &within_reach(source, start as usize)[start as usize..];
    let line = rest.split(is_line_break).next().unwrap_or_default();
    Span { start, end: start + line.trim_end().len() as u32 }
}

/// Adds a fix that replaces `span` by a MiniCalc comment with `text` in it.
pub fn as_comment(error: Diagnostic, span: Span, text: &str) -> Diagnostic {
    error.fix(span, format!("(* {} *)", text.trim().replace("*)", "* )")))
}

pub fn foreign_remark(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let guess = |word: &Word| {
        let start = word.span.start;
        let rest = &within_reach(scene.source, start as usize)[start as usize..];
        let (opener, closer) = REMARKS.iter().find(|(opener, _)| rest.starts_with(opener))?;
        let inside = &rest[opener.len()..];
        let (span, text) = match inside.find(closer).filter(|_| !closer.is_empty()) {
            Some(length) => {
                let end = start + (opener.len() + length + closer.len()) as u32;
                (Span { start, end }, &inside[..length])
            }
            None => {
                let line = rest_of_line(scene.source, start);
                (line, scene.text(line).trim_start_matches(|it| opener.contains(it)))
            }
        };
        // With no words after it, a `;` is only punctuation.
        if *opener == ";" && text.is_empty() {
            return None;
        }
        let message = format!("`{}` does not start a remark in MiniCalc", opener.trim_end());
        let error = Diagnostic::new(codes::FOREIGN_REMARK, span, message).help(HOW_TO_REMARK);
        let error = as_comment(error, span, text);
        let may_be_proof = *opener == ";" && !has_prose(text);
        Some(if may_be_proof { Guess::possible(error) } else { Guess::certain(error) })
    };
    let first_foreign = scene.words.iter().find(|word| word.kind == TokenKind::Unknown);
    first_foreign.and_then(guess).into_iter().collect()
}

/// Whether the text has a word that is too long for a usual name, and has no arguments.
pub fn has_prose(text: &str) -> bool {
    Lexer::new(text).any(|token| {
        token.kind == TokenKind::Name
            && token.span.range().len() > 2
            && !text[token.span.end as usize..].starts_with(['[', ']', ','])
    })
}

/// Guesses a `qed`, `done` or `∎` after the Basic that closes the last branch.
pub fn after_the_end(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let [rule, first, ..] = &scene.words[..] else { return Vec::new() };
    let is_closing = |word: &Word| match word.kind {
        TokenKind::Name => word.text.len() > 1 || scene.stop.is_some(),
        kind => kind == TokenKind::Unknown || word.text == "!",
    };
    if rule.kind != TokenKind::Rule(Rule::Basic)
        || !scene.words[1..].iter().all(is_closing)
        || scene.words[1..].iter().all(|word| scene.known.has(word.text))
        || !scene.is_last()
        || !scene.open.iter().all(|sequent| fits(Rule::Basic, sequent))
    {
        return Vec::new();
    }
    let span = first.span.to(scene.words[scene.words.len() - 1].span);
    let message = format!("the proof is complete, so remove {}", quote(scene.text(span)));
    let help = format!("nothing follows the last Basic, and {HOW_TO_REMARK}");
    vec![Guess::likely(
        Diagnostic::new(codes::AFTER_THE_END, span, message).help(help).fix(span, ""),
    )]
}

/// Guesses a step's number: `1.`, `2)`, `(3)`, `[4]` or `Step 5:`.
pub fn step_number(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let guess = |position: usize| {
        let (words, mut first, mut last) = (&scene.words, position, position);
        if matches!(scene.kind_before(first), TokenKind::OpenRound | TokenKind::OpenSquare) {
            first -= 1;
        }
        if first > 0
            && ["step", "line"].iter().any(|it| it.eq_ignore_ascii_case(words[first - 1].text))
        {
            first -= 1;
        }
        let continues = |word: &Word| word.kind == TokenKind::Index || ".):]".contains(word.text);
        while words
            .get(last + 1)
            .is_some_and(|it| it.span.start == words[last].span.end && continues(it))
        {
            last += 1;
        }
        let is_arguments = words[first].kind == TokenKind::OpenSquare
            && !words[first].starts_line
            && first > 0
            && words[first - 1].span.end == words[first].span.start;
        let span = words[first].span.to(words[last].span);
        let error = Diagnostic::new(codes::STEP_NUMBER, span, "steps have no numbers")
            .help(format!("remove {}, or put it in a remark, `(* … *)`", quote(scene.text(span))))
            .fix(span, "");
        let is_before_rule = last + 1 == words.len() && !scene.ends_line(last);
        let is_certain = (words[first].starts_line && (is_before_rule || last > position))
            || (is_before_rule && words[last].kind == TokenKind::Unknown);
        let guess = if is_certain { Guess::certain(error) } else { Guess::likely(error) };
        (!words[first].is_argument && !is_arguments).then_some(guess)
    };
    let numbers =
        (0..scene.words.len()).filter(|position| scene.kind(*position) == TokenKind::Index);
    numbers.filter_map(guess).take(MOST_GUESSES).collect()
}

/// Guesses a remark with no comment sign, stray punctuation, or a `-` meant as `Neg`.
pub fn stray_text(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let mut guesses = Vec::new();
    for (position, word) in scene.words.iter().enumerate() {
        if word.kind == TokenKind::Dash {
            let error = Diagnostic::new(codes::INFIX_OPERATOR, word.span, "`-` starts a new proof");
            guesses
                .push(Guess::likely(error.help("`¬ p` is written `Neg p`").fix(word.span, "Neg ")));
        } else if word.kind == TokenKind::Unknown && ".:;".contains(word.text) {
            let message = format!("a proof has no `{}` after its rules or formulas", word.text);
            let error = Diagnostic::new(codes::BAD_CHARACTER, word.span, message);
            let error = error.help("remove it").fix(word.span, "");
            let is_certain = matches!(scene.kind_before(position), TokenKind::Rule(_));
            guesses.push(if is_certain { Guess::certain(error) } else { Guess::likely(error) });
        } else if is_prose(scene, word) && !is_term_of_rule(scene, position) {
            guesses.extend(bare_remark(scene, position));
        }
        if guesses.len() > MOST_GUESSES {
            break;
        }
    }
    guesses
}

/// Whether the word starts the term in brackets after a quantifier's rule, as in `Uni_L[bob]`.
fn is_term_of_rule(scene: &Scene, position: usize) -> bool {
    let [.., rule, bracket] = &scene.words[..position] else { return false };
    matches!(rule.kind, TokenKind::Rule(rule) if rule.is_quantifier())
        && bracket.kind == TokenKind::OpenSquare
        && rule.span.end == bracket.span.start
}

fn is_prose(scene: &Scene, word: &Word) -> bool {
    let is_after_goal = scene
        .stop
        .and_then(|stop| scene.words.get(stop + 1))
        .is_none_or(|it| word.span.start <= it.span.start);
    let is_long_and_new =
        word.kind == TokenKind::Name && word.text.len() > 2 && !scene.known.has(word.text);
    (word.kind == TokenKind::String || is_long_and_new) && (!scene.open.is_empty() || is_after_goal)
}

/// Guesses that the word at `position` is in a remark, up to a closing bracket or the line's end.
fn bare_remark(scene: &Scene, position: usize) -> Vec<Guess> {
    use TokenKind::{CloseRound, CloseSquare, Name, OpenRound, OpenSquare, Operator, Unknown};
    let words = &scene.words;
    let is_lead = |word: &Word| {
        matches!(word.kind, OpenRound | OpenSquare | Unknown | Operator(_))
            || (word.kind == Name && !scene.open.is_empty() && !scene.known.has(word.text))
    };
    let mut first = position;
    while first > 0 && !words[first].starts_line && is_lead(&words[first - 1]) {
        first -= 1;
    }
    let is_more = |word: &&Word| {
        scene.is_new_name(word) || matches!(word.kind, Unknown | CloseRound | CloseSquare)
    };
    let last = position + words[position + 1..].iter().take_while(is_more).count();
    let start = words[first].span;
    // A word alone on its line is more likely a misspelt rule. So is a word that resembles a rule
    // in the last step, where no later step can confirm a guess.
    let is_alone =
        words[first].kind == TokenKind::Name && words[first].starts_line && scene.ends_line(first);
    if is_alone || (scene.is_last() && misspelt_word(words[first].text, start).is_some()) {
        return Vec::new();
    }
    let guess = |span: Span| {
        let error =
            Diagnostic::new(codes::FOREIGN_REMARK, span, "this is read as part of the proof");
        Guess::possible(as_comment(error.help(HOW_TO_REMARK), span, scene.text(span)))
    };
    vec![guess(start.to(words[last].span)), guess(rest_of_line(scene.source, start.start))]
}
