//! What `grade` says on the terminal.

use crate::cli::terminal::{self, printable};
use crate::exercise::{Outcome, Points};
use crate::grade::gradebook::Filled;
use crate::grade::similar::Similar;
use crate::grade::{HandMark, Mark, Marks, Row};
use crate::words::{counted, listed};

/// The report and the JSON have all of a row's notes.
const MOST_NOTES: usize = 4;
const MOST_PAIRS: usize = 20;
const LONGEST_COMMENT: usize = 40;

/// One sign for each exercise, so that a whole course fits on a line.
pub fn table(marks: &Marks) -> String {
    let names: Vec<String> = marks.rows.iter().map(|row| one_line(&row.student)).collect();
    let name_width =
        names.iter().map(|name| name.chars().count()).max().unwrap_or(0).clamp("student".len(), 40);
    let signs_width =
        (marks.exercises.len() + (marks.exercises.len() - 1) / 5).max("exercises".len());
    let mut table =
        format!("{:name_width$}  {:signs_width$}  {:>9}\n", "student", "exercises", "total");
    for (row, name) in marks.rows.iter().zip(names) {
        let (signs, notes) = (signs(marks, row), notes(marks, row));
        let total = format!("{} / {}", marks.total(row), marks.possible());
        table +=
            format!("{name:name_width$}  {signs:signs_width$}  {total:>9}  {notes}").trim_end();
        table.push('\n');
    }
    let has_proofs_only = marks.exercises.iter().all(|it| it.question.kind().takes_only_proofs());
    let right = if has_proofs_only { "✓ proved" } else { "✓ right   ? undecided" };
    let by_hand = if marks.involves_person() { "   ? to mark   ✎ by hand" } else { "" };
    let right = if by_hand.is_empty() { right } else { "✓ right" };
    format!("{table}\n{right}{by_hand}   ~ unfinished   ✗ wrong   · not attempted   ! to look at\n")
}

fn signs(marks: &Marks, row: &Row) -> String {
    let signs: Vec<char> = (marks.of(row))
        .map(|mark| match mark.attempt.map_or(Outcome::Untouched, |it| it.outcome) {
            _ if mark.points_by_hand().is_some() => '✎',
            _ if mark.is_unmarked() => '?',
            Outcome::Right => '✓',
            Outcome::NeedsPerson | Outcome::AgreesWithTests => '?',
            Outcome::Unfinished => '~',
            Outcome::Wrong => '✗',
            Outcome::Untouched => '·',
        })
        .collect();
    signs.chunks(5).map(String::from_iter).collect::<Vec<_>>().join(" ")
}

fn notes(marks: &Marks, row: &Row) -> String {
    let warnings = marks.warnings(row);
    let mut notes: Vec<String> = warnings.iter().take(MOST_NOTES).map(|it| one_line(it)).collect();
    if warnings.len() > MOST_NOTES {
        notes.push(format!("and {} more, which `--html` shows", warnings.len() - MOST_NOTES));
    }
    notes.extend(partial_credit(marks, row).into_iter().chain(by_hand(marks, row)));
    notes.extend(row.notes.remarks.iter().map(|remark| one_line(remark)));
    format!("{}{}", if warnings.is_empty() { "" } else { "! " }, notes.join("; "))
}

/// As in `partial credit: q1 1.5, q4 0.5`.
fn partial_credit(marks: &Marks, row: &Row) -> Option<String> {
    let is_partial = |mark: &Mark| {
        let is_right = mark.attempt.is_some_and(|attempt| attempt.outcome == Outcome::Right);
        !is_right && mark.points_by_hand().is_none() && mark.points() > Points::ZERO
    };
    let describe = |mark: Mark| format!("{} {}", mark.exercise.id, mark.points());
    let parts: Vec<String> = marks.of(row).filter(is_partial).map(describe).collect();
    (!parts.is_empty()).then(|| format!("partial credit: {}", parts.join(", ")))
}

