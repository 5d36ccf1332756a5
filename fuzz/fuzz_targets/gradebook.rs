//! Filling a gradebook changes one column, and filling it again changes nothing.

#![no_main]

use std::path::Path;
use std::sync::LazyLock;

use minicalc_fuzz::class::marks;
use minicalc_site::grade::gradebook::Gradebook;
use minicalc_site::grade::{Counting, Marks};
use minicalc_site::input::decode;

/// One student, as each platform names her hand-in.
static CLASSES: LazyLock<[Marks; 5]> = LazyLock::new(|| {
    [
        "41001-7730 - Ann Lee - Mar 3, 2027 915 AM/a.mc",
        "leeann_9101_550011_a.mc",
        "Ann Lee_31_assignsubmission_file/a.mc",
        "Week 3_alee_attempt_2027-03-02-13-30-00_a.mc",
        "1-7730 - Group 2 - Mar 3, 2027 915 AM/a.mc",
    ]
    .map(|path| marks(&[path], Counting::Best).unwrap())
});

/// UTF-16 is recoded, so that a separator is one byte. All else stays as it is.
fn narrow(path: &Path, bytes: &[u8]) -> Vec<u8> {
    let decoded = decode(path, bytes.into()).unwrap();
    let is_wide = decoded.encode(",").contains(&0);
    if is_wide { decoded.raw.into() } else { bytes.into() }
}

/// All but a column, and the separators at the ends of rows, which a short row may have gained.
/// It shares no code with the reader that it checks.
fn without_column(mut text: &[u8], separator: u8, column: usize) -> Vec<u8> {
    let mut kept = Vec::new();
    while let Some(rest) = text.strip_prefix("\u{feff}".as_bytes()) {
        kept.extend("\u{feff}".as_bytes());
        text = rest;
    }
    let end = text.iter().rposition(|byte| *byte != 0x1a).map_or(0, |last| last + 1);
    let (mut cell, mut is_quoted, mut is_blank, mut follows_quote) = (0, false, true, false);
    for &byte in text[..end].iter().chain(b"\n") {
        let is_quote = byte == b'"' && (is_quoted || is_blank || follows_quote);
        is_quoted ^= is_quote;
        follows_quote = is_quote;
        is_blank &= byte == b' ';
        if !is_quoted && byte == separator {
            kept.push(byte);
            (cell, is_blank) = (cell + 1, true);
        } else if !is_quoted && matches!(byte, b'\r' | b'\n') {
            while kept.last() == Some(&separator) {
                kept.pop();
            }
            kept.push(byte);
            (cell, is_blank) = (0, true);
        } else if cell != column {
            kept.push(byte);
        }
    }
    kept.extend(&text[end..]);
    kept
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let path = Path::new("export.csv");
    let Ok(book) = Gradebook::read(path, bytes) else { return };
    let Ok(column) = book.column("Week 3").or_else(|_| book.column("Grade")) else { return };
    for class in &*CLASSES {
        let filled = book.fill(column, class);
        assert_eq!(filled.filled == 0, filled.unmatched.len() == 1);
        if filled.filled == 0 {
            assert_eq!(filled.bytes, bytes);
            continue;
        }
        let (before, after) = (narrow(path, bytes), narrow(path, &filled.bytes));
        let keeps_the_rest = |separator: &u8| {
            without_column(&before, *separator, column)
                == without_column(&after, *separator, column)
        };
        assert!(b",;\t".iter().any(keeps_the_rest), "{}", after.escape_ascii());
        // A code page is guessed from these bytes, and the old mark may have had some.
        let accents = |bytes: &[u8]| bytes.iter().filter(|byte| !byte.is_ascii()).count();
        if accents(&before) == accents(&after) {
            let again = Gradebook::read(path, &filled.bytes).unwrap();
            assert_eq!(again.fill(column, class).bytes, filled.bytes);
        }
    }
});
