//! Sheets of which a part is handed in as other files, and a whole exam from hand-in to gradebook.

use serde_json::{Value, json};

use crate::class::zipped;
use crate::support::*;

const THEORY: &str = "theory Sorting imports Main begin\nlemma \"rev [] = []\" by simp\nend\n";
const PDF: &[u8] = b"%PDF-1.7\n\0\0\0\x01\x02";

fn sheet() -> Folder {
    let external = block("exercise id=isabelle answer=external points=6", "");
    Folder::with_home(
        &(block("exercise id=a", IDENTITY) + &block("exercise id=b", MIDDLE) + &external),
    )
}

fn student(folder: &Folder, flags: &str) -> Value {
    let run = folder.run(&format!("grade . ann --layout student --format json {flags}"));
    run.expect(0).json()["students"][0].take()
}

#[test]
fn other_files_are_expected_and_damaged_answers_are_still_flagged() {
    let folder = sheet();
    folder.write("ann/a.mc", IDENTITY).write("ann/Sorting.thy", THEORY).write("ann/scan.pdf", PDF);
    let ann = student(folder.write("ann/why.txt", "Because it sorts."), "--feedback out");
    assert_eq!(json!([ann["warnings"], ann["remarks"]]), json!([["to mark: isabelle"], []]));
    assert_eq!(ann["answers"][2]["verdict"], "unmarked");
    assert_has(
        ann["answers"][2]["origin"].as_str().unwrap(),
        &["Sorting.thy", "why.txt", "scan.pdf"],
    );
    assert_has(&text_of(&folder.read("out/ann.html")), &["so far", "not marked yet: up to 6"]);
    folder.write("marks.csv", "student,exercise,points\nann,isabelle,4.5\n");
    let ann = student(&folder, "--marks marks.csv --deny-warnings");
    assert_eq!(json!([ann["total"], ann["answers"][2]["verdict"]]), json!([5.5, "marked"]));
    folder.write("ann/work.json", "{").write("ann/rest.7z", "7z");
    let warnings = student(&folder, "--marks marks.csv")["warnings"].to_string();
    assert_has(&warnings, &["work.json", "not read: ann/rest.7z"]);
}

#[test]
fn the_fingerprint_follows_the_other_files_and_not_their_names() {
    let folder = sheet();
    let fingerprint = || student(&folder, "")["answers"][2]["answer"].take();
    folder.write("ann/a.mc", IDENTITY);
    let on_paper = fingerprint();
    folder.write("ann/Sorting.thy", THEORY).write("ann/scan.pdf", PDF);
    let first = fingerprint();
    folder.write("ann/b.mc", MIDDLE).write("ann/again/Copy.thy", THEORY.replace('\n', "\r\n"));
    assert!(first != on_paper && first == fingerprint());
    folder.write("ann/scan.pdf", [PDF, b"\0"].concat());
    assert_ne!(first, fingerprint());
}

#[test]
fn a_student_with_no_download_can_be_added_for_work_on_paper() {
    let folder = sheet();
    folder
        .write("class/bo.mc", IDENTITY)
        .write("class/cy.mc", IDENTITY)
        .write("ann.txt", "On paper.");
    folder.write("marks.csv", "student,exercise,points\nann,isabelle,3\n");
    let json = folder.run("grade . class ann.txt --marks marks.csv --format json").expect(0).json();
    assert_eq!(
        json!([json["students"][0]["student"], json["students"][0]["total"]]),
        json!(["ann", 3])
    );
}

/// The proof is right for even numbers, and the model for multiples of three.
fn hand_in(number: usize, why: &str) -> [(String, Vec<u8>); 2] {
    let proof = if number.is_multiple_of(2) { IDENTITY } else { NO_EXT };
    let model = if number.is_multiple_of(3) { "p = false" } else { "p = true" };
    let answers = [
        ("proof", proof),
        ("model", model),
        ("either", MIDDLE),
        ("formula", "q ∧ p"),
        ("why", why),
    ];
    let work: Value = answers.into_iter().map(|(id, text)| (id, json!({ "text": text }))).collect();
    let work = json!({ "format": "minicalc-work", "version": 1, "work": work });
    let folder = format!("Student N{number}_{number}_assignsubmission_file");
    [
        (format!("{folder}/work.json"), work.to_string().into()),
        (format!("{folder}/Sorting.thy"), THEORY.into()),
    ]
}

