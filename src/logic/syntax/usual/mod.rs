//! Parses a formula in usual notation, as Isabelle/HOL writes it: `(∀x. p x) ⟶ p a`.

mod measured;
mod parser;

pub use parser::parse_usual;
