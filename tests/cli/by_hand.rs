//! Points and comments from marks files.

use serde_json::json;

use crate::class::*;
use crate::support::*;

const HEADINGS: &str = "student,exercise,points,comment\n";

/// Ann has proved `a`, and Bo `a` and `b`.
fn class() -> Folder {
    course_with(&[
        ("0041-77 - Ann Lø - Mar 3, 2027 915 AM/a.mc", 1),
        ("42-77 - Bo Holm - Mar 3, 2027 915 AM/a.mc", 3),
    ])
}

fn grade(folder: &Folder, rows: &str, flags: &str) -> Run {
    folder.write("marks.csv", format!("{HEADINGS}{rows}"));
    folder.run(&format!("grade . in.zip --marks marks.csv {flags}"))
}

#[test]
fn points_and_comments_reach_every_result_and_are_told_from_automatic_ones() {
    let folder = class();
    let book = "Name;Week\nAnn Lø;\nBo Holm;\nCy Dahl;2,0\n";
    let rows = "Ann Lø (0041),c,2.5,<b>Nearly</b>\n42,a,,=Neat\n42,b,0.25,\n42,,-1,Late\n";
    let flags = "--csv out.csv --html report.html --feedback out --deny-warnings";
    let run = grade(&folder, rows, flags).expect(0);
    assert_has(&run.out, &["✓·✎", "3.5 / 7", "by hand: a (=Neat), b 0.25, total -1 (Late)"]);
    assert_eq!(
        folder.read("out.csv"),
        "\u{feff}student,a,b,c,total,adjustment,by hand,unmarked,comments\r\n\
         Ann Lø (0041),1,0,2.5,3.5,,c,,c: <b>Nearly</b>\r\n\
         Bo Holm (42),1,0.25,0,0.25,-1,b,,a: =Neat | Late\r\n"
    );
    assert_has(&folder.read("report.html"), &["✎ 2.5", "✎ −1", "&lt;b&gt;Nearly"]);
    let page = folder.read("out/42-77 - Bo Holm - Mar 3, 2027 915 AM/feedback.html");
    assert_has(
        &text_of(&page),
        &["0.25 of 7", "Marked by hand: 0.25 (the automatic mark was 2)", "=Neat", "by hand: −1"],
    );
    assert!(!page.contains("Nearly"));

    let json = grade(&folder, rows, "--csv out.csv --format json").expect(0).json();
    let (bo, answer) = (&json["students"][1], &json["students"][1]["answers"][1]);
    assert_eq!(json!([bo["total"], bo["adjustment"], bo["comment"]]), json!([0.25, -1, "Late"]));
    let fields = ["points", "automatic", "by_hand", "verdict"].map(|name| &answer[name]);
    assert_eq!(json!(fields), json!([0.25, 2, 0.25, "proved"]));
    assert_eq!(folder.read("marks.csv"), format!("{HEADINGS}{rows}"));

    folder.write("book.csv", book);
    grade(&folder, rows, "--gradebook book.csv --column Week --csv up.csv").expect(0);
    assert_eq!(folder.read("up.csv"), "Name;Week\nAnn Lø;3,5\nBo Holm;0,25\nCy Dahl;2,0\n");
}

#[test]
fn half_points_are_written_as_the_gradebooks_other_numbers_are() {
    let folder = class();
    for (book, filled) in [
        ("Name,Week\nAnn Lø,\n", "Ann Lø,1.5\n"),
        ("Name;Week\nAnn Lø;\n", "Ann Lø;1,5\n"),
        ("Name;Quiz;Week\nAnn Lø;2.25;\n", "Ann Lø;2.25;1.5\n"),
        ("Name,Week,Quiz\nAnn Lø,,\"7,00\"\n", "Ann Lø,\"1,5\",\"7,00\"\n"),
    ] {
        _ = std::fs::remove_file(folder.write("book.csv", book).path("up.csv"));
        grade(&folder, "41,b,½,\n", "--gradebook book.csv --column Week --csv up.csv").expect(1);
        assert!(folder.read("up.csv").ends_with(filled), "{}", folder.read("up.csv"));
    }
}

#[test]
fn the_file_is_read_as_a_spreadsheet_saves_it_in_any_locale() {
    let folder = class();
    let european = "Points;Student;Marker;Exercise;Comments\r\n1,50;ANN LØ (0041);me;B;\"Så \"\"nær\"\";\r\ngodt\"\r\n;;;;\r\n-0,5;41;me;;\r\n";
    for bytes in [
        european.as_bytes().to_vec(),
        format!("\u{feff}sep=;\r\n{european}").into_bytes(),
        european.chars().map(|latin| latin as u8).collect(),
        utf16(
            &format!("\u{feff}{}", european.replace(';', "\t").replace("\"\t\r", "\";\r")),
            u16::to_le_bytes,
        ),
        format!("Week 3\n{HEADINGS}41.0,b,１.50E+00,\"Så \"\"nær\"\";\ngodt\"\n{HEADINGS}41,,−.5")
            .into(),
    ] {
        let run =
            folder.write("marks.csv", bytes).run("grade . in.zip --marks marks.csv --format json");
        let ann = &run.expect(0).json()["students"][0];
        assert_eq!(
            json!([ann["total"], ann["answers"][1]["comment"]]),
            json!([2, "Så \"nær\";\ngodt"])
        );
    }
}

