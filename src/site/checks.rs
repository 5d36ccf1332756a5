//! Checks that need the whole site: links, ids, output names, and files with solutions in them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::codes;
use super::lesson::Lesson;
use super::links::{Link, Target};
use super::outline::Outline;
use super::sources::Sources;
use crate::diagnostic::{Diagnostic, quote};
use crate::input::{Fault, is_markdown};
use crate::words::nearest;

/// The output paths in lower case, each with its own spelling and its source, if it has one.
#[derive(Default)]
pub struct OutputNames(BTreeMap<String, (String, Option<PathBuf>)>);

impl OutputNames {
    pub fn claim(&mut self, output: &str, source: Option<PathBuf>, faults: &mut Vec<Fault>) {
        let key = output.to_lowercase();
        let folder = format!("{key}/");
        let as_file = key.match_indices('/').find_map(|(end, _)| self.0.get(&key[..end]));
        let as_folder =
            self.0.range(folder.clone()..).next().filter(|(inner, _)| inner.starts_with(&folder));
        let Some((other, other_source)) =
            self.0.get(&key).or(as_file).or(as_folder.map(|(_, it)| it))
        else {
            self.0.insert(key, (output.to_string(), source));
            return;
        };
        let name = |source: &Option<PathBuf>, output: &str| match source {
            Some(path) => format!("`{}`", path.display()),
            None => format!("the generated `{output}`"),
        };
        let place = match other == output {
            true => format!("`{output}`"),
            false => format!("`{other}` and `{output}`, which Windows and macOS cannot keep apart"),
        };
        let message = format!(
            "{} and {} would be written to {place}",
            name(other_source, other),
            name(&source, output)
        );
        let path = source.or(other_source.clone()).unwrap_or_else(|| output.into());
        faults.push(Fault::in_path(&path, codes::NAME_CLASH, message, "rename one of them"));
    }

    fn spelling(&self, output: &str) -> Option<&str> {
        self.0.get(&output.to_lowercase()).map(|(spelling, _)| spelling.as_str())
    }
}

pub fn duplicate_ids(lessons: &[Arc<Lesson>], faults: &mut Vec<Fault>) {
    let mut first_uses = FxHashMap::default();
    for lesson in lessons {
        for (id, span) in &lesson.editors {
            if let Some((file, first)) = first_uses.insert(id, (&lesson.file, *span)) {
                let error = Diagnostic::new(
                    codes::DUPLICATE_ID,
                    *span,
                    format!("the id {} is used twice", quote(id)),
                );
                let error =
                    error.help("saved work and marks are kept by id, so give each block its own");
                faults.push(lesson.file.fault(error).related(file, first, "first used here"));
            }
        }
    }
}

/// `published` has the site path of every file that is copied to the output.
pub fn leaks(
    lessons: &[Arc<Lesson>],
    published: &[&str],
    sources: &Sources,
    faults: &mut Vec<Fault>,
) {
    let mut published: BTreeMap<String, &str> =
        published.iter().map(|path| (sources.target_of(path), *path)).collect();
    for (real, path) in &published {
        if real.starts_with("content/") && is_markdown(real) {
            let message = format!("this would publish the source of `{real}`, with its solutions");
            faults.push(Fault::in_path(
                &sources.disk_path(path),
                codes::SOLUTION_LEAK,
                message,
                "remove this link",
            ));
        }
    }
    published.extend(lessons.iter().map(|it| (sources.target_of(&it.path), it.path.as_str())));
    for lesson in lessons {
        for include in lesson.includes.iter().filter(|include| include.is_withheld) {
            if let Some(path) =
                include.file.as_ref().and_then(|file| published.get(&file.real_path))
            {
                let message = format!("this solution is withheld, but `{path}` would be published");
                let help = "call the file `NAME.mc`, keep it out of `static`, and let no published page link to it";
                faults.push(lesson.file.fault(
                    Diagnostic::new(codes::SOLUTION_LEAK, include.span, message).help(help),
                ));
            }
        }
    }
}

pub struct LinkChecker<'a> {
    pages: FxHashMap<&'a str, Option<&'a Lesson>>,
    names: &'a OutputNames,
    /// The outputs that drafts would have.
    drafts: &'a BTreeSet<String>,
}

impl<'a> LinkChecker<'a> {
    pub fn new(outline: &'a Outline, names: &'a OutputNames, drafts: &'a BTreeSet<String>) -> Self {
        let pages = outline
            .pages
            .iter()
            .map(|page| (page.output.as_str(), page.lesson.as_deref()))
            .collect();
        LinkChecker { pages, names, drafts }
    }

    pub fn check(&self, link: &Link) -> Option<Diagnostic> {
        let error = |code, problem: &str, help: &str| {
            Some(
                Diagnostic::new(code, link.span, format!("{} {problem}", quote(&link.url)))
                    .help(help),
            )
        };
        let missing = || {
            error(codes::BROKEN_LINK, "does not exist", "give the path from this lesson's folder")
        };
        let (output, anchor, other_case) = match &link.target {
            Target::Remote | Target::Other | Target::Attachment { .. } => return None,
            Target::Outside => {
                return error(
                    codes::BROKEN_LINK,
                    "is not under `content` or `static`",
                    "move the file there",
                );
            }
            Target::Page { output, anchor } => (output, anchor.clone(), None),
            Target::Output { output, suffix, other_case } => (
                output,
                super::links::decode(suffix.trim_start_matches('#')),
                other_case.as_deref(),
            ),
        };
        match (self.pages.get(output.as_str()), self.names.spelling(output)) {
            // A withheld solution may point to a place in itself, which is not on the page.
            (Some(_), _) if anchor.is_empty() || !link.is_published => None,
            (Some(Some(lesson)), _) if lesson.anchors.contains(&anchor) => None,
            (Some(lesson), _) => {
                let help = match lesson.and_then(|lesson| nearest(&anchor, lesson.anchors.iter())) {
                    Some(near) => format!("did you mean `#{near}`?"),
                    None => {
                        "a heading's anchor is its text in lower case, with `-` for spaces".into()
                    }
                };
                error(codes::BROKEN_ANCHOR, "points to a part that its page does not have", &help)
            }
            _ if self.drafts.contains(output) => {
                error(codes::LINK_TO_DRAFT, "is a draft", "remove the link, or publish the draft")
            }
            (_, Some(spelling)) if spelling == output => None,
            (_, spelling) => other_case.or(spelling).map_or_else(missing, |actual| {
                let help = "write the name in the same case, since some disks tell the two apart";
                error(codes::BROKEN_LINK, &format!("does not exist, but `{actual}` does"), help)
            }),
        }
    }
}
