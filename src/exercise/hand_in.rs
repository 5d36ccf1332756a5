//! An answer's part of the theory that **Download .thy** gives.

use super::assessment::{Assessment, View};
use crate::logic::isabelle::{self, Target};

/// `assessment` is that of `text`.
pub fn section(heading: &str, text: &str, assessment: &Assessment, target: Target) -> String {
    match &assessment.view {
        View::Proofs(checked) => isabelle::answer(heading, text, checked, target),
        view => isabelle::typed_answer(heading, text, view.noun()),
    }
}
