//! What Canvas and Moodle will do with the results is said before they are uploaded.

use crate::class::*;
use crate::gradebooks::{assert_filled, export, fill};
use crate::support::*;

const CANVAS: &str =
    "Student,ID,SIS Login ID,Section,Week 3 (81),Sum\n    Points Possible,,,,7.00,(read only)\n";
const BO_ON_CANVAS: (&str, u32) = ("holmbo_9101_550011_Week_3.thy", 3);

const MOODLE: &str =
    "Identifier,Full name,Grade,Maximum Grade,Grade can be changed,Last modified (grade)\n";
const ON_MOODLE: [(&str, u32); 2] =
    [("Bo Holm_1_assignsubmission_file/a.mc", 3), ("Cy Dahl_2_assignsubmission_file/a.mc", 7)];

fn warnings(run: &Run) -> Vec<&str> {
    run.err.lines().filter(|line| line.starts_with("warning")).collect()
}

#[test]
fn a_canvas_group_is_entered_for_the_member_whose_id_it_has() {
    let book = format!("{CANVAS}\"Holm, Bo\",9101.0,bh,A,{{3}},\n\"Dahl, Cy\",9102,cd,A,,\n");
    for group in ["group4", "projektgruppe12", "team_holm"] {
        let run = assert_filled(&[(&format!("{group}_9101_550011_a.mc"), 3)], &book, "Week 3", 0);
        assert_has(&run.out, &["Canvas copies", &format!("one member of {group} (9101)")]);
        assert_eq!(run.err, "");
    }
    let run = assert_filled(&[("owls_9101_550011_a.mc", 3)], &book, "Week 3", 0);
    assert_has(&run.err, &["under another name", "Canvas copies the mark"]);
}

#[test]
fn a_file_that_canvas_cannot_import_is_warned_of() {
    let folder = course_with(&[BO_ON_CANVAS]);
    let book = format!("{CANVAS}Bo Holm,9101,bø,A,,\n");
    for readable in [book.clone(), format!("\u{feff}{}", book.replace(',', ";"))] {
        let run = fill(&folder, readable, "Week 3").expect(0);
        assert_has(&run.out, &["note: Canvas imports every cell", "just before you upload"]);
        assert_eq!(run.err, "");
    }
    for (bytes, cause) in [
        (book.replace(',', "\t").into_bytes(), "with tabs"),
        (utf16(&format!("\u{feff}{book}"), u16::to_le_bytes), "in UTF-16LE"),
        (book.chars().map(|latin| latin as u8).collect(), "in windows-1252"),
        (format!("sep=,\n{book}").into_bytes(), "with lines above the headings"),
    ] {
        let run = fill(&folder, bytes, "Week 3").expect(0);
        assert_has(&run.err, &[&format!("Canvas cannot import a file {cause}")]);
    }
}

#[test]
fn a_column_that_canvas_computes_is_refused() {
    let folder = course_with(&[BO_ON_CANVAS]);
    let book = format!("{CANVAS}Bo Holm,9101,bh,A,,\n");
    for (book, column) in [
        (book.clone(), "Sum"),
        (book.replace("read only", "schreibgeschützt"), "Sum"),
        ("Student,ID,A (1),Sheets Final Score\nBo Holm,9101,,\n".into(), "Sheets Final Score"),
    ] {
        assert_has(&fill(&folder, book, column).expect(2).err, &["export.csv:1", "read only"]);
    }
    assert_has(&fill(&folder, book, "Section").expect(2).err, &["no column for marks"]);
    assert!(!folder.path("out.csv").exists());
}

#[test]
fn a_cell_that_canvas_has_not_assigned_is_warned_of() {
    let folder = course_with(&[BO_ON_CANVAS]);
    let run = fill(&folder, format!("{CANVAS}Bo Holm,9101,bh,A,N/A,\n"), "Week 3").expect(0);
    assert_eq!(warnings(&run).len(), 1);
    assert_has(&run.err, &["export.csv:3: the upload will skip the 3 for holmbo", "not assigned"]);
}

#[test]
fn a_moodle_scale_takes_only_its_own_values() {
    let folder = course_with(&ON_MOODLE);
    let book = |headings: &str, scale: &str| {
        format!(
            "{headings}\nParticipant 1,Bo Holm,,\"{scale}\",Yes,-\nParticipant 2,Cy Dahl,,\"{scale}\",Yes,-\n"
        )
    };
    let english = MOODLE.trim_end().replace("Maximum Grade", "Scale");
    let german =
        "ID,Vollständiger Name,Bewertung,Skala,Bewertung kann geändert werden,Zuletzt geändert";
    for (headings, column) in [(&english[..], "Grade"), (german, "Bewertung")] {
        let run = fill(&folder, book(headings, "Fail\nPass"), column).expect(2);
        assert_has(&run.err, &["graded on a scale", "`Fail`, `Pass`"]);
        assert!(!folder.path("out.csv").exists());
    }
    let run = fill(&folder, book(&english, "0\n4\n7"), "Grade").expect(0);
    assert_eq!(warnings(&run).len(), 1);
    assert_has(&run.err, &["skip the 3 for Bo Holm", "scale"]);
}

