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
use super::unreleased::{Unreleased, is_in_drafts_folder};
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
    /// The latest of its own and those of the pages that it is nested under.
    pub release: Option<Date>,
    /// Whether only a staff copy has the page, since it or a page above it is a draft or unreleased.
    pub is_withheld: bool,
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
            is_withheld: false,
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

    /// The folder that it is the page of, such as `content/week-1`.
    pub fn section(&self) -> Option<&str> {
        paths::is_section_output(&self.output).then(|| paths::parent(&self.path))
    }
}

/// Which lessons are under which: in a section's folder, or indented below it in the summary.
struct Nesting<'a> {
    lessons: &'a [LessonSource],
    by_path: BTreeMap<&'a str, usize>,
    /// For each lesson, those that the summary lists directly under it.
    listed_under: Vec<Vec<usize>>,
}

impl<'a> Nesting<'a> {
    fn new(lessons: &'a [LessonSource], summary: Option<&Summary>) -> Self {
        let by_path: BTreeMap<_, _> = lessons.iter().map(|it| it.path.as_str()).zip(0..).collect();
        let mut listed_under = vec![Vec::new(); lessons.len()];
        let mut around: Vec<(usize, usize)> = Vec::new();
        for entry in summary.iter().flat_map(|summary| &summary.entries) {
            while around.pop_if(|(depth, _)| *depth >= entry.depth).is_some() {}
            if let Some(&lesson) = entry.path.as_deref().and_then(|path| by_path.get(path)) {
                if let Some((_, parent)) = around.last() {
                    listed_under[*parent].push(lesson);
                }
                around.push((entry.depth, lesson));
            }
        }
        Nesting { lessons, by_path, listed_under }
    }

    /// For each lesson, the greatest of its own value and those of the lessons above it. The home
    /// page's value reaches the whole course only if `home_covers_all`.
    fn inherited<T: Copy + Ord>(
        &self,
        own: impl Fn(&LessonSource) -> Option<T>,
        home_covers_all: bool,
    ) -> Vec<Option<T>> {
        let values = self.lessons.iter().zip(0..).filter_map(|(it, at)| Some((own(it)?, at)));
        // The stack is sorted, so the greatest value reaches each lesson first.
        let mut pending = Vec::from_iter(values.collect::<BTreeSet<(T, usize)>>());
        let mut inherited = vec![None; self.lessons.len()];
        while let Some((value, lesson)) = pending.pop() {
            if inherited[lesson].is_some() {
                continue;
            }
            inherited[lesson] = Some(value);
            pending.extend(self.listed_under[lesson].iter().map(|below| (value, *below)));
            let section = self.lessons[lesson].section();
            if let Some(folder) = section.filter(|it| home_covers_all || *it != "content") {
                // `0` is the character after `/`.
                let (start, end) = (format!("{folder}/"), format!("{folder}0"));
                let inside = self.by_path.range(start.as_str()..end.as_str());
                pending.extend(inside.map(|(_, below)| (value, *below)));
            }
        }
        inherited
    }
}

fn unreleased(checked: &[LessonSource], drafts: &[LessonSource], today: Date) -> Unreleased {
    let (later, now): (Vec<_>, Vec<_>) = checked.iter().partition(|it| it.is_unreleased(today));
    let outputs = |lessons: &[&LessonSource]| -> BTreeSet<String> {
        let folders = lessons.iter().flat_map(|lesson| paths::folders_around(&lesson.output));
        let sections = folders.map(|folder| paths::child(folder, "index.html"));
        let pages = lessons.iter().map(|lesson| lesson.output.clone()).chain(sections);
        pages.flat_map(|page| [paths::handout_of(&page), page]).collect()
    };
    Unreleased {
        outputs: if later.is_empty() { BTreeSet::new() } else { &outputs(&later) - &outputs(&now) },
        dated_sections: later.iter().filter_map(|lesson| lesson.section()).collect(),
        draft_sections: Some(drafts.iter().filter_map(LessonSource::section).collect()),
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
        let nesting = Nesting::new(&all, summary.as_ref());
        let is_draft = |it: &LessonSource| it.front.is_draft || is_in_drafts_folder(&it.path);
        let releases = nesting.inherited(|lesson| lesson.front.release, true);
        // A home page that is a draft leaves a generated one, since no date would end its effect.
        let as_draft = nesting.inherited(|lesson| is_draft(lesson).then_some(()), false);
        let (mut drafts, mut checked) = (Vec::new(), Vec::new());
        for ((lesson, release), as_draft) in all.into_iter().zip(releases).zip(as_draft) {
            let is_withheld = as_draft.is_some() || release > Some(calendar.today);
            (if as_draft.is_some() && !publishes_drafts { &mut drafts } else { &mut checked })
                .push(LessonSource { release, is_withheld, ..lesson });
        }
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
            unreleased(&checked, &drafts, calendar.today)
        };
        (Lessons { checked, unreleased, drafts, summary }, faults)
    }
}
