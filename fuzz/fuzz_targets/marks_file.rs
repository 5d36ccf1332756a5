//! A mark that is written into any marks file that can be read is read back from it.

#![no_main]

use std::path::Path;
use std::sync::{LazyLock, Mutex};

use minicalc_fuzz::class::marks;
use minicalc_site::exercise::Points;
use minicalc_site::grade::by_hand::{Edit, MarksFile, apply};
use minicalc_site::grade::{Counting, Marks};

static CLASS: LazyLock<Mutex<Marks>> =
    LazyLock::new(|| Mutex::new(marks(&["ann.mc", "bo.mc"], Counting::Best).unwrap()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (path, mut class) = (Path::new("marks.csv"), CLASS.lock().unwrap());
    let Ok(file) = MarksFile::read(path, bytes) else { return };
    if apply(&mut class, std::slice::from_ref(&file)).is_err() {
        return;
    }
    let points = Points::from_hundredths(250);
    let edit = Edit {
        row: 0,
        exercise: Some(0),
        points: Some(points),
        comment: "a, \"b\"".into(),
        is_outdated: false,
    };
    let edited = MarksFile::read(path, &file.edited(&class, &[edit])).unwrap();
    apply(&mut class, &[edited]).unwrap();
    assert_eq!(class.mark(&class.rows[0], 0).points(), points);
});
