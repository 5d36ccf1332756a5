//! Makes plain text of the links to unreleased pages, and to the files of unreleased and draft
//! sections, so that not even their names get out.

use std::collections::BTreeSet;

use pulldown_cmark::{Event, Tag, TagEnd};

use crate::site::parse::{DocNode, Link, Reference, Target, Wording};
use crate::site::read::Unreleased;
use crate::site::{paths, raw_html};

fn is_unreleased(link: &Link, unreleased: &Unreleased) -> bool {
    let is_page = matches!(&link.target, Target::Page { output, .. } | Target::Output { output, .. }
        if unreleased.outputs.contains(output));
    is_page || link.target.file().is_some_and(|path| unreleased.has_file(&path))
}

/// Gives the links, which are still to be checked. `page` is the output that the nodes are for.
pub fn unlink(nodes: &mut Vec<DocNode>, unreleased: &Unreleased, page: &str) -> Vec<Link> {
    // A link's own node comes just before the tag or the HTML that has its address.
    let (mut links, mut addresses, mut open) = (Vec::new(), BTreeSet::new(), Vec::new());
    nodes.retain_mut(|node| match node {
        DocNode::Url(link) if is_unreleased(link, unreleased) => {
            addresses.extend(link.target.href(page));
            links.push(link.clone());
            false
        }
        DocNode::Markdown(Event::Start(
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. },
        )) => {
            let is_kept = !addresses.contains(&**dest_url);
            open.push(is_kept);
            is_kept
        }
        // A wiki link or embed with no words of its own shows the name that it links to.
        DocNode::Markdown(Event::Text(words)) if open.last() == Some(&false) => {
            if let Some(reference) = links.last().and_then(|link| as_reference(link, words)) {
                *node = DocNode::Reference(reference);
            }
            true
        }
        DocNode::Markdown(Event::End(TagEnd::Link | TagEnd::Image)) => open.pop().unwrap_or(true),
        DocNode::Markdown(Event::InlineHtml(html) | Event::Html(html)) if !addresses.is_empty() => {
            *html = raw_html::without_urls(html, &std::mem::take(&mut addresses)).into();
            true
        }
        _ => true,
    });
    links
}

/// Words that only repeat the link's address give way to a reference, which says "not yet released".
fn as_reference(link: &Link, words: &str) -> Option<Reference> {
    let (Target::Page { output, .. }
    | Target::Attachment { output, .. }
    | Target::Output { output, .. }) = &link.target
    else {
        return None;
    };
    let is_address = match link.url.strip_prefix("[[").and_then(|it| it.strip_suffix("]]")) {
        Some(name) => name == words || name.replace('#', " › ") == words,
        None => {
            let url = paths::decode(&link.url);
            words.contains('.') && [&*link.url, &url, paths::file_name(&url)].contains(&words)
        }
    };
    is_address.then(|| Reference {
        page: Some(output.clone()),
        id: String::new(),
        wording: Wording::Name,
        written: String::new(),
        span: link.span,
    })
}
