//! Lists the files that only withheld text uses: solutions, drafts and unreleased pages.

use std::collections::BTreeSet;

use super::site::{Audited, Site};
use crate::diagnostic::Span;
use crate::site::check::Include;
use crate::site::parse::{self, DocNode, Link};
use crate::site::paths;
use crate::site::read::{LessonSource, Theme};

pub struct Secret<'a> {
    /// Its path in the site, with symbolic links followed.
    pub path: String,
    pub lesson: &'a LessonSource,
    pub span: Span,
}

struct Secrets<'a, 'b> {
    site: &'a Site<'a>,
    /// The files that published text links to or shows, and those that a template names.
    public: BTreeSet<&'b str>,
    found: Vec<Secret<'a>>,
}

/// `public` are the files that published text links to or shows.
pub fn secrets<'a, 'b>(site: &'a Site, public: impl Iterator<Item = &'b str>) -> Vec<Secret<'a>> {
    let in_templates = named_in_templates(site.theme);
    let public = in_templates.iter().map(String::as_str).chain(public.map(|it| it as &str));
    let mut secrets = Secrets { site, public: public.collect(), found: Vec::new() };
    for Audited { source, includes, withheld, .. } in &site.lessons {
        let solutions = includes.iter().filter(|it| withheld.blocks.contains(&it.block));
        secrets.add_includes(source, solutions, |_| true);
        secrets.add_links(source, &withheld.links);
    }
    for Audited { source, includes, links, withheld } in &site.unreleased {
        secrets.add_includes(source, *includes, |it| withheld.blocks.contains(&it.block));
        secrets.add_links(source, links.iter().chain(&withheld.links).chain(&withheld.early_links));
    }
    for draft in site.drafts {
        let (document, _) = parse::parse(draft, site.sources, site.settings);
        let blocks = document.blocks.iter().enumerate();
        let includes: Vec<_> = blocks
            .filter_map(|(at, block)| Include::read(at, block, draft, site.sources))
            .collect();
        secrets.add_includes(draft, &includes, |it| it.is_exercise && !site.shows_solutions);
        DocNode::walk(&document.nodes, &mut |node| {
            if let DocNode::Url(link) = node {
                secrets.add_links(draft, [link]);
            }
        });
    }
    secrets.found
}

impl<'a> Secrets<'a, '_> {
    fn add_links<'l>(
        &mut self,
        lesson: &'a LessonSource,
        links: impl IntoIterator<Item = &'l Link>,
    ) {
        for link in links {
            let sources = self.site.sources;
            let is_secret = |it: &String| sources.has_file(it) && !self.public.contains(&**it);
            if let Some(path) = link.target.file().filter(is_secret) {
                self.found.push(Secret { path: sources.target_of(&path), lesson, span: link.span });
            }
        }
    }

    /// A solution's file is always secret. Any other is if `static` alone would publish it.
    fn add_includes<'i>(
        &mut self,
        lesson: &'a LessonSource,
        includes: impl IntoIterator<Item = &'i Include>,
        is_solution: impl Fn(&Include) -> bool,
    ) {
        for include in includes {
            let Ok(path) = include.file.as_ref().map(|file| &file.real_path) else { continue };
            let is_only_copied = path.starts_with("static/") && !self.public.contains(&**path);
            if is_solution(include) || is_only_copied {
                self.found.push(Secret { path: path.clone(), lesson, span: include.span });
            }
        }
    }
}

/// The paths in `static` that the templates spell out whole, such as a logo's. A URL is taken to be
/// what stands between quotes, brackets or Tera's tags, or the first word of that, as in a `srcset`.
fn named_in_templates(theme: &Theme) -> BTreeSet<String> {
    let without_comments = theme
        .templates
        .values()
        .flat_map(|file| file.text.split("#}").filter_map(|part| part.split("{#").next()));
    let pieces = without_comments.flat_map(|text| text.split(|it| "\"'(){}<>=,?#\n".contains(it)));
    let urls = pieces.flat_map(|piece| piece.split_whitespace().take(1).chain([piece.trim()]));
    let from_top = |url: &str| paths::decode(url.trim_start_matches("../"));
    urls.filter(|url| url.contains('.'))
        .filter_map(|it| paths::join("static", &from_top(it)))
        .collect()
}
