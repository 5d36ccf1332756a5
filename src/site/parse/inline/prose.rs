//! The stretches of a text that are prose, as opposed to code, HTML tags or the URLs of links.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use crate::site::parse::fences::SpannedEvent;
use crate::site::raw_html::{self, Finding};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Within {
    Markdown,
    Link,
    Html,
    Title,
}

pub struct Stretch {
    pub range: Range<usize>,
    pub within: Within,
}

#[derive(Default)]
pub struct Prose {
    pub stretches: Vec<Stretch>,
}

impl Prose {
    pub fn of(text: &str, events: &[SpannedEvent]) -> Prose {
        let (mut prose, mut verbatim_end, mut links) = (Prose::default(), 0, 0);
        for (event, range) in events {
            let range = range.bytes();
            match event {
                Event::Start(Tag::HtmlBlock) => {
                    verbatim_end = range.end;
                    prose.add_html(text, range.clone());
                }
                Event::Start(Tag::CodeBlock(_)) => verbatim_end = range.end,
                Event::Start(Tag::Link { link_type, .. } | Tag::Image { link_type, .. }) => {
                    links += 1;
                    if matches!(link_type, LinkType::Autolink | LinkType::Email) {
                        verbatim_end = range.end;
                    }
                }
                Event::End(TagEnd::Link | TagEnd::Image) => links -= 1,
                Event::Text(_) | Event::InlineMath(_) | Event::DisplayMath(_)
                    if range.start >= verbatim_end =>
                {
                    // No event covers the backslash of an escape.
                    let start = range.start - usize::from(text[..range.start].ends_with('\\'));
                    let within = if links > 0 { Within::Link } else { Within::Markdown };
                    prose.add(start..range.end, within);
                }
                _ => {}
            }
        }
        prose
    }

    pub fn has(&self, position: usize) -> bool {
        let after = self.stretches.partition_point(|stretch| stretch.range.start <= position);
        self.stretches[..after].last().is_some_and(|stretch| position < stretch.range.end)
    }

    fn add(&mut self, range: Range<usize>, within: Within) {
        match self.stretches.last_mut() {
            Some(last) if last.range.end >= range.start && last.within == within => {
                last.range.end = range.end
            }
            _ => self.stretches.push(Stretch { range, within }),
        }
    }

    fn add_html(&mut self, text: &str, block: Range<usize>) {
        for (finding, range) in raw_html::scan(&text[block.clone()]) {
            if matches!(finding, Finding::Words) {
                self.add(block.start + range.start..block.start + range.end, Within::Html);
            }
        }
    }
}
