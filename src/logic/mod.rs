//! The MiniCalc language: text goes in, verdicts and diagnostics come out.
//!
//! Nothing here does I/O, so the same code serves the build, the grader and, as wasm, the editor.

pub mod check;
pub mod codes;
pub mod formula;
pub mod isabelle;
pub mod kernel;
pub mod limits;
pub mod model;
pub mod print;
pub mod proof;
pub mod rule;
pub mod symbols;
pub mod syntax;
pub mod tree;

pub use check::{CheckedProof, CheckedSource, Rank, Verdict, check_answer, check_source};
pub use formula::{Formula, Name, Sequent, Term};
pub use rule::Rule;
