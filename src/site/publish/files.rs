//! The output files other than pages, and the names of all outputs.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use include_dir::{Dir, include_dir};

use super::names::OutputNames;
use crate::html::script_json;
use crate::input::Fault;
use crate::site::content::{Content, Files, embedded_files};
use crate::site::parse::Target;
use crate::site::paths::{self, TOOL_FOLDER};
use crate::site::read::{Labels, Sources, Theme};
use crate::site::render::SEARCH_INDEX;
use crate::site::render::tools::{PROGRESS, SCRATCHPAD};
use crate::site::survey::{Contents, Outline};

// The crate's build script bundles these.
static COMMON: Dir = include_dir!("$OUT_DIR/widget/common");
static CHECK: Dir = include_dir!("$OUT_DIR/widget/check");
static GUIDED: Dir = include_dir!("$OUT_DIR/widget/guided");
static MATH: Dir = include_dir!("$OUT_DIR/widget/math");

/// A site with no guided block gets a script that was bundled without the tutor, and one with no
/// math gets no fonts. The widget has the English labels itself.
fn widget_files(outline: &Outline, labels: &Labels) -> Files {
    let script = if outline.has_guided_block() { &GUIDED } else { &CHECK };
    let folders = [&COMMON, script].into_iter().chain(outline.has_math().then_some(&MATH));
    let files = folders.flat_map(embedded_files).map(|(name, it)| (name, Content::Embedded(it)));
    let labels = (!labels.changed().is_empty()).then(|| {
        let script = format!("window.minicalcLabels={};\n", script_json(labels.changed()));
        ("labels.js".to_string(), Content::Made(vec![script.into()]))
    });
    files.chain(labels).map(|(name, it)| (paths::child(TOOL_FOLDER, &name), it)).collect()
}

/// The theme's files, and then the files under `content` that pages link to. Each is its output
/// path, and its path in the site unless it is built in.
pub(super) fn copied<'a>(
    outline: &'a Outline,
    theme: &'a Theme,
) -> impl Iterator<Item = (&'a str, Option<&'a str>)> {
    let links = outline.lessons().flat_map(|lesson| &lesson.links);
    let attachments = links.filter_map(|link| match &link.target {
        Target::Attachment { source, output, .. } => Some((source.as_str(), output.as_str())),
        _ => None,
    });
    let attachments = BTreeMap::from_iter(attachments).into_iter();
    let of_theme = theme.files.iter().map(|(output, (_, source))| (&**output, source.as_deref()));
    of_theme.chain(attachments.map(|(source, output)| (output, Some(source))))
}

/// Reports the outputs that clash. It takes `lessons` too, since the outline keeps only one of two
/// with the same output.
pub fn name_outputs(
    lessons: &[Arc<Contents>],
    outline: &Outline,
    theme: &Theme,
    sources: &Sources,
    labels: &Labels,
    faults: &mut Vec<Fault>,
) -> OutputNames {
    let sections = outline.pages.iter().filter(|page| page.contents.is_none());
    let generated = (widget_files(outline, labels).into_keys())
        .chain(sections.map(|page| page.output.clone()))
        .chain([SEARCH_INDEX, SCRATCHPAD, PROGRESS].map(String::from))
        .chain((0..outline.pages.len()).filter_map(|section| outline.handout(section)));
    let mut names = OutputNames::default();
    for output in generated {
        names.claim(&output, None, faults);
    }
    let pages = lessons.iter().map(|it| (&*it.about.output, Some(&*it.about.path)));
    for (output, source) in pages.chain(copied(outline, theme)) {
        names.claim(output, source.map(|path| sources.disk_path(path)), faults);
    }
    names
}

/// The site paths in `leaking` are left out.
pub fn gather(
    outline: &Outline,
    theme: &Theme,
    sources: &Sources,
    labels: &Labels,
    leaking: &BTreeSet<String>,
) -> Files {
    let mut files = widget_files(outline, labels);
    // Without it, GitHub Pages drops every folder whose name starts with `_`.
    files.insert(".nojekyll".into(), Content::Embedded(b""));
    for (output, source) in copied(outline, theme) {
        let content = match source {
            Some(path) if leaking.contains(path) => continue,
            Some(path) => Content::OnDisk(sources.disk_path(path)),
            None => theme.files[output].0.clone(),
        };
        files.insert(output.into(), content);
    }
    files
}
