//! Totals, written into each platform's own export.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::class::*;
use crate::support::*;

const YLVA: &str = "41001-7730 - Ylva Brandtoft - Mar 3, 2027 915 AM/a.mc";
const OSK: &str = "41002-7730 - Osk Lindø - Mar 3, 2027 915 AM/a.mc";
const BRIGHTSPACE: &str = "OrgDefinedId,Last Name,First Name,\
    Week 3 Points Grade <Numeric MaxPoints:7 Weight:10>,End-of-Line Indicator\n";

pub fn fill(folder: &Folder, export: impl AsRef<[u8]>, column: &str) -> Run {
    let arguments = "grade . in.zip --gradebook export.csv --csv out.csv --column".split(' ');
    folder.write("export.csv", export).run_with(&arguments.chain([column]).collect::<Vec<_>>(), "")
}

/// In `book`, `{7}` is a cell that is empty in the export and must get 7.
#[track_caller]
pub fn assert_filled(entries: &[(&str, u32)], book: &str, column: &str, code: i32) -> Run {
    let folder = course_with(entries);
    let run = fill(&folder, export(book), column).expect(code);
    assert_eq!(folder.read("out.csv"), book.replace(['{', '}'], ""));
    run
}

pub fn export(book: &str) -> String {
    book.split('{').map(|part| part.split_once('}').map_or(part, |(_, rest)| rest)).collect()
}

#[test]
fn brightspace_is_filled_however_it_was_saved() {
    let book = format!(
        "{BRIGHTSPACE}#2,LINDØ,osk,{{3}},#\n#3,Marrow,Tove,,#\n#1,\"Brandtoft\",Ylva,\"{{7}}\",#\n"
    );
    let savings: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| text.trim_end().replace('\n', "\r").into(),
        |text| format!("sep=;\n{}", text.replace(',', ";")).into(),
        |text| format!("Logic, spring\n\n{text},,,,\n").into(),
        |text| utf16(&format!("\u{feff}{}", text.replace(',', "\t")), u16::to_le_bytes),
        |text| text.replace(',', ";").chars().map(|latin| latin as u8).collect(),
    ];
    for save in savings {
        let folder = course_with(&[(YLVA, 7), (OSK, 3)]);
        for column in ["Week 3", "week 3 points grade"] {
            let run = fill(&folder, save(&export(&book)), column).expect(0);
            assert_has(&run.out, &["in 2 rows, and left 1 as found"]);
            assert_eq!(folder.bytes("out.csv"), save(&book.replace(['{', '}'], "")));
        }
    }
}

#[test]
fn canvas_moodle_and_blackboard_are_matched_by_id() {
    let canvas = "Student,ID,SIS User ID,Section,Week 3 (81),Week 30 (82)\n,,,,Manual Posting,\n\
        \"    Points Possible\",,,,7.00,9.00\n\"Holm, Bo\",9101,9102,A,{1},\n\"Holm, Bo\",9102,x,A,{2},4.50\n";
    let entries = [("holmbo_9101_550011_a.mc", 1), ("holmbo_LATE_9102_550012_a.mc", 2)];
    assert_eq!(assert_filled(&entries, canvas, "Week 3", 0).err, "");
    let entries =
        [("Bo Holm_31_assignsubmission_file/a.mc", 1), ("Bo Holm_3_assignsubmission_file/a.mc", 2)];
    let moodle = "Identifier,\"Full name\",Grade,\"Maximum Grade\",\"Last modified (grade)\",Comments\n\
        \"Participant 3\",\"Bo Holm\",{2},7.00,-,\"a,\n\"\"b\"\"\"\n\"Participant 31\",\"Bo Holm\",{1},7.00,-,\n";
    assert_eq!(assert_filled(&entries, moodle, "Grade", 0).err, "");
    let entries = [("Teilnehmerin_31_assignsubmission_file/a.mc", 5)];
    let anonymous = "ID;Status;Bewertung;Bestwertung\nTeilnehmer/in3;Offen;;7,00\nTeilnehmer/in31;Offen;{5};7,00\n";
    assert_eq!(assert_filled(&entries, anonymous, "Bewertung", 0).err, "");
    let entries = [("Week 3_o_vang_attempt_2027-03-02-13-30-00_a.mc", 6)];
    let blackboard = "Last Name\tFirst Name\tUsername\tWeek 3 [Total Pts: 7 Score] |991\n\
        Vang\tOsk\tO_Vang\t{6}\nHolm\tBo\tbh\n";
    assert_eq!(assert_filled(&entries, blackboard, "Week 3", 0).err, "");
}

