//! Groups an Isabelle file's tokens into commands, so that a lemma has its whole proof.

use super::TURNSTILE;
use super::scan::{TheoryTokenKind, Token};

pub const STATEMENTS: [&str; 4] = ["lemma", "theorem", "corollary", "proposition"];

/// Other commands that end a lemma.
#[rustfmt::skip]
const OTHER_COMMANDS: [&str; 19] = [
    "abbreviation", "chapter", "context", "datatype", "declare", "definition", "end", "fun",
    "inductive", "lemmas", "locale", "paragraph", "primrec", "section", "subsection",
    "subsubsection", "term", "text", "theory",
];

/// A `text` before one of these is a remark inside a proof, and does not end it.
const PROOF_WORDS: [&str; 7] = ["from", "with", "using", "by", "qed", "sorry", "oops"];

/// Removes the `text` and `txt` commands that stand between the steps of a proof.
pub fn without_remarks(source: &str, tokens: Vec<Token>) -> Vec<Token> {
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens {
        let continues_proof = |before: Token| {
            token.is_among(source, &PROOF_WORDS)
                || (before.kind == TheoryTokenKind::Quoted && token.is_among(source, &["proof"]))
        };
        while let [.., before, command, Token { kind: TheoryTokenKind::Quoted, .. }] = kept[..]
            && command.is_among(source, &["text", "txt"])
            && continues_proof(before)
        {
            kept.truncate(kept.len() - 2);
        }
        kept.push(token);
    }
    kept
}

/// Splits the tokens before each command keyword. No resulting slice is empty.
pub fn commands<'a>(source: &'a str, tokens: &'a [Token]) -> impl Iterator<Item = &'a [Token]> {
    tokens.chunk_by(|_, next| {
        !next.is_among(source, &STATEMENTS) && !next.is_among(source, &OTHER_COMMANDS)
    })
}

/// Whether the command is a lemma about `⊩`.
pub fn is_sequent_lemma(source: &str, command: &[Token]) -> bool {
    let signs = [TURNSTILE[0], TURNSTILE[1], "sequent_calculus"];
    let mentions_sequent =
        |it: &Token| signs.iter().any(|sign| source[it.span.range()].contains(sign));
    command[0].is_among(source, &STATEMENTS) && command.iter().any(mentions_sequent)
}

/// What stands between `lemma` and its colon: a name and attributes, as in `drinker [simp]`.
pub fn label<'a>(source: &str, lemma: &'a [Token]) -> Option<&'a [Token]> {
    for (position, token) in lemma.iter().enumerate().skip(1) {
        if token.is_among(source, &[":"]) {
            return Some(&lemma[1..position]);
        }
        let is_name =
            || position == 1 && lemma.get(2).is_some_and(|it| it.is_among(source, &[":", "["]));
        if token.is_among(source, &["assumes", "fixes"])
            || (token.kind != TheoryTokenKind::Word && !is_name())
        {
            break;
        }
    }
    None
}
