//! What is on each page, before the templates see it.

use std::sync::Arc;

use rayon::prelude::*;

use super::handout::handout_html;
use super::references::{fill, filling};
use super::tools::{self, PROGRESS, SCRATCHPAD};
use super::writer::Article;
use crate::site::content::Part;
use crate::site::paths;
use crate::site::read::{Assist, Settings};
use crate::site::survey::{Contents, NavEntry, Outline, Title};

/// One output page. Numbers are positions in the outline.
#[derive(Default)]
pub struct View<'a> {
    pub output: String,
    pub(super) kind: &'a str,
    pub(super) title: Title,
    /// The page's own lesson.
    pub(super) contents: Option<&'a Contents>,
    /// The HTML of a page that the program adds, such as the scratchpad.
    pub(super) generated: Option<String>,
    /// The pages whose articles it shows, each with the HTML for its references. A handout has many.
    pub(super) parts: Vec<(usize, Vec<String>)>,
    /// The output of this section's handout.
    pub(super) handout: Option<String>,
    pub(super) nav: Vec<NavEntry>,
    pub(super) ancestors: Vec<usize>,
    pub(super) children: &'a [usize],
    pub(super) previous: Option<usize>,
    pub(super) next: Option<usize>,
}

/// The published course, from which its pages are made.
pub struct Book<'a> {
    pub outline: &'a Outline,
    /// One for each page of the outline. A page with no lesson has an empty one.
    pub articles: Vec<Article>,
    /// With the unreleased pages.
    pub whole_course: &'a Outline,
    pub settings: &'a Settings,
}

impl Book<'_> {
    /// Handouts come first, since they take longest.
    pub fn views(&self) -> impl ParallelIterator<Item = View<'_>> {
        let (outline, labels) = (self.outline, &self.settings.labels);
        let assist = if outline.has_guided_block() { self.settings.assist } else { Assist::Check };
        let tool = |output: &'static str, title, html| View {
            output: output.into(),
            kind: paths::stem(output),
            title: Title::plain(title),
            generated: Some(html),
            nav: outline.nav(0),
            ancestors: vec![0],
            ..View::default()
        };
        let tools = [
            tool(SCRATCHPAD, labels.get("Scratchpad"), tools::scratchpad_content(assist, labels)),
            tool(PROGRESS, labels.get("Your progress"), tools::progress_content(outline, labels)),
        ];
        let positions = || (0..outline.pages.len()).into_par_iter();
        let handouts = positions().filter_map(|section| self.handout(section));
        handouts.chain(positions().map(|position| self.page(position))).chain(tools)
    }

    fn page(&self, position: usize) -> View<'_> {
        let (outline, page) = (self.outline, &self.outline.pages[position]);
        View {
            output: page.output.clone(),
            kind: if paths::is_section_output(&page.output) { "section" } else { "lesson" },
            title: page.title.clone(),
            contents: page.contents.as_deref(),
            generated: None,
            parts: vec![self.part(position)],
            handout: outline.handout(position),
            nav: outline.nav(position),
            ancestors: outline.ancestors(position),
            children: &page.children,
            previous: position.checked_sub(1),
            next: Some(position + 1).filter(|next| *next < outline.pages.len()),
        }
    }

    fn handout(&self, section: usize) -> Option<View<'_>> {
        let outline = self.outline;
        Some(View {
            output: outline.handout(section)?,
            kind: "handout",
            title: outline.pages[section].title.clone(),
            parts: outline.handout_pages(section).into_iter().map(|it| self.part(it)).collect(),
            nav: outline.nav(section),
            ancestors: outline.ancestors(section),
            ..View::default()
        })
    }

    fn part(&self, position: usize) -> (usize, Vec<String>) {
        let Book { outline, whole_course, settings, .. } = self;
        let fillings = outline.pages[position].contents.iter().flat_map(|from| {
            let fill = |it| filling(it, from, outline, whole_course, &settings.labels);
            from.references.iter().map(fill)
        });
        (position, fillings.collect())
    }

    /// The lessons that a page is made from.
    pub fn lessons(&self, view: &View) -> Vec<Arc<Contents>> {
        view.parts.iter().filter_map(|(it, _)| self.outline.pages[*it].contents.clone()).collect()
    }

    /// What the template gets as `page.content`.
    pub(super) fn content(&self, view: &View) -> Vec<Part> {
        let filled = view.parts.iter().map(|(position, fillings)| {
            let mut article = self.articles[*position].clone();
            if !fillings.is_empty() {
                article.html = fill(&article.html, fillings).into();
            }
            (&self.outline.pages[*position], article)
        });
        match &view.generated {
            Some(html) => vec![html.as_str().into()],
            None if view.is_handout() => {
                handout_html(&view.output, &filled.collect::<Vec<_>>(), &self.settings.labels)
            }
            None => filled.map(|(_, article)| article.html).collect(),
        }
    }
}

impl View<'_> {
    pub(super) fn is_handout(&self) -> bool {
        self.kind == "handout"
    }
}
