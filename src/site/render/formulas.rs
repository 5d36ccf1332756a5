//! Draws a page's math. It sees only what is public, so a macro that a solution defines is withheld
//! with it, and its equations take no numbers.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, quote};
use crate::html::Escaped;
use crate::site::math::{Formula, Reader, TREE_WORDS, plain_text};
use crate::site::parse::{DocNode, Math, label_id};
use crate::site::read::Settings;
use crate::site::withhold::Public;
use crate::site::{codes, paths};

#[derive(Default)]
pub struct Drawn {
    pub html: String,
    pub text: String,
    /// The id of each label that leads here, with the equation's number.
    pub labels: Vec<(String, String)>,
}

/// By their position.
pub struct Formulas(BTreeMap<usize, Drawn>);

impl Formulas {
    pub fn draw(
        public: &Public,
        Settings { macros, labels: words, .. }: &Settings,
    ) -> (Formulas, Vec<Diagnostic>) {
        let mut all = Vec::new();
        public.walk(&mut |node| {
            if let DocNode::Math(math) = node {
                all.push(math);
            }
        });
        all.sort_by_key(|math| math.position);
        let mut reader = Reader::new(macros);
        let read = |math: &&Math| reader.read(&math.latex.source, math.latex.is_display);
        let formulas: Vec<_> = all.iter().map(read).collect();
        let mut tags = BTreeMap::new();
        for (id, tag) in formulas.iter().flatten().flat_map(labels) {
            tags.entry(id).or_insert(tag);
        }
        let (mut drawn, mut faults) = (BTreeMap::new(), Vec::new());
        for (math, formula) in all.into_iter().zip(&formulas) {
            let resolve = |label: &str| {
                let id = label_id(label);
                let found =
                    tags.get(&id).map(|tag| (format!("#{}", paths::encode(&id)), tag.clone()));
                faults.extend(found.is_none().then(|| unknown_label(math, label)));
                found
            };
            let labels = formula.iter().flat_map(labels).collect();
            let html = formula
                .as_ref()
                .map_err(String::clone)
                .and_then(|it| it.to_html(resolve, TREE_WORDS.map(|word| words.get(word))));
            let (text, html) =
                html.map(|html| (plain_text(&html), html)).unwrap_or_else(|reason| {
                    faults.push(math.fault(&reason));
                    as_text(math)
                });
            drawn.insert(math.position, Drawn { html, text, labels });
        }
        (Formulas(drawn), faults)
    }

    pub fn is_empty(&self) -> bool {
        self.0.values().all(|drawn| !drawn.html.contains("katex"))
    }

    pub fn take(&mut self, math: &Math) -> Drawn {
        self.0.remove(&math.position).unwrap_or_default()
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

fn as_text(math: &Math) -> (String, String) {
    let class = if math.latex.is_display { "mc-unread mc-unread-display" } else { "mc-unread" };
    (math.written.clone(), format!("<span class=\"{class}\">{}</span>", Escaped(&math.written)))
}
