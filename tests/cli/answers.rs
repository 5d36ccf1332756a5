//! Exercises that take a countermodel, either that or a proof, or a formula.

use serde_json::json;

use crate::routes::{downloaded, verdicts};
use crate::support::*;

const SOME_ALL: &str = "(∃x. p x) ⟶ (∀x. p x)";
const READERS: &str = "∀x. student x ⟶ (∃y. reads x y)\n";

fn exam() -> Folder {
    Folder::with_home(
        &[
            block(&format!("exercise id=some answer=countermodel goal=\"{SOME_ALL}\""), ""),
            block("exercise id=valid answer=either points=2 goal=\"q ∨ ¬ q\"", ""),
            block("exercise id=invalid answer=either points=4 goal=\"q ∨ ¬ r\"", ""),
            block("exercise id=readers answer=formula points=8", READERS),
        ]
        .concat(),
    )
}

fn exported(texts: &[(&str, &str)]) -> String {
    let work: serde_json::Map<_, _> =
        texts.iter().map(|(id, text)| (id.to_string(), json!({ "text": text }))).collect();
    json!({ "format": "minicalc-work", "version": 1, "work": work }).to_string()
}

#[test]
fn the_site_has_no_answer_and_no_prover_even_where_help_is_guided() {
    let folder = exam();
    let site = folder.write("site.yaml", "assist: guided").build_with("--deny-warnings");
    for secret in ["student x", "student[0]", "reads x", "Dis_R\n  q", "q = false"] {
        assert_eq!(site.search(secret), [""; 0], "{secret}");
    }
    assert!(!site.0.keys().any(|name| name.contains("tutor")), "{:?}", site.0.keys());
    assert_has(&text_of(site.home()), &["Domain: \np = \n", "with: reads(x, y), student(x)"]);

    let staff = text_of(folder.build_with("--solutions").home());
    assert_has(
        &staff,
        &["Domain {1, 2}", "is false, since", "Dis_R", "q = false,  r = true", READERS.trim()],
    );
}

#[test]
fn an_either_page_is_the_same_for_a_valid_goal_and_an_invalid_one() {
    let page = |goal| article(&block(&format!("exercise id=a answer=either goal=\"{goal}\""), ""));
    assert_eq!(page("k1 ∨ ¬ k2").replace("k2", "k1"), page("k1 ∨ ¬ k1"));
}

#[test]
fn the_build_refuses_what_cannot_be_answered_or_would_leak() {
    let endless = "(∀x. ∃y. r x y) ∧ (∀x y z. r x y ∧ r y z ⟶ r x z) ⟶ (∃x. r x x)";
    for (info, body, code) in [
        ("answer=countermodel goal=\"p ⟶ p\"", "", "valid-goal"),
        (&format!("answer=either goal=\"{endless}\""), "", "proof-not-found"),
        ("answer=countermodel goal=p", "p = true\n", "not-a-countermodel"),
        ("answer=either goal=\"p ∧ q\"", "p = false\n", "missing-entry"),
        ("answer=either goal=\"p ∨ ¬ p\"", MIDDLE, "goal-differs"),
        ("answer=countermodel", "p = false\n", "misplaced-option"),
        ("answer=formula", "", "misplaced-option"),
        ("answer=formula goal=p", "p\n", "misplaced-option"),
        ("answer=either goal=p assist=guided", "", "misplaced-option"),
        ("answer=either goal=\"p ⟶ p\" given=1", "", "misplaced-option"),
        ("answer=formla", "p\n", "bad-value"),
        ("answer=formula", "p ∨ ¬ p\n", "weak-tests"),
    ] {
        let faults = Folder::with_home(&block(&format!("exercise {info}"), body)).faults();
        assert!(faults.len() == 1 && faults[0].ends_with(code), "{info}: {faults:?}");
    }
}

