//! Finds the step that is being typed, and writes the sequents to start it from. It goes by tokens,
//! since a step that is half typed does not parse.

use minicalc_site::diagnostic::Span;
use minicalc_site::logic::print::layout::write_step;
use minicalc_site::logic::proof::{Listed, Step};
use minicalc_site::logic::syntax::lexer::{Lexer, Token, TokenKind};
use minicalc_site::logic::syntax::parse;
use minicalc_site::logic::{Formula, Rule, kernel};
use serde::Serialize;
use ts_rs::TS;

use crate::positions::{Edit, Positions};

/// A step or a goal, up to where the next one starts.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Extent {
    from: usize,
    to: usize,
    /// The end of the step after it, which a change in this one makes wrong as well.
    echo_to: usize,
}

pub fn starts_part(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Rule(_) | TokenKind::Hash | TokenKind::Dash)
}

/// The step or goal that has the character before the cursor, up to where the next starts.
pub fn extent(cursor: usize, source: &str) -> Extent {
    let positions = Positions::new(source);
    let end = positions.units(source.len() as u32);
    let mut starts = Lexer::new(source)
        .filter(starts_part)
        .map(|token| (positions.units(token.span.start), token.kind))
        .peekable();
    let mut from = 0;
    while let Some((start, _)) = starts.next_if(|(start, _)| *start < cursor) {
        from = start;
    }
    match starts.next() {
        Some((to, TokenKind::Rule(_))) => {
            Extent { from, to, echo_to: starts.next().map_or(end, |(start, _)| start) }
        }
        Some((to, _)) => Extent { from, to, echo_to: to },
        None => Extent { from, to: end, echo_to: end },
    }
}

#[derive(Serialize, TS)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Carried {
    /// The edit that lists the open sequents.
    Copied { edit: Edit },
    /// The cursor is in the goal, or in a step that already lists sequents, which ends at `end`.
    Listed { end: usize },
    /// No branch is open before the rule.
    Closed,
    /// The rule is a Basic that closes every branch, so the step is whole as it stands.
    Finished,
    /// There is a syntax error before the cursor.
    Unread,
}

/// Lists the open sequents again, unchanged, under the rule at the cursor.
pub fn carry(cursor: usize, source: &str) -> Carried {
    let positions = Positions::new(source);
    let is_in_step =
        |token: &Token| !starts_part(token) || positions.units(token.span.start) < cursor;
    let end = Lexer::new(source).take_while(is_in_step).last().map_or(0, |token| token.span.end);
    let document = parse(&source[..end as usize]);
    let Some(proof) = document.proofs.last().filter(|proof| proof.syntax_error.is_none()) else {
        return Carried::Unread;
    };
    let is_bare = |step: &&Step| step.sequents.is_empty() && document.closing_markers.is_empty();
    let Some(step) = proof.steps.last().filter(is_bare) else {
        return Carried::Listed { end: positions.units(end) };
    };
    let before = proof.listed_before(proof.steps.len() - 1);
    let is_closed =
        |listed: &Listed| kernel::premises(Rule::Basic, None, &listed.formulas).is_some();
    if step.rule == Rule::Basic && !before.is_empty() && before.iter().all(is_closed) {
        return Carried::Finished;
    }
    let open: Vec<&[Formula]> = before.iter().map(|listed| &listed.formulas[..]).collect();
    let mut text = String::new();
    write_step(&mut text, step.rule, None, &open);
    // The rule's name is already typed. Any blank lines between it and the cursor are replaced.
    let sequents = text[step.rule.name().len()..].trim_end();
    let blanks = source[end as usize..].bytes().take_while(u8::is_ascii_whitespace).count();
    let passed = blanks.min(cursor.saturating_sub(positions.units(end)));
    let is_before_rule = passed == blanks && end as usize + blanks < source.len();
    let replaced = Span { start: end, end: end + if is_before_rule { 0 } else { passed as u32 } };
    if sequents.is_empty() {
        Carried::Closed
    } else {
        Carried::Copied { edit: positions.edit(replaced, sequents.into()) }
    }
}
