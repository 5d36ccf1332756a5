//! Puts lessons beside each other, and finds the faults that show only then.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::lesson::Lesson;
use super::publish::{self, Files, LinkChecker};
use super::read::{LessonSource, Summary};
use super::render::{Outline, References};
use super::{schedule, withhold};
use crate::input::Fault;

/// Some lessons in their order, with all the files that go with them.
pub struct Assembly {
    pub outline: Outline,
    pub files: Files,
    pub clashes: Vec<Fault>,
}

impl Assembly {
    pub fn of(
        lessons: &[Arc<Lesson>],
        held_back: &BTreeSet<&str>,
        summary: Option<&Summary>,
        site: &withhold::Site,
        leaks: &withhold::Leaks,
    ) -> Assembly {
        let shown = |Lesson { source, article, .. }: &Lesson| {
            if held_back.contains(source.path.as_str()) {
                Arc::new(article.held_back())
            } else {
                article.clone()
            }
        };
        let articles: Vec<_> = lessons.iter().map(|lesson| shown(lesson)).collect();
        let outline = Outline::new(&articles, summary, &site.settings.labels);
        let (files, clashes) = Files::gather(
            &articles,
            &outline,
            site.theme,
            site.sources,
            &site.settings.labels,
            &leaks.paths,
        );
        Assembly { outline, files, clashes }
    }
}

/// Their own, and those that show only beside the other lessons and the files.
pub fn faults_of_lessons(
    lessons: &[Arc<Lesson>],
    drafts: &[LessonSource],
    Assembly { outline, files, .. }: &Assembly,
) -> Vec<Fault> {
    let mut faults = Vec::new();
    let drafts: BTreeSet<String> = drafts.iter().map(|draft| draft.output.clone()).collect();
    let checker = LinkChecker::new(outline, &files.names, &drafts);
    let references = References::new(outline, None);
    for lesson in lessons {
        let broken =
            lesson.links().filter_map(|(link, is_published)| checker.check(link, is_published));
        faults.extend(lesson.faults.iter().cloned());
        let broken = broken.chain(references.faults(&lesson.article));
        faults.extend(broken.map(|error| lesson.source.file.fault(error)));
        faults.extend(schedule::warnings(lesson, lessons));
    }
    faults.extend(publish::duplicate_ids(lessons.iter().map(|it| (&it.source.file, &*it.article))));
    faults
}
