//! Each line is the path of a file in a download.

#![no_main]

use std::collections::BTreeSet;
use std::path::{Component, Path};

use minicalc_fuzz::class::marks;
use minicalc_site::exercise::Points;
use minicalc_site::grade::results::feedback::file_names;
use minicalc_site::grade::{Counting, Marks};

fn totals(marks: &Marks) -> BTreeSet<(&str, Points)> {
    marks.rows.iter().map(|row| (&*row.student, marks.total(row))).collect()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut paths: Vec<&str> = text.lines().take(12).collect();
    let Ok(forwards) = marks(&paths, Counting::Best) else { return };

    // Each student has a page of their own inside the folder, even on a disk that ignores case.
    let pages = file_names(&forwards);
    for page in &pages {
        let is_plain = |part| matches!(part, Component::Normal(_));
        assert!(Path::new(page).components().all(is_plain) && !page.contains('\\'), "{page}");
    }
    let distinct: BTreeSet<String> = pages.iter().map(|page| page.to_lowercase()).collect();
    assert_eq!(distinct.len(), forwards.rows.len(), "{pages:?}");

    paths.reverse();
    let backwards = marks(&paths, Counting::Best).expect("the order of a zip raised a doubt");
    assert_eq!(totals(&backwards), totals(&forwards));
});
