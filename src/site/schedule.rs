//! What is still to be released, and dates that are unlikely to be meant.

use std::sync::Arc;

use jiff::civil::Date;

use super::codes;
use super::lesson::Lesson;
use super::paths;
use super::read::Calendar;
use super::read::front_matter::FrontMatter;
use crate::diagnostic::Diagnostic;
use crate::input::Fault;

/// A page, or its solutions, that a later build will publish.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Release {
    pub date: Date,
    pub week: Option<i32>,
    pub is_solutions: bool,
    /// The lesson's path in the site.
    pub path: String,
}

/// In the order of their dates.
pub fn upcoming(lessons: &[Arc<Lesson>], calendar: Calendar) -> Vec<Release> {
    let mut releases = Vec::new();
    for lesson in lessons {
        let source = &lesson.source;
        let solutions = source.front.solutions_from.filter(|_| lesson.withheld.solutions > 0);
        let solutions = solutions.max(source.release).filter(|_| solutions.is_some());
        for (date, is_solutions) in [(source.release, false), (solutions, true)] {
            if let Some(date) = date.filter(|date| *date > calendar.today) {
                let (week, path) = (calendar.week(date), source.path.clone());
                releases.push(Release { date, week, is_solutions, path });
            }
        }
    }
    releases.sort();
    releases
}

/// Warns of a `solutions` setting that does not do what it seems to. `all` are the course's lessons.
pub fn warnings(lesson: &Lesson, all: &[Arc<Lesson>]) -> Option<Fault> {
    let (source, front) = (&lesson.source, &lesson.source.front);
    let warning = |code, message: String, help| {
        Some(source.file.fault(Diagnostic::new(code, front.solutions_line, message).help(help)))
    };
    let is_set = |front: &FrontMatter| front.shows_solutions || front.solutions_from.is_some();
    let is_left_out = |other: &Arc<Lesson>| {
        let inside = other.source.path.strip_prefix(paths::parent(&source.path));
        inside.is_some_and(|rest| rest.starts_with('/'))
            && other.withheld.has_solutions
            && !is_set(&other.source.front)
    };
    let is_for_section =
        is_set(front) && paths::is_section_output(&source.output) && !lesson.withheld.has_solutions;
    if is_for_section && all.iter().any(is_left_out) {
        let message = "this page has no solution, and `solutions` does not cover its section";
        return warning(codes::SECTION_SOLUTIONS, message.into(), "put it on each sheet");
    }
    let (solutions, release) = front.solutions_from.zip(source.release).filter(|(a, b)| a < b)?;
    let message =
        format!("the solutions are dated {solutions}, before the page's release on {release}");
    warning(codes::EARLY_SOLUTIONS, message, "they would come out with the page: give a later date")
}
