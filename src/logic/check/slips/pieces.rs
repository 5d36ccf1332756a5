//! A formula that has lost one piece: a `Neg`, another connective, or a whole operand.

use super::super::compare::describe;
use super::super::pairing::comes_from;
use super::expected;
use super::operands::lacks_operand;
use super::scene::{Part, Scene, point};
use super::trial::{ByteBudget, Guess};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::formula::{Connective, Formula, Node};
use crate::logic::proof::{Listed, Step};
use crate::logic::rule::Rule;
use crate::logic::syntax::lexer::TokenKind;
use crate::logic::{codes, print};

const MOST_GUESSES: usize = 48;

fn connective(formula: &Formula) -> Option<Connective> {
    formula.split().map(|(connective, ..)| connective)
}

/// Whether two subformulas start with the same connective, or are the same atom.
fn start_alike(left: &Formula, right: &Formula) -> bool {
    connective(left) == connective(right) && (connective(left).is_some() || left == right)
}

/// An entry in the pre-order list of an expected formula's subformulas.
#[derive(Clone)]
struct Subformula<'a> {
    formula: &'a Formula,
    /// The position after its own subformulas.
    end: usize,
    parent: Option<usize>,
}

fn push_pieces<'a>(formula: &'a Formula, parent: Option<usize>, pieces: &mut Vec<Subformula<'a>>) {
    let position = pieces.len();
    pieces.push(Subformula { formula, end: 0, parent });
    if let Some((_, left, right)) = formula.split() {
        for operand in [Some(left), right].into_iter().flatten() {
            push_pieces(operand, Some(position), pieces);
        }
    }
    pieces[position].end = pieces.len();
}

type Written<'a> = (&'a Formula, Span);

/// Compares the step with each formula that it may list, and looks for one that matches once a
/// single connective or operand is skipped. This does not depend on layout.
pub fn lost_from_step(scene: &Scene, budget: &mut ByteBudget) -> Vec<Guess> {
    let Some(step) = scene.step() else { return Vec::new() };
    let expected = expected::formulas(step, scene.open);
    let mut wholes = vec![Vec::new(); expected.len()];
    for (formula, pieces) in expected.iter().zip(&mut wholes) {
        push_pieces(formula, None, pieces);
    }
    let (mut guesses, mut others) = (Vec::new(), Vec::new());
    for sequent in doubtful_sequents(scene, step, budget) {
        let mut written: Vec<Written> = Vec::new();
        sequent.walk(&mut |node, span| {
            if let Node::Formula(formula) = node {
                written.push((formula, span));
            }
        });
        for (number, formula) in sequent.formulas.iter().enumerate() {
            let start = sequent.formula_span(number).start;
            let rest = &written[written.partition_point(|(_, span)| span.start < start)..];
            let is_new =
                !expected.contains(formula) || !scene.is_one_line(sequent.formula_span(number));
            let list = if is_new { &mut guesses } else { &mut others };
            for pieces in &wholes {
                if list.len() < MOST_GUESSES && budget.spend(1) {
                    list.extend(Comparison { scene, pieces, written: rest, is_new }.guess(budget));
                }
            }
        }
    }
    guesses.extend(others);
    guesses
}

/// The listed sequents that come from no open one, or all of them if there are none such.
fn doubtful_sequents<'a>(
    scene: &Scene,
    step: &'a Step,
    budget: &mut ByteBudget,
) -> Vec<&'a Listed> {
    let is_stray = |sequent: &&Listed| {
        budget.spend(scene.open.len())
            && !scene.open.iter().any(|open| comes_from(step, &open.formulas, &sequent.formulas))
    };
    let strays: Vec<_> = step.sequents.iter().filter(is_stray).collect();
    if strays.is_empty() { step.sequents.iter().collect() } else { strays }
}

struct Comparison<'a> {
    scene: &'a Scene<'a>,
    pieces: &'a [Subformula<'a>],
    /// The written subformulas in pre-order, from the compared formula to the end of its sequent.
    written: &'a [Written<'a>],
    /// The written formula is not among the expected ones, or it spans several lines.
    is_new: bool,
}

