use crate::support::*;

#[test]
fn a_worked_proof_is_highlighted_beside_its_reading() {
    let site = Folder::with_home(&block("title=\"A <first> one\"", "Exi Imp p[0] p[0] (* any *)\nExi_R Imp p[a] p[a] Imp_R Neg p[a] p[a] Ext p[a] Neg p[a] Basic\n")).build();
    let coloured = [
        "quantifier\">Exi<",
        "connective\">Imp<",
        "index\">0<",
        "comment\">(* any *)<",
        "rule\">Exi_R<",
    ];
    assert_has(site.home(), &coloured);
    assert_has(
        site.home(),
        &[
            "A &lt;first&gt; one",
            "∃x. p x ⟶ p x",
            "<samp>∃ (p[0] ⟶ p[0])</samp>",
            "<b>Exi_R[a]</b>  p[a] ⟶ p[a]",
        ],
    );
}

#[test]
fn each_kind_gives_what_it_promises() {
    let blocks = [
        block("unfinished", "Con p q\nCon_R\n  p\n+\n  q\n"),
        block("wrong", NO_EXT),
        block("formula", "∀x. p x ∨ q\n"),
        block("playground", "any <text>\n"),
        block("exercise id=given points=3 given=1", IDENTITY),
        block("exercise id=translated translate goal=\"q | ~q\"", MIDDLE),
    ];
    let site = Folder::with_home(&blocks.join("\n")).build();
    assert_eq!(site.home().matches("<em>open</em>").count(), 2);
    assert_has(
        site.home(),
        &[
            "mc-underlined\">Basic<",
            "an Ext is missing",
            "data-exercise=\"given\" data-goal=\"p ⟶ p\" data-points=\"3\"",
        ],
    );
    let text = text_of(site.home());
    assert_has(
        &text,
        &[
            "∀x. ((p x) ∨ q)",
            "∀ (p[0] ∨ q)",
            "Uni (Dis p[0] q)",
            "any &lt;text&gt;",
            "Imp p p\n\nImp_R\n  Neg p\n  p\n\n",
            "(* q ∨ ¬ q *)\n\n",
        ],
    );
    assert!(!text.contains("Dis q"));
}

#[test]
fn each_kind_requires_its_verdict() {
    for (info, body, fault) in [
        ("", NO_EXT, "7:1 basic-not-at-head"),
        ("", "Imp p p\n", "2:1 unfinished"),
        ("exercise", "", "1:4 no-proof"),
        ("exercise", &format!("{IDENTITY}#\n{MIDDLE}"), "1:4 block-verdict"),
        ("unfinished", IDENTITY, "1:4 block-verdict"),
        ("unfinished", NO_EXT, "7:1 basic-not-at-head"),
        ("wrong", IDENTITY, "1:4 block-verdict"),
        ("wrong", "Imp p p\n", "1:4 block-verdict"),
        ("formula", "p ∧\n", "2:3 syntax"),
        ("formula", "Uni p[1]\n", "2:7 unbound-index"),
    ] {
        let faults = Folder::with_home(&block(info, body)).faults();
        assert!(faults.len() == 1 && faults[0].ends_with(fault), "{info}: {faults:?}");
    }
}

#[test]
fn a_bad_option_is_an_error_with_its_remedy() {
    for (info, fault, remedy) in [
        ("exercize", "13 unknown-option", "did you mean `exercise`?"),
        ("exercise pionts=2", "22 unknown-option", "did you mean `points`?"),
        ("exercise title=Two words", "32 unknown-option", "Quote a value"),
        ("exercise wrong", "22 misplaced-option", "remove one"),
        ("points=2", "13 misplaced-option", "add `exercise`"),
        ("exercise id=a id=b", "27 misplaced-option", "remove one"),
        ("exercise translate given=1", "32 misplaced-option", "remove one"),
        ("exercise points=-1", "22 bad-value", "whole number"),
        ("exercise given=3", "4 bad-value", "give fewer"),
        ("id=\"a b\"", "13 bad-value", "letters, digits"),
        ("assist=lots", "13 bad-value", "assist=guided"),
        ("title=\"open", "19 bad-value", "same kind of quote"),
        ("goal=\"p ⟶ q\"", "13 goal-differs", "reads as `p ⟶ p`"),
        ("goal=\"p ⟶ ⟶\"", "23 syntax", "usual notation looks like"),
        ("file=a.mc", "13 misplaced-option", "remove one"),
    ] {
        let folder = Folder::with_home(&block(info, IDENTITY));
        assert_eq!(folder.faults(), [format!("content/index.md:1:{fault}")], "{info}");
        assert_has(&folder.run("check").expect(1).err, &[remedy]);
    }
}

