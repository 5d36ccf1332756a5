//! Partial credit for incomplete proofs.

use serde_json::{Value, json};

use crate::routes::downloaded;
use crate::support::*;

const ALL_BUT_BASIC: &str = "Imp p p\n\nImp_R\n  Neg p\n  p\nExt\n  p\n  Neg p\n";
const DEAD_END: &str = "Imp p p\n\nImp_R\n  Neg p\n  p\nExt\n  p\n";

fn work(text: &str) -> Value {
    json!({ "format": "minicalc-work", "version": 1, "work": { "a": { "text": text } } })
}

fn answer(folder: &Folder, hand_in: &str) -> Value {
    let run = folder.run(&format!("grade . {hand_in} --format json --feedback out")).expect(0);
    run.json()["students"][0]["answers"][0].take()
}

#[test]
fn the_block_overrides_the_page_and_the_page_the_site() {
    for (site, page, option, points) in [
        ("", "", "", json!(0)),
        ("partial: 50", "", "", json!(2)),
        ("partial: 50", "partial: 100%", "", json!(4)),
        ("partial: 50", "partial: 100", "partial=40", json!(1.5)),
        ("partial: 50", "", "partial=0", json!(0)),
    ] {
        let exercise = block(&format!("exercise id=a points=6 {option}"), IDENTITY);
        let folder = Folder::with_home(&format!("---\ntitle: A\n{page}\n---\n{exercise}"));
        folder.write("site.yaml", format!("title: B\n{site}")).write("ann.mc", ALL_BUT_BASIC);
        let answer = answer(&folder, "ann.mc");
        assert_eq!((&answer["points"], &answer["progress"]), (&points, &json!(2.0 / 3.0)));
        assert_eq!(folder.read("out/ann.html").contains("Partial credit"), points != 0);
    }
}

#[test]
fn every_route_earns_the_same_and_the_feedback_says_why() {
    let folder = Folder::with_home(&block("exercise id=a points=6 partial=100", IDENTITY));
    for (text, points, reason) in [
        (ALL_BUT_BASIC, 4, "right up to line 8; about 1 of 3 steps was left."),
        (
            DEAD_END,
            2,
            "up to line 5; about 2 of 3 steps were left. The steps after that lead to a dead end.",
        ),
        ("Imp p p\nExt\n  Imp p p\n", 0, "no fewer steps were left than at the start"),
        (&IDENTITY.replace("Imp_R", "Imp_r"), 4, "with 1 slip mended"),
    ] {
        folder.write("a.mc", text).write("a.json", work(text).to_string());
        folder.write("a.thy", downloaded(&folder, &work(text)));
        for hand_in in ["a.mc", "a.json", "a.thy"] {
            assert_eq!(answer(&folder, hand_in)["points"], points, "{hand_in}: {text}");
            assert_has(&folder.read("out/a.html"), &[reason]);
        }
    }
}

#[test]
fn the_attempt_that_earns_the_most_counts() {
    let folder = Folder::with_home(&block("exercise id=a points=6 partial=100", IDENTITY));
    folder.write("ann.mc", format!("Imp p p\n#\n{}", IDENTITY.replace("Basic", "Basci")));
    let answer = answer(&folder, "ann.mc");
    assert_eq!((&answer["points"], &answer["verdict"]), (&json!(4), &json!("wrong")));
}

#[test]
fn a_person_is_asked_where_the_prover_cannot_tell() {
    let endless = "(∀x. ∃y. r x y) ∧ (∀x y z. r x y ∧ r y z ⟶ r x z) ⟶ (∃x. r x x)";
    let folder = Folder::with(&[]);
    let proof = folder.run_with(&["prove", &format!("({endless}) ∨ (p ⟶ p)")], "").expect(0).out;
    let lines: Vec<&str> = proof.lines().skip_while(|line| !line.starts_with("Dis ")).collect();
    // The Ext keeps only a formula that is false in infinite models alone.
    folder.write("ann.mc", format!("{}\nExt\n{}\n", lines[..5].join("\n"), lines[3]));
    for (partial, verdict, rows) in [(0, "unfinished", 0), (50, "unmarked", 1)] {
        folder
            .write("content/index.md", block(&format!("exercise id=a partial={partial}"), &proof));
        let marks = folder.run("grade . ann.mc --format json").expect(0).json();
        let answer = &marks["students"][0]["answers"][0];
        assert!(answer["verdict"] == verdict && answer["progress"].is_null(), "{answer}");
        assert_eq!(marks["rows_to_look_at"], rows);
    }
}

#[test]
fn a_bad_percentage_is_an_error_at_its_place() {
    for (page, code) in [
        (block("exercise partial=101", IDENTITY), "bad-value"),
        (block("exercise partial=half", IDENTITY), "bad-value"),
        (block("exercise id=a partial=50 answer=text", ""), "misplaced-option"),
        (block("partial=50", IDENTITY), "misplaced-option"),
        ("---\npartial: 0.5\n---\n".into(), "bad-value"),
    ] {
        let faults = Folder::with_home(&page).faults();
        assert!(faults.len() == 1 && faults[0].ends_with(code), "{page}: {faults:?}");
    }
}
