//! The signs of usual notation.

use crate::logic::formula::Connective;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Name,
    Not,
    And,
    Or,
    Implies,
    Iff,
    Quantifier(Connective),
    Open(Bracket),
    Close(Bracket),
    Comma,
    Dot,
    /// A comment.
    Blank,
    Other,
    End,
}
