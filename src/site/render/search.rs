//! The search index.

use crate::html::script_json;
use crate::site::content::{Content, Part};
use crate::site::paths;
use crate::site::survey::{Heading, Page};

pub const SEARCH_INDEX: &str = "_minicalc/search-index.js";

/// `passages` are the words before the first heading, and then those under each. In the JSON, each
/// follows the anchor and the title of its heading.
pub fn passages_json(passages: &[String], headings: &[Heading]) -> String {
    let opening = Some(["", "", passages[0].trim()]).filter(|_| !passages[0].is_empty());
    let rest = headings.iter().zip(&passages[1..]);
    let rest = rest.map(|(heading, words)| [&*heading.id, &heading.title.text, words.trim()]);
    script_json(&opening.into_iter().chain(rest).collect::<Vec<_>>())
}

/// The index is a script and not JSON, since `fetch` fails from `file://`. Each line has a lesson's
/// URL, title and passages.
pub fn search_index<'a>(pages: impl Iterator<Item = (&'a Page, &'a Part)>) -> Content {
    let entries = pages.filter(|(page, _)| page.contents.is_some()).flat_map(|(page, passages)| {
        let (url, title) = (paths::encode(&page.output), &page.title.text);
        let start = format!("[{},{},", script_json(&url), script_json(title));
        [start.into(), passages.clone(), "],\n".into()]
    });
    let (start, end) = ("window.minicalcSearchIndex=[\n".into(), "];\n".into());
    Content::Made(std::iter::once(start).chain(entries).chain([end]).collect())
}
