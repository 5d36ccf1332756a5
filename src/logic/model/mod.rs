//! Finite models: how they are typed and shown, and what is true in them.

pub mod codes;
mod print;
mod read;
mod reasons;
mod structure;
mod test_models;
mod truth;
mod vocabulary;

pub use print::{DisplayTables, HEADING};
pub use read::{ParsedModel, Parts, model_part, read, split, stub};
pub use reasons::{Reason, reasons, reasons_with_variables};
pub use structure::{Model, Table};
pub use test_models::{Test, Tests};
pub use truth::Evaluator;
pub use vocabulary::{Symbol, Vocabulary};
