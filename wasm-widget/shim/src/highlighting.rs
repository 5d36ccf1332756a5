//! What the editor colours: tokens, and a quantifier with its indices.

use minicalc_site::diagnostic::Span;
use minicalc_site::logic::Term;
use minicalc_site::logic::formula::Node;
use minicalc_site::logic::syntax::lexer::{Lexer, TokenKind};
use minicalc_site::logic::syntax::parse;
use serde::Serialize;
use ts_rs::TS;

use crate::positions::{Place, Positions};

#[derive(Serialize, TS)]
pub struct Token {
    #[serde(flatten)]
    place: Place,
    kind: &'static str,
}

pub fn tokens(from: usize, to: usize, source: &str) -> Vec<Token> {
    let positions = Positions::new(source);
    Lexer::new(source)
        .skip_while(|token| positions.units(token.span.end) < from)
        .take_while(|token| positions.units(token.span.start) <= to)
        .filter(|token| token.kind.has_colour())
        .map(|token| Token { place: positions.place(token.span), kind: token.kind.class() })
        .collect()
}

/// The quantifier at `position`, or the one that binds the index there, and then all its indices.
pub fn binding(position: usize, source: &str) -> Option<Vec<Place>> {
    let positions = Positions::new(source);
    let is_here =
        |span: Span| (positions.units(span.start)..positions.units(span.end)).contains(&position);
    let document = parse(source);
    let proof = document.proofs.iter().find(|proof| is_here(proof.span))?;
    let listed = proof
        .goal
        .iter()
        .chain(proof.steps.iter().flat_map(|step| &step.sequents))
        .find(|it| is_here(it.span))?;
    let formula =
        (0..listed.formulas.len()).find(|formula| is_here(listed.formula_span(*formula)))?;
    // Each quantifier's word and each index, with the node of the quantifier that it belongs to.
    let (mut parts, mut scope, mut node) = (Vec::new(), Vec::new(), 0);
    listed.formulas[formula].walk(&mut |part, binders| {
        let span = listed.node_span(formula, node);
        scope.truncate(binders as usize);
        match part {
            Node::Term(Term::Var(index)) if *index < binders => {
                parts.push((scope[(binders - 1 - *index) as usize], span))
            }
            Node::Formula(it)
                if it.split().is_some_and(|(connective, ..)| connective.is_quantifier()) =>
            {
                let word = Lexer::new(&source[span.range()])
                    .find(|token| matches!(token.kind, TokenKind::Connective(_)));
                parts.extend(word.map(|it| {
                    (
                        node,
                        Span { start: span.start + it.span.start, end: span.start + it.span.end },
                    )
                }));
                scope.push(node);
            }
            _ => {}
        }
        node += 1;
    });
    let (binder, _) = parts.iter().find(|(_, span)| is_here(*span))?;
    let bound = parts.iter().filter(|(other, _)| other == binder);
    Some(bound.map(|(_, span)| positions.place(*span)).collect())
}
