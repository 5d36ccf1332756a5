//! Makes plain text of the links to what is not yet released, so that not even its name gets out.

use std::collections::BTreeSet;

use pulldown_cmark::{Event, Tag, TagEnd};

use crate::site::parse::{DocNode, Link, Reference, Target, Wording};
use crate::site::raw_html;
use crate::site::read::Unreleased;

fn is_unreleased(link: &Link, unreleased: &Unreleased) -> bool {
    match &link.target {
        Target::Page { output, .. } => unreleased.outputs.contains(output),
        Target::Output { output, .. } => {
            unreleased.outputs.contains(output) || unreleased.has_file(&format!("static/{output}"))
        }
        Target::Attachment { source, .. } => unreleased.has_file(source),
        _ => false,
    }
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
        // A wiki link with no words of its own has the page's name, which may be its title.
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

fn as_reference(link: &Link, words: &str) -> Option<Reference> {
    let name = link.url.strip_prefix("[[")?.strip_suffix("]]")?;
    let Target::Page { output, .. } = &link.target else { return None };
    (name.replace('#', " › ") == words).then(|| Reference {
        page: Some(output.clone()),
        id: String::new(),
        wording: Wording::Name,
        written: String::new(),
        span: link.span,
    })
}
