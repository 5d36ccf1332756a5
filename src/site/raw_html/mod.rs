//! Finds what matters in HTML and CSS that an author wrote: comments, ids and URLs.

pub mod elements;
mod listed;

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

use crate::diagnostic::{Diagnostic, quote};
use crate::input::{SourceFile, has_extension};
use crate::site::codes;
use listed::Listed;

pub enum Finding {
    Comment {
        is_closed: bool,
    },
    Id(String),
    /// Text that is shown, and is no code.
    Words,
    Url(Url),
    /// Any other attribute, whose value may repeat a URL. `entry` is the range of name and value.
    Attribute {
        value: String,
        entry: Range<usize>,
    },
}

pub struct Url {
    pub url: String,
    pub place: Range<usize>,
    /// The range to delete to remove the URL: its attribute, or its part of a `srcset` or of CSS.
    pub entry: Range<usize>,
    /// A resource is loaded with the page. Other URLs are only followed.
    pub is_resource: bool,
}

impl Url {
    pub fn is_remote_resource(&self) -> bool {
        self.is_resource && is_remote(&self.url)
    }
}

/// The findings in order, each with its range in `html`.
pub fn scan(html: &str) -> Vec<(Finding, Range<usize>)> {
    let mut findings = Vec::new();
    let (mut tag, mut attribute, mut verbatim) = (Vec::new(), Vec::new(), 0);
    let mut attribute_start = 0;
    let mut emitter = CallbackEmitter::new(|event: CallbackEvent, span: Span<usize>| {
        let range = span.start..span.end;
        match event {
            CallbackEvent::OpenStartTag { name } => {
                verbatim += usize::from(is_verbatim(name));
                name.clone_into(&mut tag);
            }
            CallbackEvent::AttributeName { name } => {
                name.clone_into(&mut attribute);
                attribute_start = range.start;
            }
            CallbackEvent::AttributeValue { value } => {
                let value = String::from_utf8_lossy(value).into_owned();
                let listed = match &attribute[..] {
                    b"srcset" | b"imagesrcset" => Some(listed::in_srcset(&value)),
                    b"style" => Some(listed::in_css(&value)),
                    _ => None,
                };
                if let Some(listed) = listed {
                    findings.extend(placed(listed, &value, html, range));
                } else {
                    let entry = whole_attribute(html, attribute_start, &range);
                    let found = in_attribute(&tag, &attribute, value, range.clone(), entry);
                    findings.push((found, range));
                }
            }
            CallbackEvent::String { .. } if tag == b"style" => {
                let css = html.get(range.clone()).unwrap_or_default();
                findings.extend(placed(listed::in_css(css), css, html, range));
            }
            CallbackEvent::String { .. } if verbatim == 0 => findings.push((Finding::Words, range)),
            CallbackEvent::EndTag { name } => {
                verbatim -= usize::from(verbatim > 0 && is_verbatim(name));
                tag.clear();
            }
            CallbackEvent::Comment { .. } => {
                // Browsers also take `<?…>` and `<!…>` for comments, except as CDATA in a drawing.
                let comment = html.get(range.clone()).unwrap_or_default();
                if comment.starts_with("<!--") {
                    findings
                        .push((Finding::Comment { is_closed: comment.ends_with("-->") }, range));
                } else if verbatim == 0 {
                    findings.push((Finding::Comment { is_closed: comment.ends_with('>') }, range));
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

fn in_attribute(
    tag: &[u8],
    attribute: &[u8],
    value: String,
    place: Range<usize>,
    entry: Range<usize>,
) -> Finding {
    let is_resource = match (tag, attribute) {
        (_, b"id") | (b"a", b"name") => return Finding::Id(value),
        (b"a" | b"area", b"href") => false,
        (_, b"href" | b"src" | b"poster" | b"background" | b"xlink:href")
        | (b"object", b"data") => true,
        _ => return Finding::Attribute { value, entry },
    };
    Finding::Url(Url { url: value, place, entry, is_resource })
}

/// The range of an attribute with its closing quote, and with the space before it if that can go.
fn whole_attribute(html: &str, name_start: usize, value: &Range<usize>) -> Range<usize> {
    let [before_name, before_value] =
        [name_start, value.start].map(|end| html.get(..end).unwrap_or_default());
    let end = html.len().min(value.end + usize::from(before_value.ends_with(['"', '\''])));
    let is_apart =
        html.as_bytes().get(end).is_none_or(|it| it.is_ascii_whitespace() || *it == b'>');
    (if is_apart { before_name.trim_ascii_end().len() } else { name_start })..end
}

/// Findings for the URLs `listed` in `value`, which is the decoded text of `html[place]`.
fn placed(
    listed: Vec<Listed>,
    value: &str,
    html: &str,
    place: Range<usize>,
) -> Vec<(Finding, Range<usize>)> {
    let Some(written) = html.get(place.clone()).filter(|_| !listed.is_empty()) else {
        return Vec::new();
    };
    let offsets = listed::as_written(value, written);
    let in_html =
        |range: Range<usize>| place.start + offsets[range.start]..place.start + offsets[range.end];
    let finding = |Listed { url, entry }| {
        let (place, entry) = (in_html(url.clone()), in_html(entry));
        let url = Url { url: value[url].into(), place: place.clone(), entry, is_resource: true };
        (Finding::Url(url), place)
    };
    listed.into_iter().map(finding).collect()
}

/// Where the ids and URLs are, in order, each with whether it is an id.
pub fn ids_and_urls(html: &str) -> Vec<(Range<usize>, bool)> {
    let value = |(finding, place)| match finding {
        Finding::Id(_) => Some((place, true)),
        Finding::Url(_) => Some((place, false)),
        Finding::Comment { .. } | Finding::Words | Finding::Attribute { .. } => None,
    };
    scan(html).into_iter().filter_map(value).collect()
}

/// The HTML without the attributes, and the parts of a `srcset` or of CSS, that are in `unwanted`.
pub fn without_urls(html: &str, unwanted: &BTreeSet<String>) -> String {
    let (mut kept, mut copied) = (String::new(), 0);
    for (finding, _) in scan(html) {
        if let Finding::Url(Url { url: value, entry, .. }) | Finding::Attribute { value, entry } =
            finding
            && unwanted.contains(&value)
        {
            kept += html.get(copied..entry.start).unwrap_or_default();
            copied = entry.end;
        }
    }
    kept + &html[copied..]
}

/// The URLs in a whole file, which is read as CSS or as HTML by its extension.
pub fn urls_in(file: &SourceFile) -> Vec<Url> {
    if !has_extension(&file.path, &["css"]) {
        let url = |(finding, _)| match finding {
            Finding::Url(url) => Some(url),
            _ => None,
        };
        return scan(&file.text).into_iter().filter_map(url).collect();
    }
    let url = |Listed { url: place, entry }| Url {
        url: file.text[place.clone()].into(),
        place,
        entry,
        is_resource: true,
    };
    listed::in_css(&file.text).into_iter().map(url).collect()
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