#[test]
fn plain_names_match_in_any_order_case_and_form() {
    let entries = [("müller_Åse.mc", 1), ("0042.mc", 2), ("ONeil Bo.mc", 4)];
    let book = format!(
        "{BRIGHTSPACE}#1,Mu\u{308}ller,A\u{30a}se,{{1}},#\n42,Dahl,Cy,{{2}},#\n#3,O’Neil,Bo,{{4}},#\n"
    );
    assert_filled(&entries, &book, "Week 3", 0);
}

#[test]
fn what_is_ambiguous_or_unmatched_is_listed_and_left() {
    let entries = [
        (YLVA, 7),
        (OSK, 3),
        ("3-7730 - Tove Marrow - Mar 3, 2027 915 AM/a.mc", 1),
        ("4-7730 - Tove Marrow - Mar 3, 2027 915 AM/a.mc", 2),
        ("5-7730 - s270005 - Bo Holm - Mar 3, 2027 915 AM/a.mc", 4),
        ("6-7730 - s270009 - Cy Dahl - Mar 3, 2027 915 AM/a.mc", 5),
    ];
    let book = format!(
        "{BRIGHTSPACE}#1,Brandtoft,Ylva,,#\n#2,Ylva,Brandtoft,,#\n#41002,Lindo,Osk,,#\n#4,Marrow,Tove,,#\n\
         #s270004,Holm,Bo,,#\n#s270005,Holm,Bo,{{4}},#\n#s270006,Dahl,Cy,,#\n"
    );
    let run = assert_filled(&entries, &book, "Week 3", 1);
    assert_has(
        &run.err,
        &["lines 2, 3", "Osk Lindø (41002), with 3 points", "also fits", "`s270009`"],
    );
    assert_has(&run.out, &["Enter 5 marks"]);
}

#[test]
fn a_groups_mark_goes_to_its_members_only_where_the_gradebook_names_it() {
    let owls = [("520-7730 - Owls - Bo Holm - Mar 1, 2027 800 AM/a.mc", 5)];
    let named = "Username,Last Name,First Name,Project,Week 3 Points Grade,End-of-Line Indicator\n\
        #bh,Holm,Bo,Owls,{5},#\n#cd,Dahl,Cy,Owls,{5},#\n#tm,Marrow,Tove,Larks,,#\n";
    assert_filled(&owls, named, "Week 3", 0);
    let run = assert_filled(&owls, &format!("{BRIGHTSPACE}#1,Holm,Bo,,#\n"), "Week 3", 1);
    assert_has(&run.err, &["`Owls`", "group"]);
    // The group's number is also a participant's.
    let group = [("Owls_2_assignsubmission_file/a.mc", 3)];
    let moodle = "Identifier,Full name,Group,Grade\nParticipant 1,Bo Holm,Owls,{3}\nParticipant 2,Cy Dahl,Larks,\n";
    assert_filled(&group, moodle, "Grade", 0);
    assert_filled(&group, "Identifier,Full name,Grade\nParticipant 2,Cy Dahl,\n", "Grade", 1);
    let canvas = "Student,ID,Week 3 (81)\n\"Holm, Bo\",9101,\n";
    assert_filled(&[("anon_9101_550011_a.mc", 3)], canvas, "Week 3", 1);
}

#[test]
fn another_maximum_and_each_changed_mark_are_warned_of() {
    let folder = course_with(&[(YLVA, 7), (OSK, 3)]);
    let book = BRIGHTSPACE.replace(":7", ":10").replace(',', ";")
        + "#1;Brandtoft;Ylva;7,0;#\n#2;Lindø;Osk;2,5;#\n";
    let run = fill(&folder, &book, "Week 3").expect(0);
    assert_has(
        &run.err,
        &["maximum is 10", "total is 7", "Osk Lindø (41002) at line 3 changes from 2,5 to 3"],
    );
    assert!(!run.err.contains("Ylva") && folder.read("out.csv") == book.replace("2,5", "3"));
}

