use std::path::PathBuf;

use super::check::Findings;
use super::inputs::read_input;
use super::outcome::{Failure, Outcome, Status};
use super::report::print_faults;
use super::terminal;
use crate::input::{self, Fault};
use crate::logic::check_source;
use crate::logic::isabelle::{self, Names};

const EXAMPLES: &str = "\
Examples:
  minicalc-site isabelle proof.mc                                Text to paste into a theory
  minicalc-site isabelle proof.mc --theory Week_3 > Week_3.thy   A whole file";

/// Print the Isabelle text of the proofs in a file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// MiniCalc source, or `-` for standard input
    file: PathBuf,
    /// How predicates and functions are named. MiniCalc 1.0 uses numbers
    #[arg(long, default_value = "strings", value_parser = ["strings", "numbers"])]
    names: String,
    /// Print a whole theory, as Isabelle saves it. It goes in a file called NAME.thy
    #[arg(long, value_name = "NAME", value_parser = theory_name)]
    theory: Option<String>,
}

fn theory_name(name: &str) -> Result<String, String> {
    let advice =
        || format!("Isabelle cannot call a theory that. Try `{}`", isabelle::theory_name(name));
    isabelle::is_theory_name(name).then(|| name.to_string()).ok_or_else(advice)
}

/// Proofs that are not proved are printed too, as MiniCalc does, but the exit code says so.
pub fn run(arguments: &Arguments) -> Outcome {
    if input::is_markdown(&arguments.file) {
        let remedy =
            "Put the proofs in a file of their own, or use Copy for Isabelle on the built page";
        return Err(Failure(format!("`{}` is a lesson. {remedy}", arguments.file.display())));
    }
    let mut findings = Findings::default();
    if let Some(file) =
        input::read_text(&arguments.file, read_input(&arguments.file)?, &mut findings.faults)
    {
        let checked = check_source(&file.text);
        findings.add(&file, &checked.proofs);
        if let Some(text) =
            isabelle::write(&checked, Names::named(&arguments.names).unwrap_or_default())
        {
            terminal::print(
                arguments.theory.as_ref().map(|name| isabelle::theory(name, &text)).unwrap_or(text),
            )?;
        }
    }
    print_faults(&findings.faults);
    Ok(Status::success_if(!findings.faults.iter().any(Fault::is_error)))
}