#[test]
fn each_row_that_moodle_will_skip_is_named() {
    let book = |first: &str, second: &str| {
        format!(
            "{MOODLE}Participant 1,Bo Holm,{{3}},{first},-\nParticipant 2,Cy Dahl,{{7}},{second},-\n"
        )
    };
    let locked = assert_filled(&ON_MOODLE, &book("7.00,No", "7.00,Yes"), "Grade", 0);
    assert_eq!(warnings(&locked).len(), 1);
    assert_has(&locked.err, &["export.csv:2: the upload will skip the 3 for Bo Holm", "Unlock"]);
    let above = assert_filled(&ON_MOODLE, &book("3.00,Yes", "3.00,Yes"), "Grade", 0);
    assert_has(&above.err, &["skip the 7 for Cy Dahl", "above the maximum, 3.00"]);
    assert!(!above.err.contains("Bo Holm"));
    let with_workflow = "ID;Navn;Karakter;Maksimum;Status;Kan ændres\n\
        Deltager 1;Bo Holm;{3};7,00;Frigivet;Ja\nDeltager 2;Cy Dahl;{7};7,00;Frigivet;Nej\n";
    let translated = assert_filled(&ON_MOODLE, with_workflow, "Karakter", 0);
    assert_eq!(warnings(&translated).len(), 1);
    assert_has(&translated.err, &["skip the 7 for Cy Dahl"]);
    assert_has(&translated.out, &["the separator Semicolon"]);
}

#[test]
fn moodle_takes_marks_from_one_column_of_a_whole_worksheet() {
    let folder = course_with(&ON_MOODLE[..1]);
    let book = "Identifier,Full name,Grade,Feedback comments\nParticipant 1,Bo Holm,,\n";
    let run = fill(&folder, book, "Feedback comments").expect(0);
    assert_has(&run.err, &["only from the column `Grade`", "without `Last modified (grade)`"]);
}

#[test]
fn the_order_of_moodles_uploads_is_advice_and_no_warning() {
    let folder = course_with(&ON_MOODLE[..1]);
    folder.write("export.csv", export(&format!("{MOODLE}Participant 1,Bo Holm,,7.00,Yes,-\n")));
    let command =
        "grade . in.zip --gradebook export.csv --column Grade --csv out.csv --deny-warnings";
    let advice = ["worksheet before any feedback", "modified more recently in Moodle"];
    assert_has(&folder.run(command).expect(0).out, &advice);
    let json = folder.run(&format!("{command} --format json")).expect(0).json();
    assert_has(json["gradebook"]["notes"][0].as_str().unwrap(), &advice);
}

#[test]
fn canvas_feedback_can_be_read_under_the_name_of_a_theory() {
    let folder = Folder::with_home(&block("exercise id=first", IDENTITY));
    let wrong = NO_EXT.replace("Imp_R", "(* --> <b> *) Imp_R");
    folder.write("in.zip", zip_of(&[("holmbo_9101_550011_Week_3.mc", wrong.as_bytes())]));
    let run = folder.run("grade . in.zip --feedback out --deny-warnings").expect(0);
    assert_has(&run.out, &["the student's own file", "rename it to feedback.html"]);
    let page = folder.read("out/holmbo_9101_550011_feedback.html");
    let (head, rest) = page.split_once("<!--").unwrap();
    let (text, html) = rest.split_once("-->").unwrap();
    assert!(head.lines().count() < 6 && head.contains("charset") && !text.contains('<'));
    assert_has(text, &["rename this file", "0 of 1", "(* --› ‹b› *)", "»Basic«", "Ext is missing"]);
    assert_has(html, &["<main>", "--&gt; &lt;b&gt;"]);
    // It is still known as a feedback page, which a second run may replace.
    folder.run("grade . in.zip --feedback out --deny-warnings").expect(0);
}

#[test]
fn canvas_feedback_goes_to_a_text_file_or_staff_are_told() {
    let folder = course_with(&[
        ("holmbo_9101_550010_Report.pdf", 0),
        ("holmbo_9101_550011_Week_3.thy", 7),
        ("group_1_9102_550012_a.mc", 7),
        ("dahlcy_9103_550013_scan.pdf", 0),
        ("ekann_9104_text.html", 0),
    ]);
    let run = folder.run("grade . in.zip --feedback out").expect(0);
    for name in ["holmbo_9101_550011", "group_n1_9102_550012"] {
        assert!(folder.path(&format!("out/{name}_feedback.html")).exists(), "{name}");
    }
    assert_has(&run.out, &["The feedback for dahlcy (9103) gets", "once it is renamed"]);
    assert_has(&run.err, &["Canvas will ignore the feedback for ekann (9104), who"]);
}

#[test]
fn moodle_feedback_is_to_follow_the_worksheet() {
    let json = course_with(&ON_MOODLE).run("grade . in.zip --feedback out --format json").json();
    assert_has(json["notes"][0].as_str().unwrap(), &["after the grading worksheet"]);
}
