//! The rule about proofs outside blocks. The checker recognises them, so no spelling matters.

use std::ops::Range;

use super::page::{Page, fault};
use super::visible::{PAUSE, Role};
use crate::diagnostic::Diagnostic;
use crate::logic::formula::Connective;
use crate::logic::syntax::lexer::{Lexer, TokenKind};
use crate::logic::{Formula, Rule, Verdict, check_source};
use crate::site::codes::STRAY_FENCE;

/// How many places are tried as the start of one proof. This keeps the time linear.
const MOST_STARTS: usize = 5;

/// Finds prose or HTML that the checker accepts as a whole proof.
pub fn proof_in_prose(page: &Page) -> Vec<Diagnostic> {
    // Markdown cuts a proof into paragraphs, so their lines are joined again.
    let (mut text, mut starts) = (String::new(), Vec::new());
    let prose = page.visible.passages.iter().filter(|passage| passage.role != Role::Code);
    for (number, line) in prose.flat_map(|passage| passage.lines()) {
        starts.push((text.len(), number));
        text.extend(line.split(PAUSE).chain(["\n"]));
    }
    let line_of = |at: usize| starts[starts.partition_point(|it| it.0 <= at) - 1].1;
    let spans = proofs_in(&text).into_iter().map(|it| page.span_of_line(line_of(it.0.start)));
    let message = "this proof is in no block, so it is published as text";
    let help = "put it in a `minicalc` block, or in a `minicalc exercise` if it is a solution";
    spans.map(|span| fault(STRAY_FENCE.lowered(), span, message, help)).collect()
}

/// The whole proofs among any other words, with their goals.
pub fn proofs_in(text: &str) -> Vec<(Range<usize>, Formula)> {
    let tokens = Lexer::new(if text.contains(Rule::Basic.name()) { text } else { "" });
    let mut tokens =
        tokens.filter(|it| it.kind != TokenKind::Comment).map(|it| it.span.range()).peekable();
    let rule_at = |token: &Range<usize>| Rule::named(&text[token.clone()]);
    let (mut proofs, mut starts, mut last) = (Vec::new(), Vec::new(), 0);
    while let Some(token) = tokens.next() {
        if text[token.clone()].parse::<Connective>().is_ok() {
            // A goal starts with the first connective of a line or a sentence.
            let between = &text[std::mem::replace(&mut last, token.start)..token.start];
            let is_first = starts.is_empty() || between.contains(['\n', '.', ':']);
            let may_start = is_first && starts.len() < MOST_STARTS && !between.ends_with('`');
            starts.extend(may_start.then_some(token.start));
        } else if rule_at(&token) == Some(Rule::Basic) && tokens.peek().and_then(rule_at).is_none()
        {
            proofs.extend(starts.drain(..).find_map(|start| {
                let checked = check_source(&text[start..token.end]);
                let proved = checked.proofs.iter().find(|it| it.verdict == Verdict::Proved)?;
                Some((start..token.end, proved.proof.goal_formula()?.clone()))
            }));
        }
    }
    proofs
}
