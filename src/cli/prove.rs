use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;

use super::inputs::{is_standard_input, read_input};
use super::outcome::{Failure, Outcome, Status};
use super::report::print_faults;
use super::terminal;
use crate::input::{self, STACK_BYTES};
use crate::logic::model::{HEADING, Model, reasons};
use crate::logic::syntax::{ParsedFormula, meaningless_word, read_formula};
use crate::logic::{Formula, codes, print};
use crate::tutor::{self, Budget};

const EXAMPLES: &str = "\
Examples:
  minicalc-site prove '∃x. p x ⟶ (∀y. p y)'
  minicalc-site prove '∀x(Fx → Gx), Fa ⊢ Ga'
  minicalc-site prove 'Imp (Dis p q) p'
  minicalc-site prove '(ALL x. p x) --> (EX x. p x)' --timeout 60

Exit codes: 0 a proof, 1 a countermodel, 2 the formula cannot be read, 3 it gave up.";

/// Find a proof of a formula, or a countermodel
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// In usual or MiniCalc notation, or `-` for standard input
    formula: String,
    /// When to give up
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = duration)]
    timeout: Duration,
}

fn duration(seconds: &str) -> Result<Duration, &'static str> {
    let duration =
        seconds.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("give a number of seconds, such as 30 or 0.5")
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (path, bytes) = match Path::new(&arguments.formula) {
        path if is_standard_input(path) => (path, read_input(path)?),
        _ => (Path::new("FORMULA"), arguments.formula.clone().into_bytes()),
    };
    let mut faults = Vec::new();
    let file = input::read_text(path, bytes, &mut faults);
    let goal = file.and_then(|file| match read_formula(&file.text) {
        Ok(ParsedFormula { formula, warnings, .. }) => {
            faults.extend(warnings.into_iter().map(|warning| file.fault(warning)));
            Some(formula)
        }
        Err(error) => {
            faults.push(file.fault(*error));
            None
        }
    });
    print_faults(&faults);
    let goal = goal.ok_or(Failure("the formula cannot be read".into()))?;
    terminal::remark(&format!("Read as: {}", print::bracketed(&goal)));
    let is_warned_of = faults.iter().any(|fault| fault.diagnostic.code == codes::OPERATOR_AS_NAME);
    let remark = meaningless_word(&goal).filter(|_| !is_warned_of);
    // The search cannot time itself out, so it runs on a thread that is abandoned at the timeout.
    let (sender, receiver) = mpsc::channel();
    let sought = goal.clone();
    let search = move || sender.send(tutor::solve(&sought, &mut Budget::steps(u64::MAX))).ok();
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(search)
        .map_err(|error| Failure(error.to_string()))?;
    let (text, status) = match receiver.recv_timeout(arguments.timeout) {
        Ok(tutor::Outcome::Proved(proof)) => (proof.source, Status::Success),
        Ok(tutor::Outcome::Refuted(model)) => {
            if let Some(remark) = remark {
                terminal::remark(&format!("note: {remark}"));
            }
            (countermodel(&model, &goal), Status::Faults)
        }
        Ok(tutor::Outcome::Unknown) => {
            ("unknown: gave up, since the proof is too large to write out\n".into(), Status::GaveUp)
        }
        Err(_) => {
            let seconds = arguments.timeout.as_secs_f64();
            let found = "neither a proof nor a countermodel";
            (format!("unknown: gave up after {seconds} s, with {found}\n"), Status::GaveUp)
        }
    };
    terminal::print(text).map(|()| status)
}

/// The explanation is a MiniCalc comment, so that the whole output can be pasted as an answer.
fn countermodel(model: &Model, goal: &Formula) -> String {
    let reasons: String = reasons(model, goal).iter().map(ToString::to_string).collect();
    format!("{HEADING}\n\n{model}\n(* Why:\n{reasons}*)\n")
}
