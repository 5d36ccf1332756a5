//! Whether the last step of a proof, or its goal, is the beginning of a right one.

use minicalc_site::logic::formula::Node;
use minicalc_site::logic::proof::{Listed, Step};
use minicalc_site::logic::syntax::lexer::{Lexer, Token, TokenKind};
use minicalc_site::logic::syntax::parse;
use minicalc_site::logic::{Formula, Rule, Term, Verdict, check_source, kernel};

use super::automaton::{Allowed, Automaton, words};
use crate::editing::starts_part;

/// A longer step gets its messages after the pause, like a wrong one.
const MOST_TOKENS: usize = 5_000;
const MOST_TERMS: usize = 30;

/// Stands for a formula or a term that is not typed yet. It is a letter that no goal uses.
const FILLER: &str = "ǂ";

/// `goal` is the exercise's, if there is one.
pub fn is_incomplete(text: &str, cursor: usize, goal: Option<&Formula>) -> bool {
    let ends_proof = |it: &Token| is_marker(it) && it.span.start as usize >= cursor;
    let tokens = Lexer::new(text).take_while(|it| !ends_proof(it));
    let is_comment = |kind| matches!(kind, TokenKind::Comment | TokenKind::UnclosedComment);
    let tokens: Vec<Token> = tokens.filter(|it| !is_comment(it.kind)).collect();
    let part = &tokens[tokens.iter().rposition(starts_part).unwrap_or(0)..];
    let (before, after) =
        part.split_at(part.partition_point(|it| (it.span.start as usize) < cursor));
    let (Some(first), Some(last)) = (before.first(), before.last()) else { return part.is_empty() };
    if part.len() > MOST_TOKENS {
        return false;
    }
    let typed = &text[..last.span.end as usize];
    let is_in_word = cursor == typed.len();
    if is_in_word && after.is_empty() && starts_rule(text, last) {
        return true;
    }
    let is_title = matches!(last.kind, TokenKind::String | TokenKind::UnclosedString);
    if is_marker(first) && before.len() == 1 + usize::from(is_title) {
        return after.is_empty();
    }
    // The editor closes brackets ahead of the cursor, so those are not yet the student's.
    let (ending, closers) = ending(before);
    let paired =
        after.iter().zip(&closers).take_while(|(token, kind)| token.kind == **kind).count();
    let after = &after[paired..];
    if after.first().is_some_and(|it| is_closer(it.kind)) {
        return false;
    }
    let document = parse(&format!("{typed}{ending}"));
    let Some(proof) = document.proofs.last() else { return false };
    let allowed = match (first.kind, proof.steps.last(), goal) {
        _ if proof.syntax_error.is_some() => return false,
        (TokenKind::Rule(_), Some(step), _) => {
            allowed(step, proof.listed_before(proof.steps.len() - 1))
        }
        (.., Some(goal)) => vec![Allowed::Exactly(vec![goal.clone()])],
        (.., None) => return proof.goal_formula().is_some_and(|it| it.free_index().is_none()),
    };
    // The rule, its term and any marker come before the first sequent.
    let start = match proof.steps.last() {
        Some(step) => step.term.as_ref().map_or(step.rule_span.end, |(_, span)| span.end),
        None => proof.span.start,
    };
    let before = before.iter().skip_while(|it| it.span.start < start || is_closer(it.kind));
    Automaton::new(&allowed)
        .is_some_and(|it| it.accepts(&words(text, before), is_in_word, &words(text, after.iter())))
}

fn is_marker(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Hash | TokenKind::Dash)
}

fn is_closer(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::CloseRound | TokenKind::CloseSquare)
}

/// Whether `word` starts a rule's name, and the step or goal above it is complete.
fn starts_rule(text: &str, word: &Token) -> bool {
    let (above, word) = (&text[..word.span.start as usize], &text[word.span.range()]);
    Rule::names().any(|(name, _)| name.len() > word.len() && name.starts_with(word))
        && check_source(above).proofs.last().is_some_and(|last| {
            last.verdict == Verdict::Unfinished && last.right_steps() == last.steps.len()
        })
}

/// The shortest text that makes the tokens parse, and the closing brackets in it.
fn ending(tokens: &[Token]) -> (String, Vec<TokenKind>) {
    // How many formulas are still needed at the top, and inside each open `(`.
    let (mut needed, mut squares) = (vec![0_usize], 0_usize);
    for token in tokens {
        let top = needed.len() - 1;
        let rest = needed[top].saturating_sub(1);
        match token.kind {
            TokenKind::OpenSquare => squares += 1,
            TokenKind::CloseSquare => squares = squares.saturating_sub(1),
            TokenKind::Name if squares == 0 => needed[top] = rest,
            TokenKind::Connective(it) => needed[top] = rest + 1 + usize::from(it.is_binary()),
            TokenKind::OpenRound => _ = needed.splice(top.., [rest, 1]),
            TokenKind::CloseRound if top > 0 => _ = needed.pop(),
            _ => {}
        }
    }
    let last = tokens.last().map(|token| token.kind);
    let needs_term = matches!(last, Some(TokenKind::OpenSquare | TokenKind::Comma));
    let fillers = |count: usize| format!(" {FILLER}").repeat(count);
    let levels: Vec<String> = needed.iter().rev().map(|count| fillers(*count)).collect();
    let text = fillers(needs_term.into()) + &"]".repeat(squares) + &levels.join(")");
    let mut closers = vec![TokenKind::CloseSquare; squares];
    closers.resize(squares + needed.len() - 1, TokenKind::CloseRound);
    (text, closers)
}

/// The sequents that the step may list. There are none if its rule fits no open branch.
fn allowed(step: &Step, open: &[Listed]) -> Vec<Allowed> {
    let (terms, mut allowed, mut fitting) = (terms(step), Vec::new(), Vec::new());
    for Listed { formulas, .. } in open {
        let results: Vec<Vec<Vec<Formula>>> = match step.rule {
            Rule::Ext => {
                allowed.push(Allowed::AnyOf(formulas.clone()));
                vec![Vec::new()]
            }
            Rule::Extra => {
                let with_copy = |it: &Formula| vec![[std::slice::from_ref(it), formulas].concat()];
                formulas.iter().take(MOST_TERMS).map(with_copy).collect()
            }
            rule => {
                terms.iter().filter_map(|it| kernel::premises(rule, Some(it), formulas)).collect()
            }
        };
        fitting.push(!results.is_empty());
        allowed.extend(results.into_iter().flatten().map(Allowed::Exactly));
    }
    // A branch is listed again unchanged while the rule works on another.
    let count = fitting.iter().filter(|fits| **fits).count();
    let waiting = open.iter().zip(fitting).filter(|(_, fits)| count > usize::from(*fits));
    allowed.extend(waiting.map(|(listed, _)| Allowed::Exactly(listed.formulas.clone())));
    allowed
}

/// The terms that a quantifier rule may be using: the one it names, or any that is typed so far.
fn terms(step: &Step) -> Vec<Term> {
    if let Some((term, _)) = &step.term {
        return vec![term.clone()];
    }
    let mut terms = vec![Term::constant(FILLER)];
    for sequent in step.sequents.iter().filter(|_| step.rule.is_quantifier()) {
        sequent.walk(&mut |node, _| match node {
            Node::Term(term) if terms.len() < MOST_TERMS && !terms.contains(term) => {
                terms.push(term.clone());
            }
            _ => {}
        });
    }
    terms
}
