//! `due`: on the pages, and in `grade`.

use crate::class::*;
use crate::support::*;

fn sheet(front: &str, settings: &str) -> Folder {
    let lesson = format!("---\n{front}\n---\n{}", block("exercise", IDENTITY));
    Folder::with(&[("site.yaml", settings), ("content/index.md", &lesson)])
}

fn class(front: &str, entries: &[(&str, u32)]) -> Folder {
    let folder = course_with(entries);
    let lesson = folder.read("content/index.md");
    folder.write("content/index.md", format!("---\n{front}\n---\n{lesson}"));
    folder
}

#[test]
fn each_form_gives_templates_a_date() {
    for (due, shown) in [
        ("2027-03-08", "2027-03-08"),
        ("2027-03-08 9:05", "2027-03-08 09:05"),
        ("2027-03-08T12:00:00", "2027-03-08 12:00"),
        ("2027-03-08 24:00", "2027-03-08"),
        ("week 3 friday 12:00", "2027-02-19 12:00"),
        ("Week 1, Wed", "2027-02-03"),
        ("week 1 tuesday", "2027-02-09"),
    ] {
        // This is a Wednesday.
        let folder = sheet(&format!("due: {due}"), "start: 2027-02-03");
        folder
            .write("templates/page.html", "{{ page.due }}")
            .run("build --deny-warnings")
            .expect(0);
        assert_eq!(folder.read("public/index.html"), shown, "{due}");
    }
}

#[test]
fn a_deadline_that_is_unclear_or_unlikely_is_reported() {
    for due in ["friday", "week 3", "08-03-2027", "2027-03-08 25:00", "2027-03-08 12:00+01", "3"] {
        let run = sheet(&format!("due: {due}"), "start: 2027-02-01").run("check").expect(1);
        assert_has(&run.err, &["index.md:2", "week 3 friday 12:00"]);
    }
    for (front, fault) in [
        ("due: week 3 friday", Some("2:1 bad-value")),
        ("due: 2020-03-08 12:00\nsolutions: 2020-03-08", Some("3:1 early-solutions")),
        ("due: 2020-03-08\nrelease: 2020-03-09", Some("2:1 bad-value")),
        ("due: 2020-03-08\nsolutions: 2020-03-09\nrelease: 2020-03-08", None),
    ] {
        let expected = Vec::from_iter(fault.map(|it| format!("content/index.md:{it}")));
        assert_eq!(sheet(front, "").faults(), expected, "{front}");
    }
}

#[test]
fn it_is_shown_on_the_sheet_and_the_progress_page() {
    for (settings, label) in [("", "Due:"), ("theme: plain\nlanguage: da", "Afleveringsfrist:")] {
        let site = sheet("due: 2027-03-08 12:00", settings).build();
        for page in ["index.html", "_minicalc/progress.html"] {
            assert_has(&text_of(site.page(page)), &[&format!("{label} 2027-03-08 12:00")]);
        }
    }
}

#[test]
fn late_work_is_noted_and_costs_nothing() {
    let entries = [
        ("1-9 - Ann - Mar 8, 2027 1200 PM/a.mc", 7),
        ("2-9 - Bo - Mar 8, 2027 1201 PM/a.mc", 7),
        ("3-9 - Cy - Mar 20, 2027 100 PM/a.mc", 7),
        ("4-9 - Di - Mar 7, 2027 900 AM/a.mc", 3),
        ("4-9 - Di - Mar 20, 2027 900 AM/a.mc", 3),
        ("5-9 - Ed - Mar 7, 2027 900 AM/a.mc", 3),
        ("5-9 - Ed - Mar 9, 2027 900 AM/a.mc", 7),
    ];
    let folder = class("due: 2027-03-08 12:00\nsolutions: 2027-03-10", &entries);
    let rows = ["Ann (1)=7", "Bo (2)=7", "Cy (3)=7!", "Di (4)=3", "Ed (5)=7"];
    assert_eq!(totals(&folder, "in.zip"), rows);
    let table = folder.run("grade . in.zip").out;
    assert_has(notes(&table, "Bo"), &["late by 1 minute (Mar 8, 2027 1201 PM)"]);
    assert_has(notes(&table, "Cy"), &["after the solutions came out on 2027-03-10", "12 days"]);
    let late = |flags: &str| {
        let json = folder.run(&format!("grade . in.zip --format json {flags}")).json();
        [0, 1, 2, 3, 4].map(|row| json["students"][row]["late"] == true)
    };
    assert_eq!(late(""), [false, true, true, false, true]);
    assert_eq!(late("--attempt latest"), [false, true, true, true, true]);
    let undated = class("solutions: 2027-03-10", &entries).run("grade . in.zip --deny-warnings");
    assert!(!undated.expect(0).out.contains("late"));
}

