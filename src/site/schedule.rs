//! What is still to be released, and dates that are unlikely to be meant.

use std::collections::BTreeSet;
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

/// Warns of `solutions` and `due` settings that do not do what they seem to.
pub fn warnings(lessons: &[Arc<Lesson>]) -> Vec<Fault> {
    let left_out =
        lessons.iter().filter(|it| it.withheld.has_solutions && !is_set(&it.source.front));
    let folders = left_out.flat_map(|lesson| paths::folders_around(&lesson.source.path)).collect();
    lessons.iter().filter_map(|it| warning(it, &folders).or_else(|| of_deadline(it))).collect()
}

fn of_deadline(lesson: &Lesson) -> Option<Fault> {
    let (source, front) = (&lesson.source, &lesson.source.front);
    let due = front.due?;
    let warning = if let Some(release) = source.release.filter(|release| due.date < *release) {
        let message = format!("this is due on {due}, before the page's release on {release}");
        Diagnostic::new(codes::BAD_VALUE.lowered(), front.due_line, message)
            .help("give a later date")
    } else {
        let day = front.solutions_from.filter(|day| *day <= due.date)?;
        let message =
            format!("the solutions come out at the start of {day}, and the sheet is due on {due}");
        Diagnostic::new(codes::EARLY_SOLUTIONS, front.solutions_line, message)
            .help("date the solutions at least one day after `due`")
    };
    Some(source.file.fault(warning))
}

fn is_set(front: &FrontMatter) -> bool {
    front.shows_solutions || front.solutions_from.is_some()
}

/// `left_out` are the folders that have a sheet with no `solutions` setting.
fn warning(lesson: &Lesson, left_out: &BTreeSet<&str>) -> Option<Fault> {
    let (source, front) = (&lesson.source, &lesson.source.front);
    let warning = |code, message: String, help| {
        Some(source.file.fault(Diagnostic::new(code, front.solutions_line, message).help(help)))
    };
    let seems_to_cover = source.section().is_some_and(|folder| left_out.contains(folder));
    if seems_to_cover && is_set(front) && !lesson.withheld.has_solutions {
        let message = "this page has no solution, and `solutions` does not cover its section";
        return warning(codes::SECTION_SOLUTIONS, message.into(), "put it on each sheet");
    }
    let (solutions, release) = front.solutions_from.zip(source.release).filter(|(a, b)| a < b)?;
    let message =
        format!("the solutions are dated {solutions}, before the page's release on {release}");
    warning(codes::EARLY_SOLUTIONS, message, "they would come out with the page: give a later date")
}
