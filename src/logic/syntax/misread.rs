//! Words that the grammar reads as predicates, but that were meant as rules, connectives or variables.

use strum::IntoEnumIterator;

use super::lexer::{Lexer, TokenKind};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::formula::{Connective, Formula};
use crate::logic::rule::Rule;
use crate::words::nearest_within;

pub const NO_VARIABLE_NAMES: &str = "quantifiers name no variable: `∀x. p x` is `Uni p[0]`";

/// Words that other notations have for the connectives.
#[rustfmt::skip]
const FOREIGN_WORDS: [(&str, Connective); 9] = [
    ("not", Connective::Neg), ("implies", Connective::Imp), ("impl", Connective::Imp),
    ("or", Connective::Dis), ("and", Connective::Con), ("ex", Connective::Exi),
    ("exists", Connective::Exi), ("all", Connective::Uni), ("forall", Connective::Uni),
];

/// Explains a predicate name that was probably meant as a rule or a connective.
pub fn misspelt_word(word: &str, span: Span) -> Option<Diagnostic> {
    misspelt_connective(word, span).or_else(|| {
        let names = Rule::names().map(|(name, _)| name);
        let tolerance = word.len().saturating_sub(1).min(6) / 3 + usize::from(word.len() == 3);
        let meant = nearest_within(word, names.clone(), tolerance);
        let message = format!("there is no rule called {}", quote(word));
        let error = Diagnostic::new(codes::MISSPELT_RULE, span, message);
        match meant.and_then(Rule::named).map(Rule::name) {
            // `Imp_` is as near to `Imp_L` as to `Imp_R`.
            Some(name) if !word.ends_with('_') => {
                Some(error.help(format!("did you mean `{name}`?")).fix(span, name))
            }
            _ if word.len() > 1 && names.clone().any(|name| name.starts_with(word)) => {
                Some(error.help("type the rest of the rule's name"))
            }
            // Textbooks have such rules as `Neg_R`, `All_L` and `Axiom`.
            _ if matches!(word.as_bytes(), [.., b'_', b'L' | b'R'] | b"Axiom" | b"Ax") => Some(
                error.help("the rules are Basic, Ext, NegNeg, and Imp, Dis, Con, Exi or Uni with `_L` or `_R`"),
            ),
            _ => None,
        }
    })
}

fn connective_like(word: &str) -> Option<Connective> {
    let mut words = Connective::iter().map(|it| (it.name(), it)).chain(FOREIGN_WORDS);
    // `Ex` is more often a half-typed `Ext` than a word for `Exi`.
    words.find(|(known, _)| known.eq_ignore_ascii_case(word) && word != "Ex").map(|(_, it)| it)
}

fn misspelt_connective(word: &str, span: Span) -> Option<Diagnostic> {
    let meant = connective_like(word)?.name();
    let message = format!("{} is no connective, so it is read as a predicate", quote(word));
    let error = Diagnostic::new(codes::MISSPELT_CONNECTIVE, span, message);
    Some(error.help(format!("write `{meant}`, before its operands")).fix(span, meant))
}

/// Looks for `Forall p[0]` or `Uni x p[x]` in formulas that did not parse, from `start` on.
pub(super) fn foreign_habit(source: &str, start: u32) -> Option<Diagnostic> {
    let (mut previous, mut depth, mut variable) = (TokenKind::End, 0, Span::default());
    for token in Lexer::at(source, start as usize) {
        let word = &source[token.span.range()];
        match (previous, token.kind) {
            (_, TokenKind::Rule(_) | TokenKind::Hash | TokenKind::Dash) => break,
            (_, TokenKind::OpenSquare) => depth += 1,
            (_, TokenKind::CloseSquare) => depth -= 1,
            (_, TokenKind::Name) if source[token.span.end as usize..].starts_with('[') => {}
            (_, TokenKind::Name) if depth > 0 && word == &source[variable.range()] => {
                let message = format!("{} is read as a predicate here", quote(word));
                let error = Diagnostic::new(codes::NAMED_VARIABLE, variable, message);
                return Some(error.help(NO_VARIABLE_NAMES));
            }
            (TokenKind::Connective(it), TokenKind::Name) if it.is_quantifier() => {
                variable = token.span
            }
            (_, TokenKind::Name) if depth == 0 && connective_like(word).is_some() => {
                return misspelt_connective(word, token.span);
            }
            _ => {}
        }
        previous = token.kind;
    }
    None
}

/// A likely reason why a goal is not valid: it has a word that other logics give a meaning.
pub fn meaningless_word(goal: &Formula) -> Option<String> {
    let mut remark = None;
    goal.walk(&mut |node, _| {
        let Some((name, _)) = node.application() else { return };
        let reason = match connective_like(name) {
            Some(_) => "write the connectives as `~ & | -->`, `ALL x.` and `EX x.`",
            None if ["True", "False", "true", "false"].contains(&&**name) => {
                "this logic has no truth constants"
            }
            None => return,
        };
        remark.get_or_insert_with(|| {
            format!("{} is read as an ordinary name: {reason}", quote(name))
        });
    });
    remark
}
