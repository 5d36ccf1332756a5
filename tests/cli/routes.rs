//! An answer gets one assessment, whichever file it is handed in as.

use minicalc_site::exercise::{assess, hand_in};
use minicalc_site::logic::isabelle::{self, Names};
use minicalc_site::site::{BuildOptions, Cache, Sources, build};
use serde_json::{Value, json};

use crate::support::*;

/// What the editor says of each text in `work.json`.
const IN_THE_EDITOR: [&str; 11] = [
    "proved",
    "wrong unclosed-bracket",
    "wrong wrong-goal",
    "wrong wrong-formula",
    "wrong wrong-term",
    "",
    "",
    "unfinished",
    "wrong not-a-countermodel",
    "proved",
    "wrong formula-differs",
];

fn sheet() -> Folder {
    Folder::with_home(&case("mistakes/content/index.md"))
}

fn work() -> Value {
    serde_json::from_str(&case("mistakes/work.json")).unwrap()
}

/// The file that **Download .thy** gives for exported work.
pub fn downloaded(folder: &Folder, work: &Value) -> String {
    let course = build(
        &Sources::load(&folder.path("")).unwrap(),
        BuildOptions::default(),
        &mut Cache::default(),
    );
    let mut sections = String::new();
    for exercise in course.lessons.iter().flat_map(|lesson| &lesson.contents.exercises) {
        let (id, question) = (&exercise.id, &exercise.question);
        let text = work["work"][id]["text"].as_str().unwrap_or(&question.stub);
        let (label, found) =
            (format!("Exercise {}", exercise.number), assess(question, None, text));
        sections += &hand_in::section(&label, id, text, &found, Names::Strings.into());
    }
    isabelle::theory("Week_3", &sections)
}

fn marked(folder: &Folder, name: &str, text: &str) -> Value {
    let command = format!("grade . {name} --format json --feedback out --html report.html");
    folder.write(name, text).run(&command).expect(0).json()["students"][0].take()
}

pub fn verdicts(student: &Value) -> Vec<String> {
    let verdict = |answer: &Value| {
        let words = [&answer["verdict"], &answer["error"]["code"]];
        words.iter().filter_map(|word| word.as_str()).collect::<Vec<_>>().join(" ")
    };
    student["answers"].as_array().unwrap().iter().map(verdict).collect()
}

#[test]
fn every_file_gives_the_editors_verdicts_and_errors() {
    let folder = sheet();
    let errors = |student: &Value| -> Vec<Value> {
        student["answers"].as_array().unwrap().iter().map(|it| it["error"].clone()).collect()
    };
    let exported = marked(&folder, "ann.json", &work().to_string());
    assert_eq!(verdicts(&exported), IN_THE_EDITOR);
    let today = downloaded(&folder, &work());
    let (second, first) =
        (case("mistakes/release-2/Week_3.thy"), case("mistakes/release-1/Week_3.thy"));
    for (theory, count) in
        [(today.replace('\n', "\r\n"), 11), (today, 11), (second, 11), (first, 8)]
    {
        let student = marked(&folder, "Week_3.thy", &theory);
        assert_eq!(verdicts(&student)[..count], IN_THE_EDITOR[..count]);
        assert_eq!(errors(&student)[..count], errors(&exported)[..count]);
        assert_eq!(student["warnings"], exported["warnings"]);
    }
}

#[test]
fn the_source_comment_explains_a_lemma_that_has_no_heading() {
    let folder = sheet();
    let source = work()["work"]["lost-neg"]["text"].as_str().unwrap().to_string();
    let theory =
        folder.run_with(&["isabelle", "-", "--theory", "T", "--names", "numbers"], &source);
    assert_eq!(verdicts(&marked(&folder, "T.thy", &theory.out))[3], IN_THE_EDITOR[3]);
}

#[test]
fn an_untouched_sheet_is_not_attempted_and_has_no_commonest_mistake() {
    let folder = sheet();
    let student = marked(&folder, "Week_3.thy", &downloaded(&folder, &json!({})));
    assert_eq!(verdicts(&student), [""; 11]);
    assert_eq!(student["warnings"], json!(["no exercise is attempted"]));
    assert!(!folder.read("report.html").contains("<strong>unfinished"));
}

