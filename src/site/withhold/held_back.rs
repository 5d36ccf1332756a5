//! The preview goes on after an error. These are the lessons that it must not show.

use std::collections::BTreeSet;

use super::files::Leaks;
use super::public::Doubt;
use super::site::Audited;
use crate::site::read::Sections;

/// Their paths in the site.
pub fn held_back<'a>(lessons: &[Audited<'a>], leaks: &Leaks) -> BTreeSet<&'a str> {
    let may_be_drafts = lessons.iter().filter(|lesson| lesson.withheld.doubt == Doubt::Whole);
    let sections: Sections = may_be_drafts.filter_map(|lesson| lesson.source.section()).collect();
    let is_held_back = |lesson: &&Audited| {
        let path = &lesson.source.path;
        lesson.withheld.doubt != Doubt::None || leaks.paths.contains(path) || sections.have(path)
    };
    lessons.iter().filter(is_held_back).map(|lesson| lesson.source.path.as_str()).collect()
}
