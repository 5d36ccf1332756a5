//! `answer=formula`: the student writes a sentence as a formula, which must be equivalent to the
//! staff's. The page can only try it in test models. With the key, the equivalence is proved.

mod reading;
mod shape;

use super::assessment::{Assessment, Evaluation, Outcome, View, end_of};
use super::codes::{MISPLACED_OPTION, WEAK_TESTS};
use super::prepared::{Key, Options, Prepared, WantedFormula};
use super::prover::Prover;
use super::question::{Asked, Question};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes::{IDLE_VARIABLE, TOO_LARGE};
use crate::logic::limits::{MAX_EVALUATION_STEPS, MAX_WANTED_SYMBOLS};
use crate::logic::model::{Evaluator, Model, Test, Tests, codes, reasons_with_variables};
use crate::logic::print::{Parentheses, UsualPrinter};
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
    let ParsedFormula { formula, mut warnings, .. } = match read_formula(body) {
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
        solution: Some(View::Formula(Some(Box::new(formula.into())), None)),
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
    let (message, help) = if is_constant(tests) {
        (
            format!("this formula is {truth} in every small model, so any other that is will pass"),
            "ask for a sentence that can be both true and false, or mark most answers by hand",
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
    let own = match reading::read(text, &tests.vocabulary) {
        Ok(parsed) => parsed,
        Err(error) => return Assessment { diagnostics: vec![*error], ..unread(Outcome::Wrong) },
    };
    if let Some(idle) = own.warnings.iter().find(|warning| warning.code == IDLE_VARIABLE) {
        let diagnostics = vec![Diagnostic { code: codes::TWO_READINGS, ..idle.clone() }];
        let query = Some(idle.message.clone());
        return Assessment { diagnostics, query, ..read_as(&own, Outcome::NeedsPerson) };
    }
    let wanted = key.and_then(|key| key.wanted.as_ref());
    let mut assessment = judge(&own, tests, wanted, text).unwrap_or_else(|error| Assessment {
        diagnostics: vec![*error],
        ..read_as(&own, Outcome::Wrong)
    });
    // The manual fixes how such a formula is read, so its mark stands, but staff are told.
    let doubt = |it: &Diagnostic| {
        format!("it is marked as read, but may be meant otherwise: {}", it.message)
    };
    assessment.query = assessment.query.or(own.ambiguity.as_deref().map(doubt));
    assessment.diagnostics.extend(own.warnings);
    assessment
}

fn read_as(own: &ParsedFormula, outcome: Outcome) -> Assessment {
    Assessment::new(outcome, View::Formula(Some(own.clone().into()), None))
}

fn judge(
    own: &ParsedFormula,
    tests: &Tests,
    wanted: Option<&WantedFormula>,
    text: &str,
) -> Parsed<Assessment> {
    let formula = &own.formula;
    reading::check_names(formula, text, &tests.vocabulary)?;
    if let Some(test) = first_failed(formula, &tests.tests, end_of(text))? {
        return Ok(differs(own, &test.model, text));
    }
    let Some(wanted) = wanted else { return Ok(read_as(own, Outcome::AgreesWithTests)) };
    let written =
        UsualPrinter::with_variables(formula, &own.variables).print(formula, Parentheses::Fewest);
    let (staffs, mut assessment) = (print::usual(&wanted.formula), read_as(own, Outcome::Right));
    match &*(wanted.compare)(formula) {
        Equivalence::Differs(model) => return Ok(differs(own, model, text)),
        Equivalence::Unknown => {
            assessment.leave_to_person(text, format!("is `{written}` equivalent to `{staffs}`?"))
        }
        Equivalence::Proved if is_constant(tests) && !shape::is_same(formula, &wanted.formula) => {
            let query =
                format!("does `{written}` say what `{staffs}` says? Neither depends on the model");
            assessment.leave_to_person(text, query);
            let message = "this has one truth value in all models, so tests cannot judge it";
            assessment.finding =
                assessment.finding.map(|it| Diagnostic { message: message.into(), ..it });
        }
        Equivalence::Proved => {}
    }
    Ok(assessment)
}

/// Whether the staff's formula is true in all the test models, or false in all.
fn is_constant(tests: &Tests) -> bool {
    tests.tests.windows(2).all(|pair| pair[0].truth == pair[1].truth)
}

/// The assessment of a formula that has the other truth value than the sentence in `model`.
fn differs(own: &ParsedFormula, model: &Model, text: &str) -> Assessment {
    let truth = model.truth(&own.formula) == Some(true);
    let message = format!("the sentence is {} in this model, but your formula is {truth}", !truth);
    let reasons = reasons_with_variables(model, &own.formula, &own.variables);
    let view =
        View::Formula(Some(own.clone().into()), Some(Evaluation { model: model.clone(), reasons }));
    Assessment {
        finding: Some(Diagnostic::new(codes::FORMULA_DIFFERS, end_of(text), message)),
        ..Assessment::new(Outcome::Wrong, view)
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
