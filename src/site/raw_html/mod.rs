//! Finds what matters in HTML and CSS that an author wrote: comments, ids and URLs.

use std::convert::Infallible;
use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

use crate::diagnostic::{Diagnostic, quote};
use crate::site::codes;

pub enum Finding {
    Comment {
        is_closed: bool,
    },
    Id(String),
    /// Text that is shown, and is no code.
    Words,
    /// A resource is loaded with the page. Other URLs are only followed.
    Url {
        url: String,
        is_resource: bool,
    },
    /// A resource on the network, in a place where local ones are left as they are.
    Remote(String),
}

/// In order, with their places.
pub fn scan(html: &str) -> Vec<(Finding, Range<usize>)> {
    let mut findings = Vec::new();
    let (mut tag, mut attribute, mut verbatim) = (Vec::new(), Vec::new(), 0);
    let mut emitter = CallbackEmitter::new(|event: CallbackEvent, span: Span<usize>| {
        let range = span.start..span.end;
        match event {
            CallbackEvent::OpenStartTag { name } => {
                verbatim += usize::from(is_verbatim(name));
                name.clone_into(&mut tag);
            }
            CallbackEvent::AttributeName { name } => name.clone_into(&mut attribute),
            CallbackEvent::AttributeValue { value } => {
                let value = String::from_utf8_lossy(value).into_owned();
                findings.extend(in_attribute(&tag, &attribute, value).map(|it| (it, range)));
            }
            CallbackEvent::String { .. } if tag == b"style" => {
                let urls = remote_css_urls(html.get(range.clone()).unwrap_or_default());
                findings.extend(urls.map(|(url, at)| {
                    (Finding::Remote(url.into()), span.start + at.start..span.start + at.end)
                }));
            }
            CallbackEvent::String { .. } if verbatim == 0 => findings.push((Finding::Words, range)),
            CallbackEvent::EndTag { name } => {
                verbatim -= usize::from(verbatim > 0 && is_verbatim(name));
                tag.clear();
            }
            CallbackEvent::Comment { .. } => {
                if let Some(comment) = html.get(range.clone()).filter(|it| it.starts_with("<!--")) {
                    findings
                        .push((Finding::Comment { is_closed: comment.ends_with("-->") }, range));
                }
            }
            _ => {}
        }
        None::<Infallible>
    });
    emitter.naively_switch_states(true);
    let Ok(()) = Tokenizer::new_with_emitter(html, emitter).finish();
    findings.retain(|(_, range)| html.get(range.clone()).is_some());
    findings
}

fn is_verbatim(tag: &[u8]) -> bool {
    matches!(tag, b"code" | b"pre" | b"script" | b"style" | b"textarea" | b"kbd" | b"svg" | b"math")
}

fn in_attribute(tag: &[u8], attribute: &[u8], value: String) -> Option<Finding> {
    Some(match (tag, attribute) {
        (_, b"id") | (b"a", b"name") => Finding::Id(value),
        (b"a" | b"area", b"href") => Finding::Url { url: value, is_resource: false },
        (_, b"href" | b"src" | b"poster" | b"xlink:href") | (b"object", b"data") => {
            Finding::Url { url: value, is_resource: true }
        }
        (_, b"srcset") => Finding::Remote(value.split([' ', ',']).find(|it| is_remote(it))?.into()),
        (_, b"style") => Finding::Remote(remote_css_urls(&value).next()?.0.into()),
        _ => return None,
    })
}

/// The remote URLs after `url(` and `@import`.
pub fn remote_css_urls(css: &str) -> impl Iterator<Item = (&str, Range<usize>)> {
    let openers = css.match_indices("url(").chain(css.match_indices("@import"));
    openers.filter_map(|(at, opener)| {
        let rest = css[at + opener.len()..].trim_start_matches([' ', '"', '\'']);
        let url =
            rest.split(['"', '\'', '(', ')', ' ', '\n']).next().filter(|url| is_remote(url))?;
        let start = css.len() - rest.len();
        Some((url, start..start + url.len()))
    })
}

pub fn is_remote(url: &str) -> bool {
    let url = url.trim_start().to_ascii_lowercase();
    ["http:", "https:", "ftp:", "//"].iter().any(|start| url.starts_with(start))
}

pub fn remote_warning(url: &str, place: crate::diagnostic::Span) -> Diagnostic {
    Diagnostic::new(
        codes::REMOTE_RESOURCE,
        place,
        format!("{} will be missing offline", quote(url)),
    )
    .help("put a copy of the file in the site, and use that")
}
