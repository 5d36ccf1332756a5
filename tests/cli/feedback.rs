//! A page for each student.

use crate::class::*;
use crate::support::*;

fn pages(folder: &Folder) -> Vec<String> {
    let entries = walkdir::WalkDir::new(folder.path("out")).sort_by_file_name().into_iter();
    let files = entries.map(Result::unwrap).filter(|entry| entry.file_type().is_file());
    let name = |entry: walkdir::DirEntry| {
        entry.path().strip_prefix(folder.path("out")).unwrap().to_string_lossy().replace('\\', "/")
    };
    files.map(name).collect()
}

#[test]
fn a_page_has_the_students_own_work_with_its_error_and_nothing_else() {
    let solution = IDENTITY.replace("Ext", "(* secret *) Ext");
    let folder =
        Folder::with_home(&(block("exercise id=first", &solution) + &block("exercise", MIDDLE)));
    let wrong = NO_EXT.replace("Imp_R", "(* <script> *) Imp_R");
    let files = [("<i>anna.mc", wrong.as_bytes()), ("bodil.mc", MIDDLE.as_bytes())];
    folder.write("class.zip", zip_of(&files)).run("grade . class.zip --feedback out").expect(0);
    let page = folder.read("out/_i_anna.html");
    assert_has(&page, &["&lt;i&gt;anna", "0 of 2", "wrong: 0 of 1", "not attempted", "p ⟶ p"]);
    assert_has(
        &page,
        &["<mark>Basic</mark></div>\n<div class=\"message error\"><strong>basic-not-at-head"],
    );
    for absent in ["bodil", "Dis_R", "secret", "<script", "<link", "src=", "href="] {
        assert!(!page.contains(absent), "{absent}");
    }
    assert_has(&folder.read("out/bodil.html"), &["proved: 1 of 1", "Dis_R"]);
}

#[test]
fn pages_are_named_as_each_platform_takes_them() {
    let cases: [(&[&str], &[&str]); 6] = [
        (
            &["1-2 - Bo - Mar 3, 2027 915 AM/a.mc", "1-2 - Bo - Mar 3, 2027 1102 PM/a.mc"],
            &["1-2 - Bo - Mar 3, 2027 1102 PM/feedback.html"],
        ),
        (&["bo_LATE_9102_550020_a.mc"], &["bo_LATE_9102_550020_feedback.html"]),
        (
            &["Bo_3_assignsubmission_onlinetext/a.html"],
            &["Bo_3_assignsubmission_file/feedback.html"],
        ),
        (&["Bo_3_assignsubmission_file_a.mc"], &["Bo_3_assignsubmission_file_feedback.html"]),
        (
            &["W_bo_attempt_2027-03-02-13-30-00_a.mc"],
            &["W_bo_attempt_2027-03-02-13-30-00_feedback.html"],
        ),
        (
            &["Bo.mc", "bo.mc", "con.mc", "../../x.mc"],
            &["Bo.html", "bo (2).html", "con_.html", "x.html"],
        ),
    ];
    for (names, expected) in cases {
        let folder = course_with(&names.iter().map(|name| (*name, 1)).collect::<Vec<_>>());
        folder.run("grade . in.zip --feedback out").expect(0);
        assert_eq!(pages(&folder), expected);
    }
}

#[test]
fn pages_replace_only_pages_and_stay_out_of_the_site() {
    let folder = course_with(&[("anna.mc", 1), ("bo.mc", 3)]);
    for _ in 0..2 {
        folder.run("grade . in.zip --feedback out --deny-warnings").expect(0);
    }
    let run = folder.write("class/bo.mc", proofs(7)).run("grade . class --feedback out").expect(0);
    assert_has(&run.err, &["earlier run", "anna.html"]);
    assert_has(&folder.read("out/bo.html"), &["7 of 7"]);
    folder.write("mine/bo.html", "<!doctype html>Mine").run("build").expect(0);
    for place in ["mine", "content/out", "public/out", "class/out", "in.zip"] {
        let run = folder.run(&format!("grade . class --feedback {place}")).expect(2);
        assert_has(&run.err, &["another place"]);
    }
    assert_eq!(folder.read("mine/bo.html"), "<!doctype html>Mine");
}