#[test]
fn all_faults_are_reported_in_one_run_and_nothing_is_written() {
    let folder = Folder::with(&[
        ("site.yaml", "titel: A\n"),
        ("content/a.md", &format!("---\ndraft: maybe\n---\n\n{}\n[b](c.md)", block("", NO_EXT))),
        ("content/b.md", &block("file=proofs/wrong.mc", "")),
        ("content/proofs/wrong.mc", NO_EXT),
    ]);
    let expected = [
        "content/a.md:2:1 bad-value",
        "content/a.md:11:1 basic-not-at-head",
        "content/a.md:14:1 broken-link",
        "content/proofs/wrong.mc:6:1 basic-not-at-head",
        "site.yaml:1:1 unknown-key",
    ];
    assert_eq!(folder.run("build --format json").expect(1).faults(), expected);
    let run = folder.run("build --zip site.zip").expect(1);
    assert_has(&run.err, &["11 | Basic", "included here", "did you mean `title`?", "5 errors"]);
    assert!(
        run.out.is_empty() && !folder.path("public").exists() && !folder.path("site.zip").exists()
    );
}

#[test]
fn a_default_id_comes_from_the_page_and_the_goal_alone() {
    let ids = |blocks: &[&str]| {
        let lesson: String = blocks.iter().map(|body| block("exercise", body)).collect();
        let site = Folder::with(&[("content/week 1/a.md", &lesson)]).build();
        site.page("week 1/a.html")
            .split("data-exercise=\"")
            .skip(1)
            .map(|rest| rest.split('"').next().unwrap().to_string())
            .collect::<Vec<_>>()
    };
    // Students' work is saved under these, so they must be the same in every release.
    assert_eq!(ids(&[IDENTITY, MIDDLE]), ["week-1-a-0396a4d4", "week-1-a-322757fb"]);
    assert_eq!(
        ids(&[MIDDLE, IDENTITY, IDENTITY]),
        ["week-1-a-322757fb", "week-1-a-0396a4d4", "week-1-a-0396a4d4-1"]
    );
    assert_has(
        Folder::with_home("# Logic 101").build().home(),
        &["data-course=\"logic-101-bdce3b3b\""],
    );
}

#[test]
fn an_id_is_unique_in_the_site() {
    let folder = Folder::with(&[
        ("content/a.md", &block("exercise id=e", IDENTITY)),
        ("content/b.md", &block("playground id=e", "")),
    ]);
    assert_eq!(folder.faults(), ["content/b.md:1:4 duplicate-id"]);
    assert_has(&folder.run("check").err, &["a.md:1:4", "first used here"]);
    assert_eq!(
        Folder::with_home("# A {#x}\n\n<p id=\"x\">").faults(),
        ["content/index.md:3:8 duplicate-id"]
    );
}

#[test]
fn a_goal_alone_gets_a_solution_or_a_countermodel() {
    let folder = Folder::with_home(&block("exercise goal=\"∃x. p x ⟶ (∀y. p y)\"", ""));
    assert!(!folder.build().home().contains("Exi_R"));
    assert_has(folder.build_with("--solutions").home(), &["Exi_R", "Uni_R"]);
    let invalid = Folder::with_home(&block("exercise goal=\"(∃x. p x) ⟶ p a\"", ""));
    assert_has(&invalid.run("build").expect(1).err, &["invalid-goal", "Domain: {1, 2}", "x | p x"]);
}

#[test]
fn a_block_overrides_the_pages_assist_and_that_the_sites() {
    let is_guided = |settings: &str, front: &str, option: &str| {
        let lesson =
            format!("---\n{front}\n---\n{}", block(&format!("exercise {option}"), IDENTITY));
        let site = Folder::with(&[("site.yaml", settings), ("content/index.md", &lesson)]).build();
        assert_eq!(site.has("_minicalc/tutor.js"), site.home().contains("data-assist=\"guided\""));
        assert_eq!(site.has("_minicalc/tutor.js"), !site.search("minicalcTutor").is_empty());
        site.has("_minicalc/tutor.js")
    };
    assert!(
        !is_guided("", "", "")
            && is_guided("assist: guided", "", "")
            && is_guided("", "assist: guided", "")
    );
    assert!(
        !is_guided("assist: guided", "assist: check", "")
            && !is_guided("", "assist: guided", "assist=check")
    );
}

#[test]
fn warnings_fail_a_build_only_when_denied() {
    let folder = Folder::with_home(&block("", &format!("(* q ⟶ q *)\n{IDENTITY}")));
    assert_has(&folder.run("build --deny-warnings").expect(1).err, &["warning[comment-differs]"]);
    assert!(!folder.path("public").exists());
    folder.run("check --deny-warnings").expect(1);
    folder.run("build").expect(0);
}
