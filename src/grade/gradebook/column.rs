//! The column that `--column` names.

use super::header::{Header, is_blackboard_item, is_canvas_item};
use super::names::words;
use crate::grade::sheet::Record;

/// Finds a column by its whole heading, or by the title that staff gave the assignment.
pub fn find(wanted: &str, headings: &Record, header: &Header) -> Result<usize, String> {
    let wanted = wanted.trim();
    let wanted_words = words(wanted);
    let tests: [&dyn Fn(&str) -> bool; 4] = [
        &|heading| heading == wanted,
        &|heading| title(heading) == wanted,
        &|heading| words(heading) == wanted_words,
        &|heading| {
            let title = words(title(heading));
            title
                .strip_prefix(&wanted_words[..])
                .is_some_and(|rest| rest.is_empty() || rest == ["points", "grade"])
        },
    ];
    let columns = || (0..headings.cells.len()).filter(|it| !headings.get(*it).is_empty());
    let list = |columns: &mut dyn Iterator<Item = usize>| -> String {
        columns.map(|column| format!("\n  {}", headings.get(column))).collect()
    };
    let mut found = (tests.iter())
        .map(|fits| columns().filter(|column| fits(headings.get(*column))).collect::<Vec<_>>());
    match found.find(|found| !found.is_empty()).as_deref() {
        Some(&[column])
            if header.identifies_student(column) || is_structure(headings.get(column)) =>
        {
            Err(format!("`{wanted}` is no column for marks. There are:{}", list(&mut columns())))
        }
        Some(&[column]) => Ok(column),
        Some(several) => Err(format!(
            "several columns are named `{wanted}`. Give the whole heading of one:{}",
            list(&mut several.iter().copied())
        )),
        None => Err(format!("no column is named `{wanted}`. There are:{}", list(&mut columns()))),
    }
}

fn is_structure(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    ["scale", "section"].contains(&heading.as_str())
        || ["end-of-line indicator", "maximum grade", "last modified", "grade can be changed"]
            .iter()
            .any(|start| heading.starts_with(start))
}

/// A heading without the suffix that its platform added: `<Numeric …>`, `[Total Pts: 7] |12` or
/// `(12)`.
pub fn title(heading: &str) -> &str {
    let before = |open: char| heading.rfind(open).map(|offset| heading[..offset].trim_end());
    let title = if heading.ends_with('>') {
        before('<')
    } else if is_blackboard_item(heading) {
        before('[').or(before('|'))
    } else if is_canvas_item(heading) {
        before('(')
    } else {
        None
    };
    title.unwrap_or(heading)
}
