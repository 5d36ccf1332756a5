//! Moves footnotes to the end of a lesson, in the order in which they are referred to.

use std::collections::BTreeMap;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::fences::Piece;

#[derive(Default)]
pub struct Footnotes<'a> {
    definitions: BTreeMap<String, Vec<Piece<'a>>>,
    /// The labels that published text refers to. A note's number is its position here, from 1.
    pub referred: Vec<String>,
    numbers: BTreeMap<String, usize>,
}

impl<'a> Footnotes<'a> {
    /// Takes the definition that has just started from `rest`.
    pub fn define(&mut self, label: &str, rest: &mut impl Iterator<Item = Piece<'a>>) {
        let mut depth = 1;
        let inside = rest.take_while(|(event, _)| {
            depth += i32::from(matches!(event, Event::Start(Tag::FootnoteDefinition(_))));
            depth -= i32::from(*event == Event::End(TagEnd::FootnoteDefinition));
            depth > 0
        });
        self.definitions.entry(label.to_lowercase()).or_default().extend(inside);
    }

    pub fn reference_html(&mut self, label: &str) -> String {
        let next = self.referred.len() + 1;
        let number = *self.numbers.entry(label.to_lowercase()).or_insert(next);
        let mut id = String::new();
        if number == next {
            self.referred.push(label.to_lowercase());
            id = format!(" id=\"fnref:{number}\"");
        }
        format!(
            "<sup class=\"footnote-reference\"><a href=\"#fn:{number}\"{id} aria-label=\"Footnote {number}\">{number}</a></sup>"
        )
    }

    pub fn take(&mut self, label: &str) -> Vec<Piece<'a>> {
        self.definitions.remove(label).unwrap_or_default()
    }

    /// Notes that only a withheld solution refers to, or nothing does. They are withheld too.
    pub fn take_unused(&mut self) -> Vec<Piece<'a>> {
        std::mem::take(&mut self.definitions).into_values().flatten().collect()
    }
}
