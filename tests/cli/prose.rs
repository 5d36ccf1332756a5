//! Exercises that a person marks: `answer=text` and `answer=external`.

use serde_json::json;

use crate::routes::{downloaded, verdicts};
use crate::support::*;

fn sheet(model_answer: &str) -> Folder {
    let blocks = block("exercise answer=text points=2 title=\"Why?\"", model_answer)
        + &block("exercise id=why answer=text", "")
        + &block("exercise id=isabelle answer=external points=7", "Give 3 for the <base> case.\n");
    Folder::with_home(&format!("Explain why Ext is sound.\n\n> [!HINT]\n> Think.\n\n{blocks}"))
}

#[test]
fn a_model_answer_is_withheld_and_does_not_show_in_the_id() {
    let folder = sheet("Because a <b>superset</b>\nis weaker.\n");
    let site = folder.build_with("--deny-warnings");
    assert_eq!([site.search("superset"), site.search("Give 3")], [[""; 0]; 2]);
    assert_eq!(site.home(), sheet("Reworded.\n").build_with("").home());
    assert_eq!(site.home().matches("mc-stub").count(), 2);
    assert_has(folder.build_with("--solutions").home(), &["a &lt;b&gt;superset", "&lt;base&gt;"]);
}

#[test]
fn options_for_proofs_do_not_go_with_it() {
    for option in ["goal=p", "given=1", "translate", "assist=guided", "view=tree"] {
        let faults =
            Folder::with_home(&block(&format!("exercise answer=text {option}"), "A.\n")).faults();
        assert!(
            faults.len() == 1 && faults[0].ends_with("misplaced-option"),
            "{option}: {faults:?}"
        );
    }
}

#[test]
fn prose_reaches_the_marker_by_every_route_and_stays_text() {
    let (folder, words) = (sheet(""), "It's sound *) since Γ ⊆ Δ. <script>\nImp p p Basic");
    let work =
        json!({ "format": "minicalc-work", "version": 1, "work": { "why": { "text": words } } });
    folder.write("a/ann.json", work.to_string()).write("b/ann/why.txt", words);
    folder.write("c/ann.thy", downloaded(&folder, &work));
    let mut fingerprints = Vec::new();
    for hand_in in ["a/ann.json", "b/ann", "c/ann.thy"] {
        let run =
            folder.run(&format!("grade . {hand_in} --layout student --format json --feedback out"));
        let student = run.expect(0).json()["students"][0].take();
        assert_eq!(verdicts(&student)[..2], ["", "unmarked"], "{hand_in}");
        fingerprints.push(student["answers"][1]["answer"].clone());
        let shown = ["Explain why Ext is sound.", "sound *) since Γ ⊆ Δ. &lt;script&gt;\nImp p p"];
        assert_has(&folder.read("out/ann.html"), &shown);
    }
    assert!(fingerprints.iter().all(|it| *it == fingerprints[0]));
}

#[test]
fn the_marker_sees_every_version_of_a_text() {
    let folder = sheet("");
    folder
        .write("ann/1/why.txt", "First.")
        .write("ann/2/why.txt", "Second.")
        .write("ann/3/why.txt", "First.");
    folder.run("grade . ann --layout student --html report.html").expect(0);
    let report = folder.read("report.html");
    assert_has(&report, &["First.\n\n[Another version, from ", "Second."]);
    assert_eq!(report.matches("First.").count(), 1);
}
