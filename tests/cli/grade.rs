use crate::support::*;

fn course() -> Folder {
    Folder::with(&[
        ("content/w1/a.md", &block("exercise id=identity points=2", IDENTITY)),
        ("content/w2.md", &block("exercise id=middle", MIDDLE)),
    ])
}

fn theory(source: &str, names: &str) -> String {
    Folder::with(&[]).run_with(&["isabelle", "-", "--theory", "T", "--names", names], source).out
}

/// The rows under the heading.
fn marks(folder: &Folder, arguments: &str) -> Vec<String> {
    folder.run(&format!("grade . {arguments} --csv marks.csv --html report.html")).expect(0);
    let csv = folder.read("marks.csv");
    assert!(csv.starts_with("\u{feff}student,") && csv.ends_with("\r\n"));
    csv.lines().skip(1).map(String::from).collect()
}

#[test]
fn each_top_level_entry_of_a_folder_or_zip_is_one_student() {
    let (both, identity) =
        (theory(&format!("{IDENTITY}#{MIDDLE}"), "strings"), theory(IDENTITY, "numbers"));
    let (work, own_zip) = (
        case("work-v1.json"),
        zip_of(&[("a\\b.thy", identity.as_bytes()), ("MainProof.thy", both.as_bytes())]),
    );
    let windows = utf16(&format!("\u{feff}{}", MIDDLE.replace('\n', "\r\n")), u16::to_le_bytes);
    let files: [(&str, &[u8]); 10] = [
        ("s10.thy", both.as_bytes()),
        ("s2.txt", &windows),
        ("s3.json", work.as_bytes()),
        ("s4.zip", &own_zip),
        ("s5/week/a.mc", MIDDLE.as_bytes()),
        ("s5/report.pdf", b"%PDF-"),
        ("s5/MiniCalc (1).thy", both.as_bytes()),
        ("s5/__MACOSX/a.thy", both.as_bytes()),
        ("__MACOSX/s6.thy", both.as_bytes()),
        ("MiniCalc.thy", both.as_bytes()),
    ];
    let folder = course();
    for (name, bytes) in &files {
        folder.write(&format!("class/{name}"), bytes);
    }
    folder.write("class.zip", zip_of(&files));
    for class in ["class", "class.zip"] {
        assert_eq!(
            marks(&folder, class),
            ["s2,0,1,1", "s3,2,0,2", "s4,2,0,2", "s5,0,1,1", "s10,2,1,3"]
        );
    }
    assert_eq!(marks(&folder, "class/s2.txt class/s3.json"), ["s2,0,1,1", "s3,2,0,2"]);
    for (only, row) in [("w1", "s10,2,2"), ("content/w1/a.md", "s10,2,2"), ("w2", "s10,1,1")] {
        assert_eq!(marks(&folder, &format!("class/s10.thy --only {only}")), [row]);
    }
    assert_has(&folder.run("grade . class --only w").expect(2).err, &["no exercises"]);
}

#[test]
fn what_may_cost_or_give_points_unnoticed_gets_a_note() {
    let folder = course();
    folder.write("class/j.smith", IDENTITY).write("class/j.jones", MIDDLE);
    folder.write("class/bo.mc", format!("{IDENTITY}{MIDDLE}"));
    let notes = ["merged from", "j.jones", "j.smith", "starts at line 10, it lacks its `#`"];
    assert_has(&folder.run("grade . class --html report.html").expect(0).out, &notes);
    assert_has(&folder.read("report.html"), &notes);
}

#[test]
fn a_result_replaces_only_an_earlier_result() {
    let folder = course();
    folder.write("anna.mc", IDENTITY).write("bo.mc", MIDDLE).write("old.csv", "a,b");
    folder.write("added.csv", "\u{feff}student,identity,total,comment\r\n");
    for place in [
        "--csv anna.mc",
        "--html anna.mc",
        "--html content/w2.md",
        "--csv content/a.csv",
        "--csv old.csv",
        "--csv added.csv",
    ] {
        assert_has(
            &folder.run(&format!("grade . {place} bo.mc")).expect(2).err,
            &["another place"],
        );
    }
    assert_eq!(folder.read("anna.mc"), IDENTITY);
    for place in ["--csv new.csv", "--csv marks.txt --html report"].repeat(2) {
        folder.run(&format!("grade . {place} bo.mc")).expect(0);
    }
    assert_has(&folder.read("new.csv"), &["bo,0,1,1"]);
}

#[test]
fn only_a_checked_proof_of_the_staffs_goal_earns_points() {
    let renamed = IDENTITY.replace(" p", " r");
    let without_table =
        |source: &str| theory(source, "numbers").replace("Predicate numbers", "Notes");
    let work = |id: &str, text: &str| {
        serde_json::json!({ "format": "minicalc-work", "version": 1, "work": { id: { "text": text, "verdict": "proved" } } }).to_string()
    };
    let cases = [
        ("mc", format!("{NO_EXT}#{IDENTITY}#Imp p p"), 2),
        ("mc", renamed.clone(), 0),
        ("thy", theory(&renamed, "numbers"), 0),
        ("thy", without_table(&renamed), 2),
        ("thy", without_table("Imp p q Imp_R Neg p q Ext q Neg p Basic"), 0),
        ("thy", theory(IDENTITY, "strings").replace("by simp\nqed", "sorry\nqed"), 0),
        ("thy", theory(IDENTITY, "strings").replace("with Ext", "with Dis_R"), 0),
        ("thy", format!("(* {} *)", theory(IDENTITY, "strings")), 0),
        ("json", work("identity", NO_EXT), 0),
        ("json", work("identity", &renamed), 0),
        ("json", work("an-old-id", IDENTITY), 2),
    ];
    let folder = course();
    for (n, (extension, text, _)) in cases.iter().enumerate() {
        folder.write(&format!("class/{n}.{extension}"), text);
    }
    let expected: Vec<String> = cases
        .iter()
        .enumerate()
        .map(|(n, (.., points))| format!("{n},{points},0,{points}"))
        .collect();
    assert_eq!(marks(&folder, "class"), expected);
}

