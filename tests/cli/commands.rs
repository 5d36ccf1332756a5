use serde_json::json;

use crate::support::*;

#[test]
fn check_lists_each_proof_and_fails_unless_all_are_proved() {
    let folder = Folder::with(&[
        ("a.mc", &format!("{NO_EXT}#\nImp (\n#\n\n{IDENTITY}")),
        ("good.txt", IDENTITY),
        ("open.mc", "Imp p p"),
    ]);
    let report = folder.run("check a.mc --format json").expect(1);
    let proof = |line, verdict| json!({ "file": "a.mc", "line": line, "verdict": verdict });
    assert_eq!(
        report.json()["proofs"],
        json!([proof(1, "wrong"), proof(8, "wrong"), proof(11, "proved")])
    );
    assert_eq!(report.faults(), ["a.mc:6:1 basic-not-at-head", "a.mc:9:1 syntax"]);
    assert_eq!(report.json()["diagnostics"][0]["severity"], "error");
    assert!(folder.run("check good.txt").expect(0).err.is_empty());
    folder.run("check good.txt open.mc").expect(1);
    assert_eq!(
        folder.run_with(&["check", "-", "--format", "json"], IDENTITY).expect(0).json()["proofs"]
            [0]["file"],
        "-"
    );
}

#[test]
fn a_message_shows_the_source_with_its_labels() {
    let source = "Imp p[a] (Uni p[0])\nImp_R\n  Neg p[a]\n  Uni p[0]\nExt\n  Uni p[0]\n  Neg p[a]\nUni_R\n  p[a]\n  Neg p[a]\n";
    let expected = "\
error[not-fresh]: Uni_R needs a fresh constant, but `a` is already in this sequent
 --> a.mc:9:5
  |
7 |   Neg p[a]
  |         - `a` is used here
8 | Uni_R
9 |   p[a]
  |     ^ so it cannot stand for an arbitrary element
  |
  = help: choose a name that the sequent does not use, such as `b`

";
    assert_eq!(Folder::with(&[("a.mc", source)]).run("check a.mc").expect(1).err, expected);
}

#[test]
fn check_takes_lessons_theories_and_folders() {
    let folder = Folder::with(&[
        ("site/content/w/a.md", &block("file=../../proofs/a.mc", "")),
        ("site/proofs/a.mc", IDENTITY),
        ("in/h.thy", &case("hand-in.thy")),
        ("in/b.mc", IDENTITY),
        ("none.thy", "theory T imports Main begin end"),
    ]);
    let verdicts = |path: &str| {
        let report = folder.run(&format!("check {path} --format json")).json();
        report["proofs"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| format!("{} {}", it["line"], it["verdict"].as_str().unwrap()))
            .collect::<Vec<_>>()
    };
    for path in ["site", "site/content", "site/content/w/a.md"] {
        assert_eq!(verdicts(path), ["1 proved"]);
    }
    assert_eq!(verdicts("in"), ["1 proved", "24 proved", "210 unfinished"]);
    assert_has(&folder.run("check none.thy").expect(1).err, &["no lemma"]);
    assert_has(
        &folder.run_with(&["check", "-"], &case("isabelle/titles.strings.txt")).expect(0).out,
        &["2 proved"],
    );
}

#[test]
fn messages_are_capped_in_number_and_width() {
    let folder = Folder::with(&[
        ("many.mc", &"p Basic #\n".repeat(5_000)),
        ("wide.mc", &"Neg ".repeat(500_000)),
    ]);
    let many = folder.run("check many.mc").expect(1).err;
    assert!(many.matches("error[").count() == 100 && many.contains("4900 more"));
    let wide = folder.run("check wide.mc").expect(1).err;
    assert!(wide.contains("wide.mc:1:4001") && wide.lines().all(|line| line.len() < 200), "{wide}");
}

#[test]
fn isabelle_prints_the_text_or_a_whole_theory() {
    let folder = Folder::with(&[
        ("a.mc", &case("isabelle/titles.mc")),
        ("open.mc", &case("isabelle/unfinished.mc")),
        ("bad.mc", "Imp p"),
    ]);
    assert_eq!(folder.run("isabelle a.mc").expect(0).out, case("isabelle/titles.strings.txt"));
    assert_eq!(
        folder.run("isabelle open.mc --names numbers").expect(1).out,
        case("isabelle/unfinished.numbers.txt")
    );
    assert_eq!(folder.run("isabelle bad.mc").expect(1).out, "");
    assert_has(&folder.run("isabelle a.md").expect(2).err, &["is a lesson"]);
    let theory = folder.run("isabelle a.mc --theory Week_3").expect(0).out;
    assert!(
        theory.is_ascii()
            && theory.starts_with("theory Week_3 imports MiniCalc begin\n")
            && theory.ends_with("\nend\n")
    );
    folder.write("Week_3.thy", theory).run("check Week_3.thy").expect(0);
    assert_has(&folder.run("isabelle a.mc --theory week-3").expect(2).err, &["Week_3"]);
}

