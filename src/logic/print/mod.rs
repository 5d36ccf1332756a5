//! The printed forms of formulas and proofs.

mod latex;
pub mod layout;
mod prefix;
mod tidy;
mod usual;

pub use latex::latex;
pub use prefix::{Notation, write_formula, write_term};
pub use tidy::tidy;
pub use usual::{Parentheses, UsualPrinter};

use super::formula::{Formula, Term};

/// `Imp (Uni (Con p q[0])) (Con q[a] p)`
pub fn source(formula: &Formula) -> String {
    let mut text = String::new();
    write_formula(&mut text, formula, Notation::Source);
    text
}

/// `(∀ (p ∧ q[0])) ⟶ (q[a] ∧ p)`
pub fn operators(formula: &Formula) -> String {
    let mut text = String::new();
    write_formula(&mut text, formula, Notation::Operators);
    text
}

/// `(∀x. p ∧ q x) ⟶ q a ∧ p`
pub fn usual(formula: &Formula) -> String {
    UsualPrinter::for_formula(formula).print(formula, Parentheses::Fewest)
}

/// `(∀x. (p ∧ (q x))) ⟶ ((q a) ∧ p)`
pub fn bracketed(formula: &Formula) -> String {
    UsualPrinter::for_formula(formula).print(formula, Parentheses::All)
}

/// `f[a, 0]`
pub fn term(term: &Term) -> String {
    let mut text = String::new();
    write_term(&mut text, term);
    text
}
