//! The judgement of one answer.

use super::points::Points;
use super::progress::Progress;
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::model::{Model, Reason, codes};
use crate::logic::print::{Parentheses, UsualPrinter};
use crate::logic::syntax::ParsedFormula;
use crate::logic::{CheckedSource, Formula, Verdict};

#[derive(Clone, Debug)]
pub struct Assessment {
    pub outcome: Outcome,
    /// Faults at places in the text. Of several proofs, these are the best one's.
    pub diagnostics: Vec<Diagnostic>,
    /// What is missing or wrong in the answer as a whole. Its span is the end of the text.
    pub finding: Option<Diagnostic>,
    /// What a person must decide. It may quote the key, and so is for staff alone.
    pub query: Option<String>,
    pub view: View,
}

/// Ordered from worst to best, so that the best of several tries counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Untouched,
    Wrong,
    Unfinished,
    NeedsPerson,
    /// It is right as far as the page can tell without the key.
    AgreesWithTests,
    Right,
}

/// What the text was read as, for drawing it.
#[derive(Clone, Debug)]
pub enum View {
    Proofs(CheckedSource),
    /// The student's model, if it could be read.
    Model(Option<Evaluation>),
    /// The student's formula if it could be read, and a model that shows it to be wrong.
    Formula(Option<Box<ParsedFormula>>, Option<Evaluation>),
    /// Words for a person to read.
    Prose,
}

/// A model, and why a formula has its truth value there.
#[derive(Clone, Debug)]
pub struct Evaluation {
    pub model: Model,
    pub reasons: Vec<Reason>,
}

impl Assessment {
    pub(super) fn new(outcome: Outcome, view: View) -> Assessment {
        Assessment { outcome, diagnostics: Vec::new(), finding: None, query: None, view }
    }

    /// Why the answer is not right.
    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|diagnostic| diagnostic.is_error()).or(self.finding.as_ref())
    }

    /// Hands the answer to a person, who must settle `query`.
    pub fn leave_to_person(&mut self, text: &str, query: String) {
        let message =
            "this formula agrees on all test models, but it is not known to be equivalent";
        let finding = Diagnostic::new(codes::UNDECIDED, end_of(text), message);
        self.finding = Some(finding.help("a person must mark it"));
        (self.outcome, self.query) = (Outcome::NeedsPerson, Some(query));
    }

    /// The error that kept a model or a formula from being judged. A person may still see what was
    /// meant.
    pub fn unread(&self) -> Option<&Diagnostic> {
        use codes::*;
        let judgements = [
            EMPTY_DOMAIN,
            FORMULA_DIFFERS,
            MISSING_ENTRY,
            NOT_A_COUNTERMODEL,
            NOT_IN_DOMAIN,
            UNDECIDED,
        ];
        let error = self.first_error().filter(|_| self.view.proofs().is_none());
        error.filter(|error| !judgements.contains(&error.code))
    }
}

impl Outcome {
    /// The verdict that `data-verdict` and the JSON give it.
    pub fn verdict(self) -> Verdict {
        match self {
            Outcome::Right | Outcome::AgreesWithTests => Verdict::Proved,
            Outcome::Untouched | Outcome::Unfinished | Outcome::NeedsPerson => Verdict::Unfinished,
            Outcome::Wrong => Verdict::Wrong,
        }
    }

    /// What it earns of `possible` points, where an incomplete proof can earn `partial` percent.
    /// Partial credit is rounded to the nearest half, and is always less than full.
    pub fn points(self, possible: u32, partial: u32, progress: Option<Progress>) -> Points {
        if self == Outcome::Right {
            return Points::whole(possible);
        }
        let Some(progress) = progress else { return Points::ZERO };
        let all_halves = 2 * i64::from(possible);
        let earned = all_halves * i64::from(partial) * progress.done() as i64;
        let divisor = 100 * progress.total.max(1) as i64;
        let halves = (2 * earned + divisor) / (2 * divisor);
        Points::from_hundredths(50 * halves.min(all_halves - 1).max(0))
    }
}

impl From<Verdict> for Outcome {
    fn from(verdict: Verdict) -> Outcome {
        match verdict {
            Verdict::Proved => Outcome::Right,
            Verdict::Unfinished => Outcome::Unfinished,
            Verdict::Wrong => Outcome::Wrong,
        }
    }
}

impl View {
    /// What a sentence calls such an answer.
    pub fn noun(&self) -> &'static str {
        match self {
            View::Proofs(_) => "proof",
            View::Model(_) => "model",
            View::Formula(..) => "formula",
            View::Prose => "text",
        }
    }

    pub fn proofs(&self) -> Option<&CheckedSource> {
        if let View::Proofs(checked) = self { Some(checked) } else { None }
    }

    pub fn formula(&self) -> Option<&Formula> {
        if let View::Formula(Some(parsed), _) = self { Some(&parsed.formula) } else { None }
    }

    /// The formula with all its brackets, and with the student's own names for its variables.
    pub fn read_as(&self) -> Option<String> {
        let View::Formula(Some(parsed), _) = self else { return None };
        let ParsedFormula { formula, variables, .. } = &**parsed;
        Some(UsualPrinter::with_variables(formula, variables).print(formula, Parentheses::All))
    }

    pub fn evaluation(&self) -> Option<&Evaluation> {
        match self {
            View::Proofs(_) | View::Prose => None,
            View::Model(evaluation) | View::Formula(_, evaluation) => evaluation.as_ref(),
        }
    }
}

/// The empty span after the last character that is not white space.
pub(super) fn end_of(text: &str) -> Span {
    let end = text.trim_end().len();
    Span::new(end, end)
}
