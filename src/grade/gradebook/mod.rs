//! Writes the totals into one column of a platform's CSV export, and keeps every other byte.

mod column;
mod header;
mod import;
mod names;
mod roster;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::Serialize;

use self::header::Header;
use self::import::{Saved, Target};
use self::roster::{Roster, StandIn};
use super::marks::{Marks, Row};
use super::sheet::{self, Record, Sheet, number};
use crate::exercise::Points;
use crate::input::Decoded;
use crate::words::listed;

/// What platforms write in a cell that has no mark.
const NO_MARKS: [&str; 6] = ["", "-", "n/a", "needs grading", "needs marking", "in progress"];

pub struct Gradebook {
    path: String,
    decoded: Decoded,
    sheet: Sheet,
    header: Header,
}

#[derive(Default, Serialize)]
pub struct Filled {
    #[serde(skip)]
    pub bytes: Vec<u8>,
    pub column: String,
    /// How many rows got a mark, and how many were left unchanged.
    pub filled: usize,
    pub left: usize,
    pub unmatched: Vec<Unmatched>,
    /// The students whose totals were left out, since a person has yet to mark an answer.
    pub unmarked: Vec<String>,
    pub changed: Vec<Change>,
    pub warnings: Vec<String>,
    /// Advice for the upload, which is no sign of a fault.
    pub notes: Vec<String>,
}

#[derive(Serialize)]
pub struct Unmatched {
    pub student: String,
    pub total: Points,
    pub reason: String,
}

#[derive(Serialize)]
pub struct Change {
    pub student: String,
    pub line: usize,
    pub from: String,
    pub to: Points,
}

impl Gradebook {
    pub fn read(path: &Path, bytes: &[u8]) -> Result<Gradebook, String> {
        let no_header = "no column says who a student is, as `Username`, `ID`, `Identifier`, or \
            `First Name` with `Last Name` would";
        let find = |sheet: &Sheet| Header::find(sheet).map(|header| (header.row, header));
        let (decoded, sheet, header) = sheet::open(path, bytes, find, no_header)
            .map_err(|problem| format!("{problem}. Export it again, as CSV"))?;
        Ok(Gradebook { path: path.display().to_string(), decoded, sheet, header })
    }

    fn headings(&self) -> &Record {
        &self.sheet.records[self.header.row]
    }

    /// Whether both have the same headings, as a filled gradebook and its export do.
    pub fn is_like(&self, other: &Gradebook) -> bool {
        let [own, others] = [self, other].map(|it| it.headings().cells.iter().map(|it| &it.text));
        own.eq(others)
    }

    pub fn column(&self, name: &str) -> Result<usize, String> {
        column::find(name, self.headings(), &self.header)
            .and_then(|column| self.target(column).refusal().map_or(Ok(column), Err))
            .map_err(|problem| format!("{}:{}: {problem}", self.path, self.headings().line))
    }

    /// Splits off the rows above the students', such as Canvas's `Points Possible`.
    fn rows(&self) -> (&[Record], &[Record]) {
        let rows = &self.sheet.records[self.header.row + 1..];
        let has_no_id = |row: &&Record| self.header.id.is_some_and(|id| row.get(id).is_empty());
        rows.split_at(rows.iter().take_while(has_no_id).count())
    }

    pub fn fill(&self, column: usize, marks: &Marks) -> Filled {
        let target = self.target(column);
        let (rows, mut filled) = (target.students, self.review(&target, marks.possible().as_f64()));
        let mut owners = self.owners(marks, &mut filled);
        hold_back_unmarked(marks, &mut owners, &mut filled);
        let decimal_sign = self.decimal_sign(column);
        let (text, mut offset, mut written) = (&self.decoded.raw, 0, String::new());
        for (row, owner) in &owners {
            let row = &rows[*row];
            let (old, total) = (row.get(column), marks.total(owner));
            if number(old) == Some(total.as_f64()) {
                continue;
            }
            if let Some(reason) = target.skip_reason(row, total.as_f64()) {
                let (path, line, student) = (&self.path, row.line, &owner.student);
                filled.warnings.push(format!(
                    "{path}:{line}: the upload will skip the {total} for {student}: {reason}"
                ));
            }
            if !NO_MARKS.contains(&old.to_lowercase().as_str()) {
                let (student, from) = (owner.student.clone(), old.into());
                filled.changed.push(Change { student, line: row.line, from, to: total });
            }
            let (span, cell) =
                self.sheet.edit(text, row, column, &total.to_string().replace('.', decimal_sign));
            written.extend([&text[offset..span.start], &cell]);
            offset = span.end;
        }
        let bytes = self.decoded.encode(&(written + &text[offset..]));
        Filled { bytes, filled: owners.len(), left: rows.len() - owners.len(), ..filled }
    }

