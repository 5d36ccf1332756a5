//! Marks as a file for Excel and for learning platforms.

use crate::grade::marks::{Mark, Marks, Row};
use crate::grade::sheet::FORMULA_STARTS;

/// Without a byte-order mark, Excel reads the file in the system's code page.
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The columns that follow `total` if a person takes part in the marking.
const BY_HAND: [&str; 4] = ["adjustment", "by hand", "unmarked", "comments"];

pub fn to_csv(marks: &Marks) -> std::io::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .from_writer(BYTE_ORDER_MARK.to_vec());
    let ids = marks.exercises.iter().map(|exercise| exercise.id.as_str());
    let extra = if marks.involves_person() { &BY_HAND[..] } else { &[] };
    let headings = ["student"].into_iter().chain(ids).chain(["total"]).chain(extra.iter().copied());
    writer.write_record(headings.map(as_text))?;
    for row in &marks.rows {
        let points =
            |mark: Mark| if mark.is_unmarked() { String::new() } else { mark.points().to_string() };
        let mut record = vec![as_text(&row.student)];
        record.extend(marks.of(row).map(points).chain([marks.total(row).to_string()]));
        if !extra.is_empty() {
            record.extend(by_hand(marks, row));
        }
        writer.write_record(record)?;
    }
    writer.into_inner().map_err(|error| error.into_error())
}

fn by_hand(marks: &Marks, row: &Row) -> [String; BY_HAND.len()] {
    let (mut marked, mut comments) = (Vec::new(), Vec::new());
    for mark in marks.of(row) {
        let id = mark.exercise.id.as_str();
        marked.extend(mark.points_by_hand().map(|_| id));
        comments.extend(mark.comment().map(|comment| format!("{id}: {comment}")));
    }
    let adjustment = row.adjustment.as_ref();
    comments.extend(adjustment.map(|it| it.comment.clone()).filter(|it| !it.is_empty()));
    [
        adjustment.and_then(|it| it.points).map(|it| it.to_string()).unwrap_or_default(),
        as_text(&marked.join(" ")),
        as_text(&marks.unmarked(row).join(" ")),
        as_text(&comments.join(" | ")),
    ]
}

/// Whether `to_csv` could have written a file that starts so.
pub fn is_plain_csv(start: &[u8]) -> bool {
    let header = start.split(|byte| b"\r\n".contains(byte)).next().unwrap_or_default();
    let extra = format!(",{}", BY_HAND.join(","));
    let header = header.strip_suffix(extra.as_bytes()).unwrap_or(header);
    header
        .strip_prefix(BYTE_ORDER_MARK)
        .is_some_and(|header| header.starts_with(b"student,") && header.ends_with(b",total"))
}

/// Puts `'` before what a spreadsheet would run as a formula. Where `;` separates cells, as in much
/// of Europe, a cell may also start after one.
fn as_text(cell: &str) -> String {
    let guarded = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(FORMULA_STARTS);
        if is_formula { format!("'{part}") } else { part.to_string() }
    };
    cell.replace(char::is_control, " ").split(';').map(guarded).collect::<Vec<_>>().join(";")
}