impl Comparison<'_> {
    fn is_ext(&self) -> bool {
        self.scene.step().is_some_and(|step| step.rule == Rule::Ext)
    }

    fn agreement(&self, piece: usize, written: usize) -> usize {
        let pairs = self.pieces[piece..].iter().zip(&self.written[written..]);
        pairs.take_while(|(piece, (formula, _))| start_alike(piece.formula, formula)).count()
    }

    fn guess(&self, budget: &mut ByteBudget) -> Option<Guess> {
        let common = self.agreement(0, 0);
        if common == self.pieces.len() && !self.is_new {
            return None;
        }
        let mut is_gap = |from: usize, to: usize| {
            let agreed = self.agreement(to, from);
            budget.spend(agreed / 4) && to + agreed == self.pieces.len()
        };
        if let Some(word) = self.pieces.get(common).and_then(|lost| connective(lost.formula))
            && (word == Connective::Neg || (self.is_new && !self.is_meant_to_go(word, common)))
            && is_gap(common, common + 1)
        {
            return self.lost_connective(word, common);
        }
        // The missing operand may begin like the next one, so try earlier positions too.
        let mut places = (1..self.pieces.len().min(common + 1)).rev();
        let operand = places.find(|at| is_gap(*at, self.pieces[*at].end))?;
        self.lost_operand(operand)
    }

    /// A quantifier rule takes away the outermost quantifier.
    fn is_meant_to_go(&self, word: Connective, position: usize) -> bool {
        word.is_quantifier()
            && position < 2
            && self.scene.step().is_some_and(|it| it.rule.is_quantifier())
    }

    fn lost_connective(&self, word: Connective, position: usize) -> Option<Guess> {
        let last = self.last_word(1);
        // Two formulas on two lines were meant as two.
        if word.is_binary()
            && !self.scene.is_one_line(self.written[position].1.to(self.scene.words[last].span))
        {
            return None;
        }
        let code = if self.is_ext() { codes::EXT_NEW_FORMULA } else { codes::WRONG_FORMULA };
        let message = format!("`{}` is missing before this", word.name());
        let error = Diagnostic::new(code, self.written[position].1, message);
        let error = self.mended(error, last);
        Some(if self.is_ext() { Guess::possible(error) } else { Guess::likely(error) })
    }

    fn lost_operand(&self, position: usize) -> Option<Guess> {
        let (scene, parent) = (self.scene, self.pieces[position].parent?);
        let first = scene.word_at(self.written[0].1.start);
        let last = self.last_word(self.pieces[position].end - position);
        let has_own_line = scene.words[first].starts_line;
        // If the line goes on, the operand is wrong rather than missing.
        if has_own_line && !scene.ends_line(last) {
            return None;
        }
        let error =
            lacks_operand(scene, connective(self.pieces[parent].formula)?, self.written[parent].1);
        let error = self.mended(error, last);
        Some(if has_own_line { Guess::likely(error) } else { Guess::possible(error) })
    }

    /// Where the written formula was meant to end, if it is `lost` pieces shorter than expected.
    fn last_word(&self, lost: usize) -> usize {
        let (formula, span) = self.written[self.pieces.len() - lost - 1];
        let mut last = match connective(formula) {
            Some(_) => self.scene.word_at(span.start),
            None => self.scene.word_at(span.end) - 1,
        };
        while self.scene.kind(last + 1) == TokenKind::CloseRound {
            last += 1;
        }
        last
    }

    /// Adds a fix that replaces the tokens up to `last` by the expected formula.
    fn mended(&self, error: Diagnostic, last: usize) -> Diagnostic {
        let whole = self.pieces[0].formula;
        let span = self.written[0].1.to(self.scene.words[last].span);
        // Ext may list any formula, so more than one may fit.
        let verb = if self.is_ext() { "is probably" } else { "should be" };
        let help = format!("the formula {verb} {}", describe(Node::Formula(whole)));
        error.help(help).fix(span, print::source(whole))
    }
}

/// Tries a `Neg` before each subformula of the goal, since no expected formula is known.
pub fn lost_from_goal(scene: &Scene, _: &mut ByteBudget) -> Vec<Guess> {
    let Some(goal) = scene.proof.goal.as_ref().filter(|_| scene.part == Part::Goal) else {
        return Vec::new();
    };
    let (mut guesses, mut others) = (Vec::new(), Vec::new());
    goal.walk(&mut |node, span| {
        let Node::Formula(formula) = node else { return };
        let position = scene.word_at(span.start);
        let brackets = (0..position).rev().take_while(|it| scene.kind(*it) == TokenKind::OpenRound);
        // A lost `Neg` leaves its brackets behind: `(p)`, or `((Con p q))`.
        let is_telling = brackets.count() > usize::from(connective(formula).is_some());
        let list = if is_telling { &mut guesses } else { &mut others };
        if list.len() < MOST_GUESSES {
            let error = Diagnostic::new(codes::WRONG_FORMULA, span, "`Neg` is missing before this")
                .help("the steps below are right for a goal that has it here");
            list.push(Guess::possible(error.fix(point(span.start), "Neg ")));
        }
    });
    guesses.extend(others);
    guesses
}
