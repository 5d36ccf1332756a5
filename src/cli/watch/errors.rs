//! A build's errors as the preview shows them: each over the page that it is about.

use std::collections::BTreeMap;
use std::path::Path;

use annotate_snippets::Renderer;
use serde::Serialize;

use crate::cli::report::draw;
use crate::input::Fault;
use crate::site::Build;

/// Past this, a page's errors are in the terminal only.
const MOST_PAGES: usize = 100;

#[derive(Default, Serialize)]
pub struct Errors {
    /// Every error of the build, as text.
    errors: Option<String>,
    /// The errors that belong to no single page. Every page shows them.
    general: Option<String>,
    /// By the page's output path.
    pages: BTreeMap<String, String>,
}

impl Errors {
    pub fn everywhere(text: String) -> Errors {
        Errors { errors: Some(text.clone()), general: Some(text), pages: BTreeMap::new() }
    }

    pub fn of(build: &Build) -> Errors {
        if !build.has_errors() {
            return Errors::default();
        }
        let sources = build.lessons.iter().map(|lesson| &lesson.source);
        let outputs: BTreeMap<&Path, &String> =
            sources.map(|it| (it.file.path.as_path(), &it.output)).collect();
        let mut by_page: BTreeMap<Option<&String>, Vec<Fault>> = BTreeMap::new();
        for fault in &build.faults {
            // A fault in an included file belongs to the page whose block includes it.
            let mut files =
                std::iter::once(&fault.file).chain(fault.related.as_ref().map(|(file, _)| file));
            let page = files.find_map(|file| outputs.get(file.path.as_path()).copied());
            by_page.entry(page).or_default().push(fault.clone());
        }
        by_page.retain(|_, faults| faults.iter().any(Fault::is_error));
        let text = |faults: &[Fault]| draw(faults, &Renderer::plain());
        let general = by_page.remove(&None).map(|faults| text(&faults));
        let pages = by_page
            .into_iter()
            .take(MOST_PAGES)
            .filter_map(|(page, faults)| Some((page?.clone(), text(&faults))));
        Errors { errors: Some(text(&build.faults)), general, pages: pages.collect() }
    }
}
