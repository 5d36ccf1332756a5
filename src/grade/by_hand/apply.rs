//! Gives the rows of the marks files to the students.

use std::collections::{BTreeMap, BTreeSet};

use super::file::{Entry, MarksFile};
use super::names::{Names, Subject};
use crate::exercise::Points;
use crate::grade::marks::{HandMark, Marks};
use crate::words::counted;

/// A row of the class, and an exercise's position or else the total.
type Key = (usize, Option<usize>);

/// An entry, with its file's path.
type Located<'a> = (&'a str, &'a Entry);

/// Replaces all marks by hand with those of `files`, and returns any warnings. If there are errors,
/// nothing is changed.
pub fn apply(marks: &mut Marks, files: &[MarksFile]) -> Result<Vec<String>, Vec<String>> {
    let mut by_key: BTreeMap<Key, Vec<Located>> = BTreeMap::new();
    let (mut names, mut errors, mut warnings) = (Names::new(marks), Vec::new(), Vec::new());
    for file in files {
        warnings.extend(file.warnings.iter().cloned());
        let (mut for_other_sheets, mut adjusts) = (0, false);
        for entry in &file.entries {
            let mut add = |key: Key| {
                check_range(marks, key, entry)?;
                let earlier = by_key.entry(key).or_default();
                check_agreement(earlier, key, entry)?;
                earlier.push((&file.path, entry));
                adjusts |= key.1.is_none() && entry.points.is_some();
                Ok(())
            };
            let outcome = key(&mut names, entry).and_then(|key| {
                for_other_sheets += usize::from(key.is_none());
                key.map_or(Ok(()), &mut add)
            });
            errors.extend(outcome.err().map(|it| format!("{}:{}: {it}", file.path, entry.line)));
        }
        if for_other_sheets > 0 && adjusts {
            warnings.push(format!(
                "{} has {} for other sheets, but all its adjustments were added to this total. \
                 Keep a file for each sheet",
                file.path,
                counted(for_other_sheets, "row")
            ));
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    marks.has_marks_file = true;
    for row in &mut marks.rows {
        (row.by_hand, row.adjustment) = (BTreeMap::new(), None);
    }
    for ((row, exercise), entries) in by_key {
        let current = exercise.map(|it| marks.mark(&marks.rows[row], it).fingerprint().to_string());
        match (merged(&entries, current), exercise) {
            (Some(mark), Some(exercise)) => _ = marks.rows[row].by_hand.insert(exercise, mark),
            (mark, None) => marks.rows[row].adjustment = mark,
            (None, Some(_)) => {}
        }
    }
    Ok(warnings)
}

/// There is none for an exercise that is not being marked, whose student may have no hand-in here.
pub fn key(names: &mut Names, entry: &Entry) -> Result<Option<Key>, String> {
    let exercise = match names.subject(&entry.exercise)? {
        Subject::Total => None,
        Subject::Exercise(position) => Some(position),
        Subject::OtherSheet => return Ok(None),
    };
    Ok(Some((names.student(&entry.student)?, exercise)))
}

fn check_range(marks: &Marks, (_, exercise): Key, entry: &Entry) -> Result<(), String> {
    let (subject, maximum) = match exercise.map(|position| &marks.exercises[position]) {
        Some(exercise) => (exercise.id.as_str(), Points::whole(exercise.points)),
        None => ("all the exercises", marks.possible()),
    };
    match entry.points {
        Some(points) if points > maximum => {
            Err(format!("{points} is above the maximum for {subject}, which is {maximum}"))
        }
        Some(points) if points < Points::ZERO && exercise.is_some() => Err(format!(
            "{points} is below zero. To take points off the total, leave `exercise` empty"
        )),
        _ => Ok(()),
    }
}

fn check_agreement(earlier: &[Located], (_, exercise): Key, entry: &Entry) -> Result<(), String> {
    let first = earlier.iter().find_map(|(path, other)| Some((path, other, other.points?)));
    let (Some((path, other, theirs)), Some(ours)) = (first, entry.points) else { return Ok(()) };
    let (student, place) = (&entry.student, format!("{path}:{}", other.line));
    // Equal adjustments with different reasons may be meant to add up.
    if exercise.is_none() && (ours != theirs || entry.comment != other.comment) {
        Err(format!("{place} adjusts the total of {student} too. Put their sum in one row"))
    } else if ours != theirs {
        let id = &entry.exercise;
        Err(format!("this gives {student} {ours} for {id}, but {place} gives {theirs}. Keep one"))
    } else {
        Ok(())
    }
}

/// The one mark that agreeing entries give. `current` is the fingerprint of the student's answer.
fn merged(entries: &[Located], current: Option<String>) -> Option<HandMark> {
    let entries = || entries.iter().map(|(_, entry)| *entry);
    let points = entries().find_map(|entry| entry.points);
    let mut seen = BTreeSet::new();
    let comments = entries().map(|entry| entry.comment.as_str());
    let comments = Vec::from_iter(comments.filter(|it| !it.is_empty() && seen.insert(*it)));
    // Points are for the text that was seen when they were given, whatever a later comment saw.
    let deciding = entries().filter(|entry| entry.points == points && !entry.answer.is_empty());
    let marked = Vec::from_iter(deciding.map(|entry| &entry.answer));
    let is_outdated = current.is_some_and(|it| !marked.is_empty() && !marked.contains(&&it));
    (points.is_some() || !comments.is_empty()).then(|| HandMark {
        points,
        comment: comments.join("\n"),
        is_outdated,
    })
}