#[test]
fn a_bad_gradebook_or_column_is_refused_with_its_line() {
    let folder = course_with(&[(YLVA, 7)]);
    for (rows, column, words) in [
        ("", "Week 4", "\n  Week 3 Points Grade <Numeric"),
        ("", "Last Name", "no column for marks"),
        ("#1,a,b,,#\n#2,\"a,b,,#\n", "Week 3", "export.csv:3: a `\"` is never closed"),
        ("#1,Holm, Jr,Bo,,#\n", "Week 3", "export.csv:2: this row has more cells"),
    ] {
        assert_has(&fill(&folder, format!("{BRIGHTSPACE}{rows}"), column).expect(2).err, &[words]);
    }
    assert_has(&fill(&folder, "Username,A (1),A (2)\n", "A").expect(2).err, &["several columns"]);
    assert_has(&fill(&folder, "a,b\n1,2\n", "b").expect(2).err, &["who a student is"]);
    assert_has(&fill(&folder, "PK\x03\x04", "b").expect(2).err, &["Office", "as CSV"]);
    assert!(!folder.path("out.csv").exists());
    folder.write("out.csv", "Username,Exam\nbh,12\n");
    assert_has(&fill(&folder, BRIGHTSPACE, "Week 3").expect(2).err, &["is not this gradebook"]);
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn only_the_matched_cells_change(
        comments in prop::collection::vec("[a-cø ,;\t\"\r\n=]{0,8}", 4),
        separator in "[,;\t]",
        end in "\r\n|\n|\r",
    ) {
        let mut book = ["Username", "Before", "Mark", "After"].join(&separator);
        for (comment, (user, mark)) in comments.iter().zip([("bo", "{2}"), ("x", ""), ("anna", "{1}"), ("y", "9")]) {
            let comment = format!("\"{}\"", comment.replace('"', "\"\""));
            book += &format!("{end}{}", [user, &comment, mark, &comment].join(&separator));
        }
        assert_filled(&[("anna.mc", 1), ("bo.mc", 2)], &book, "Mark", 0);
    }
}

#[test]
fn a_name_is_not_taken_for_another_students_username() {
    let head = "Username,Last Name,First Name,Week 3 Points Grade <Numeric MaxPoints:7>,End-of-Line Indicator\n";
    let book = format!(
        "{head}#kim,Park,Kim,,#\n#u3,Kim,.,,#\n#smith,Smith,Jo,,#\n#u5,Lee - Smith,Ann,{{3}},#\n"
    );
    let entries = [
        ("41-77 - Kim - Mar 3, 2027 915 AM/a.mc", 7),
        ("42-77 - Ann Lee - Smith - Mar 3, 2027 915 AM/a.mc", 3),
    ];
    let run = assert_filled(&entries, &book, "Week 3", 1);
    assert_has(&(run.out + &run.err), &["several rows, at lines 2, 3"]);
}

#[test]
fn a_receipt_says_where_a_username_starts() {
    let folder = course();
    let attempt = "Week 3_ann_lee_attempt_2027-03-03-09-15-02";
    let mut entries = files(&[(&format!("{attempt}_a.mc"), 7)]);
    entries.push((
        format!("{attempt}.txt"),
        b"Name: Ann Lee (ann_lee)\r\nAssignment: Week 3".to_vec(),
    ));
    let book = "Last Name,First Name,Username,Week 3 [Total Pts: 7] |9\nLee,Bo,lee,\n";
    fill(folder.write("in.zip", zipped(&entries)), book, "Week 3").expect(1);
    assert_eq!(folder.read("out.csv"), book);
}

#[test]
fn canvas_downloads_in_several_folders_keep_their_students() {
    let folder = course();
    folder.write(
        "in/A/submissions.zip",
        download(&[("leeann_91234_5501234_a.mc", 1), ("group_1_92234_5502234_a.mc", 2)]),
    );
    folder.write("in/B/submissions.zip", download(&[("ekbo_93234_5503234_a.mc", 4)]));
    let rows = totals(&folder, "in").join("\n");
    assert_eq!(rows.lines().count(), 3, "{rows}");
    assert_has(&rows, &["leeann (91234)", "group_1 (92234)", "ekbo (93234)"]);
}

#[test]
fn a_column_of_numbers_names_groups_only_if_its_heading_says_so() {
    let folder = course_with(&[("520-7730 - Group 2 - Mar 1, 2027 800 AM/a.mc", 5)]);
    let heading = "Name,Quiz,Group,Week\n";
    folder.write("export.csv", format!("{heading}Bo Holm,2,1,\nCy Dahl,1,2,,,\n"));
    folder.run("grade . in.zip --gradebook export.csv --column Week --csv out.csv").expect(0);
    assert_eq!(folder.read("out.csv"), format!("{heading}Bo Holm,2,1,\nCy Dahl,1,2,5,,\n"));
}
