//! Finds the model in a text that may be a proof instead, or may have both.
//!
//! Every line of a model has a sign that no proof has, such as `=`, `:`, `↦` or `|`, or is inside a
//! set. If there is such a line, the model is the whole text except the goal and the steps of
//! proofs. So a stray line is never dropped: the reader of models gets it, and reports it.

use std::ops::Range;

use super::lines::sign_of_statement;
use super::symbols::Lookup;
use super::tokens::ModelTokenKind::{Arrow, Bar, CloseSet, Colon, End, Equals, OpenSet};
use super::tokens::{ModelToken, ModelTokens};
use super::whole::read;
use crate::diagnostic::Span;
use crate::logic::formula::{Connective, Formula};
use crate::logic::model::vocabulary::Symbol;
use crate::logic::rule::Rule;
use crate::logic::syntax::lexer::{Lexer, TokenKind};
use crate::logic::syntax::{Narrowed, parse_formula, read_formula, within_size_limit};

/// These count as signs, so that a model in prose is refused as a model, and not as a proof.
const MODEL_WORDS: [&str; 3] = ["true", "false", "domain"];

/// Two copies of a text. Each has spaces in place of the other's lines, so spans fit the original.
pub struct Parts {
    pub model: String,
    pub proof: String,
    lines: Vec<SortedLine>,
}

impl Parts {
    pub fn first_model_line(&self) -> Span {
        let first = self.lines.iter().find(|line| line.has_model_sign);
        first.map_or(Span::default(), |line| line.range.clone().into())
    }

    pub fn is_in_proof(&self, span: Span) -> bool {
        self.lines.iter().any(|line| line.is_proof && line.range.contains(&(span.start as usize)))
    }
}

struct SortedLine {
    range: Range<usize>,
    has_model_sign: bool,
    /// Whether it gives a value with a sign that cannot be a connective, as `->` and `|` can.
    is_surely_model: bool,
    has_rule: bool,
    has_connective: bool,
    is_proof: bool,
}

/// Gives `None` if the text has no model.
pub fn split(text: &str, goal: &Formula) -> Option<Parts> {
    within_size_limit(text).ok()?;
    let vocabulary = Symbol::all_in(std::slice::from_ref(goal));
    let mut lines = sorted_lines(text, goal, &Lookup::new(&vocabulary));
    lines.iter().find(|line| line.has_model_sign)?;
    for run in lines.split_mut(|line| line.has_model_sign) {
        if run.iter().any(|line| line.has_rule) {
            let starts_proof = |it: &SortedLine| it.is_proof || it.has_rule || it.has_connective;
            for line in run.iter_mut().skip_while(|line| !starts_proof(line)) {
                line.is_proof = true;
            }
        }
    }
    let model = blanked(text, lines.iter().filter(|line| line.is_proof));
    // The signs may also be slips in a proof, or the goal in usual notation.
    let is_model = if lines.iter().any(|line| line.is_surely_model) {
        true
    } else if lines.iter().any(|line| line.has_rule || line.has_connective && !line.is_proof) {
        let parsed = read(&model, &vocabulary);
        parsed.error.is_none() && !parsed.is_blank
    } else {
        let is_known = |symbol: &Symbol| vocabulary.contains(symbol);
        !read_formula(&model).is_ok_and(|it| Symbol::all_in(&[it.formula]).iter().all(is_known))
    };
    let proof = blanked(text, lines.iter().filter(|line| line.has_model_sign));
    is_model.then_some(Parts { model, proof, lines })
}

/// The last stretch of the text that has a model and no proof in it.
pub fn model_part(text: &str, goal: &Formula) -> Option<Range<usize>> {
    let Parts { lines, .. } = split(text, goal)?;
    let last = lines.iter().rposition(|line| line.has_model_sign)?;
    let first = lines[..last].iter().rposition(|line| line.is_proof).map_or(0, |proof| proof + 1);
    let after = lines[last..].iter().find(|line| line.is_proof);
    Some(lines[first].range.start..after.map_or(text.len(), |line| line.range.start))
}

/// The lines that have any token. So far, `is_proof` is set only for the goal and for markers.
fn sorted_lines(text: &str, goal: &Formula, symbols: &Lookup) -> Vec<SortedLine> {
    let narrowed = Narrowed::new(text);
    let (mut tokens, mut lines, mut is_in_set) =
        (ModelTokens::at(&narrowed.text, 0), Vec::new(), false);
    while tokens.next.kind != End {
        let mut statement = tokens.clone();
        statement.skip_bullet();
        let line = tokens.line();
        let (Some(first), Some(last)) = (line.first(), line.last()) else { continue };
        let range = narrowed.original(first.span.to(last.span)).range();
        let is_marker = Lexer::new(&text[range.clone()]).all(|token| {
            matches!(token.kind, TokenKind::Hash | TokenKind::Dash | TokenKind::String)
        });
        let is_sign = |it: &ModelToken| {
            matches!(it.kind, Equals | Colon | Arrow | Bar | OpenSet)
                || MODEL_WORDS.iter().any(|word| word.eq_ignore_ascii_case(it.text))
                    && !symbols.is_known(*it)
        };
        let has_model_sign = !is_marker && (is_in_set || line.iter().any(is_sign));
        let brace = line.iter().rfind(|token| matches!(token.kind, OpenSet | CloseSet));
        is_in_set = has_model_sign && brace.map_or(is_in_set, |last| last.kind == OpenSet);
        let is_goal = || parse_formula(&text[range.clone()]).is_ok_and(|formula| formula == *goal);
        let is_sure = |sign: ModelToken| sign.kind != Arrow || matches!(sign.text, "↦" | "|->");
        lines.push(SortedLine {
            has_model_sign,
            is_surely_model: has_model_sign
                && sign_of_statement(statement, symbols).is_some_and(is_sure),
            has_rule: line.iter().any(|token| Rule::named(token.text).is_some()),
            has_connective: line.iter().any(|token| token.text.parse::<Connective>().is_ok()),
            is_proof: is_marker || !has_model_sign && is_goal(),
            range,
        });
    }
    lines
}

fn blanked<'a>(text: &str, lines: impl Iterator<Item = &'a SortedLine>) -> String {
    let mut result = String::with_capacity(text.len());
    for SortedLine { range, .. } in lines {
        result.push_str(&text[result.len()..range.start]);
        result.extend(text[range.clone()].bytes().map(|it| if it == b'\n' { '\n' } else { ' ' }));
    }
    let rest = &text[result.len()..];
    result + rest
}
