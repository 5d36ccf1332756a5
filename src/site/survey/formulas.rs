//! A page's math. Only public formulas are read, so a macro that a solution defines is withheld
//! with it, and its equations take no numbers.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, quote};
use crate::html::Escaped;
use crate::site::math::{Converted, Formula, Reader, TREE_WORDS, plain_text};
use crate::site::parse::{DocNode, Math, label_id};
use crate::site::read::{Labels, Settings};
use crate::site::withhold::Public;
use crate::site::{codes, paths};

pub struct Drawn {
    pub html: String,
    pub text: String,
}

pub struct Formulas<'a> {
    /// By [`Math::position`], with macros expanded and equations numbered.
    read: BTreeMap<usize, Converted<Formula>>,
    /// The equation's number for each label's id.
    tags: BTreeMap<String, String>,
    words: &'a Labels,
    pub faults: Vec<Diagnostic>,
}

impl<'a> Formulas<'a> {
    /// All are read before any is converted, since a `\ref` may come before its `\label`.
    pub fn read(public: &Public, settings: &'a Settings) -> Self {
        let mut all = BTreeMap::new();
        public.walk(&mut |node| {
            if let DocNode::Math(math) = node {
                all.insert(math.position, &math.latex);
            }
        });
        let mut reader = Reader::new(&settings.macros);
        let read: BTreeMap<_, _> =
            all.into_iter().map(|(at, it)| (at, reader.read(&it.source, it.is_display))).collect();
        let mut tags = BTreeMap::new();
        for (id, tag) in read.values().flatten().flat_map(labels) {
            tags.entry(id).or_insert(tag);
        }
        Formulas { read, tags, words: &settings.labels, faults: Vec::new() }
    }

    /// The id of each `\label` in the formula, with its equation's number.
    pub fn labels(&self, math: &Math) -> Vec<(String, String)> {
        self.read[&math.position].iter().flat_map(labels).collect()
    }

    /// A formula that cannot be converted is shown as it was written.
    pub fn convert(&mut self, math: &Math) -> Drawn {
        let resolve = |label: &str| {
            let id = label_id(label);
            let tag = self.tags.get(&id);
            self.faults.extend(tag.is_none().then(|| unknown_label(math, label)));
            Some((format!("#{}", paths::encode(&id)), tag?.clone()))
        };
        let formula = self.read[&math.position].as_ref().map_err(String::clone);
        match formula.and_then(|it| it.to_html(resolve, TREE_WORDS.map(|it| self.words.get(it)))) {
            Ok(html) => Drawn { text: plain_text(&html), html },
            Err(reason) => {
                self.faults.push(math.fault(&reason));
                let display = if math.latex.is_display { " mc-unread-display" } else { "" };
                let written = Escaped(&math.written);
                let html = format!("<span class=\"mc-unread{display}\">{written}</span>");
                Drawn { text: math.written.clone(), html }
            }
        }
    }
}

fn labels(formula: &Formula) -> impl Iterator<Item = (String, String)> {
    formula
        .tagged
        .iter()
        .flat_map(|it| it.labels.iter().map(|label| (label_id(label), it.tag.clone())))
}

fn unknown_label(math: &Math, label: &str) -> Diagnostic {
    let message = format!("no equation on this page has the label {}", quote(label));
    Diagnostic::new(codes::MATH_REFERENCE, math.span, message)
        .help("add a `\\label` with that name, or mend this one")
}