#[test]
fn prove_tells_its_outcomes_by_exit_code() {
    let prove = |formula: &str, timeout: &str| {
        Folder::with(&[]).run_with(&["prove", formula, "--timeout", timeout], "Imp p p")
    };
    assert_eq!(
        [prove("p --> p", "600").expect(0).out, prove("-", "600").expect(0).out],
        [IDENTITY; 2]
    );
    assert_has(&prove("Imp (Dis p q) p", "600").expect(1).out, &["p = false\nq = true"]);
    assert_has(&prove("False --> p", "600").expect(1).err, &["no truth constants"]);
    assert_has(&prove("not p | p", "600").expect(1).err, &["`not` is read as an ordinary name"]);
    assert_has(&prove("a = a", "600").expect(2).err, &["no equality"]);
    assert_has(
        &prove("~((!x. ?y. r x y) & (!x. ~r x x) & (!x y z. r x y & r y z --> r x z))", "0.1")
            .expect(3)
            .out,
        &["unknown"],
    );
    assert_has(&prove("p &", "1").expect(2).err, &["expected a formula"]);
    prove("p", "soon").expect(2);
}

#[test]
fn init_writes_a_course_that_builds_and_overwrites_nothing() {
    let folder = Folder::with(&[("taken/content/index.md", "mine")]);
    folder.run("init Logic").expect(0);
    folder.run("build Logic --deny-warnings").expect(0);
    folder.run("fmt Logic --check").expect(0);
    assert_has(&folder.read("Logic/public/index.html"), &["data-course=\"logic\""]);
    assert_has(&folder.run("init taken").expect(2).err, &["exists already"]);
    assert!(
        folder.read("taken/content/index.md") == "mine" && !folder.path("taken/site.yaml").exists()
    );
}

#[test]
fn the_command_has_manners() {
    let folder = Folder::with(&[("a.mc", NO_EXT)]);
    assert_eq!(
        folder.run("--version").expect(0).out,
        format!("minicalc-site {}\n", env!("CARGO_PKG_VERSION"))
    );
    for command in
        ["", "build", "check", "watch", "init", "fmt", "isabelle", "prove", "grade", "completions"]
    {
        assert_has(&folder.run(&format!("{command} --help")).expect(0).out, &["Example"]);
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_has(&folder.run(&format!("completions {shell}")).expect(0).out, &["deny-warnings"]);
    }
    for wrong_call in ["", "frobnicate", "check gone.mc", "build gone", "watch gone", "fmt gone.mc"]
    {
        folder.run(wrong_call).expect(2);
    }
    assert_has(&folder.run("build").expect(1).err, &["no-content", "minicalc-site init"]);
}

#[test]
fn colour_is_for_terminals_and_never_under_no_color() {
    let folder =
        Folder::with(&[("a.mc", &format!("(* \u{1b}[31m *) {}", NO_EXT.replace('\n', " ")))]);
    let has_colour = |variables: &[(&str, &str)]| {
        folder
            .command(&["check", "a.mc"])
            .env_remove("NO_COLOR")
            .envs(variables.to_vec())
            .output()
            .unwrap()
            .stderr
            .contains(&0x1b)
    };
    assert!(
        !has_colour(&[])
            && has_colour(&[("CLICOLOR_FORCE", "1")])
            && !has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")])
    );
}

#[test]
fn a_closed_pipe_changes_no_exit_code() {
    let folder = Folder::with(&[("a.mc", IDENTITY), ("b.mc", NO_EXT)]);
    for (arguments, code) in [
        (&["isabelle", "a.mc"][..], 0),
        (&["check", "b.mc"], 1),
        (&["completions", "bash"], 0),
        (&["prove", "p | ~p"], 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(
            folder
                .command(arguments)
                .stdout(writer.try_clone().unwrap())
                .stderr(writer)
                .status()
                .unwrap()
                .code(),
            Some(code)
        );
    }
}
