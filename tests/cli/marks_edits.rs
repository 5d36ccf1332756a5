//! Changes to a marks file, as the marking page makes them.

use std::path::Path;

use minicalc_site::exercise::Points;
use minicalc_site::grade::by_hand::{Edit, MarksFile, apply};
use minicalc_site::grade::{self, Exercise, Marks};
use minicalc_site::site::{BuildOptions, Cache, Sources, build};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::class::*;

/// The rows are `=ann` and `bo`, and neither has answered `c`.
fn marks() -> Marks {
    let folder = course_with(&[("=ann.mc", 1), ("bo.mc", 3)]);
    let sources = Sources::load(&folder.path("")).unwrap();
    let site = build(&sources, BuildOptions::default(), &mut Cache::default());
    let exercises = site.sheets().flat_map(|(_, lesson)| Exercise::all_of("", lesson)).collect();
    let options = grade::Options {
        layout: None,
        counting: Default::default(),
        keeps_texts: false,
        shows_progress: false,
        on_student: &|_| {},
    };
    grade::mark(exercises, &Default::default(), &[folder.path("in.zip")], &options).unwrap()
}

fn read(bytes: &[u8]) -> MarksFile {
    MarksFile::read(Path::new("marks.csv"), bytes).unwrap()
}

fn edit(row: usize, exercise: Option<usize>, points: &str, comment: &str) -> Edit {
    Edit {
        row,
        exercise,
        points: Points::parse(points),
        comment: comment.into(),
        is_outdated: false,
    }
}

#[test]
fn an_edit_keeps_every_other_byte() {
    let marks = marks();
    let empty = marks.mark(&marks.rows[0], 2).fingerprint();
    let before =
        "Week 3\nMarker;Student;Exercise;Points\nme; BO ;c;\"1\"\n\nme;bo;a;0,5\nme;bo;;-1";
    let edits =
        [edit(1, Some(2), "2.5", "a; b"), edit(1, Some(0), "", ""), edit(0, Some(2), "", "-")];
    let after = format!(
        "Week 3\nMarker;Student;Exercise;Points;comment;answer\nme; BO ;c;\"2,5\";\"a; b\";{empty}\n\n\
         me;bo;;-1\n;'=ann;c;;'-;{empty}\n"
    );
    assert_eq!(String::from_utf8(read(before.as_bytes()).edited(&marks, &edits)).unwrap(), after);
    assert_eq!(read(before.as_bytes()).edited(&marks, &[]), before.as_bytes());
}

#[test]
fn what_was_set_last_is_read_back() {
    let marks = std::cell::RefCell::new(marks());
    let starts: [&[u8]; 3] =
        [b"", b"student;exercise;points", b"points\tstudent\texercise\tcomment\r1\tbo\tb\tS\xe5\r"];
    let one = (0..2_usize, prop::option::of(0..3_usize), "|0|0\\.25|1", "[-=a⟶ø ,;\t\"\n]{0,6}");
    let config =
        Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let cases = (prop::sample::select(starts.to_vec()), prop::collection::vec(one, 1..8));
    let outcome = TestRunner::new(config).run(&cases, |(start, edits)| {
        let (mut bytes, mut marks) = (start.to_vec(), marks.borrow_mut());
        for (row, exercise, points, comment) in edits {
            bytes = read(&bytes).edited(&marks, &[edit(row, exercise, &points, &comment)]);
            apply(&mut marks, &[read(&bytes)]).unwrap();
            let row = &marks.rows[row];
            let mark = exercise.map_or(row.adjustment.as_ref(), |it| row.by_hand.get(&it));
            prop_assert_eq!(mark.and_then(|it| it.points), Points::parse(&points));
            prop_assert_eq!(mark.map_or("", |it| &it.comment), comment.trim());
            prop_assert!(mark.is_none_or(|it| !it.is_outdated));
        }
        Ok(())
    });
    outcome.unwrap();
}
