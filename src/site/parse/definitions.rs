//! Checks the definitions of footnotes and links. Markdown shows none where it stands, and says
//! nothing if two have the same label.

use std::collections::{BTreeMap, BTreeSet};

use pulldown_cmark::{Event, Tag};

use super::document::SourceMap;
use super::fences::SpannedEvent;
use super::lines::Lines;
use super::offsets::{MdOffset, Rewritten};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::site::codes;

/// All labels are in lower case.
#[derive(Default)]
pub struct Definitions {
    footnotes: BTreeMap<String, Vec<Span>>,
    footnote_references: BTreeMap<String, Vec<Span>>,
    /// Each with its URL.
    links: BTreeMap<String, Vec<(Span, String)>>,
    used_links: BTreeSet<String>,
}

impl Definitions {
    pub fn of(markdown: &Rewritten, lines: &Lines, start: usize, events: &[SpannedEvent]) -> Self {
        let (mut all, mut read_to) = (Definitions::default(), start);
        for &(ref event, range) in events {
            match event {
                Event::Start(Tag::FootnoteDefinition(label)) => {
                    let length = markdown[range].find("]:").map_or(0, |end| end + 1);
                    let span = markdown.span(range.start.with_length(length));
                    all.footnotes.entry(label.to_lowercase()).or_default().push(span);
                    continue;
                }
                Event::FootnoteReference(label) => {
                    let spans = all.footnote_references.entry(label.to_lowercase());
                    spans.or_default().push(markdown.span(range));
                }
                Event::Start(Tag::Link { id, .. } | Tag::Image { id, .. }) => {
                    all.used_links.insert(id.to_lowercase());
                }
                Event::Start(Tag::BlockQuote(_) | Tag::List(_) | Tag::Item) | Event::End(_) => {
                    continue;
                }
                _ => {}
            }
            if read_to < range.start.0 {
                all.add_links(markdown, lines, read_to, range.start.0);
            }
            read_to = read_to.max(range.end.0);
        }
        all.add_links(markdown, lines, read_to, markdown.text.len());
        all
    }

    /// Link definitions make no events, so they are in the gaps between those of other blocks.
    fn add_links(&mut self, markdown: &Rewritten, lines: &Lines, start: usize, end: usize) {
        for line in lines.from(start).iter().take_while(|line| line.end() <= end) {
            let content = MdOffset(line.start + line.prefix().len()).to(MdOffset(line.end()));
            if content.start.0 >= start
                && let Some((label, url)) =
                    line.content().strip_prefix('[').and_then(|it| it.split_once("]:"))
                && !label.starts_with('^')
                && let Some(url) = url.split_whitespace().next()
            {
                let definition = (markdown.span(content), url.into());
                self.links.entry(label.to_lowercase()).or_default().push(definition);
            }
        }
    }

    pub fn faults(&self, map: &SourceMap, shows_solutions: bool) -> Vec<Diagnostic> {
        let is_published = |it: &&Span| shows_solutions || !map.is_in_solution(it.start as usize);
        let may_leak = !shows_solutions && !map.solutions.is_empty();
        let twice = |label: String, first: Span, second: Span, is_error: bool| {
            let code = codes::DUPLICATE_DEFINITION;
            let message = format!("{} is defined twice", quote(&label));
            Diagnostic::new(if is_error { code } else { code.lowered() }, second, message)
                .label(first, "it is also defined here")
                .help("give each its own label, since a label holds for the whole page")
        };
        let mut faults = Vec::new();
        for (label, spans) in &self.footnotes {
            let published = spans.iter().filter(is_published).count();
            let references = self.footnote_references.get(label);
            if let [first, second, ..] = spans[..] {
                faults.push(twice(format!("[^{label}]"), first, second, may_leak && published > 1));
            } else if references.is_none() {
                let message = "nothing refers to this footnote, so it is not shown";
                let note = Diagnostic::new(codes::UNUSED_FOOTNOTE, spans[0], message);
                faults.push(note.help("put its label where it belongs in the text, or remove it"));
            } else if published == 0
                && let Some(span) = references.into_iter().flatten().find(is_published)
            {
                let message = "this footnote is defined inside a solution, so it would be empty";
                let warning = Diagnostic::new(codes::UNDEFINED_FOOTNOTE, *span, message);
                faults.push(warning.help("move its definition out of the solution"));
            }
        }
        for (label, definitions) in &self.links {
            let (first, url) = &definitions[0];
            let is_url = url.trim_end_matches(['.', ':']).contains(['/', '.', ':', '#', '<', '{']);
            if self.used_links.contains(label) {
                let other = definitions.iter().find(|(_, other)| other != url);
                faults.extend(other.map(|it| twice(format!("[{label}]"), *first, it.0, may_leak)));
            } else if !is_url && !["//", "comment"].contains(&label.as_str()) {
                let message =
                    "Markdown reads this line as a link's definition, and does not show it";
                let warning = Diagnostic::new(codes::UNREAD_MARKUP, *first, message);
                faults.push(warning.help("write `\\[` for its first bracket"));
            }
        }
        faults
    }
}
