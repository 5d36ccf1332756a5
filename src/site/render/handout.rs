//! A section's pages as one, for printing. Links among them stay inside it.

use std::ops::Range;

use memchr::memmem;
use rustc_hash::FxHashMap;

use super::article::Article;
use super::outline::{Outline, Page};
use super::references::fill;
use crate::site::content::Part;
use crate::site::{paths, raw_html};

/// How far below its section a page may be. So a page is in four handouts at most, and the output
/// grows in step with the course however deep it is.
const MOST_LEVELS: usize = 3;

/// The attributes with an id or an address that our own HTML has.
const ATTRIBUTES: [&str; 3] = [" id=\"", " href=\"", " src=\""];

/// The home page's leaves out the sections, which have their own.
fn is_in_handout(outline: &Outline, section: usize, page: usize) -> bool {
    section > 0 || outline.pages[page].children.is_empty()
}

pub fn has_handout(outline: &Outline, section: usize) -> bool {
    outline.pages[section].children.iter().any(|child| is_in_handout(outline, section, *child))
}

/// Their positions in the outline.
pub fn handout_pages(outline: &Outline, section: usize) -> Vec<usize> {
    let depth = outline.pages[section].depth;
    let (mut pages, mut pending) = (Vec::new(), vec![section]);
    while let Some(position) = pending.pop() {
        let page = &outline.pages[position];
        pages.push(position);
        let is_wanted = |child: &&usize| is_in_handout(outline, section, **child);
        if page.depth < depth + MOST_LEVELS {
            pending.extend(page.children.iter().rev().filter(is_wanted));
        }
    }
    pages
}

/// The sections that have one, each with its output.
pub fn handouts(outline: &Outline) -> Vec<(usize, String)> {
    let sections = (0..outline.pages.len()).filter(|section| has_handout(outline, *section));
    sections.map(|section| (section, paths::handout_of(&outline.pages[section].output))).collect()
}

struct Handout<'a> {
    output: &'a str,
    /// Each page's number in the handout, by its output.
    numbers: FxHashMap<&'a str, usize>,
    /// The first page that has each id. That one keeps it, for the site's styles and drawings.
    owners: FxHashMap<&'a str, usize>,
}

/// `fillings` are those of each page's references.
pub fn handout_html(output: &str, pages: &[&Page], fillings: &[Vec<String>]) -> Vec<Part> {
    let mut handout =
        Handout { output, numbers: FxHashMap::default(), owners: FxHashMap::default() };
    for (number, page) in pages.iter().enumerate() {
        handout.numbers.insert(&page.output, number);
        for id in page.article.iter().flat_map(|article| article.anchors.iter()) {
            handout.owners.entry(id).or_insert(number);
        }
    }
    let mut parts: Vec<Part> = Vec::new();
    for (number, (page, fillings)) in pages.iter().zip(fillings).enumerate() {
        parts.push(format!("<section class=\"mc-handout-page\" id=\"page:{number}\">\n").into());
        if !page.article.as_deref().is_some_and(Article::has_heading) {
            parts.push(format!("<h1>{}</h1>\n", page.title.html).into());
        }
        if let Some(article) = &page.article {
            let filled = (!fillings.is_empty()).then(|| fill(&article.html, fillings).into());
            handout.add(&mut parts, filled.as_ref().unwrap_or(&article.html), page, number);
        }
        parts.extend((number == 0).then(|| contents(pages).into()));
        parts.push("</section>\n".into());
    }
    parts
}

fn contents(pages: &[&Page]) -> String {
    let item = |(number, page): (usize, &&Page)| {
        format!("<li><a href=\"#page:{number}\">{}</a></li>", page.title.html)
    };
    format!("<ol>{}</ol>\n", pages.iter().enumerate().skip(1).map(item).collect::<String>())
}

/// As [`raw_html::ids_and_urls`], and much faster, for HTML that no author wrote.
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
    fn add(&self, out: &mut Vec<Part>, html: &Part, page: &Page, number: usize) {
        let is_raw = page.article.as_ref().is_some_and(|article| article.has_raw_addresses);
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

    /// `written` is `id` as it stands in the HTML. Footnotes' ids are among no page's anchors.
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