#[test]
fn the_better_of_a_typed_text_and_its_lemma_counts() {
    let folder = sheet();
    let slip = IDENTITY.replace("Ext", "Dis_R");
    let wrong = downloaded(&folder, &json!({ "work": { "right": { "text": slip } } }));
    let right = downloaded(&folder, &json!({ "work": { "right": { "text": IDENTITY } } }));
    let pasted = folder.run_with(&["isabelle", "-"], IDENTITY).out + "\nend\n";
    for (theory, total) in [
        (wrong.clone(), 0),
        (wrong.replace("with Dis_R", "with Ext"), 1),
        (wrong.replace("\nend\n", &pasted), 1),
        (right.replace("by simp", "sorry"), 1),
    ] {
        assert_eq!(marked(&folder, "Week_3.thy", &theory)["total"], total, "{theory}");
    }
}

#[test]
fn a_proof_in_another_exercises_editor_earns_nothing_and_is_pointed_out() {
    let folder = sheet();
    let mut work = work();
    work["work"] = json!({ "bracket": { "text": IDENTITY } });
    for (name, text) in [("a.json", work.to_string()), ("Week_3.thy", downloaded(&folder, &work))] {
        let student = marked(&folder, name, &text);
        assert_eq!(verdicts(&student)[..2], ["", "wrong wrong-goal"]);
        assert_has(
            student["warnings"][0].as_str().unwrap(),
            &["for right is under another exercise"],
        );
    }
    work["work"] = json!({ "_scratchpad": { "text": IDENTITY } });
    assert_eq!(marked(&folder, "a.json", &work.to_string())["total"], 1);
}

#[test]
fn a_version_that_was_not_chosen_counts_only_if_it_may_earn_points() {
    let folder = sheet();
    let mut work = work();
    let agreeing = |count| format!("{}∀x (student(x) → reads(x))", "¬¬".repeat(count));
    work["work"] = json!({
        "right": { "text": NO_EXT, "others": ["Imp p p Imp_R Neg p p"] },
        "bracket": { "text": "Dis", "others": [MIDDLE.replace('q', "p")] },
        "formula": { "text": "∀x reads(x)", "others": (0..12).map(agreeing).collect::<Vec<_>>() },
    });
    let found = verdicts(&marked(&folder, "a.json", &work.to_string()));
    assert_eq!([&found[0], &found[1], &found[10]], ["wrong basic-not-at-head", "proved", "proved"]);
}

#[test]
fn answers_to_sheets_that_are_not_marked_are_only_counted() {
    let folder = sheet();
    folder.write("content/other.md", block("exercise id=other goal=\"s ⟶ s\"", ""));
    let run = folder.write("a.json", work().to_string()).run("grade . a.json --only other.md");
    assert_has(&run.expect(0).out, &["no exercise is attempted", "answers to other sheets"]);
}

#[test]
fn the_feedback_and_the_report_name_things_as_the_sheet_did() {
    let folder = sheet();
    marked(folder.write("site.yaml", "title: Logic"), "Week_3.thy", &downloaded(&folder, &work()));
    for page in ["out/Week_3.html", "report.html"] {
        let shown = [
            "Week 3, Logic",
            "Exercise 8: Two branches",
            "Write in MiniCalc notation, and prove: q ⟶ q ∨ r",
            "every student reads",
            "2 branches are still open",
            "line 13 ⊩ q ∨ p,  ¬ p",
            "Read as: ∀x. ((student x) ∧ (reads x))",
        ];
        assert_has(&text_of(&folder.read(page)), &shown);
    }
}

#[test]
fn the_feedback_names_the_slip_that_cut_a_proof_short() {
    let (folder, mut work) = (sheet(), work());
    work["work"] = json!({ "right": { "text": IDENTITY.replace("Ext\n  p\n ", "Ext\n  p #") } });
    marked(&folder, "a.json", &work.to_string());
    assert_has(&folder.read("out/a.html"), &["<mark>#</mark>", "head-and-tail"]);
}

#[test]
fn the_feedback_shows_the_error_of_a_very_long_answer() {
    let folder = sheet();
    let mut work = work();
    work["work"] = json!({ "right": { "text": "(* é *)\n".repeat(5_000) + NO_EXT } });
    marked(&folder, "a.json", &work.to_string());
    let page = folder.read("out/a.html");
    assert_has(&page, &["Only a part", "data-line=\"5006\"><mark>Basic</mark>"]);
    assert!(page.len() < 200_000);
}