    /// Maps rows to hand-ins. If two hand-ins match one row, neither is entered anywhere.
    fn owners<'a>(&self, marks: &'a Marks, filled: &mut Filled) -> BTreeMap<usize, &'a Row> {
        let (_, rows) = self.rows();
        let roster = Roster::new(&self.header, self.headings(), rows);
        let matches: Vec<_> = marks.rows.iter().map(|row| roster.find(&row.identity)).collect();
        let mut claims: BTreeMap<usize, Vec<&Row>> = BTreeMap::new();
        for (found, hand_in) in matches.iter().zip(&marks.rows) {
            for row in found.iter().flat_map(|found| &found.rows) {
                claims.entry(*row).or_default().push(hand_in);
            }
        }
        let (mut owners, mut groups) = (BTreeMap::new(), Vec::new());
        for (found, hand_in) in matches.into_iter().zip(&marks.rows) {
            let (student, total) = (hand_in.student.clone(), marks.total(hand_in));
            let contest = |row: &usize| {
                let rival = claims[row].iter().find(|other| !std::ptr::eq(**other, hand_in))?;
                Some(format!("the row at line {} also fits {}", rows[*row].line, rival.student))
            };
            match found.and_then(|found| found.rows.iter().find_map(contest).map_or(Ok(found), Err))
            {
                Ok(found) => {
                    match found.stand_in {
                        Some(StandIn::Group) => groups.push(student),
                        Some(StandIn::OtherName) => filled.warnings.push(format!(
                            "{student} was entered by id, under another name. If it is a group, \
                             Canvas copies the mark to its other members"
                        )),
                        None => {}
                    }
                    owners.extend(found.rows.into_iter().map(|row| (row, hand_in)));
                }
                // A total that is not final must not be entered by hand either.
                Err(reason) if !marks.unmarked(hand_in).is_empty() => {
                    let reason = reason + ". Some of its answers are not marked yet";
                    filled.unmatched.push(Unmatched { student, total, reason });
                }
                Err(reason) => filled.unmatched.push(Unmatched { student, total, reason }),
            }
        }
        if !groups.is_empty() {
            filled.notes.push(format!(
                "Canvas copies a group's mark to all its members, so it was entered by id for one \
                 member of {}",
                listed(&groups)
            ));
        }
        owners
    }

    /// The sign that the column's other numbers have, or else those of the other columns.
    fn decimal_sign(&self, column: usize) -> &'static str {
        let rows = &self.sheet.records[self.header.row + 1..];
        let others =
            (0..self.headings().cells.len()).filter(|it| !self.header.identifies_student(*it));
        let cells = [column]
            .into_iter()
            .chain(others)
            .flat_map(|it| rows.iter().map(move |row| row.get(it)));
        self.sheet.decimal_sign(cells)
    }

    fn target(&self, column: usize) -> Target<'_> {
        let (above, students) = self.rows();
        Target {
            platform: self.header.platform,
            column,
            headings: self.headings(),
            above,
            students,
        }
    }

    /// What there is to say of the file and the column, whatever the students' marks.
    fn review(&self, target: &Target, possible: f64) -> Filled {
        let saved = Saved {
            encoding: self.decoded.encoding_name(),
            separator: self.sheet.separator,
            has_rows_above_header: self.header.row > 0,
        };
        let guess = self.decoded.warning().map(|it| it.message);
        let warnings = guess.into_iter().chain(target.warnings(possible, &saved));
        Filled {
            column: self.headings().get(target.column).into(),
            warnings: warnings.map(|warning| format!("{}: {warning}", self.path)).collect(),
            notes: target.advice(&saved),
            ..Filled::default()
        }
    }
}

fn hold_back_unmarked(marks: &Marks, owners: &mut BTreeMap<usize, &Row>, filled: &mut Filled) {
    let is_final = |row: &Row| marks.unmarked(row).is_empty();
    let held_back = owners.values().filter(|row| !is_final(row)).map(|row| row.student.clone());
    filled.unmarked = Vec::from_iter(held_back.collect::<BTreeSet<_>>());
    owners.retain(|_, row| is_final(row));
    if !filled.unmarked.is_empty() {
        filled.warnings.push(format!(
            "no total was entered for {}, since a person has yet to mark an answer. Give its \
             points with `--marks`",
            listed(&filled.unmarked)
        ));
    }
}