/// As in `by hand: q1 1.5 (No base case), total -1`.
fn by_hand(marks: &Marks, row: &Row) -> Option<String> {
    let answers = marks.of(row).filter_map(|mark| Some((&*mark.exercise.id, mark.by_hand?)));
    let describe = |(subject, mark): (&str, &HandMark)| {
        let mut text = subject.to_string();
        text.extend(mark.points.map(|points| format!(" {points}")));
        let start: String = one_line(&mark.comment).chars().take(LONGEST_COMMENT).collect();
        let rest = if mark.comment.chars().count() > LONGEST_COMMENT { "…" } else { "" };
        if start.is_empty() { text } else { format!("{text} ({start}{rest})") }
    };
    let total = row.adjustment.iter().map(|adjustment| ("total", adjustment));
    let parts: Vec<String> = answers.chain(total).map(describe).collect();
    (!parts.is_empty()).then(|| format!("by hand: {}", parts.join(", ")))
}

/// Which layouts were recognised, and what was no student's.
pub fn layouts(marks: &Marks) -> String {
    let mut text = String::new();
    for found in &marks.overview.layouts {
        let (path, students) = (one_line(&found.path), counted(found.students, "student"));
        text += &format!("Layout of {path}: {}, {students}\n", found.layout.title());
    }
    if !marks.overview.passed_over.is_empty() {
        text += &format!(
            "Passed over, as no student's: {}\n",
            one_line(&listed(&marks.overview.passed_over))
        );
    }
    text
}

pub fn gradebook(filled: &Filled) -> String {
    let (column, rows) = (one_line(&filled.column), counted(filled.filled, "row"));
    let left = filled.left;
    format!("Filled `{column}` in {rows}, and left {left} as found\n{}", advice(&filled.notes))
}

pub fn advice(notes: &[String]) -> String {
    notes.iter().map(|note| format!("note: {}\n", one_line(note))).collect()
}

/// All that is wrong with the class as a whole, or with its way into the gradebook.
pub fn warnings(marks: &Marks, filled: Option<&Filled>) -> Vec<String> {
    let mut warnings = marks.overview.warnings.clone();
    if let Some(filled) = filled {
        warnings.extend(filled.warnings.iter().cloned());
        warnings.extend(filled.changed.iter().map(|it| {
            format!(
                "the mark of {} at line {} changes from {} to {}",
                it.student, it.line, it.from, it.to
            )
        }));
    }
    warnings
}

pub fn print_unmatched(filled: &Filled) {
    for it in &filled.unmatched {
        terminal::error(&one_line(&format!(
            "{}, with {} {}, was not entered in the gradebook: {}",
            it.student,
            it.total,
            if it.total == Points::whole(1) { "point" } else { "points" },
            it.reason
        )));
    }
}

pub fn similar(Similar { pairs, omitted }: &Similar) -> String {
    if pairs.is_empty() {
        return "No two hand-ins have more in common than the tasks explain\n".into();
    }
    let count = pairs.len() + omitted;
    let mut text = format!(
        "{} of hand-ins with more in common than the tasks explain. `--html` shows the evidence\n",
        counted(count, "pair")
    );
    for pair in pairs.iter().take(MOST_PAIRS) {
        text += &one_line(&format!("  {}: {}", pair.students.join(" and "), pair.summary));
        text.push('\n');
    }
    text.extend((count > MOST_PAIRS).then(|| format!("  and {} more\n", count - MOST_PAIRS)));
    text
}

/// The last line.
pub fn to_look_at(marks: &Marks, warnings: usize, unmatched: usize) -> String {
    let mut text = format!("{} to look at", counted(marks.rows_to_look_at(), "row"));
    if warnings > 0 {
        text += &format!(", and {}", counted(warnings, "warning"));
    }
    if unmatched > 0 {
        text += &format!(". Enter {} in the gradebook by hand", counted(unmatched, "mark"));
    }
    text + "\n"
}

pub fn one_line(text: &str) -> String {
    printable(text).replace('\n', " ")
}
