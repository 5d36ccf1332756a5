//! A course that solves its own exercises.

use crate::support::*;

fn notes(sheet: &str, lesson: &str) -> Vec<String> {
    Folder::with(&[("content/index.md", lesson), ("content/sheet.md", sheet)]).notes()
}

fn shown(lesson: &str) -> String {
    format!("---\nsolutions: shown\n---\n{lesson}")
}

#[test]
fn a_published_answer_to_a_withheld_exercise_gets_a_note() {
    let proof = block("exercise goal=\"p ⟶ p\"", "");
    let either = block("exercise answer=either goal=\"p ⟶ p\"", "");
    let model = block("exercise answer=countermodel goal=\"p ⟶ q\"", "");
    let formula = block("exercise id=f answer=formula", "∀x. cat x ⟶ mammal x\n");
    for (sheet, lesson, place) in [
        (&proof, block("", IDENTITY), "1:4"),
        (&either, block("", &format!("{MIDDLE}\n#\n\n{IDENTITY}")), "1:4"),
        (&proof, block("playground", IDENTITY), "1:1"),
        (&proof, format!("```text\n{IDENTITY}```"), "1:1"),
        (&proof, shown(&either), "4:4"),
        (&proof, shown(&format!("::: solution\n{}:::", block("", IDENTITY))), "5:4"),
        (&model, shown(&model), "4:4"),
        (&String::new(), format!("```text\np = T\nq = F\n```\n{model}"), "1:1"),
        (&formula, block("formula", "¬ (∃y. cat y ∧ ¬ mammal y)\n"), "1:4"),
        (&formula, shown(&formula.replace("id=f", "id=g")), "4:4"),
        (&format!("---\nrelease: 2999-01-01\n---\n{proof}"), block("", IDENTITY), "1:4"),
    ] {
        let note = format!("content/index.md:{place} exercise-answered");
        assert_eq!(notes(sheet, &lesson), [note], "{lesson}");
    }
    for (sheet, lesson) in [
        (&proof, block("", MIDDLE)),
        (&proof, block("wrong", NO_EXT)),
        (&proof, either.clone()),
        (&proof, format!("::: solution\n{}:::", block("", IDENTITY))),
        (&proof, format!("<!-- allow: exercise-answered -->\n{}", block("", IDENTITY))),
        (&shown(&proof), block("", IDENTITY)),
        (&model, "```text\np = T\nq = F\n```".into()),
        (&String::new(), format!("```text\np = T\nq = T\n```\n{model}")),
        (&formula, block("formula", "∀x. cat x ∧ mammal x\n")),
    ] {
        assert_eq!(notes(sheet, &lesson), [""; 0], "{lesson}");
    }
    let needless = format!("<!-- allow: exercise-answered -->\n{}", block("", MIDDLE));
    assert_eq!(notes(&proof, &needless), ["content/index.md:1:1 unused-allow"]);
}

#[test]
fn a_proof_gives_nothing_away_until_it_is_released() {
    let lesson = format!("---\nrelease: 2027-03-08\n---\n{}", block("", IDENTITY));
    let folder = Folder::with_home(&block("exercise", IDENTITY));
    folder.write("content/later.md", lesson);
    assert_eq!(folder.run("check --date 2027-03-07").expect(0).err, "");
    let run = folder.run("check --date 2027-03-08 --deny-warnings").expect(0);
    assert_has(&run.err, &["note[exercise-answered]", "later.md:4:4", "index.md:1:4"]);
}

#[test]
fn a_guided_editor_with_no_goal_gets_a_note_beside_an_unguided_exercise() {
    let (sheet, guided) = (block("exercise", IDENTITY), block("playground assist=guided", ""));
    assert_eq!(notes(&sheet, &guided), ["content/index.md:1:4 open-prover"]);
    assert_eq!(notes(&sheet, &format!("<!-- allow: open-prover -->\n{guided}")), [""; 0]);
    assert_eq!(notes(&sheet, &block("assist=guided", MIDDLE)), [""; 0]);
    assert_eq!(notes(&sheet, &block("playground", "")), [""; 0]);
    assert_eq!(notes(&block("exercise assist=guided", IDENTITY), &guided), [""; 0]);

    let folder = Folder::with_home(&block("exercise assist=check", IDENTITY));
    // With no guided block the site has no prover, and so the scratchpad is not guided.
    assert_eq!(folder.write("site.yaml", "title: A\nassist: guided").notes(), [""; 0]);
    folder.write("content/a.md", block("", MIDDLE));
    assert_eq!(folder.notes(), ["site.yaml:2:1 open-prover"]);
}

#[test]
fn a_formula_exercise_is_asked_for_an_id() {
    let exercise = |options: &str| block(&format!("exercise answer=formula {options}"), "p ∧ q\n");
    assert_eq!(notes(&exercise(""), ""), ["content/sheet.md:1:4 missing-id"]);
    assert_eq!(notes(&exercise("id=a"), ""), [""; 0]);
}

#[test]
fn the_shipped_course_and_the_starter_get_no_note() {
    let folder = Folder::with(&[]);
    for site in [repository().into(), repository().join("starter")] {
        let run = folder.run_with(&["check", site.to_str().unwrap(), "--drafts"], "");
        assert_eq!(run.expect(0).err, "");
    }
}
