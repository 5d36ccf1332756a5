use std::path::PathBuf;

use super::check::Findings;
use super::inputs::read_input;
use super::outcome::{Failure, Outcome, Status};
use super::report::print_faults;
use super::terminal;
use crate::diagnostic::Diagnostic;
use crate::input::{self, Fault};
use crate::logic::tree::MAX_TREE_SEQUENTS;
use crate::logic::{check_source, codes, isabelle, print};

const EXAMPLES: &str = "\
Example:
  minicalc-site latex proof.mc > tree.tex      For a document with \\usepackage{bussproofs}";

/// Print each proof in a file as a tree for LaTeX's bussproofs
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// MiniCalc source or an Isabelle file, or `-` for standard input
    file: PathBuf,
}

/// A proof that is not proved is printed as far as it is right, and the exit code says so.
pub fn run(Arguments { file: path }: &Arguments) -> Outcome {
    if input::is_markdown(path) {
        let remedy =
            "Put the proofs in a file of their own, or use Copy as LaTeX on the built page";
        return Err(Failure(format!("`{}` is a lesson. {remedy}", path.display())));
    }
    let mut findings = Findings::default();
    if let Some(file) = input::read_text(path, read_input(path)?, &mut findings.faults) {
        let lemmas = input::is_isabelle(&file).then(|| isabelle::read(&file.text));
        let proofs = match lemmas.filter(|lemmas| !lemmas.is_empty()) {
            Some(lemmas) => lemmas.into_iter().map(|lemma| lemma.checked).collect(),
            None => check_source(&file.text).proofs,
        };
        findings.add(&file, &proofs);
        let mut trees = Vec::new();
        for checked in proofs.iter().filter(|checked| checked.proof.syntax_error.is_none()) {
            match print::latex(checked) {
                Some(tree) => trees.push(tree),
                None => {
                    let message = format!(
                        "this proof's tree is larger than the limit of {MAX_TREE_SEQUENTS} sequents"
                    );
                    let error = Diagnostic::new(
                        codes::TOO_LARGE,
                        checked.proof.listed_before(0)[0].span,
                        message,
                    );
                    findings.faults.push(file.fault(error.help("split it into lemmas")));
                }
            }
        }
        terminal::print(trees.join("\n"))?;
    }
    print_faults(&findings.faults);
    Ok(Status::success_if(!findings.faults.iter().any(Fault::is_error)))
}
