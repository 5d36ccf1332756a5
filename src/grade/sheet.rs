//! A CSV reader that records each cell's span, so that one cell can be replaced in the original
//! text. The `csv` crate gives only the positions of rows.

use std::ops::Range;
use std::path::Path;

use crate::input::{self, Decoded, SourceFile, codes};

/// A spreadsheet runs a cell that starts with one of these, unless a `'` comes first.
pub const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

pub struct Cell {
    /// The value, unquoted and trimmed.
    pub text: String,
    pub span: Range<usize>,
}

pub struct Record {
    pub line: usize,
    pub cells: Vec<Cell>,
}

pub struct Sheet {
    pub separator: u8,
    /// The rows, except blank ones.
    pub records: Vec<Record>,
    /// The line of a quote that is never closed. The records end before it.
    unclosed: Option<usize>,
}

/// Decodes a file and splits it by whichever of tab, `;` and `,` gives the widest header.
/// `find_header` returns the header's index, and what it has learnt. An error names its line.
pub fn open<T>(
    path: &Path,
    bytes: &[u8],
    find_header: impl Fn(&Sheet) -> Option<(usize, T)>,
    if_no_header: &str,
) -> Result<(Decoded, Sheet, T), String> {
    let refuse = |line: usize, problem: &str| Err(format!("{}:{line}: {problem}", path.display()));
    let decoded = input::decode(path, bytes.to_vec())
        .map_err(|fault| format!("{}: {}", path.display(), fault.diagnostic.message))?;
    if let Some(warning) = decoded.warning()
        && (warning.code == codes::STRAY_BYTE || !decoded.is_faithful(bytes))
    {
        let line = SourceFile::new(path, decoded.text()).line(warning.span.start);
        return refuse(line, &warning.message);
    }
    let readings = [b'\t', b';', b','].into_iter().filter_map(|separator| {
        let sheet = Sheet::read(&decoded.raw, separator);
        let (row, header) = find_header(&sheet)?;
        Some((sheet.records[row].cells.len(), row, header, sheet))
    });
    let Some((width, row, header, sheet)) = readings.max_by_key(|(width, ..)| *width) else {
        return refuse(1, if_no_header);
    };
    if let Some(line) = sheet.unclosed {
        return refuse(line, "a `\"` is never closed");
    }
    let is_shifted = |row: &&Record| row.cells.iter().skip(width).any(|it| !it.text.is_empty());
    if let Some(row) = sheet.records[row..].iter().find(is_shifted) {
        return refuse(row.line, "this row has more cells than the header");
    }
    Ok((decoded, sheet, header))
}

impl Record {
    /// Without its line end. A record has at least one cell.
    pub fn span(&self) -> Range<usize> {
        self.cells[0].span.start..self.cells[self.cells.len() - 1].span.end
    }

    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }
}

impl Sheet {
    fn read(text: &str, separator: u8) -> Sheet {
        let mut sheet = Sheet { separator, records: Vec::new(), unclosed: None };
        let text = text.trim_end_matches('\u{1a}');
        let (mut offset, mut line) = (text.len() - text.trim_start_matches('\u{feff}').len(), 1);
        while offset < text.len() {
            let (start, mut cells) = (offset, Vec::new());
            loop {
                let Some(cell) = cell(text, offset, separator) else {
                    sheet.unclosed = Some(line);
                    return sheet;
                };
                offset = cell.span.end;
                cells.push(cell);
                if text.as_bytes().get(offset) != Some(&separator) {
                    break;
                }
                offset += 1;
            }
            if cells.iter().any(|cell| !cell.text.is_empty()) {
                sheet.records.push(Record { line, cells });
            }
            line += 1 + text[start..offset].matches('\n').count();
            offset += if text[offset..].starts_with("\r\n") { 2 } else { 1 };
        }
        sheet
    }

    /// A cell with this value, in quotes if they are needed or `always` asked for.
    pub fn quoted(&self, value: &str, always: bool) -> String {
        if always || value.contains([char::from(self.separator), '"', '\r', '\n']) {
            format!("\"{}\"", value.replace('"', "\"\""))
        } else {
            value.into()
        }
    }

    /// The decimal sign of the first of `cells` that has one. Failing that, `;` between cells
    /// means a locale with a decimal comma.
    pub fn decimal_sign<'a>(&self, mut cells: impl Iterator<Item = &'a str>) -> &'static str {
        let decimal = cells.find(|cell| cell.contains(['.', ',']) && number(cell).is_some());
        if decimal.map_or(self.separator == b';', |cell| cell.contains(',')) { "," } else { "." }
    }

    /// The span and the replacement that put `value` in a cell. A quoted cell stays quoted.
    pub fn edit(
        &self,
        text: &str,
        record: &Record,
        column: usize,
        value: &str,
    ) -> (Range<usize>, String) {
        match record.cells.get(column) {
            Some(cell) => {
                (cell.span.clone(), self.quoted(value, text[cell.span.clone()].starts_with('"')))
            }
            // Some programs drop the empty cells at the end of a row.
            None => {
                let end = record.cells.last().map_or(0, |cell| cell.span.end);
                let missing = column + 1 - record.cells.len();
                (
                    end..end,
                    char::from(self.separator).to_string().repeat(missing)
                        + &self.quoted(value, false),
                )
            }
        }
    }
}

/// Reads the cell at `start`, or returns `None` if its quote is never closed.
fn cell(text: &str, start: usize, separator: u8) -> Option<Cell> {
    let mut offset = start + text[start..].bytes().take_while(|byte| *byte == b' ').count();
    let mut value = String::new();
    // An escaped quote, `""`, is read as two quoted parts with one `"` kept between them.
    let opening = offset;
    while text[offset..].starts_with('"') {
        let length = text[offset + 1..].find('"')?;
        value += &text[offset + usize::from(offset == opening)..offset + 1 + length];
        offset += length + 2;
    }
    let rest = &text.as_bytes()[offset..];
    let end = offset + memchr::memchr3(separator, b'\r', b'\n', rest).unwrap_or(rest.len());
    value += &text[offset..end];
    Some(Cell { text: value.trim().into(), span: start..end })
}

/// A number with a decimal point or comma.
pub fn number(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}