#[test]
fn a_bad_hand_in_gets_a_row_that_says_why() {
    let large = vec![b' '; 9 << 20];
    let nested =
        (0..5).fold(IDENTITY.as_bytes().to_vec(), |inner, _| zip_of(&[("in.zip", &inner)]));
    let many: Vec<String> = (0..2_100).map(|n| format!("{n}.mc")).collect();
    let cases: [(&str, Vec<u8>, &str); 9] = [
        ("a.thy", vec![], "is empty"),
        ("b.zip", b"PK\x03\x04 cut short".into(), "corrupt"),
        ("c.zip", zip_of(&[("a.mc", &large)]), "larger than the limit of 8 MiB"),
        ("d.zip", nested, "nested deeper"),
        (
            "e.zip",
            zip_of(&many.iter().map(|name| (name.as_str(), &b"p"[..])).collect::<Vec<_>>()),
            "limit of 2000 files",
        ),
        ("f.json", b"{\"format\": \"minicalc-work\", \"version\": 2}".into(), "version 2"),
        ("g.docx", b"PK\x03\x04".into(), "Office document"),
        ("h.thy", "lemma ‹⊩ [Imp (Pre 0 []) (Pre 0 [])]› by auto".into(), "cannot be read"),
        ("i/photo.jpg", vec![1], "has no .thy"),
    ];
    let folder = course();
    for (name, bytes, _) in &cases {
        folder.write(&format!("class/{name}"), bytes);
    }
    let rows = marks(folder.write("class/z.mc", IDENTITY), "class");
    assert!(
        rows.len() == 10
            && rows[9] == "z,2,0,2"
            && rows[..9].iter().all(|row| row.ends_with(",0,0,0")),
        "{rows:?}"
    );
    let table = folder.run("grade . class").out;
    for (line, (.., reason)) in table.lines().skip(1).zip(cases) {
        assert_has(line, &[reason]);
        assert_has(&folder.read("report.html"), &[reason]);
    }
    folder.run("grade . gone").expect(2);
    folder.write("content/w2.md", block("exercise", NO_EXT)).run("grade . class").expect(1);
}

#[test]
fn the_report_has_pass_rates_mistakes_proofs_and_strays() {
    let folder = course();
    for (name, text) in [
        ("a.mc", IDENTITY),
        ("b.mc", NO_EXT),
        ("c.thy", &theory(NO_EXT, "numbers")),
        ("d.mc", "Imp p p Dis_R p # Dis r s"),
    ] {
        folder.write(&format!("class/{name}"), text);
    }
    marks(&folder, "class");
    let report = folder.read("report.html");
    assert_has(
        &report,
        &[
            "25% (1 of 4)",
            "<strong>basic-not-at-head</strong> (2)",
            "matches no exercise:</em> r ∨ s",
        ],
    );
    assert_eq!(report.matches("<mark>Basic</mark>").count(), 2);
    assert!(!report.contains("<script") && !report.contains("<link") && !report.contains("src="));
}

#[test]
fn names_stay_text_in_the_csv_and_the_report() {
    let names = ["=cmd().thy", "+1.mc", "@a,\"b\".mc", "x;-2.mc", "<img src=x>.mc", "Søren.mc"];
    let folder = course();
    folder.write(
        "class.zip",
        zip_of(&names.map(|name| (name, "(* *) p (* <script> *) Basic".as_bytes()))),
    );
    let students: Vec<String> =
        marks(&folder, "class.zip").iter().map(|row| row.replace(",0,0,0", "")).collect();
    assert_eq!(students, ["'+1", "<img src=x>", "'=cmd()", "\"'@a,\"\"b\"\"\"", "Søren", "x;'-2"]);
    let report = folder.read("report.html");
    assert!(
        report.contains("&lt;img src=x&gt;")
            && !report.contains("<img")
            && !report.contains("<script")
    );
}

#[test]
fn json_has_all_marks_and_notes_and_nothing_else_is_printed() {
    let folder = course();
    folder.write("class/bo_LATE_9102_550020_a.mc", NO_EXT).write("class/bo_9102_550021_b.pdf", "%");
    folder.write("book.csv", "Student,ID,Week (1)\n\"Holm, Bo\",9102,3\n");
    let flags = "--format json --feedback out --gradebook book.csv --column Week --csv new.csv";
    let result = folder.run(&format!("grade . class {flags} --deny-warnings")).expect(1).json();
    let student = &result["students"][0];
    assert_eq!(result["layouts"][0]["layout"], "canvas");
    assert!(student["id"] == "9102" && student["late"] == true && student["total"] == 0);
    assert_eq!(student["answers"][0]["error"]["code"], "basic-not-at-head");
    assert!(student["answers"][1]["verdict"].is_null() && result["rows_to_look_at"] == 1);
    assert_eq!(student["skipped"][0], "bo_9102_550021_b.pdf");
    assert!(folder.path("out").join(student["feedback"].as_str().unwrap()).is_file());
    assert_eq!(result["gradebook"]["changed"][0]["from"], "3");
}
