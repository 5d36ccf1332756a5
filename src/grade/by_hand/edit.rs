//! Sets and removes rows of a marks file, and keeps every other byte.

use std::collections::BTreeMap;
use std::ops::Range;

use super::apply::key;
use super::file::MarksFile;
use super::names::Names;
use crate::exercise::Points;
use crate::grade::marks::Marks;
use crate::grade::sheet::{FORMULA_STARTS, Record};

/// With neither points nor a comment, it removes the mark.
pub struct Edit {
    pub row: usize,
    /// An exercise's position, or none for the total.
    pub exercise: Option<usize>,
    pub points: Option<Points>,
    pub comment: String,
    /// Whether the mark is for an earlier answer, as when accepting the new one is undone.
    pub is_outdated: bool,
}

impl Edit {
    fn is_removal(&self) -> bool {
        self.points.is_none() && self.comment.trim().is_empty()
    }
}

impl MarksFile {
    /// The file's bytes after these edits. Each row that is set gets the answer's fingerprint.
    pub fn edited(&self, marks: &Marks, edits: &[Edit]) -> Vec<u8> {
        let (text, header) = (&self.decoded.raw, &self.sheet.records[self.columns.header]);
        let mut changes: Vec<(Range<usize>, String)> = Vec::new();
        let (mut columns, mut added) = (self.columns, Vec::new());
        for (column, name) in [(&mut columns.comment, "comment"), (&mut columns.answer, "answer")] {
            if column.is_none() && !edits.iter().all(Edit::is_removal) {
                *column = Some(header.cells.len() + added.len());
                added.extend(column.map(|column| (column, name.to_string())));
            }
        }
        changes.push((header.span(), self.row_with(Some(header), added)));

        let all_points =
            self.entries.iter().map(|it| self.sheet.records[it.record].get(columns.points));
        let decimal_sign = self.sheet.decimal_sign(all_points);
        let cells_of = |edit: &Edit| {
            let points = edit.points.map(|it| it.to_string().replace('.', decimal_sign));
            let answer =
                edit.exercise.map(|it| marks.mark(&marks.rows[edit.row], it).fingerprint());
            let answer =
                answer.map(|it| if edit.is_outdated { "earlier".into() } else { it.to_string() });
            let mut cells = vec![(columns.points, points.unwrap_or_default())];
            cells.extend(columns.comment.zip(Some(guarded(edit.comment.trim()))));
            cells.extend(columns.answer.zip(answer));
            cells
        };

        // The flag says whether the edit has found a row to replace.
        let mut pending: BTreeMap<_, _> =
            edits.iter().map(|edit| ((edit.row, edit.exercise), (edit, false))).collect();
        let mut names = Names::new(marks);
        for entry in &self.entries {
            let key = key(&mut names, entry).ok().flatten();
            let Some((edit, is_done)) = key.and_then(|key| pending.get_mut(&key)) else { continue };
            let record = &self.sheet.records[entry.record];
            if std::mem::replace(is_done, true) || edit.is_removal() {
                let Range { start, end } = record.span();
                changes.push((start..end + line_end_at(&text[end..]).len(), String::new()));
            } else {
                changes.push((record.span(), self.row_with(Some(record), cells_of(edit))));
            }
        }

        let (mut written, mut offset) = (String::new(), 0);
        for (span, replacement) in changes {
            written.extend([&text[offset..span.start], &replacement]);
            offset = span.end;
        }
        written += text[offset..].trim_end_matches('\u{1a}');
        let line_end = Some(line_end_at(&text[header.span().end..])).filter(|it| !it.is_empty());
        let line_end = line_end.unwrap_or("\r\n");
        for (edit, _) in pending.into_values().filter(|(it, is_done)| !is_done && !it.is_removal())
        {
            let id = edit.exercise.map_or("", |position| &marks.exercises[position].id);
            let mut cells = cells_of(edit);
            cells.push((columns.student, guarded(&marks.rows[edit.row].student)));
            cells.push((columns.exercise, guarded(id)));
            if !written.ends_with(['\r', '\n']) {
                written += line_end;
            }
            written += &(self.row_with(None, cells) + line_end);
        }
        // A code page has no `⟶`, so a comment may force the file into UTF-8.
        self.decoded.try_encode(&written).unwrap_or_else(|| format!("\u{feff}{written}").into())
    }

    /// A row's text with these cells set, and its other cells as they were written.
    fn row_with(&self, record: Option<&Record>, cells: Vec<(usize, String)>) -> String {
        let old = record.iter().flat_map(|record| &record.cells);
        let mut row =
            Vec::from_iter(old.map(|cell| self.decoded.raw[cell.span.clone()].to_string()));
        for (column, value) in cells {
            row.resize(row.len().max(column + 1), String::new());
            row[column] = self.sheet.quoted(&value, row[column].starts_with('"'));
        }
        row.join(&char::from(self.sheet.separator).to_string())
    }
}

fn line_end_at(text: &str) -> &'static str {
    ["\r\n", "\n", "\r"].into_iter().find(|end| text.starts_with(end)).unwrap_or_default()
}

/// Text that a spreadsheet will not run as a formula, and that reads back as it is.
fn guarded(text: &str) -> String {
    let text = text.replace(|it: char| it.is_control() && !"\n\t".contains(it), "");
    if text.starts_with(FORMULA_STARTS) { format!("'{text}") } else { text }
}
