//! A model is right if the goal is false in it.

use std::ops::Range;

use super::judged::{Judged, Typed, end_of};
use crate::diagnostic::Diagnostic;
use crate::logic::check::Verdict;
use crate::logic::codes::TOO_LARGE;
use crate::logic::formula::Formula;
use crate::logic::limits::MAX_EVALUATION_STEPS;
use crate::logic::model::{self, Symbol, codes, reasons};

pub fn judge(text: &str, part: Range<usize>, goal: &Formula) -> Judged {
    let end = end_of(&text[..part.end]);
    let reading = model::read(text, part, &Symbol::all_in(std::slice::from_ref(goal)));
    let mut judged =
        Judged { is_blank: reading.is_blank, ..Judged::new(Typed::Model, Verdict::Wrong) };
    match (&reading.error, reading.gap, &reading.model) {
        (None, Some(gap), _) => (judged.verdict, judged.finding) = (Verdict::Unfinished, Some(gap)),
        (None, None, Some(model)) => {
            let truth = model.truth(goal);
            match truth {
                Some(false) => judged.verdict = Verdict::Proved,
                Some(true) => {
                    let message = "the goal is true in this model";
                    let finding = Diagnostic::new(codes::NOT_A_COUNTERMODEL, end, message);
                    judged.finding = Some(finding.help("a countermodel makes it false"));
                }
                None => {
                    let message = format!(
                        "evaluating the goal in this model takes more than the limit of \
                         {MAX_EVALUATION_STEPS} steps"
                    );
                    let finding = Diagnostic::new(TOO_LARGE, end, message);
                    judged.finding = Some(finding.help("use a smaller domain"));
                }
            }
            judged.reasons = truth.map(|_| reasons(model, goal)).unwrap_or_default();
        }
        _ => {}
    }
    judged.diagnostics = reading.error.into_iter().chain(reading.warnings).collect();
    Judged { model: reading.model, ..judged }
}
