//! A connective that lacks an operand, and so has taken the formula on the next line.

use super::expected;
use super::scene::Scene;
use super::trial::{ByteBudget, Guess};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::codes;
use crate::logic::formula::{Connective, Formula, Node};
use crate::logic::proof::Listed;
use crate::logic::syntax::lexer::TokenKind;

/// `formula` spans the connective and the operands that the parser gave it.
pub fn lacks_operand(scene: &Scene, connective: Connective, formula: Span) -> Diagnostic {
    let name = connective.name();
    let mut words = scene.words[scene.word_at(formula.start)..].iter();
    let word = words.find(|word| word.text == name).map_or(formula, |word| word.span);
    Diagnostic::new(codes::MISSING_OPERAND, word, format!("`{name}` lacks an operand"))
        .here("so it takes the next formula instead")
}

/// Guesses from indentation alone, for when the missing operand cannot be identified.
pub fn taken_from_next_line(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let Some(step) = scene.step() else { return Vec::new() };
    let mut expected = None;
    for sequent in &step.sequents {
        for (number, formula) in sequent.formulas.iter().enumerate() {
            let span = sequent.formula_span(number);
            if let Some(line) = next_line_in(scene, span)
                && !expected
                    .get_or_insert_with(|| expected::formulas(step, scene.open))
                    .contains(formula)
            {
                return starved(scene, sequent, line).map(Guess::certain).into_iter().collect();
            }
        }
    }
    Vec::new()
}

/// The offset of a line inside the formula that looks like a new formula, since it is outside all
/// brackets and is not indented further than the first line.
fn next_line_in(scene: &Scene, formula: Span) -> Option<u32> {
    let first = scene.word_at(formula.start);
    let indent = |start: u32| {
        scene.source[..start as usize].bytes().rev().take_while(|it| b" \t".contains(it)).count()
    };
    let mut depth = 0;
    for word in scene.words[first..].iter().take_while(|word| word.span.end <= formula.end) {
        let is_outside = depth == 0 && !word.is_argument && word.kind != TokenKind::OpenSquare;
        if word.starts_line && word.span.start > formula.start && is_outside {
            // An operand that continues on its own line usually starts with a bracket.
            let is_aligned = scene.words[first].starts_line
                && word.kind != TokenKind::OpenRound
                && indent(word.span.start) <= indent(formula.start);
            return is_aligned.then_some(word.span.start);
        }
        depth += i32::from(word.kind == TokenKind::OpenRound)
            - i32::from(word.kind == TokenKind::CloseRound);
    }
    None
}

/// The error for the innermost connective that reaches into the line that starts at `line`.
fn starved(scene: &Scene, sequent: &Listed, line: u32) -> Option<Diagnostic> {
    let mut innermost: Option<(&Formula, Span)> = None;
    sequent.walk(&mut |node, span| {
        if let Node::Formula(formula) = node
            && span.start < line
            && line < span.end
        {
            innermost = Some((formula, span));
        }
    });
    let (formula, span) = innermost?;
    let (connective, ..) = formula.split()?;
    let count = if connective.is_binary() { "two formulas" } else { "a formula" };
    let help = format!("it needs {count} after it, and its line ends too soon");
    Some(lacks_operand(scene, connective, span).help(help))
}
