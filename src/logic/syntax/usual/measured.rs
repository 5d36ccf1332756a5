//! Builds formulas within the limits on depth and size.

use crate::diagnostic::{Diagnostic, Span};
use crate::logic::codes;
use crate::logic::formula::{Connective, Formula};
use crate::logic::limits::{MAX_DEPTH, MAX_EXPANDED_SIZE};
use crate::logic::syntax::mistakes::{Parsed, too_deep};

/// A value with its size and depth, tracked during construction. `⟷` shares its two sides, so
/// measuring afterwards could take exponential time.
#[derive(Clone)]
pub struct Measured<T> {
    pub value: T,
    pub size: usize,
    pub depth: usize,
}

pub fn join(
    connective: Connective,
    left: Measured<Formula>,
    right: Option<Measured<Formula>>,
    span: Span,
) -> Parsed<Measured<Formula>> {
    let (right_size, right_depth) = right.as_ref().map_or((0, 0), |side| (side.size, side.depth));
    let (size, depth) = (1 + left.size + right_size, 1 + left.depth.max(right_depth));
    let value = Formula::build(connective, left.value, right.map(|side| side.value));
    within_limits(Measured { value, size, depth }, span)
}

pub fn equivalence(
    a: Measured<Formula>,
    b: Measured<Formula>,
    span: Span,
) -> Parsed<Measured<Formula>> {
    let forth = join(Connective::Imp, a.clone(), Some(b.clone()), span)?;
    join(Connective::Con, forth, Some(join(Connective::Imp, b, Some(a), span)?), span)
}

pub fn within_limits<T>(measured: Measured<T>, span: Span) -> Parsed<Measured<T>> {
    if measured.depth > MAX_DEPTH {
        return Err(too_deep(span));
    }
    if measured.size > MAX_EXPANDED_SIZE {
        let message =
            format!("this formula has more than the limit of {MAX_EXPANDED_SIZE} symbols");
        let error = Diagnostic::new(codes::TOO_LARGE, span, message);
        return Err(error.help("each `⟷` doubles its two sides, so nest fewer of them").into());
    }
    Ok(measured)
}