#[test]
fn an_exam_is_marked_by_two_assistants_and_again_after_a_late_hand_in() {
    let exam = [
        block("exercise id=proof", IDENTITY),
        block("exercise id=model answer=countermodel goal=p", ""),
        block("exercise id=either answer=either goal=\"q ∨ ¬ q\"", ""),
        block("exercise id=formula answer=formula", "p ∧ q\n"),
        block("exercise id=why answer=text points=2", ""),
        block("exercise id=isabelle answer=external points=4", ""),
    ];
    let folder = Folder::with_home(&exam.concat());
    let book = |mark: &dyn Fn(usize) -> String| {
        let row = |it| format!("Participant {it};Student N{it};{};10,00;Yes;-\r\n", mark(it));
        let headings =
            "Identifier;Full name;Grade;Maximum Grade;Grade can be changed;Last modified (grade)";
        format!("{headings}\r\n{}", (1..=120).map(row).collect::<String>())
    };
    let total = |number: usize| {
        let automatic =
            2 + usize::from(number.is_multiple_of(2)) + usize::from(number.is_multiple_of(3));
        format!("{},5", automatic + 1 + number % 4)
    };
    let grade = |flags: &str| {
        let results = "--gradebook export.csv --column Grade --csv upload.csv --feedback out";
        folder.run(&format!("grade . in.zip {results} --format json {flags}")).expect(0).json()
    };
    let mut files = Vec::from_iter((1..120).flat_map(|it| hand_in(it, &format!("Reason {it}."))));
    folder.write("in.zip", zipped(&files)).write("export.csv", book(&|_| String::new()));
    let first = grade("");
    assert_eq!(first["rows_to_look_at"], 119);
    assert_eq!(folder.read("upload.csv"), folder.read("export.csv"));

    let mut prose = "student,exercise,points,comment,answer\n".to_string();
    let mut theories = "\u{feff}student;exercise;points\r\n".to_string();
    for (number, student) in (1..).zip(first["students"].as_array().unwrap()) {
        let (name, answer) = (&student["student"], &student["answers"][4]["answer"]);
        prose += &format!("{name},why,1,Remark {number}.,{answer}\n");
        theories += &format!("{number};isabelle;{},5\r\n", number % 4);
    }
    folder.write("prose.csv", &prose).write("theories.csv", &theories);
    files.extend(hand_in(120, "Late."));
    files.splice(0..2, hand_in(1, "A better reason."));
    folder.write("in.zip", zipped(&files));
    let marks = "--marks prose.csv --marks theories.csv";
    let second = grade(marks);
    assert_eq!(second["rows_to_look_at"], 2);
    assert_has(&second["students"][0]["warnings"].to_string(), &["why has changed"]);
    assert_eq!(second["gradebook"]["unmarked"], json!(["Student N120 (120)"]));
    assert_eq!(
        folder.read("upload.csv"),
        book(&|it| if it < 120 { total(it) } else { String::new() })
    );

    folder.write("late.csv", "student,exercise,points\n120,why,2\n120,isabelle,0.5\n120,,-1\n");
    grade(&format!("{marks} --marks late.csv"));
    assert_eq!(folder.read("upload.csv"), book(&total));
    assert_eq!([folder.read("prose.csv"), folder.read("theories.csv")], [prose, theories]);
    let page = folder.read("out/Student N77_77_assignsubmission_file/feedback.html");
    assert_has(&page, &["Reason 77.", "Remark 77."]);
    assert_eq!(page.matches("Remark").count(), 1);
}

#[test]
fn a_file_that_looks_like_a_missing_answer_is_flagged() {
    for (file, is_flagged) in [
        ("b.pdf", true),
        ("Exercise 2.txt", true),
        ("Week_3.thy~", true),
        ("a.pdf", false),
        ("week2.pdf", false),
    ] {
        let folder = sheet();
        folder.write("ann/a.mc", IDENTITY).write(&format!("ann/{file}"), "Some words");
        let warnings = student(&folder, "")["warnings"].to_string();
        assert_eq!(warnings.contains("not read as an answer"), is_flagged, "{file}: {warnings}");
    }
}
