//! Theories that students have edited: those that Isabelle accepts, and those that it rejects.

use crate::class::*;
use crate::support::*;

/// Two lemmas, worth 3 points together.
fn theory(style: &str) -> String {
    let arguments = ["isabelle", "-", "--theory", "Week_3", "--names", style];
    Folder::with(&[]).run_with(&arguments, &proofs(3)).expect(0).out
}

/// What `check` finds as `line code`, and the student's row.
fn marked(folder: &Folder, text: &str) -> (Vec<String>, String) {
    let report =
        folder.write("class/anna/Week_3.thy", text).run("check class --format json").json();
    let faults = report["diagnostics"].as_array().unwrap().iter();
    let faults = faults.map(|it| format!("{} {}", it["line"], it["code"].as_str().unwrap()));
    let table = folder.write("class/bo/a.mc", IDENTITY).run("grade . class").expect(0).out;
    (faults.collect(), table.lines().find(|row| row.starts_with("anna")).unwrap().into())
}

#[test]
fn an_edit_that_isabelle_accepts_costs_nothing() {
    let edits = [
        ("by simp", "by (simp)"),
        ("by simp", "by simp_all"),
        ("by simp", "by auto"),
        ("by simp", "by (auto simp add: numeral_eq_Suc) simp"),
        ("by simp", "apply simp done"),
        ("lemma", "lemma \"Question 1\":"),
        ("lemma", "lemma question_1' [simp]: shows"),
        ("lemma", "lemma 1:"),
        ("  with Ext", "  text \\<open>sorry, lemma\u{a0}\\<close> txt \"oops\"\n  with Ext"),
        ("proof -", "text \\<open>First\\<close>\nproof -\ntxt \\<open>Second\\<close>"),
        ("),\n", "), \\<comment> \\<open>the \\<open>head\\<close>\u{a0}\\<close>\n"),
        ("\\<tturnstile>", "\\<tturnstile> ― ‹the goal›"),
        ("qed", "qed (* Done\u{a0}*) thm Basic"),
        ("theory", "section \\<open>Mine\\<close> theory"),
        ("theory", "chapter Week_3.1 text %invisible \"Mine\" theory"),
        ("imports MiniCalc", "imports Main \"../MiniCalc\""),
    ];
    let folder = course();
    for text in ["strings", "numbers"].map(theory) {
        for (from, to) in edits {
            let count = if from == "lemma" { 1 } else { usize::MAX };
            let (faults, row) = marked(&folder, &text.replacen(from, to, count));
            assert!(text.contains(from) && faults.is_empty(), "{to}: {faults:?}");
            assert!(row.ends_with(" 3 / 7"), "{to}: {row}");
        }
    }
}

#[test]
fn a_lemma_may_use_abbreviations() {
    let folder = course();
    let definitions = "begin\n\
        abbreviation \\<open>\\<phi> \\<equiv> Pre ''p'' []\\<close>\n\
        abbreviation (input) k :: tm where \"k == Fun ''k'' []\"\n\
        abbreviation ‹R t ≡ Pre ''r'' [t]›\n\
        abbreviation ‹twice x ≡ Imp x x›\n";
    let whole = folder.run_with(&["isabelle", "-", "--theory", "Week_3"], &proofs(7)).out;
    let short = whole
        .replace("(Pre ''p'' [])", "\\<phi>")
        .replace("Imp \\<phi> \\<phi>", "twice \\<phi>")
        .replace("Pre ''r'' [Var 0]", "R (Var 0)")
        .replace("Pre ''r'' [Fun ''k'' []]", "R k")
        .replace("Fun ''k'' []", "k")
        .replacen("begin", definitions, 1);
    assert_has(&short, &["twice \\<phi>", "R k", "t=\\<open>k"]);
    let (faults, row) = marked(&folder, &short);
    assert!(faults.is_empty() && row.ends_with(" 7 / 7"), "{faults:?} {row}");

    let doubling = (1..60).map(|n| format!("abbreviation ‹a{n} ≡ Con a{0} a{0}›\n", n - 1));
    let doubling = doubling.collect::<String>() + "abbreviation ‹k ≡ a59›\nterm";
    for edited in
        [short.replacen("term", &doubling, 1), short.replace("k == Fun ''k'' []", "k == k")]
    {
        assert_has(&marked(&folder, &edited).1, &[" 3 / 7", "within the limit on size"]);
    }
}

