//! Each line is the time of one of a student's submissions. The latest of all never loses to one.

#![no_main]

use minicalc_fuzz::class::marks;
use minicalc_site::grade::{Counting, Layout};

/// The file that counts, unless the order is in doubt.
fn latest(files: &[&String]) -> Option<String> {
    let marks = marks(files, Counting::Latest).ok()?;
    let [row] = &marks.rows[..] else { return None };
    let attempt = row.answers[0].as_ref().filter(|_| row.identity.layout == Layout::Brightspace)?;
    let is_origin = |file: &&&String| attempt.origin.contains(file.rsplit('/').next().unwrap());
    files.iter().find(is_origin).map(|file| file.to_string())
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    // These would make other folders or fields, or be taken for a file's name.
    if text.contains(['/', '\\']) || text.contains("- ") || text.contains("part") {
        return;
    }
    let path = |(position, time)| format!("41001-7730 - Ann Lee - {time}/part{position}.mc");
    let files: Vec<String> = text.lines().take(4).enumerate().map(path).collect();
    let Some(winner) = latest(&files.iter().collect::<Vec<_>>()) else { return };
    for rival in files.iter().filter(|file| **file != winner) {
        assert_ne!(latest(&[rival, &winner]).as_ref(), Some(rival), "against {winner}");
    }
});
