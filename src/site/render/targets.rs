//! The places in a page that links can point to: their ids, their numbers, and what references
//! call them.

use std::collections::BTreeMap;

use super::anchors::Anchors;
use super::article::Label;
use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::html::Escaped;
use crate::site::codes;

#[derive(Default)]
pub struct Targets {
    pub anchors: Anchors,
    pub labels: BTreeMap<String, Label>,
    /// One for each id that was taken already.
    pub faults: Vec<Diagnostic>,
    /// How many there have been of each numbered kind.
    counts: BTreeMap<&'static str, usize>,
}

impl Targets {
    pub fn next_number(&mut self, kind: &'static str) -> usize {
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        *count
    }

    /// Says what references call these ids. A `number` of 0 is none.
    pub fn label(&mut self, ids: [Option<String>; 2], name: &str, number: usize) {
        let label =
            || Label { name: name.into(), number: (number > 0).then(|| number.to_string()) };
        self.labels
            .extend(ids.into_iter().flatten().filter(|_| !name.is_empty()).map(|id| (id, label())));
    }

    /// Takes an id that the author chose.
    pub fn claim(&mut self, id: &str, span: Span) {
        self.claim_or_report(id, span, codes::DUPLICATE_ID, "id");
    }

    /// Pasted embed code repeats its ids, and the page still works.
    pub fn claim_from_html(&mut self, id: &str, span: Span) {
        self.claim_or_report(id, span, codes::DUPLICATE_ID.lowered(), "id");
    }

    /// Tells whether the label was free.
    pub fn claim_equation(&mut self, id: &str, number: &str, span: Span) -> bool {
        let is_free = self.claim_or_report(id, span, codes::MATH_REFERENCE, "label");
        if is_free {
            let number = Escaped(number).to_string();
            let label = Label { name: format!("({number})"), number: Some(number) };
            self.labels.insert(id.into(), label);
        }
        is_free
    }

    fn claim_or_report(&mut self, id: &str, span: Span, code: Code, noun: &str) -> bool {
        let is_free = self.anchors.claim(id) == id;
        if !is_free {
            let message = format!("this page already has the {noun} {}", quote(id));
            self.faults.push(Diagnostic::new(code, span, message).help("choose another"));
        }
        is_free
    }
}
