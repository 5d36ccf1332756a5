//! Opens the lessons, and tells those that are published from the drafts and the unreleased.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use jiff::civil::Date;
use rayon::prelude::*;

use super::calendar::Calendar;
use super::front_matter::FrontMatter;
use super::sources::Sources;
use super::summary::{SUMMARY, Summary};
use super::unlisted;
use crate::input::{Fault, SourceFile, is_markdown};
use crate::site::paths;

/// A lesson of which only the front matter has been read.
#[derive(Debug)]
pub struct LessonSource {
    pub file: Arc<SourceFile>,
    /// Its path in the site, such as `content/week-1/intro.md`.
    pub path: String,
    /// Such as `week-1/intro.html`.
    pub output: String,
    pub front: FrontMatter,
    /// The latest release date among its own and those of the sections around it.
    pub release: Option<Date>,
    /// The faults in its encoding and its front matter.
    pub faults: Vec<Fault>,
}

impl LessonSource {
    pub fn new(
        path: &str,
        file: Arc<SourceFile>,
        mut faults: Vec<Fault>,
        sources: &Sources,
        calendar: Calendar,
    ) -> Self {
        let front = FrontMatter::read(&file, calendar, &mut faults);
        LessonSource {
            release: front.release,
            front,
            output: sources.output_of(path),
            path: path.to_string(),
            file,
            faults,
        }
    }

    /// A lesson that cannot be read still has its page, so that links to it are no errors too.
    fn open(path: &str, sources: &Sources, calendar: Calendar) -> Self {
        let mut faults = Vec::new();
        let file = sources.read_text(path, &mut faults);
        let file = file.unwrap_or_else(|| SourceFile::new(sources.disk_path(path), ""));
        LessonSource::new(path, file, faults, sources, calendar)
    }

    pub fn is_unreleased(&self, today: Date) -> bool {
        self.release > Some(today)
    }

    /// The folder that it is the page of, with a closing `/`. The top folder is no section.
    pub fn section(&self) -> Option<String> {
        let folder = paths::parent(&self.path);
        (paths::is_section_output(&self.output) && folder != "content")
            .then(|| format!("{folder}/"))
    }
}

/// What a later build will publish, and this one must not even name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Unreleased {
    /// The output paths of unreleased lessons, and of the sections that have no other lesson.
    pub outputs: BTreeSet<String>,
    /// Folders under `content`, each with a closing `/`.
    sections: Vec<String>,
}

impl Unreleased {
    /// Whether a file is in such a section's folder, or in the folder of that name in `static`.
    pub fn has_file(&self, path: &str) -> bool {
        let inside = path.strip_prefix("content").or(path.strip_prefix("static"));
        let is_around =
            |section: &String| inside.is_some_and(|it| it.starts_with(&section["content".len()..]));
        self.sections.iter().any(is_around)
    }

    fn among(lessons: &[LessonSource], today: Date) -> Unreleased {
        let (later, now): (Vec<_>, Vec<_>) = lessons.iter().partition(|it| it.is_unreleased(today));
        if later.is_empty() {
            return Unreleased::default();
        }
        let outputs = |lessons: &[&LessonSource]| -> BTreeSet<String> {
            let folders = lessons.iter().flat_map(|lesson| folders_around(&lesson.output));
            let sections = folders.map(|folder| paths::child(folder, "index.html"));
            let pages = lessons.iter().map(|lesson| lesson.output.clone()).chain(sections);
            pages.flat_map(|page| [paths::handout_of(&page), page]).collect()
        };
        Unreleased {
            outputs: &outputs(&later) - &outputs(&now),
            sections: later.iter().filter_map(|lesson| lesson.section()).collect(),
        }
    }
}

/// The folders that contain `path`, from its parent out to the empty path.
fn folders_around(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(paths::parent(path)), |it| {
        (!it.is_empty()).then(|| paths::parent(it))
    })
}

fn inherit_releases(lessons: &mut [LessonSource], summary: Option<&Summary>) {
    let sections = lessons.iter().filter(|lesson| paths::is_section_output(&lesson.output));
    let dates: BTreeMap<String, Date> = sections
        .filter_map(|section| Some((paths::parent(&section.path).into(), section.release?)))
        .collect();
    for lesson in lessons.iter_mut() {
        let inherited = folders_around(&lesson.path).filter_map(|folder| dates.get(folder)).max();
        lesson.release = lesson.release.max(inherited.copied());
    }
    // In a summary, any page may have others under it.
    let mut by_path: BTreeMap<&str, &mut Option<Date>> =
        lessons.iter_mut().map(|it| (it.path.as_str(), &mut it.release)).collect();
    let mut around: Vec<(usize, Option<Date>)> = Vec::new();
    for entry in summary.iter().flat_map(|summary| &summary.entries) {
        around.retain(|(depth, _)| *depth < entry.depth);
        if let Some(release) = entry.path.as_deref().and_then(|path| by_path.get_mut(path)) {
            **release = (**release).max(around.last().and_then(|(_, date)| *date));
            around.push((entry.depth, **release));
        }
    }
}

pub struct Lessons {
    /// Every lesson but the withheld drafts. Unreleased lessons are checked, but not published.
    pub checked: Vec<LessonSource>,
    pub unreleased: Unreleased,
    pub drafts: Vec<LessonSource>,
    pub summary: Option<Summary>,
}

impl Lessons {
    pub fn read(
        sources: &Sources,
        calendar: Calendar,
        publishes_drafts: bool,
    ) -> (Lessons, Vec<Fault>) {
        let files = sources.files_under("content").map(|(path, _)| path);
        let paths: Vec<&str> = files.filter(|path| is_markdown(path)).collect();
        let mut all: Vec<_> =
            paths.par_iter().map(|path| LessonSource::open(path, sources, calendar)).collect();
        let summary = all
            .iter()
            .find(|it| it.path == SUMMARY)
            .and_then(|it| Summary::read(&it.file, it.front.body_start, sources));
        all.retain(|lesson| summary.is_none() || lesson.path != SUMMARY);
        let (summary, faults) = summary.unzip();
        inherit_releases(&mut all, summary.as_ref());
        let draft_sections: Vec<String> =
            all.iter().filter(|it| it.front.is_draft).filter_map(LessonSource::section).collect();
        let is_draft = |lesson: &LessonSource| {
            lesson.front.is_draft
                || lesson.path.contains("/_drafts/")
                || draft_sections.iter().any(|it| lesson.path.starts_with(it))
        };
        let (drafts, checked): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|it| !publishes_drafts && is_draft(it));
        let mut faults = faults.unwrap_or_default();
        let paths: Vec<_> = checked
            .iter()
            .filter(|it| it.output != "index.html")
            .map(|it| it.path.as_str())
            .collect();
        faults.extend(unlisted::warnings(sources, summary.as_ref(), &paths));
        faults.extend(drafts.iter().flat_map(|draft| draft.faults.clone()));
        let unreleased = if publishes_drafts {
            Unreleased::default()
        } else {
            Unreleased::among(&checked, calendar.today)
        };
        (Lessons { checked, unreleased, drafts, summary }, faults)
    }
}