#[test]
fn right_and_wrong_answers_are_marked_from_every_kind_of_file() {
    let folder = exam();
    let printed = folder.run_with(&["prove", SOME_ALL], "").expect(1);
    let printed = printed.err + &printed.out;
    assert_has(&printed, &["`p x` is false for x = 1"]);
    let (model, formula) = ("q = F (* a (* b *)\nr = T", "¬∃x (student(x) ∧ ∀y ¬reads(x, y))");
    let right = [("some", &*printed), ("valid", MIDDLE), ("invalid", model), ("readers", formula)];
    let wrong = [
        ("some", "Domain: {1}; p = {1}"),
        ("valid", "q = false"),
        ("invalid", "q = false"),
        ("readers", "∀x. student x ∧ (∃y. reads x y)"),
    ];
    folder.write("class/ann.json", exported(&right)).write("class/cy.json", exported(&wrong));
    folder.write("class/bo.thy", downloaded(&folder, &exported(&right).parse().unwrap()));
    folder.write("class/di/readers.txt", formula).write("class/di/Invalid (1).txt", model);
    folder.write("class/ed.json", exported(&[("some", "Domain: \np = \n"), ("readers", MIDDLE)]));

    let marks =
        folder.run("grade . class --format json --html r.html --feedback f").expect(0).json();
    let students = marks["students"].as_array().unwrap();
    assert_eq!(students.iter().map(|it| &it["total"]).collect::<Vec<_>>(), [15, 15, 0, 12, 0]);
    assert_eq!(marks["rows_to_look_at"], 1, "{marks}");
    assert_has(students[4]["warnings"][0].as_str().unwrap(), &["readers could not be read"]);
    assert_eq!(
        verdicts(&students[2]),
        [
            "wrong not-a-countermodel",
            "wrong not-a-countermodel",
            "unfinished missing-entry",
            "wrong formula-differs"
        ]
    );
    assert_eq!(verdicts(&students[4])[..3], ["", "", ""]);
    let feedback = text_of(&folder.read("f/cy.html"));
    assert_has(
        &feedback,
        &["the sentence is true in this model", "x | student x", "is true, since"],
    );
    assert!(!feedback.contains("student x ⟶"), "{feedback}");
    assert_has(&folder.read("r.html"), &["The goal is true in the model"]);
}

#[test]
fn a_formula_earns_its_points_by_proof_and_not_by_the_test_models() {
    let wanted = "(∃x y. r x y) ∧ a ∧ b ∧ c ∧ d ∧ e ∧ g";
    let folder = Folder::with_home(&block("exercise id=f answer=formula", &format!("{wanted}\n")));
    let endless = "(∀x. ∃y. r x y) ∧ (∀x y z. r x y ∧ r y z ⟶ r x z) ∧ (∀x. ¬ r x x)";
    for (student, rare) in [("ann", endless), ("bo", "(∀x y. r x y) ∧ a ∧ ¬b ∧ c ∧ ¬d ∧ e ∧ ¬g")]
    {
        folder.write(
            &format!("class/{student}.json"),
            exported(&[("f", &format!("{wanted} ∨ {rare}"))]),
        );
    }
    let marks = folder.run("grade . class --format json --feedback out").expect(0).json();
    let [ann, bo] = [&marks["students"][0], &marks["students"][1]];
    assert_eq!([verdicts(ann), verdicts(bo)], [["undecided undecided"], ["wrong formula-differs"]]);
    assert_eq!([&ann["total"], &bo["total"], &marks["rows_to_look_at"]], [0, 0, 1]);
    assert_has(ann["warnings"][0].as_str().unwrap(), &["by hand", "∧ e ∧ g`?"]);
    assert!(!folder.read("out/ann.html").contains("∃x. ∃y."));
}

#[test]
fn a_formula_that_is_equivalent_only_because_both_are_constant_goes_to_a_person() {
    let exercises = [("valid", "(∀x. S x) ∧ p ⟶ S a\n"), ("false", "S a ∧ ¬ (∃x. S x)\n")];
    let blocks =
        exercises.map(|(id, body)| block(&format!("exercise id={id} answer=formula"), body));
    let folder = Folder::with_home(&blocks.concat());
    folder.write(
        "class/ann.json",
        exported(&[("valid", "p & ∀y S(y) → S(a)"), ("false", "¬∃z Sz ∧ Sa")]),
    );
    folder
        .write("class/bo.json", exported(&[("valid", "S(a) ∨ ¬S(a)"), ("false", "S(a) ∧ ¬S(a)")]));
    let marks = folder.run("grade . class --format json").expect(0).json();
    let [ann, bo] = [&marks["students"][0], &marks["students"][1]];
    assert_eq!([&ann["total"], &bo["total"], &marks["rows_to_look_at"]], [2, 0, 1]);
    assert_eq!(verdicts(bo), ["undecided undecided"; 2]);
    assert_has(&bo["warnings"].to_string(), &["does `S a ∨ ¬ S a` say what"]);
}

#[test]
fn a_model_with_two_readings_has_no_points_and_its_row_is_one_to_look_at() {
    let folder = exam();
    folder.write("ann.json", exported(&[("some", "Domain: {0, 2, ..., 6}\np = {0, 2, 4, 6}")]));
    let marks = folder.run("grade . ann.json --format json").expect(0).json();
    assert_eq!([&marks["students"][0]["total"], &marks["rows_to_look_at"]], [0, 1]);
    assert_has(&marks["students"][0]["warnings"].to_string(), &["these dots may stand for"]);
}

#[test]
fn an_answer_under_an_unknown_id_is_not_dropped_in_silence() {
    let folder = exam();
    let theory = downloaded(&folder, &exported(&[("readers", "∀x. p")]).parse().unwrap());
    folder.write("ann.thy", theory.replace("readers", "old-id"));
    assert_has(&folder.run("grade . ann.thy").expect(0).out, &["! ", "for no exercise"]);
}
