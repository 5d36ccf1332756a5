//! Reads a model that is typed for a given vocabulary. `docs/exercises.md` has the syntax.
//!
//! `lines` parses the whole text first. Then `domain` makes empty tables, `tables` turns cells into
//! facts, and `entries` enters the facts. So the order of the lines does not matter. Text that is
//! not used is reported, and text that could mean two things is a `two-readings` error.

mod beside_proof;
mod domain;
mod entries;
mod lines;
mod statement;
mod symbols;
mod tables;
mod tokens;
mod whole;

pub use beside_proof::{Parts, model_part, split};
pub use whole::{ParsedModel, read, stub};
