//! A section's pages as one, for printing. Links among them stay inside it.

use std::ops::Range;

use memchr::memmem;
use rustc_hash::FxHashMap;

use super::tools::due_html;
use super::writer::Article;
use crate::site::content::Part;
use crate::site::read::Labels;
use crate::site::survey::{Contents, Page};
use crate::site::{paths, raw_html};

/// The attributes with an id or an address that our own HTML has.
const ATTRIBUTES: [&str; 3] = [" id=\"", " href=\"", " src=\""];

struct Handout<'a> {
    output: &'a str,
    /// Each page's number in the handout, by its output.
    numbers: FxHashMap<&'a str, usize>,
    /// The first page that has each id. It keeps the id unchanged, since style sheets may name it.
    owners: FxHashMap<&'a str, usize>,
}

pub fn handout_html(output: &str, pages: &[(&Page, Article)], labels: &Labels) -> Vec<Part> {
    let mut handout =
        Handout { output, numbers: FxHashMap::default(), owners: FxHashMap::default() };
    for (number, (page, _)) in pages.iter().enumerate() {
        handout.numbers.insert(&page.output, number);
        for id in page.contents.iter().flat_map(|contents| contents.anchors.iter()) {
            handout.owners.entry(id).or_insert(number);
        }
    }
    let mut parts: Vec<Part> = Vec::new();
    for (number, (page, article)) in pages.iter().enumerate() {
        parts.push(format!("<section class=\"mc-handout-page\" id=\"page:{number}\">\n").into());
        parts.push(due_html(page, labels).into());
        if !page.contents.as_deref().is_some_and(Contents::has_heading) {
            parts.push(format!("<h1>{}</h1>\n", page.title.html).into());
        }
        handout.add(&mut parts, article, page, number);
        parts.extend((number == 0).then(|| list_of_pages(pages).into()));
        parts.push("</section>\n".into());
    }
    parts
}

fn list_of_pages(pages: &[(&Page, Article)]) -> String {
    let item = |(number, (page, _)): (usize, &(&Page, Article))| {
        format!("<li><a href=\"#page:{number}\">{}</a></li>", page.title.html)
    };
    format!("<ol>{}</ol>\n", pages.iter().enumerate().skip(1).map(item).collect::<String>())
}

/// A much faster [`raw_html::ids_and_urls`], which is right only for HTML that this program wrote.
fn own_ids_and_urls(html: &str) -> Vec<(Range<usize>, bool)> {
    let bytes = html.as_bytes();
    let value = |start: usize, name: &str| {
        let opener = memchr::memrchr2(b'<', b'>', &bytes[start.saturating_sub(2_000)..start])?;
        let is_in_tag = bytes[start.saturating_sub(2_000) + opener] == b'<';
        let start = start + name.len();
        is_in_tag.then_some((start..start + html[start..].find('"')?, name == ATTRIBUTES[0]))
    };
    let of_name = |name: &'static str| {
        memmem::find_iter(bytes, name).filter_map(move |start| value(start, name))
    };
    let mut values: Vec<_> = ATTRIBUTES.into_iter().flat_map(of_name).collect();
    values.sort_by_key(|(range, _)| range.start);
    values
}

impl Handout<'_> {
    fn add(&self, out: &mut Vec<Part>, article: &Article, page: &Page, number: usize) {
        let (html, is_raw) = (&article.html, article.has_raw_addresses);
        let values = if is_raw { raw_html::ids_and_urls(html) } else { own_ids_and_urls(html) };
        let mut copied = 0;
        for (range, is_id) in values {
            let value = &html[range.clone()];
            let changed = if is_id {
                self.renamed(value, value, number)
            } else {
                self.address(value, page, number)
            };
            if let Some(changed) = changed.filter(|_| copied <= range.start) {
                out.extend([html.slice(copied..range.start), changed.into()]);
                copied = range.end;
            }
        }
        out.push(html.slice(copied..html.len()));
    }

    /// A new id, unless page `number` owns this one. Footnotes' ids have no owner, so they always
    /// change. `written` is `id` as the HTML spells it.
    fn renamed(&self, id: &str, written: &str, number: usize) -> Option<String> {
        (self.owners.get(id) != Some(&number)).then(|| format!("page:{number}:{written}"))
    }

    fn address(&self, url: &str, page: &Page, number: usize) -> Option<String> {
        let (path, fragment) = url.split_once('#').unwrap_or((url, ""));
        if path.contains(':') || path.starts_with('/') {
            return None;
        }
        let target = paths::join(paths::parent(&page.output), &paths::decode(path))?;
        let inside =
            if path.is_empty() { Some(number) } else { self.numbers.get(target.as_str()).copied() };
        match inside {
            Some(number) if fragment.is_empty() => Some(format!("#page:{number}")),
            Some(number) => {
                let renamed = self.renamed(&paths::decode(fragment), fragment, number);
                Some(format!("#{}", renamed.as_deref().unwrap_or(fragment)))
            }
            None if paths::parent(&page.output) == paths::parent(self.output) => None,
            None => Some(paths::href(self.output, &target) + &url[path.len()..]),
        }
    }
}
