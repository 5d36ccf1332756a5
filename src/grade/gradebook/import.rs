//! What a platform will do with the filled gradebook: which columns it refuses, which cells it
//! skips, and what staff must know before they upload. The rules are those of Canvas's
//! `gradebook_importer.rb` and of Moodle's `mod/assign/feedback/offline`.

use super::column::title;
use crate::grade::platforms::Layout;
use crate::grade::sheet::{Record, number};

/// Canvas drops every column whose heading contains one of these.
const CANVAS_TOTALS: [&str; 6] = [
    "Current Score",
    "Current Points",
    "Current Grade",
    "Final Score",
    "Final Points",
    "Final Grade",
];

/// "No", in the languages of Moodle's worksheets.
const NO: &str = "no nej nei nein nee non não nie ne nem nu ei hayır όχι нет ні 否 いいえ 아니오 لا";

/// The column to fill, with the parts of the gradebook that describe it.
pub struct Target<'a> {
    pub platform: Layout,
    pub column: usize,
    pub headings: &'a Record,
    /// The rows between the header and the students, such as Canvas's `Points Possible`.
    pub above: &'a [Record],
    pub students: &'a [Record],
}

/// How the gradebook's file was saved.
pub struct Saved {
    pub encoding: &'static str,
    pub separator: u8,
    pub has_rows_above_header: bool,
}

