//! Whole theory files, as Isabelle saves them.

use super::is_keyword;
use super::symbols::escape;

/// A whole file around `text`, with symbols as escapes.
pub fn theory(name: &str, text: &str) -> String {
    format!("theory {name} imports MiniCalc begin\n\n{}\nend\n", escape(text))
}

/// The theories that a hand-in imports, at one remove or more.
const IMPORTED: [&str; 5] = ["MiniCalc", "MainProof", "Main", "Complex_Main", "Pure"];

/// Well-known theories of Isabelle's library, and the keywords that start with a capital.
const AVOIDED: &str = "HOL Set List Nat Fun ML ML_command ML_export ML_file ML_file_debug \
                       ML_file_no_debug ML_prf ML_val ROOTS_file SML_export SML_file \
                       SML_file_debug SML_file_no_debug SML_import";

/// Whether Isabelle lets a theory that imports the course's have this name.
pub fn is_theory_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !IMPORTED.contains(&name)
        && !is_keyword(name)
}

/// A name that Isabelle takes, made from a title. It starts with a capital, as few keywords do.
pub fn theory_name(title: &str) -> String {
    let words = title.split(|it: char| !it.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let mut name = words.take(8).collect::<Vec<_>>().join("_");
    let is_name = |taken: &str| taken.eq_ignore_ascii_case(&name);
    let is_taken = IMPORTED.into_iter().any(is_name) || AVOIDED.split(' ').any(is_name);
    if is_taken || !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name.insert_str(0, if name.is_empty() { "Answers" } else { "Answers_" });
    }
    name[..1].make_ascii_uppercase();
    name
}
