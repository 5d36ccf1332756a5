//! mdBook's `SUMMARY.md`, which gives the order of the pages and how they nest.

use std::sync::Arc;

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag, TagEnd};

use super::sources::Sources;
use crate::diagnostic::{Diagnostic, quote};
use crate::input::{Fault, SourceFile};
use crate::site::{codes, paths};

pub const SUMMARY: &str = "content/SUMMARY.md";

#[derive(Default)]
pub struct Summary {
    pub title: Option<String>,
    /// In reading order.
    pub entries: Vec<Entry>,
}

pub struct Entry {
    pub title: String,
    /// The lesson's path. The heading of a part has none.
    pub path: Option<String>,
    /// How many entries it is under.
    pub depth: usize,
}

impl Summary {
    /// Returns `None` if the file has no links to lessons. It is then a lesson like any other.
    pub fn read(
        file: &Arc<SourceFile>,
        start: usize,
        sources: &Sources,
    ) -> Option<(Summary, Vec<Fault>)> {
        let mut faults = Vec::new();
        let (mut summary, mut words) = (Summary::default(), String::new());
        let (mut lists, mut is_in_part, mut path) = (0, false, None);
        for (event, range) in Parser::new(&file.text[start..]).into_offset_iter() {
            match event {
                Event::Start(Tag::List(_)) => lists += 1,
                Event::End(TagEnd::List(_)) => lists -= 1,
                Event::Text(text) | Event::Code(text) => words += &text,
                Event::Start(Tag::Heading { .. }) => words.clear(),
                Event::End(TagEnd::Heading(level)) => {
                    if summary.title.is_none()
                        && summary.entries.is_empty()
                        && level == HeadingLevel::H1
                    {
                        summary.title = Some(words.clone());
                    } else {
                        summary.entries.push(Entry { title: words.clone(), path: None, depth: 0 });
                        is_in_part = true;
                    }
                }
                Event::Start(Tag::Link { dest_url, .. }) => {
                    words.clear();
                    let url = dest_url.split('#').next().unwrap_or_default();
                    // An empty address is a chapter that is yet to be written.
                    path = paths::join("content", &paths::decode(url))
                        .filter(|_| !url.is_empty() && !url.contains("://"));
                    if path.take_if(|path| !sources.has_file(path)).is_some() {
                        let span = (start + range.start..start + range.end).into();
                        let message = format!("{} does not exist", quote(url));
                        let error = Diagnostic::new(codes::BROKEN_LINK, span, message);
                        let help = "give the path from this file's folder";
                        faults.push(file.fault(error.help(help)));
                    }
                }
                Event::End(TagEnd::Link) if path.is_some() => {
                    is_in_part &= lists > 0;
                    let depth = lists.max(1) - 1 + usize::from(is_in_part);
                    summary.entries.push(Entry { title: words.clone(), path: path.take(), depth });
                }
                _ => {}
            }
        }
        summary
            .title
            .take_if(|title| ["summary", "table of contents"].contains(&&*title.to_lowercase()));
        summary.entries.iter().any(|entry| entry.path.is_some()).then_some((summary, faults))
    }
}
