//! The course's own theory, which defines the calculus and so decides how names are written.

use super::Names;
use super::scan::scan;

/// The theory that a hand-in imports, and the one that it may import in turn.
pub const COURSE_FILES: [&str; 2] = ["MiniCalc.thy", "MainProof.thy"];

/// The style that a theory's `type_synonym id` asks for, if it has one.
pub fn declared_names(theory: &str) -> Option<Names> {
    let tokens = scan(theory);
    let words: Vec<&str> = tokens.iter().map(|token| theory[token.span.range()].trim()).collect();
    words.windows(4).find_map(|declaration| match declaration {
        ["type_synonym", "id", "=", "nat"] => Some(Names::Numbers),
        ["type_synonym", "id", "=", "string" | "char list"] => Some(Names::Strings),
        _ => None,
    })
}
