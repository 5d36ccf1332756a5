//! The commands, and their access to the disk, the terminal and the preview server.

mod build;
mod check;
mod convert;
mod day;
mod fmt;
mod grade;
mod http;
mod init;
mod inputs;
mod outcome;
mod output;
mod prove;
mod report;
mod site_arguments;
mod terminal;
mod watch;
mod welcome;
pub mod wildcards;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use outcome::{Failure, Outcome, Status};

use crate::input::STACK_BYTES;

/// The exit code for wrong arguments and for I/O failures.
const WRONG_CALL: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  minicalc-site init my-course             Start a course
  minicalc-site watch my-course --open     See each save in the browser
  minicalc-site build --zip course.zip     Make the zip for students
  minicalc-site check proof.mc             Check one file
  minicalc-site grade . hand-ins.zip       Mark a class

Exit codes: 0 success, 1 the input has faults, 2 a wrong call or an I/O failure.";

/// Builds Markdown lessons with checked MiniCalc proofs into a course that works offline
#[derive(Parser)]
#[command(name = "minicalc-site", version, after_help = EXAMPLES, arg_required_else_help = true)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Build(build::Arguments),
    Check(check::Arguments),
    Watch(watch::Arguments),
    Init(init::Arguments),
    Fmt(fmt::Arguments),
    Isabelle(convert::IsabelleArguments),
    Latex(convert::LatexArguments),
    Prove(prove::Arguments),
    Grade(grade::Arguments),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(minicalc-site completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

pub fn run() -> ExitCode {
    let mut words: Vec<_> = std::env::args_os().collect();
    if words.len() <= 1 {
        welcome::show();
        return ExitCode::from(WRONG_CALL);
    }
    if cfg!(windows) {
        words = words.into_iter().flat_map(wildcards::expand).collect();
    }
    let command = Arguments::parse_from(words).command;
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| dispatch(command));
    let outcome = match thread.map(|thread| thread.join()) {
        Ok(Ok(outcome)) => outcome,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => Err(Failure(format!("cannot start a thread: {error}"))),
    };
    outcome.map_or_else(
        |Failure(message)| {
            terminal::error(&message);
            ExitCode::from(WRONG_CALL)
        },
        |status| ExitCode::from(status as u8),
    )
}

fn dispatch(command: Command) -> Outcome {
    match command {
        Command::Build(arguments) => build::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Watch(arguments) => watch::run(&arguments),
        Command::Init(arguments) => init::run(&arguments),
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Isabelle(arguments) => convert::to_isabelle(&arguments),
        Command::Latex(arguments) => convert::to_latex(&arguments),
        Command::Prove(arguments) => prove::run(&arguments),
        Command::Grade(arguments) => grade::run(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "minicalc-site", &mut script);
            terminal::print(script).map(|()| Status::Success)
        }
    }
}