impl Target<'_> {
    /// Why the platform takes no points in this column, for any student.
    pub fn refusal(&self) -> Option<String> {
        let heading = self.headings.get(self.column);
        if self.platform == Layout::Canvas {
            // `(read only)` is translated, but keeps its brackets.
            let is_read_only = |row: &Record| row.get(self.column).starts_with(['(', '（']);
            let is_total = CANVAS_TOTALS.iter().any(|total| heading.contains(total));
            return (is_total || self.above.iter().any(is_read_only)).then(|| {
                format!(
                    "`{heading}` is computed or read only, so Canvas would not import it. Name \
                     an assignment's own column"
                )
            });
        }
        let scale = self.scale().filter(|words| words.iter().any(|it| number(it).is_none()))?;
        Some(format!(
            "this assignment is graded on a scale, so Moodle takes no points in `{heading}`, only \
             `{}`. Set its grade type to Point, and download the worksheet again",
            scale.join("`, `")
        ))
    }

    /// Why the platform will skip `total` in this student's row, and the remedy.
    pub fn skip_reason(&self, row: &Record, total: f64) -> Option<String> {
        if self.platform == Layout::Canvas && row.get(self.column) == "N/A" {
            let reason = "Canvas has `N/A` there, so the assignment is not assigned to this \
                student, or is anonymous and not yet posted. Change that before you upload";
            return Some(reason.into());
        } else if self.platform != Layout::Moodle {
            return None;
        } else if self.is_locked(row) {
            let reason = "Moodle says that this grade cannot be changed. Unlock it, or clear its \
                override in the gradebook, before you upload";
            return Some(reason.into());
        }
        if let Some(scale) = self.scale() {
            let is_on_scale = scale.iter().any(|word| number(word) == Some(total));
            return (!is_on_scale).then(|| "it is not on the assignment's scale in Moodle".into());
        }
        let maximum = self.moodle_maximum(row).filter(|it| number(it) < Some(total))?;
        Some(format!(
            "Moodle takes no mark above the maximum, {maximum}. Raise it before you upload"
        ))
    }

    /// What would make the upload fail, or mean something else than the exercises' points.
    pub fn warnings(&self, possible: f64, saved: &Saved) -> Vec<String> {
        let (mut warnings, platform) = (Vec::new(), self.platform.title());
        if let Some(maximum) = self.maximum().filter(|it| number(it) != Some(possible)) {
            warnings.push(format!(
                "the column's maximum is {maximum}, but the exercises' total is {possible}. \
                 Marks are not scaled: change the maximum, or choose exercises with `--only`"
            ));
        }
        let mut unreadable = Vec::new();
        if self.platform == Layout::Canvas {
            unreadable
                .extend((saved.encoding != "UTF-8").then(|| format!("in {}", saved.encoding)));
            unreadable.extend((saved.separator == b'\t').then(|| "with tabs".into()));
        }
        if matches!(self.platform, Layout::Canvas | Layout::Moodle) && saved.has_rows_above_header {
            unreadable.push("with lines above the headings".into());
        }
        if self.platform == Layout::Moodle
            && self.named("Identifier").is_some()
            && let Some(grade) = self.named("Grade")
        {
            if self.named("Last modified (grade)").is_none() {
                unreadable.push("without `Last modified (grade)`".into());
            }
            if grade != self.column {
                warnings.push("Moodle takes marks only from the column `Grade`".into());
            }
        }
        if !unreadable.is_empty() {
            warnings.push(format!(
                "{platform} cannot import a file {}. Download it again, and use it unchanged",
                unreadable.join(" or ")
            ));
        }
        warnings
    }

    /// What staff must do for the upload to work, even if nothing is wrong with the file.
    pub fn advice(&self, saved: &Saved) -> Vec<String> {
        let mut advice = Vec::new();
        if self.platform == Layout::Canvas {
            advice.push(
                "Canvas imports every cell that differs from its own, in any column. Export the \
                 gradebook just before you upload, or newer marks will be undone"
                    .into(),
            );
        } else if self.platform == Layout::Moodle {
            advice.push(
                "Upload the worksheet before any feedback files. Moodle skips a row whose grade \
                 or feedback has changed since the download, unless you tick \"Allow updating \
                 records that have been modified more recently in Moodle than in the spreadsheet\""
                    .into(),
            );
            if saved.encoding != "UTF-8" || saved.separator != b',' {
                let separator = match saved.separator {
                    b'\t' => "Tab",
                    b';' => "Semicolon",
                    _ => "Comma",
                };
                let encoding = saved.encoding;
                advice.push(format!(
                    "In Moodle's upload form, choose the encoding {encoding} and the separator \
                     {separator}"
                ));
            }
        }
        advice
    }

    /// The text that the gradebook gives as the column's maximum, which need not be a number.
    fn maximum(&self) -> Option<&str> {
        let heading = self.headings.get(self.column);
        let suffix = &heading[title(heading).len()..];
        match self.platform {
            Layout::Brightspace => first_number(suffix),
            Layout::Blackboard => first_number(suffix.split('|').next()?),
            Layout::Canvas => Some(self.above.last()?.get(self.column)).filter(|it| !it.is_empty()),
            // A scale lists its values from the lowest to the highest.
            Layout::Moodle => match self.scale() {
                Some(scale) => scale.last().copied(),
                None => self.moodle_maximum(self.students.first()?),
            },
            _ => None,
        }
    }

    fn named(&self, heading: &str) -> Option<usize> {
        self.headings.cells.iter().position(|cell| cell.text.eq_ignore_ascii_case(heading))
    }

    /// A translated worksheet is read by position. After the grade come its maximum or scale,
    /// perhaps the state of the marking workflow, and whether the grade can be changed.
    fn is_translated(&self) -> bool {
        self.named("Identifier").is_none() || self.named("Grade").is_none()
    }

    fn moodle_maximum<'r>(&self, row: &'r Record) -> Option<&'r str> {
        let column = self.named("Maximum grade").unwrap_or(self.column + 1);
        Some(row.get(column)).filter(|cell| number(cell).is_some())
    }

    /// The values of a Moodle assignment's scale, which each row lists one on a line.
    fn scale(&self) -> Option<Vec<&str>> {
        let row = self.students.first().filter(|_| self.platform == Layout::Moodle)?;
        let next = self.column + 1;
        let by_position = (self.is_translated() && row.get(next).contains('\n')).then_some(next);
        let cell = row.get(self.named("Scale").or(by_position)?);
        Some(cell.split('\n').map(str::trim).collect())
    }

    fn is_locked(&self, row: &Record) -> bool {
        let says_no = |column: usize| {
            let cell = row.get(column).to_lowercase();
            NO.split(' ').any(|no| no == cell)
        };
        match self.named("Grade can be changed") {
            Some(column) => says_no(column),
            None => self.is_translated() && (says_no(self.column + 2) || says_no(self.column + 3)),
        }
    }
}

fn first_number(text: &str) -> Option<&str> {
    let rest = &text[text.find(|it: char| it.is_ascii_digit())?..];
    rest.split(|it: char| !it.is_ascii_digit() && !".,".contains(it)).next()
}