#[test]
fn a_row_that_cannot_be_right_is_an_error_at_its_line_and_nothing_is_written() {
    let folder = class();
    for (row, words) in [
        ("Cy Dahl,a,1", "no hand-in is from `Cy Dahl`"),
        ("Bo Holm,a,1", "Did you mean `Bo Holm (42)`?"),
        (",a,1", "names no student"),
        ("42,week,1", "no exercise has the id `week`"),
        ("42,b,2.01", "above the maximum for b, which is 2"),
        ("42,,8", "above the maximum"),
        ("42,b,-1", "below zero"),
        ("42,b,good", "no number"),
        ("42,b,1.125", "no number"),
        ("42,b,99999999999999999999", "no number"),
        ("42,b,1,5", "Write `1.5`"),
        ("42,b,1,Yes, but", "more cells"),
        ("42,b,1,\"Open", "never closed"),
        ("Ann Lø (0041),a,0", "but marks.csv:2 gives 1"),
        ("41,,-1,Untidy", "marks.csv:3 adjusts the total"),
    ] {
        let run =
            grade(&folder, &format!("41,a,1\n41,,-1,Late\n{row}\n"), "--csv out.csv").expect(1);
        assert_has(&run.err, &["error: marks.csv:4: ", words]);
        assert!(!folder.path("out.csv").exists());
    }
    folder.write("marks.csv", "name,points\n");
    assert_has(&folder.run("grade . in.zip --marks marks.csv").expect(1).err, &["headings must"]);
    folder.write("marks.csv", "student,exercise,points,coment\n");
    assert_has(&folder.run("grade . in.zip --marks marks.csv").expect(0).err, &["mean `comment`"]);
    assert_has(&folder.run("grade . in.zip --marks none.csv").expect(2).err, &["cannot read"]);
    let run = folder.write("marks.csv", "").run("grade . in.zip --marks marks.csv").expect(0);
    assert_has(&run.err, &["marks.csv is empty"]);
    folder.run("grade . in.zip --marks marks.csv --csv marks.csv").expect(2);
}

#[test]
fn two_files_may_agree_and_a_total_stops_at_zero() {
    let folder = class();
    folder.write("other.csv", format!("{HEADINGS}42,c,2,Second\n41,,-5,\n"));
    let json =
        grade(&folder, "42,c,2.0,First\n", "--marks other.csv --format json").expect(0).json();
    assert_eq!(json["students"][0]["total"], 0);
    assert_eq!(json["students"][1]["answers"][2]["comment"], "First\nSecond");
    let run = grade(&folder, "42,c,3,\n", "--marks other.csv").expect(1);
    assert_has(&run.err, &["other.csv:2: this gives 42 2 for c, but marks.csv:2 gives 3"]);
}

#[test]
fn a_mark_for_a_text_that_has_changed_stands_and_is_listed() {
    let folder = course();
    let json = folder.write("in/ann.mc", NO_EXT).run("grade . in --format json").json();
    let answer = json["students"][0]["answers"][0]["answer"].as_str().unwrap();
    // Marks files keep this, so it must be the same in every release.
    assert_eq!(answer, "xb3b4f80925f00518");
    folder.write("marks.csv", format!("student,exercise,points,answer\nann,a,0.5,{answer}\n"));
    let work = json!({"format": "minicalc-work", "version": 1, "work": {"a": {"text": NO_EXT.replace("  ", "\t")}}});
    folder.write("exported/ann.json", work.to_string());
    for hand_ins in ["in", "exported"] {
        assert_eq!(totals(&folder, &format!("{hand_ins} --marks marks.csv")), ["ann=0.5"]);
    }
    folder.write("in/ann.mc", IDENTITY);
    assert_eq!(totals(&folder, "in --marks marks.csv"), ["ann=0.5!"]);
    assert_has(&folder.run("grade . in --marks marks.csv").out, &["answer to a has changed"]);
}

#[test]
fn rows_for_other_sheets_are_passed_over() {
    let folder = class();
    folder.write("content/next.md", block("exercise id=next", MIDDLE));
    let run = grade(&folder, "Cy,next,1\n42,c,1\n", "--only index.md --deny-warnings").expect(0);
    assert_has(&run.out, &["4 / 7"]);
    let run = grade(&folder, "Cy,next,1\n42,,1\n", "--only index.md").expect(0);
    assert_has(&run.err, &["a file for each sheet"]);
}

#[test]
fn partial_credit_is_shown_until_a_person_replaces_it() {
    let folder = Folder::with_home(&block("exercise id=a points=6 partial=50", IDENTITY));
    let run =
        folder.write("ann.mc", IDENTITY.replace("Basic", "")).run("grade . ann.mc --html r.html");
    assert_has(&run.expect(0).out, &["2 / 6  partial credit: a 2"]);
    assert_has(&folder.read("r.html"), &["… 2</a>"]);
    folder.write("marks.csv", format!("{HEADINGS}ann,a,5\n"));
    assert_has(&folder.run("grade . ann.mc --marks marks.csv").out, &["5 / 6  by hand: a 5"]);
}
