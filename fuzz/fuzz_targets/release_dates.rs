//! A page's `release` is the day that was written, or else an error.

#![no_main]

use std::sync::LazyLock;

use minicalc_fuzz::lessons::{compile_in, has_error};
use minicalc_site::site::{Sources, parse_date};
use tempfile::TempDir;

const START: &str = "2027-09-06";

static COURSE: LazyLock<(TempDir, Sources)> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("site.yaml"), format!("start: {START}")).unwrap();
    let sources = Sources::unlisted(folder.path()).unwrap();
    (folder, sources)
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let date = parse_date(text);
    if let Some(date) = date {
        assert_eq!(date.to_string(), text.trim());
    }
    if text.contains(['\n', '\r', '\0']) {
        return;
    }
    let lesson = compile_in(&COURSE.1, &format!("---\nrelease: {text}\n---\n"));
    if has_error(&lesson) {
        return;
    }
    let release = lesson.source.front.release.expect("the page would be out at once");
    let week = text.strip_prefix("week ").and_then(|number| number.parse::<i32>().ok());
    if let Some(date) = date {
        assert_eq!(release, date);
    } else if let Some(week) = week {
        assert_eq!((release - parse_date(START).unwrap()).get_days(), 7 * (week - 1));
    }
});
