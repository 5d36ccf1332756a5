//! Puts lessons beside each other, and finds the faults that show only then. It takes the course as
//! it will be once all of it is released, so that no fault waits for a later day.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::lesson::Lesson;
use super::publish::{self, LinkChecker, OutputNames};
use super::read::Summary;
use super::survey::{Outline, broken_references};
use super::{schedule, withhold};
use crate::input::Fault;

pub struct Assembly {
    pub outline: Outline,
    pub names: OutputNames,
}

impl Assembly {
    /// Of a lesson in `held_back`, only the anchors are used.
    pub fn of(
        lessons: &[Arc<Lesson>],
        held_back: &BTreeSet<&str>,
        summary: Option<&Summary>,
        site: &withhold::Site,
        faults: &mut Vec<Fault>,
    ) -> Assembly {
        let shown = lessons.iter().map(|lesson| {
            let is_held_back = held_back.contains(lesson.source.path.as_str());
            if is_held_back {
                Arc::new(lesson.contents.held_back())
            } else {
                lesson.contents.clone()
            }
        });
        let (shown, labels): (Vec<_>, _) = (shown.collect(), &site.settings.labels);
        let outline = Outline::new(&shown, summary, labels);
        let names =
            publish::name_outputs(&shown, &outline, site.theme, site.sources, labels, faults);
        let drafts = site.drafts.iter().map(|draft| draft.output.as_str()).collect();
        let links = LinkChecker {
            outline: &outline,
            names: &names,
            drafts,
            unreleased: site.unreleased_places,
            suggestions: 0.into(),
        };
        for lesson in lessons {
            faults.extend(lesson.faults.iter().cloned());
            let broken =
                lesson.links().filter_map(|(link, is_public)| links.check(link, is_public));
            let broken = broken.chain(broken_references(&lesson.contents, &outline));
            faults.extend(broken.map(|error| lesson.source.file.fault(error)));
        }
        faults.extend(schedule::warnings(lessons));
        let editors = lessons.iter().map(|lesson| (&lesson.source.file, &*lesson.contents));
        faults.extend(publish::duplicate_ids(editors));
        Assembly { outline, names }
    }
}