#[test]
fn a_date_with_two_readings_is_settled_by_the_others_or_by_a_person() {
    let ann = ("1-9 - Ann - 04-03-2027 1000/a.mc", 7);
    for (other, row, note) in [
        ("2-9 - Bo - 03-03-2027 1000/a.mc", "Ann (1)=7!", "can be read in two ways"),
        ("2-9 - Bo - 25-02-2027 1000/a.mc", "Ann (1)=7", ""),
        ("2-9 - Bo - 02-25-2027 1000/a.mc", "Ann (1)=7", "late by 25 days"),
    ] {
        let folder = class("due: 2027-03-08", &[ann, (other, 7)]);
        assert_eq!(totals(&folder, "in.zip"), [row, "Bo (2)=7"]);
        let table = folder.run("grade . in.zip").out;
        assert!(notes(&table, "Ann").contains(note) && table.contains("late") != note.is_empty());
    }
    let folder = class("due: 2027-03-08", &[("1-9 - Ann - 4 Zzz 2027 1000/a.mc", 7)]);
    assert_has(&folder.run("grade . in.zip").out, &["cannot be read"]);
}

#[test]
fn each_sheet_has_its_own_deadline() {
    let folder =
        class("title: One\ndue: 2027-03-08", &[("Wk_ann_attempt_2027-03-09-10-00-00_a.mc", 7)]);
    let second = format!("---\ndue: 2027-03-01\n---\n# Two\n{}", block("exercise", MIDDLE));
    let table = folder.write("content/two.md", second).run("grade . in.zip").out;
    assert!(table.contains("late for One by 10 hours") && !table.contains("Two"), "{table}");
}

#[test]
fn a_download_with_no_dates_is_said_to_have_none() {
    let folder = class("due: 2027-03-08", &[("Ann Lee_12_assignsubmission_file/a.mc", 7)]);
    let run = folder.run("grade . in.zip --deny-warnings").expect(0);
    assert_has(&run.out, &["the download has no dates"]);
}

#[test]
fn a_new_version_of_work_that_a_person_marks_is_as_late_as_it_came() {
    let blocks =
        block("exercise id=why answer=text", "") + &block("exercise id=x answer=external", "");
    let folder =
        Folder::with_home(&format!("---\ndue: 2026-10-09\nsolutions: 2026-10-12\n---\n{blocks}"));
    let students = [
        ("1-7 - Ann", "why.txt", "new"),
        ("2-7 - Bo", "a.pdf", "new"),
        ("3-7 - Cy", "why.txt", "old"),
    ];
    for (student, file, text) in students {
        folder.write(&format!("class/{student} - Oct 8, 2026 915 AM/{file}"), "old");
        folder.write(&format!("class/{student} - Oct 13, 2026 900 AM/{file}"), text);
    }
    let marks = folder.run("grade . class --format json").expect(0).json();
    for (student, is_late) in marks["students"].as_array().unwrap().iter().zip([true, true, false])
    {
        assert_eq!(student["late"], is_late, "{student}");
        assert_eq!(student["warnings"].to_string().contains("after the solutions"), is_late);
    }
}