#[test]
fn a_lemma_that_is_not_proved_by_its_steps_earns_nothing() {
    let folder = course();
    for text in ["strings", "numbers"].map(theory) {
        let (start, end) = (text.find("proof -").unwrap(), text.rfind("qed").unwrap());
        let stepless = format!("{}by auto{}", &text[..start], &text[end + 3..]);
        let edits = [
            ("by simp", "sorry"),
            ("by simp\nqed", "apply simp sorry\nqed"),
            ("by simp\nqed", "by simp text \\<open>Not yet\\<close> oops"),
            ("using that by simp", "using that"),
            ("with Basic", "with Ext"),
        ];
        for text in edits.map(|(from, to)| text.replace(from, to)).iter().chain([&stepless]) {
            let (faults, row) = marked(&folder, text);
            assert!(!faults.is_empty() && row.contains(" 0 / 7"), "{row}\n{text}");
        }
    }
}

#[test]
fn an_edit_that_isabelle_rejects_keeps_its_points_and_gets_a_warning_at_the_place() {
    // The place is the last line that has the third text.
    let edits = [
        ("\nend\n", "", "qed", "theory-end", "does not finish with `end`"),
        ("\nend\n", "\nend\nThanks", "Thanks", "theory-end", "does not finish with `end`"),
        ("theory Week_3 imports MiniCalc begin", "term x", "term x", "theory-header", "no header"),
        ("Week_3", "Week_2", "Week_2", "theory-name", "`Week_2` in a file called `Week_3.thy`"),
        ("Week_3", "Week 3", "Week 3", "theory-name", "a theory called `Week 3`"),
        ("imports MiniCalc", "imports Main", "Main", "theory-imports", "import `MiniCalc`"),
        ("qed\n\n(*", "qed\nThat was it\n(*", "That was", "text-after-qed", "text after `qed`"),
        ("qed\n\n(*", "qed\ndone\n(*", "done", "text-after-qed", "text after `qed`"),
        ("lemma", "lemma Question 1:", "Question", "lemma-name", "called `Question 1`"),
        ("lemma", "lemma one:", "lemma one", "lemma-name", "a second lemma called `one`"),
        ("with Con_L", "with\u{a0}Con_L", "\u{a0}", "odd-space", "a no-break space"),
        ("Imp (Con (Pre", "Imp\u{a0}(Con (Pre", "\u{a0}", "odd-space", "a no-break space"),
    ];
    let folder = course();
    for text in ["strings", "numbers"].map(theory) {
        for (from, to, place, code, note) in edits {
            let edited = text.replace(from, to);
            let line = edited[..edited.rfind(place).unwrap()].matches('\n').count() + 1;
            let (faults, row) = marked(&folder, &edited);
            assert_eq!(faults.last(), Some(&format!("{line} {code}")), "{to}");
            assert!(faults.iter().all(|fault| fault.ends_with(code)), "{to}: {faults:?}");
            assert_has(&row, &[" 3 / 7", &format!("Week_3.thy, line {line}: Isabelle rej"), note]);
            folder.run("check class").expect(0);
        }
    }
}

#[test]
fn a_part_of_a_theory_and_a_platforms_file_name_get_no_warning() {
    let folder = course();
    let part = case("isabelle/titles.strings.txt");
    folder.run_with(&["check", "-", "--deny-warnings"], &part).expect(0);
    let names = ["vangosk_9102_550020_Week_3-1.thy", "holmbo_9105_550040_Week_4.thy"];
    folder.write("in.zip", zipped(&names.map(|name| (name.into(), theory("numbers").into()))));
    let table = folder.run("grade . in.zip").expect(0).out;
    assert_eq!(notes(&table, "vangosk"), "");
    assert_has(notes(&table, "holmbo"), &["in a file called `Week_4.thy`"]);
}
