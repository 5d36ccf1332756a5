//! Prints random formulas as different books would, and reads them back.

use minicalc_site::logic::syntax::{read_as_textbook, read_formula};
use minicalc_site::logic::{Formula, Term, print};
use proptest::prelude::*;

use crate::formulas::{any_formula, cases};

struct Book {
    /// In the order of `Connective`. In a quantifier, `#` stands for the variable.
    operators: [&'static str; 6],
    brackets: [&'static str; 2],
    /// What comes before, between and after the arguments.
    arguments: [&'static str; 3],
    /// For no, one and two arguments.
    predicates: [&'static str; 3],
    variables: [&'static str; 5],
}

#[rustfmt::skip]
const BOOKS: [Book; 6] = [
    Book { operators: ["¬", "→", "∨", "∧", "∃#", "∀#"], brackets: ["(", ")"], arguments: ["", "", ""],
        predicates: ["P", "F", "R"], variables: ["x", "y", "z", "w", "v"] },
    Book { operators: ["∼", " ⊃ ", " ∨ ", " & ", "(∃#)", "(#)"], brackets: ["[", "]"], arguments: ["", "", ""],
        predicates: ["A", "G", "L"], variables: ["x₁", "x₂", "x'", "y", "z"] },
    Book { operators: ["~", " => ", " || ", " && ", "(∃#) ", "(∀#) "], brackets: ["(", ")"], arguments: ["(", ", ", ")"],
        predicates: ["Rain", "Human", "Loves"], variables: ["x", "y", "z", "j", "k"] },
    Book { operators: ["¬ ", " ⇒ ", " ∨ ", " ∧ ", "∃# ", "∀# "], brackets: ["(", ")"], arguments: [" ", " ", ""],
        predicates: ["p", "q", "r"], variables: ["x", "y", "z", "u", "v"] },
    Book { operators: [r"\neg ", r" \to ", r" \lor ", r" \land ", r"\exists #\,", r"\forall #\,"],
        brackets: [r"\left(", r"\right)"], arguments: ["", "", ""],
        predicates: ["P_0", "F_1", "R_2"], variables: ["x_{1}", "x_{2}", "x_{10}", "y_i", "y_j"] },
    Book { operators: [r"\enot ", r" \eif ", r" \eor ", r" \eand ", r"\exists # ", r"\forall # "],
        brackets: [r"\bigl[", r"\bigr]"], arguments: ["{", ",", "}"],
        predicates: ["A", "F", "R"], variables: ["x", "y", "z", "w", "u"] },
];

impl Book {
    /// The formula over this book's predicates. Functions become constants, as `Rab` has none.
    fn adopt(&self, formula: &Formula) -> Formula {
        let flatten = |term: &Term| match term {
            Term::Var(_) => term.clone(),
            Term::Fun(_, arguments) => Term::constant(["a", "b", "m"][arguments.len()]),
        };
        if let Formula::Pre(_, terms) = formula {
            let name = self.predicates[terms.len()];
            return Formula::Pre(name.into(), terms.iter().map(flatten).collect());
        }
        let (connective, left, right) = formula.split().unwrap();
        Formula::build(connective, self.adopt(left), right.map(|right| self.adopt(right)))
    }

    fn write(&self, formula: &Formula, depth: usize) -> String {
        if let Formula::Pre(name, terms) = formula {
            return self.atom(name, terms, depth);
        }
        let (connective, left, right) = formula.split().unwrap();
        let operator = self.operators[connective as usize];
        match right {
            Some(right) => self.operand(left, depth) + operator + &self.operand(right, depth),
            None if connective.is_quantifier() => {
                operator.replace('#', self.variables[depth]) + &self.operand(left, depth + 1)
            }
            None => operator.to_string() + &self.operand(left, depth),
        }
    }

    fn operand(&self, formula: &Formula, depth: usize) -> String {
        let is_binary = formula.split().is_some_and(|(connective, ..)| connective.is_binary());
        let [open, close] = if is_binary { self.brackets } else { ["", ""] };
        format!("{open}{}{close}", self.write(formula, depth))
    }

    fn atom(&self, name: &str, terms: &[Term], depth: usize) -> String {
        let write = |term: &Term| match term {
            Term::Var(index) => self.variables[depth - 1 - *index as usize].to_string(),
            Term::Fun(name, _) => name.to_string(),
        };
        let [open, between, close] = if terms.is_empty() { [""; 3] } else { self.arguments };
        format!("{name}{open}{}{close}", terms.iter().map(write).collect::<Vec<_>>().join(between))
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn each_books_style_is_read_back_with_no_warning(formula in any_formula()) {
        for book in &BOOKS {
            let meant = book.adopt(&formula);
            let text = book.write(&meant, 0);
            let has_quantifier = print::usual(&meant).contains(['∀', '∃']);
            let reading = if has_quantifier { read_formula(&text) } else { read_as_textbook(&text) };
            prop_assert_eq!(reading.map(|it| (it.formula, it.warnings)), Ok((meant, vec![])), "{}", text);
        }
    }

    #[test]
    fn what_is_printed_here_is_read_back_with_no_warning(formula in any_formula()) {
        for book in &BOOKS {
            let meant = book.adopt(&formula);
            for text in [print::usual(&meant), print::bracketed(&meant), print::source(&meant)] {
                let reading = read_formula(&text).map(|it| (it.formula, it.warnings));
                prop_assert_eq!(reading, Ok((meant.clone(), vec![])), "{}", text);
            }
        }
    }
}
