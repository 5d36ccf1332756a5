//! The places in a page that links can point to: their ids, their numbers, and what references
//! call them.

use std::collections::BTreeMap;

use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::html::Escaped;
use crate::site::codes;

/// The ids on a page, each with the last suffix that was tried for it.
#[derive(Clone, Debug, Default)]
pub struct Anchors(BTreeMap<String, usize>);

impl Anchors {
    pub fn contains(&self, id: &str) -> bool {
        self.0.contains_key(id)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// Takes `wanted`, or else the first free one of `wanted-1`, `wanted-2` and so on.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut id = wanted.to_string();
        while self.contains(&id) {
            let count = self.0.entry(wanted.to_string()).or_default();
            *count += 1;
            id = format!("{wanted}-{count}");
        }
        self.0.insert(id.clone(), 0);
        id
    }
}

/// What a reference calls its target, such as "Theorem 1" and "1". Both are HTML.
#[derive(Debug)]
pub struct Label {
    pub name: String,
    pub number: Option<String>,
}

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

    /// Sets what references call these ids, unless the name is empty.
    pub fn label<const N: usize>(
        &mut self,
        ids: [Option<String>; N],
        name: &str,
        number: Option<usize>,
    ) {
        let label = || Label { name: name.into(), number: number.map(|it| it.to_string()) };
        self.labels
            .extend(ids.into_iter().flatten().filter(|_| !name.is_empty()).map(|id| (id, label())));
    }

    /// Takes an id that the author chose.
    pub fn claim(&mut self, id: &str, span: Span) {
        self.claim_or_report(id, span, codes::DUPLICATE_ID, "id");
    }

    /// A repeat is only a warning here: pasted embed code has the same ids each time, and still works.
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
