//! The logic and the tutor, through the library.

mod formalising;
mod formulas;
mod hand_in;
mod isabelle;
mod isabelle_round_trip;
mod kernel;
mod lengths;
mod limits;
mod messages;
mod model_readings;
mod model_spellings;
mod models;
mod notation;
mod progress;
mod proofs;
mod semantics;
mod short_proofs;
mod slips;
mod soundness;
mod textbook;
mod textbook_styles;
mod truth;
mod tutor;
mod verdicts;

use std::path::Path;

use minicalc_site::logic::syntax::read_formula;
use minicalc_site::logic::{Formula, Verdict, check_source};

fn case(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases").join(name))
        .unwrap()
}

fn formula(text: &str) -> Formula {
    read_formula(text).unwrap_or_else(|error| panic!("{text}: {}", error.message)).formula
}

fn verdict(source: &str) -> Verdict {
    check_source(source).verdict()
}

fn codes(source: &str) -> Vec<&'static str> {
    check_source(source).diagnostics().map(|diagnostic| diagnostic.code.name).collect()
}

/// The parsers recurse to the limit on nesting, which needs more than a test thread's stack.
fn with_large_stack(test: fn()) {
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}
