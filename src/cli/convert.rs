//! The commands `isabelle` and `latex`, which print a file's proofs in another language. A proof
//! that is not proved is printed too, and the exit code is then 1.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::check::Findings;
use super::inputs::read_input;
use super::outcome::{Failure, Outcome, Status};
use super::report::print_faults;
use super::terminal;
use crate::diagnostic::Diagnostic;
use crate::input::{self, Fault, SourceFile};
use crate::logic::isabelle::{self, Names};
use crate::logic::tree::MAX_TREE_SEQUENTS;
use crate::logic::{check_source, codes, print};

const ISABELLE_EXAMPLES: &str = "\
Examples:
  minicalc-site isabelle proof.mc                                Text to paste into a theory
  minicalc-site isabelle proof.mc --theory Week_3 > Week_3.thy   A whole file";

const LATEX_EXAMPLES: &str = "\
Example:
  minicalc-site latex proof.mc > tree.tex      For a document with \\usepackage{bussproofs}";

/// Print the Isabelle text of the proofs in a file
#[derive(clap::Args)]
#[command(after_help = ISABELLE_EXAMPLES)]
pub struct IsabelleArguments {
    /// MiniCalc source, or `-` for standard input
    file: PathBuf,
    /// How predicates and functions are named. MiniCalc 1.0 uses numbers
    #[arg(long, default_value = "strings", value_parser = ["strings", "numbers"])]
    names: String,
    /// Print a whole theory, as Isabelle saves it. It goes in a file called NAME.thy
    #[arg(long, value_name = "NAME", value_parser = theory_name)]
    theory: Option<String>,
}

/// Print each proof in a file as a tree for LaTeX's bussproofs
#[derive(clap::Args)]
#[command(after_help = LATEX_EXAMPLES)]
pub struct LatexArguments {
    /// MiniCalc source or an Isabelle file, or `-` for standard input
    file: PathBuf,
}

fn theory_name(name: &str) -> Result<String, String> {
    let advice =
        || format!("Isabelle cannot call a theory that. Try `{}`", isabelle::theory_name(name));
    isabelle::is_theory_name(name).then(|| name.to_string()).ok_or_else(advice)
}

pub fn to_isabelle(IsabelleArguments { file, names, theory }: &IsabelleArguments) -> Outcome {
    convert(file, "Copy for Isabelle", |file, findings| {
        let checked = check_source(&file.text);
        findings.add(file, &checked.proofs);
        let text = isabelle::write(&checked, Names::named(names).unwrap_or_default())?;
        Some(theory.as_ref().map(|name| isabelle::theory(name, &text)).unwrap_or(text))
    })
}

pub fn to_latex(LatexArguments { file }: &LatexArguments) -> Outcome {
    convert(file, "Copy as LaTeX", |file, findings| {
        let lemmas = input::is_isabelle(file).then(|| isabelle::read(&file.text));
        let proofs = match lemmas.filter(|lemmas| !lemmas.is_empty()) {
            Some(lemmas) => lemmas.into_iter().map(|lemma| lemma.checked).collect(),
            None => check_source(&file.text).proofs,
        };
        findings.add(file, &proofs);
        let too_large =
            format!("this proof's tree is larger than the limit of {MAX_TREE_SEQUENTS} sequents");
        let mut trees = Vec::new();
        for checked in proofs.iter().filter(|checked| checked.proof.syntax_error.is_none()) {
            if let Some(tree) = print::latex(checked) {
                trees.push(tree);
            } else {
                let goal = checked.proof.listed_before(0)[0].span;
                let error = Diagnostic::new(codes::TOO_LARGE, goal, &too_large);
                findings.faults.push(file.fault(error.help("split it into lemmas")));
            }
        }
        Some(trees.join("\n"))
    })
}

/// Prints what `translate` makes of a file. `button` does the same on a built page.
fn convert(
    path: &Path,
    button: &str,
    translate: impl Fn(&Arc<SourceFile>, &mut Findings) -> Option<String>,
) -> Outcome {
    if input::is_markdown(path) {
        let remedy = format!("Put the proofs in a file of their own, or use {button}");
        return Err(Failure(format!(
            "`{}` is a lesson. {remedy} on the built page",
            path.display()
        )));
    }
    let mut findings = Findings::default();
    let file = input::read_text(path, read_input(path)?, &mut findings.faults);
    terminal::print(file.and_then(|file| translate(&file, &mut findings)).unwrap_or_default())?;
    print_faults(&findings.faults);
    Ok(Status::success_if(!findings.faults.iter().any(Fault::is_error)))
}
