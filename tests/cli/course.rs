//! The course that ships.

use minicalc_site::logic::check_source;
use minicalc_site::site::parse::code_blocks;
use minicalc_site::site::{BuildOptions, Cache, Sources, build};
use minicalc_site::tutor::{Budget, Outcome, solve};

use crate::support::*;

#[test]
fn it_has_no_warning_and_is_in_the_standard_layout() {
    let (folder, root) = (Folder::with(&[]), repository().to_str().unwrap());
    folder.run_with(&["check", root, "--deny-warnings"], "").expect(0);
    folder.run_with(&["fmt", &format!("{root}/content"), "--check"], "").expect(0);
}

#[test]
fn only_the_tutorial_is_guided() {
    let course = build(
        &Sources::load(repository()).unwrap(),
        BuildOptions::default(),
        &mut Cache::default(),
    );
    for lesson in course.lessons.iter().filter(|lesson| !lesson.contents.exercises.is_empty()) {
        assert_eq!(
            lesson.contents.has_guided_block,
            lesson.source.output.starts_with("tutorial/"),
            "{}",
            lesson.source.path
        );
    }
    let on_sheets =
        course.lessons.iter().filter(|lesson| lesson.source.output.starts_with("sheets/"));
    assert!(on_sheets.flat_map(|lesson| &lesson.contents.exercises).count() >= 40);
}

#[test]
fn the_prover_solves_it_in_no_more_steps_than_its_authors() {
    let course = build(
        &Sources::load(repository()).unwrap(),
        BuildOptions::default(),
        &mut Cache::default(),
    );
    let (mut exercises, mut written, mut found) = (0, 0, 0);
    for lesson in &course.lessons {
        for block in code_blocks(&lesson.source.file.text, 0) {
            let info = &block.info.text;
            if !info.starts_with("minicalc exercise") || info.contains("answer=") {
                continue;
            }
            let solution = check_source(&block.body.text).proofs.remove(0).proof;
            let Outcome::Proved(proof) =
                solve(solution.goal_formula().unwrap(), &mut Budget::steps(Budget::BUILD))
            else {
                panic!("{info}")
            };
            (exercises, written, found) =
                (exercises + 1, written + solution.steps.len(), found + proof.steps);
        }
    }
    println!("{exercises} exercises: {written} steps as written, {found} as found");
    let all = course.lessons.iter().flat_map(|lesson| &lesson.contents.exercises);
    assert_eq!(exercises, all.filter(|it| it.question.kind().takes_only_proofs()).count());
    assert!(found <= written);
}
