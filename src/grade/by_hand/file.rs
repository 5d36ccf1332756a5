//! Reads a marks file, as a person types it or a spreadsheet saves it in any locale.

use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use crate::exercise::Points;
use crate::grade::sheet::{self, FORMULA_STARTS, Record, Sheet, number};
use crate::input::Decoded;
use crate::words::nearest;

/// A spreadsheet's `sep=;` line, or a title, may come before the headings.
const MOST_ROWS_ABOVE: usize = 10;

const HEADINGS: [&str; 5] = ["student", "exercise", "points", "comment", "answer"];

/// The byte-order mark tells Excel that the file is UTF-8.
const NEW_FILE: &str = "\u{feff}student,exercise,points,comment,answer\r\n";

pub struct MarksFile {
    pub(super) path: String,
    pub(super) decoded: Decoded,
    pub(super) sheet: Sheet,
    pub(super) columns: Columns,
    pub(super) entries: Vec<Entry>,
    pub(super) warnings: Vec<String>,
}

#[derive(Clone, Copy)]
pub struct Columns {
    /// The index of the headings among the records.
    pub header: usize,
    pub student: usize,
    pub exercise: usize,
    pub points: usize,
    pub comment: Option<usize>,
    pub answer: Option<usize>,
}

pub struct Entry {
    /// Its index among the records.
    pub record: usize,
    pub line: usize,
    pub student: String,
    /// It is empty for an adjustment of the total.
    pub exercise: String,
    pub points: Option<Points>,
    pub comment: String,
    /// The fingerprint of the text that was marked, or nothing.
    pub answer: String,
}

impl MarksFile {
    /// An empty file has no marks yet. Each error names its line.
    pub fn read(path: &Path, bytes: &[u8]) -> Result<MarksFile, Vec<String>> {
        let is_empty = bytes.trim_ascii().is_empty();
        let bytes = if is_empty { NEW_FILE.as_bytes() } else { bytes };
        let no_header = "its headings must include `student`, `exercise` and `points`";
        let find = |sheet: &Sheet| Columns::find(sheet).map(|columns| (columns.header, columns));
        let (decoded, sheet, columns) = sheet::open(path, bytes, find, no_header)
            .map_err(|problem| vec![format!("{problem}. Mend it, and save it as CSV in UTF-8")])?;
        let (path, entries, warnings) = (path.display().to_string(), Vec::new(), Vec::new());
        let mut file = MarksFile { path, decoded, sheet, columns, entries, warnings };
        file.warnings
            .extend(file.decoded.warning().map(|it| format!("{}: {}", file.path, it.message)));
        // A failed save may have emptied it.
        file.warnings.extend(is_empty.then(|| format!("{} is empty", file.path)));
        let mut errors = file.check_headings();
        for (index, record) in file.sheet.records.iter().enumerate().skip(columns.header + 1) {
            let located = |problem: String| format!("{}:{}: {problem}", file.path, record.line);
            // Two files that were joined have their headings twice.
            if Columns::of(index, record).is_some_and(|it| it.order() == columns.order()) {
                continue;
            }
            if columns.comment.is_some_and(|it| record.get(it) == "#NAME?") {
                let problem = "a spreadsheet took this comment for a formula. Start it with `'`";
                file.warnings.push(located(problem.into()));
            }
            match file.entry(index, record) {
                Ok(entry) => file.entries.push(entry),
                Err(problem) => errors.push(located(problem)),
            }
        }
        if errors.is_empty() { Ok(file) } else { Err(errors) }
    }

    /// Staff may add columns of their own, so only a heading close to one of ours is warned of.
    fn check_headings(&mut self) -> Vec<String> {
        let (record, mut errors) = (&self.sheet.records[self.columns.header], Vec::new());
        let (place, headings) = (format!("{}:{}", self.path, record.line), headings(record));
        for (index, heading) in headings.iter().enumerate() {
            if !HEADINGS.contains(&heading.as_str()) {
                let missing =
                    HEADINGS.into_iter().filter(|it| !headings.iter().any(|has| has == it));
                self.warnings.extend(nearest(heading, missing).map(|meant| {
                    format!("{place}: the column `{heading}` is not read. Did you mean `{meant}`?")
                }));
            } else if headings[..index].contains(heading) {
                errors.push(format!("{place}: two columns are named `{heading}`. Remove one"));
            }
        }
        errors
    }

    fn entry(&self, index: usize, record: &Record) -> Result<Entry, String> {
        let columns = self.columns;
        let text = |column: Option<usize>| column.map_or("", |it| unguarded(record.get(it)));
        let (points, next) = (text(Some(columns.points)), record.get(columns.points + 1));
        let is_digits = |cell: &str| !cell.is_empty() && cell.bytes().all(|it| it.is_ascii_digit());
        let is_split = self.sheet.separator == b',' && next.len() <= 2 && is_digits(next);
        if is_split
            && is_digits(points.trim_start_matches('-'))
            && ![columns.student, columns.exercise].contains(&(columns.points + 1))
        {
            return Err(format!(
                "`{points},{next}` is two cells here. Write `{points}.{next}` if it is one number"
            ));
        }
        let unreadable =
            || format!("`{points}` is no number of points. Write one such as 2, 1.5 or 0,25");
        let points = (!points.is_empty()).then(|| parse_points(points).ok_or_else(unreadable));
        Ok(Entry {
            record: index,
            line: record.line,
            student: text(Some(columns.student)).into(),
            exercise: text(Some(columns.exercise)).into(),
            points: points.transpose()?,
            comment: text(columns.comment).replace("\r\n", "\n"),
            answer: text(columns.answer).to_lowercase(),
        })
    }
}

impl Columns {
    fn find(sheet: &Sheet) -> Option<Columns> {
        let mut first = sheet.records.iter().take(MOST_ROWS_ABOVE).enumerate();
        first.find_map(|(index, record)| Columns::of(index, record))
    }

    fn of(header: usize, record: &Record) -> Option<Columns> {
        let headings = headings(record);
        let [student, exercise, points, comment, answer] =
            HEADINGS.map(|wanted| headings.iter().position(|heading| heading == wanted));
        let (student, exercise, points) = (student?, exercise?, points?);
        Some(Columns { header, student, exercise, points, comment, answer })
    }

    fn order(self) -> [Option<usize>; 5] {
        [Some(self.student), Some(self.exercise), Some(self.points), self.comment, self.answer]
    }
}

/// Also reads full-width digits, and a spreadsheet's `1.50E+00`.
fn parse_points(cell: &str) -> Option<Points> {
    let plain: String = cell.nfkc().collect();
    Points::parse(cell).or_else(|| Points::parse(&number(&plain)?.to_string()))
}

fn headings(record: &Record) -> Vec<String> {
    let plain = |text: &str| text.trim_start_matches('\u{feff}').to_lowercase();
    record.cells.iter().map(|cell| plain(&cell.text).replace("comments", "comment")).collect()
}

fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(FORMULA_STARTS)).unwrap_or(cell)
}
