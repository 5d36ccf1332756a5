//! Gathers every file but the pages, and names every output.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::assets;
use super::names::OutputNames;
use crate::input::Fault;
use crate::site::content::Content;
use crate::site::parse::Target;
use crate::site::read::{Labels, Sources, Theme};
use crate::site::render::tools::{PROGRESS, SCRATCHPAD};
use crate::site::render::{Article, Outline, SEARCH_INDEX, handouts, search_index};

pub struct Files {
    /// By output path.
    pub contents: BTreeMap<String, Content>,
    pub names: OutputNames,
}

impl Files {
    /// Of two articles with one output, the outline has only one. The files in `leaking` are left out.
    pub fn gather(
        articles: &[Arc<Article>],
        outline: &Outline,
        theme: &Theme,
        sources: &Sources,
        labels: &Labels,
        leaking: &BTreeSet<String>,
    ) -> (Files, Vec<Fault>) {
        let mut contents = BTreeMap::from_iter(assets::widget_files(outline));
        contents.extend(assets::labels_script(labels));
        contents.insert(SEARCH_INDEX.into(), search_index(outline));
        let (mut names, mut faults) = (OutputNames::default(), Vec::new());
        let generated = outline.pages.iter().filter(|page| page.article.is_none());
        let generated = generated.map(|page| page.output.as_str()).chain([SCRATCHPAD, PROGRESS]);
        let handouts = handouts(outline);
        let generated = generated.chain(handouts.iter().map(|(_, output)| output.as_str()));
        for output in contents.keys().map(String::as_str).chain(generated) {
            names.claim(output, None, &mut faults);
        }
        for about in articles.iter().map(|article| &article.about) {
            names.claim(&about.output, Some(sources.disk_path(&about.path)), &mut faults);
        }
        let attachments = attachments(outline).into_iter().map(|(source, output)| {
            (output, Content::OnDisk(sources.disk_path(source)), Some(source))
        });
        let theme_files = theme
            .files
            .iter()
            .map(|(output, (content, source))| (output, content.clone(), source.as_deref()));
        for (output, content, source) in theme_files.chain(attachments) {
            names.claim(output, source.map(|path| sources.disk_path(path)), &mut faults);
            if !source.is_some_and(|path| leaking.contains(path)) {
                contents.insert(output.clone(), content);
            }
        }
        // Without it, GitHub Pages drops every folder whose name starts with `_`.
        contents.entry(".nojekyll".into()).or_insert(Content::Embedded(b""));
        (Files { contents, names }, faults)
    }
}

/// The output of each file under `content` that a page links to, by its path in the site.
pub(super) fn attachments(outline: &Outline) -> BTreeMap<&str, &String> {
    let targets = outline.articles().flat_map(|article| &article.links).map(|link| &link.target);
    targets
        .filter_map(|target| match target {
            Target::Attachment { source, output, .. } => Some((source.as_str(), output)),
            _ => None,
        })
        .collect()
}
