//! Compares the times of hand-ins with each sheet's `due`. It never changes points.

use std::collections::BTreeMap;

use jiff::civil::DateTime;

use super::exercise::Exercise;
use super::judge::{AnswerHash, Attempt};
use super::marks::Row;
use super::platforms::{DateOrder, Student, Submission};
use crate::exercise::Outcome;
use crate::site::Due;
use crate::words::counted;

pub struct Deadlines<'a> {
    exercises: &'a [Exercise],
    order: DateOrder,
}

/// When some work was handed in, at the earliest and at the latest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arrival<'a> {
    earliest: DateTime,
    latest: DateTime,
    /// As the platform wrote it.
    text: &'a str,
}

impl<'a> Deadlines<'a> {
    /// Returns `None` if no sheet has a `due`.
    pub fn new(exercises: &'a [Exercise], students: &[Student]) -> Option<Self> {
        let submissions = students.iter().flat_map(|student| &student.submissions);
        let order = DateOrder::of(submissions.filter_map(|it| it.when.as_ref()));
        exercises.iter().any(|it| it.due.is_some()).then_some(Deadlines { exercises, order })
    }

    /// What to say of the hand-ins that cannot be compared with a deadline.
    pub fn note(&self, students: &[Student]) -> Option<String> {
        let has_no_date =
            |student: &&Student| student.submissions.iter().all(|it| it.when.is_none());
        let subject = match students.iter().filter(has_no_date).count() {
            0 => return None,
            all if all == students.len() => "the download has no dates".into(),
            some => format!("there are no dates for {}", counted(some, "hand-in")),
        };
        Some(format!(
            "{subject}, so `due` cannot be checked. Look in the platform for what is late"
        ))
    }

    /// Notes in `row` what is late. `mark` marks one submission by itself.
    pub fn check(
        &self,
        row: &mut Row,
        submissions: &[Submission],
        mark: impl Fn(&Submission) -> Row,
    ) {
        let Some(arrivals) = self.arrivals(row, submissions) else { return };
        let first_due = self.exercises.iter().filter_map(|it| Some(it.due?.end())).min();
        let may_be_late = arrivals.iter().any(|it| Some(it.latest) > first_due);
        let alone: Vec<Row> =
            submissions.iter().filter(|_| may_be_late && submissions.len() > 1).map(mark).collect();
        // An answer came in with the first submission that has it, whatever was handed in later.
        let arrival_of = |position: usize| {
            let counted = row.answers[position].as_ref()?;
            let has_it = |index: &usize| {
                alone.get(*index).is_none_or(|it| is_as_good(&it.answers[position], counted))
            };
            let first = (0..arrivals.len()).filter(has_it).map(|index| arrivals[index]).min();
            first.or_else(|| arrival_of_last_version(&alone, &arrivals, position))
        };
        let mut answered: Vec<_> = (0..self.exercises.len()).map(arrival_of).collect();
        let sheets: Vec<_> = self.exercises.chunk_by(Exercise::is_followed_by).collect();
        if sheets.len() == 1 && answered.iter().all(Option::is_none) {
            answered[0] = arrivals.iter().copied().min();
        }
        let mut answered = answered.into_iter();
        for sheet in &sheets {
            let last = answered.by_ref().take(sheet.len()).flatten().max();
            let name =
                if sheets.len() > 1 { format!(" for {}", sheet[0].sheet) } else { String::new() };
            if let Some((arrival, due)) = last.zip(sheet[0].due) {
                note_lateness(row, arrival, due, &name);
                note_solutions(row, arrival, &sheet[0], &name);
            }
        }
    }

    /// One for each submission, if all have dates that can be read.
    fn arrivals<'b>(
        &self,
        row: &mut Row,
        submissions: &'b [Submission],
    ) -> Option<Vec<Arrival<'b>>> {
        let arrival = |submission: &'b Submission| {
            let when = submission.when.as_ref()?;
            let (text, moments) = (when.text.as_str(), when.moments(self.order));
            if moments.is_empty() {
                row.notes.doubts.push(format!("may be late: the date `{text}` cannot be read"));
            }
            Some(Arrival { earliest: *moments.iter().min()?, latest: *moments.iter().max()?, text })
        };
        submissions.iter().map(arrival).collect()
    }
}

/// A person sees all versions of a text or of other files together, so such an answer is as late
/// as the last new version.
fn arrival_of_last_version<'a>(
    alone: &[Row],
    arrivals: &[Arrival<'a>],
    position: usize,
) -> Option<Arrival<'a>> {
    let mut first_seen = BTreeMap::new();
    for (row, arrival) in alone.iter().zip(arrivals) {
        let Some(attempt) = &row.answers[position] else { continue };
        let first = first_seen.entry(attempt.fingerprint).or_insert(*arrival);
        *first = (*first).min(*arrival);
    }
    // A submission with no other file adds nothing to an `external` answer.
    first_seen.remove(&AnswerHash::of_set(Vec::new()));
    first_seen.into_values().max()
}

fn is_as_good(attempt: &Option<Attempt>, counted: &Attempt) -> bool {
    attempt
        .as_ref()
        .is_some_and(|it| it.fingerprint == counted.fingerprint || it.outcome == Outcome::Right)
}

fn note_lateness(row: &mut Row, arrival: Arrival, due: Due, sheet: &str) {
    let Arrival { earliest, latest, text } = arrival;
    if earliest > due.end() {
        // Whole minutes, rounded up.
        let delay = match (earliest.duration_since(due.end()).as_secs() as usize).div_ceil(60) {
            minutes @ ..120 => counted(minutes, "minute"),
            minutes @ ..2_880 => counted(minutes / 60, "hour"),
            minutes => counted(minutes / 1_440, "day"),
        };
        let bound = if earliest < latest { "at least " } else { "" };
        row.is_late = true;
        row.notes.remarks.insert(0, format!("late{sheet} by {bound}{delay} ({text})"));
    } else if latest > due.end() {
        row.notes.doubts.push(format!("may be late{sheet}: `{text}` can be read in two ways"));
    }
}

fn note_solutions(row: &mut Row, arrival: Arrival, exercise: &Exercise, sheet: &str) {
    let Some(day) = exercise.solutions_from.filter(|day| *day <= arrival.latest.date()) else {
        return;
    };
    let verb = if day <= arrival.earliest.date() { "was" } else { "may have been" };
    row.notes.doubts.push(format!("{verb} handed in after the solutions{sheet} came out on {day}"));
}
