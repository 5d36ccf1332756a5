//! `answer=formula`: the student writes a sentence as a formula, which must be equivalent to the
//! staff's. The page can only try it in test models. With the key, the equivalence is proved.

mod reading;

use super::assessment::{Assessment, Evaluation, Outcome, View, end_of};
use super::codes::{MISPLACED_OPTION, WEAK_TESTS};
use super::prepared::{Key, Options, Prepared, WantedFormula};
use super::prover::Prover;
use super::question::{Asked, Question};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes::TOO_LARGE;
use crate::logic::limits::{MAX_EVALUATION_STEPS, MAX_WANTED_SYMBOLS};
use crate::logic::model::{Evaluator, Model, Test, Tests, codes, reasons};
use crate::logic::syntax::lexer::{Lexer, TokenKind};
use crate::logic::syntax::{Parsed, ParsedFormula, read_formula};
use crate::logic::{Formula, print};
use crate::memo::Memo;
use crate::tutor::Budget;
use crate::tutor::formalising::{Chosen, Equivalence, equivalence};
use crate::words::counted;

pub fn prepare(options: &Options, body: &str, prover: &Prover) -> Prepared {
    if body.trim().is_empty() {
        let error = Diagnostic::new(MISPLACED_OPTION, options.span, "this exercise has no formula")
            .help("write the right formula in the block. Students do not get it");
        return Prepared { refusal: Some(error), ..Prepared::default() };
    }
    let failed = |error| Prepared { diagnostics: vec![error], ..Prepared::default() };
    let ParsedFormula { formula, mut warnings } = match read_formula(body) {
        Ok(parsed) => parsed,
        Err(error) => return failed(*error),
    };
    let place = Span::new(body.len() - body.trim_start().len(), body.trim_end().len());
    if formula.size() > MAX_WANTED_SYMBOLS {
        let message = format!("a formula to be found is limited to {MAX_WANTED_SYMBOLS} symbols");
        let error = Diagnostic::new(TOO_LARGE, place, message);
        return failed(error.help("ask for its parts in several exercises"));
    }
    let chosen = prover.tests_for(&formula);
    if chosen.tests.tests.is_empty() {
        let message = "this formula could not be evaluated in any model";
        return failed(Diagnostic::new(TOO_LARGE, place, message).help("nest fewer quantifiers"));
    }
    warnings.extend(weakness(&chosen, place));
    let question = Question::new(Asked::Formula(chosen.tests.clone()), String::new());
    Prepared {
        exercise: Some((question, key(&formula))),
        solution: Some(View::Formula(Some(formula), None)),
        diagnostics: warnings,
        refusal: None,
    }
}

fn key(formula: &Formula) -> Key {
    // Most of a class writes the same few formulas, so each is decided once.
    let (wanted, decided) = (formula.clone(), Memo::default());
    let compare = Box::new(move |own: &Formula| {
        decided.get(own, || equivalence(&wanted, own, &mut Budget::steps(Budget::MARKING)))
    });
    let wanted = Some(WantedFormula { formula: formula.clone(), compare });
    Key { wanted, ..Key::new(&print::source(formula)) }
}

/// A warning if the page would accept a formula that is plainly another.
fn weakness(Chosen { tests, untold }: &Chosen, place: Span) -> Option<Diagnostic> {
    let truth = tests.tests.first()?.truth;
    let (message, help) = if tests.tests.iter().all(|test| test.truth == truth) {
        (
            format!("this formula is {truth} in every small model, so any other that is will pass"),
            "ask for a sentence that can be both true and false",
        )
    } else {
        let others = match untold.len().checked_sub(1)? {
            0 => String::new(),
            count => format!(", or from {}", counted(count, "other misreading")),
        };
        (
            format!("no test model tells this from {}{others}", quote(&print::usual(&untold[0]))),
            "the page will accept it, and `grade` may leave it to you. A simpler sentence avoids that",
        )
    };
    Some(Diagnostic::new(WEAK_TESTS, place, message).help(help))
}

pub fn assess(tests: &Tests, key: Option<&Key>, text: &str) -> Assessment {
    let unread = |outcome| Assessment::new(outcome, View::Formula(None, None));
    if Lexer::new(text).all(|token| token.kind == TokenKind::Comment) {
        return unread(Outcome::Untouched);
    }
    let ParsedFormula { formula, warnings } = match reading::read(text, &tests.vocabulary) {
        Ok(parsed) => parsed,
        Err(error) => return Assessment { diagnostics: vec![*error], ..unread(Outcome::Wrong) },
    };
    let wanted = key.and_then(|key| key.wanted.as_ref());
    let mut assessment = judge(&formula, tests, wanted, text).unwrap_or_else(|error| Assessment {
        diagnostics: vec![*error],
        ..Assessment::new(Outcome::Wrong, View::Formula(Some(formula), None))
    });
    assessment.diagnostics.extend(warnings);
    assessment
}

fn judge(
    own: &Formula,
    tests: &Tests,
    wanted: Option<&WantedFormula>,
    text: &str,
) -> Parsed<Assessment> {
    reading::check_names(own, text, &tests.vocabulary)?;
    let with = |outcome| Assessment::new(outcome, View::Formula(Some(own.clone()), None));
    if let Some(test) = first_failed(own, &tests.tests, end_of(text))? {
        return Ok(differs(own, &test.model, text));
    }
    let Some(wanted) = wanted else { return Ok(with(Outcome::AgreesWithTests)) };
    Ok(match &*(wanted.compare)(own) {
        Equivalence::Proved => with(Outcome::Right),
        Equivalence::Differs(model) => differs(own, model, text),
        Equivalence::Unknown => {
            let (own, wanted) = (print::usual(own), print::usual(&wanted.formula));
            let mut assessment = with(Outcome::AgreesWithTests);
            assessment.leave_to_person(text, format!("is `{own}` equivalent to `{wanted}`?"));
            assessment
        }
    })
}

/// The assessment of a formula that has the other truth value than the sentence in `model`.
fn differs(own: &Formula, model: &Model, text: &str) -> Assessment {
    let truth = model.truth(own) == Some(true);
    let message = format!("the sentence is {} in this model, but your formula is {truth}", !truth);
    let evaluation = Evaluation { model: model.clone(), reasons: reasons(model, own) };
    Assessment {
        finding: Some(Diagnostic::new(codes::FORMULA_DIFFERS, end_of(text), message)),
        ..Assessment::new(Outcome::Wrong, View::Formula(Some(own.clone()), Some(evaluation)))
    }
}

fn first_failed<'a>(formula: &Formula, tests: &'a [Test], end: Span) -> Parsed<Option<&'a Test>> {
    let mut steps = 0;
    for test in tests {
        let mut evaluator = Evaluator::new(&test.model);
        let truth = evaluator.truth(formula, &mut Vec::new());
        steps += evaluator.steps();
        if truth == Some(!test.truth) {
            return Ok(Some(test));
        } else if truth.is_none() || steps > MAX_EVALUATION_STEPS {
            let message = "this formula takes too long to try in the test models";
            return Err(Diagnostic::new(TOO_LARGE, end, message)
                .help("nest fewer quantifiers")
                .into());
        }
    }
    Ok(None)
}
