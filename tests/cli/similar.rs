//! `grade --similar`, on simulated classes whose students work alone, and on copies among them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::json;

use crate::support::*;

const GOALS: [&str; 8] = [
    "p --> p",
    "p & q --> q & p",
    "(p --> q) --> ~q --> ~p",
    "(p --> q) & (q --> r) --> p --> r",
    "~(p | q) --> ~p & ~q",
    "(ALL x. p x & q x) --> (ALL x. p x)",
    "(EX x. p x & q x) --> (EX x. q x)",
    "(ALL x. p x --> q x) --> (EX x. p x) --> (EX x. q x)",
];

static PROOFS: LazyLock<[String; 8]> =
    LazyLock::new(|| GOALS.map(|goal| Folder::with(&[]).run_with(&["prove", goal], "").out));

/// A student's text for each exercise's id.
type Work = BTreeMap<String, String>;

fn course() -> Folder {
    let exercise = |(number, proof)| block(&format!("exercise id=q{number}"), proof);
    let proofs: String = PROOFS.iter().map(String::as_str).enumerate().map(exercise).collect();
    Folder::with_home(&(proofs + &block("exercise id=why answer=text", "")))
}

fn hand_in(folder: &Folder, student: &str, work: &Work) {
    let work: BTreeMap<_, _> =
        work.iter().map(|(id, text)| (id, json!({ "text": text }))).collect();
    let export = json!({ "format": "minicalc-work", "version": 1, "work": work });
    folder.write(&format!("in/{student}.json"), export.to_string());
}

/// Each pair as `student student`.
fn pairs(folder: &Folder) -> Vec<String> {
    let json = folder.run("grade . in --layout plain --similar --format json").expect(0).json();
    let names = |pair: &serde_json::Value| {
        format!("{} {}", pair["students"][0], pair["students"][1]).replace('"', "")
    };
    json["similar"]["pairs"].as_array().unwrap().iter().map(names).collect()
}

fn right() -> Work {
    PROOFS.iter().enumerate().map(|(number, proof)| (format!("q{number}"), proof.clone())).collect()
}

fn with(changes: &[(&str, String)]) -> Work {
    let mut work = right();
    work.extend(changes.iter().map(|(id, text)| (id.to_string(), text.clone())));
    work
}

/// Renames the constant that the prover chose.
fn renamed(proof: &str, name: &str) -> String {
    proof.replace("[a]", &format!("[{name}]"))
}

struct Dice(TestRng);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    /// Prefers the earlier ones, as a class does.
    fn pick<'a>(&mut self, choices: &'a str) -> &'a str {
        let choices: Vec<&str> = choices.split('|').collect();
        choices[self.below(choices.len()).min(self.below(choices.len()))]
    }

    fn sentence(&mut self, parts: &[&str]) -> String {
        parts.iter().map(|choices| self.pick(choices)).collect::<Vec<_>>().join(" ")
    }
}

/// A student with habits: a favourite name, a favourite slip, idle steps and a liking for remarks.
fn student(dice: &mut Dice) -> Work {
    let name =
        dice.pick("a|a|b|c|x|c1|new|fresh|witness|foo|bob|alice|cat|obj|thing|myconst|banana");
    let [weakness, habit, idle, talk] = [8, 4, 4, 5].map(|bound| dice.below(bound));
    let mut work = right();
    for proof in work.values_mut() {
        let mut steps: Vec<String> = Vec::new();
        for line in renamed(proof, name).lines().filter(|line| !line.is_empty()) {
            match steps.last_mut().filter(|_| line.starts_with([' ', '+'])) {
                Some(step) => *step += &format!("\n{line}"),
                None => steps.push(line.into()),
            }
        }
        for _ in 0..dice.below(1 + 2 * idle) {
            let at = 1 + dice.below(steps.len() - 2);
            steps.insert(
                at + 1,
                format!("Ext\n{}", steps[at].split_once('\n').map_or("", |it| it.1)),
            );
        }
        if dice.below(10) < weakness {
            let at = 1 + dice.below(steps.len() - 1);
            match if dice.below(2) == 0 { habit } else { dice.below(4) } {
                0 => _ = steps.remove(at),
                1 => steps[at] = steps[at].replacen("Neg ", "", 1),
                2 => steps[at] = steps[at].replace("_R", "_L"),
                _ => steps.truncate(at),
            }
        }
        if dice.below(12) < talk {
            let remark = dice.sentence(&[
                "now|first|here we|then I|we must|I tried to|finally",
                "use|apply|move|split|reorder|unfold|get rid of|eliminate",
                "the implication|the negation|the quantifier|both branches|the assumption|the outer connective",
                "||to close it|as in the lecture|so that Basic works|but I am not sure|like before",
            ]);
            steps.insert(1, format!("(* {remark} *)"));
        }
        *proof = steps.join("\n");
    }
    let prose = dice.sentence(&[
        "A calculus is sound if|Soundness means that|Soundness says|By soundness|It is sound when",
        "every provable formula is valid.|all that can be proved is true in every model.|we can only prove valid formulas.|no proof ends in a falsifiable sequent.",
        "This holds because|The reason is that|We show by induction that|One checks that|Indeed",
        "each rule preserves validity|valid premises give a valid conclusion|no rule can introduce a countermodel|the rules follow the truth tables",
        "and Basic is valid.|and the leaves are tautologies.|starting from the axioms.|all the way down the tree.",
        "|Completeness is the converse.|The other direction is harder.|So a countermodel rules out a proof.",
    ]);
    work.insert("why".into(), prose);
    work
}

/// Changes the layout and the constant's name, and drops the remarks and the prose.
fn disguised(work: &Work) -> Work {
    let disguise = |proof: &String| {
        let lines = proof.lines().filter(|line| !line.starts_with("(*"));
        let text = lines.map(str::trim).collect::<Vec<_>>().join("\n\t");
        let mut names = text.split(['[', ']']).skip(1).step_by(2);
        let name = names.find(|name| name.starts_with(char::is_alphabetic)).unwrap_or("k");
        text.replace(&format!("[{name}]"), "[k]")
    };
    let proofs = work.iter().filter(|(id, _)| *id != "why");
    proofs.map(|(id, proof)| (id.clone(), disguise(proof))).collect()
}

/// `-- --nocapture` shows the counts.
#[test]
fn students_who_work_alone_are_seldom_listed_and_a_copy_mostly_is() {
    let mut dice = Dice(TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let [mut false_alarms, mut copies, mut disguises] = [0; 3];
    for (size, classes) in [(10, 10), (30, 10), (120, 5)] {
        for _ in 0..classes {
            let folder = course();
            let works: Vec<Work> = (2..size).map(|_| student(&mut dice)).collect();
            for (number, work) in works.iter().enumerate() {
                hand_in(&folder, &format!("s{number}"), work);
            }
            hand_in(&folder, "x0", &works[0]);
            hand_in(&folder, "x1", &disguised(&works[1]));
            let pairs = pairs(&folder);
            copies += usize::from(pairs.contains(&"s0 x0".into()));
            disguises += usize::from(pairs.contains(&"s1 x1".into()));
            false_alarms += pairs.iter().filter(|pair| !pair.contains('x')).count();
        }
        println!(
            "up to {size}: {false_alarms} false alarms, {copies} copies, {disguises} disguised"
        );
    }
    assert!(false_alarms <= 10 && copies >= 15 && disguises >= 6);
}

/// Five students with right proofs, and two who also share `ann` and `bo`.
fn class(ann: &Work, bo: &Work) -> Folder {
    let folder = course();
    for student in ["cy", "di", "ed", "flo", "gus"] {
        hand_in(&folder, student, &right());
    }
    hand_in(&folder, "ann", ann);
    hand_in(&folder, "bo", bo);
    folder
}

const PROSE: &str = "Think of the rules as a sieve that never lets a countermodel slip through, so whatever \
    reaches the bottom of the tree must hold in every world that we could possibly dream up.";

#[test]
fn each_kind_of_evidence_is_enough_when_it_is_unusual() {
    let remark = |words: &str| with(&[("q0", format!("(* {words} *)\n{}", PROOFS[0]))]);
    let mistakes = with(&[
        ("q2", PROOFS[2].replacen("Neg (Neg q)", "Neg q", 1)),
        ("q3", PROOFS[3].replacen("Imp_L", "Con_L", 1)),
    ]);
    let idle = |it: usize| {
        let goal = PROOFS[it].lines().next().unwrap();
        PROOFS[it].replacen(goal, &[goal; 9].join("\nExt\n"), 1)
    };
    let detours = with(&[("q1", idle(1)), ("q2", idle(2))]);
    let name = with(&[("q5", renamed(&PROOFS[5], "zaphod"))]);
    for (ann, bo, summary) in [
        (
            &remark("my cat walked over the keyboard"),
            &remark("My  cat walked over the keyboard, sorry"),
            "a remark in q0",
        ),
        (
            &with(&[("why", PROSE.into())]),
            &with(&[("why", PROSE.replace("sieve", "filter"))]),
            "wording in why",
        ),
        (&name, &name, "an unusual name in q5"),
        (&mistakes, &disguised(&mistakes), "a mistake in q2, q3"),
        (&detours, &disguised(&detours), "a needlessly long proof in q1, q2"),
    ] {
        let out = class(ann, bo).run("grade . in --layout plain --similar").expect(0).out;
        assert_has(&out, &["1 pair of hand-ins", &format!("  ann and bo: {summary}\n")]);
    }
}

#[test]
fn what_the_task_or_one_habit_explains_is_not_listed() {
    let no_ext = |it: usize| {
        let (start, rest) = PROOFS[it].rsplit_once("Ext\n").unwrap();
        format!("{start}{}", &rest[rest.find("Basic").unwrap()..])
    };
    for work in [
        right(),
        with(&[("q0", format!("(* p ⟶ p *)\n(* now use the implication rule *)\n{}", PROOFS[0]))]),
        with(&[("q5", renamed(&PROOFS[5], "witness"))]),
        with(&[("q0", no_ext(0)), ("q1", no_ext(1))]),
        with(&[("why", "A calculus is sound if every provable formula is valid.".into())]),
    ] {
        assert_eq!(pairs(&class(&work, &work)), [""; 0], "{work:?}");
    }
    let (folder, quoted) = (course(), with(&[("why", PROSE.into())]));
    for student in ["ann", "bo", "cy", "di", "ed"] {
        hand_in(&folder, student, &quoted);
    }
    assert_has(&folder.run("grade . in --layout plain --similar").out, &["No two hand-ins"]);
}

#[test]
fn the_evidence_is_in_the_report_as_text_and_changes_no_other_result() {
    let work =
        with(&[("q0", format!("(* <script>my cat walked over the keyboard *)\n{}", PROOFS[0]))]);
    let folder = class(&work, &work);
    let results = |flag: &str| {
        let flags = "--csv a.csv --html report.html --feedback out";
        let run = folder.run(&format!("grade . in --layout plain {flags} {flag}"));
        (run.code, folder.read("a.csv"), folder.read("out/ann.html"))
    };
    assert_eq!(results(""), results("--similar"));
    let report = folder.read("report.html");
    assert_eq!(
        report.matches("&lt;<mark>script&gt;my cat walked over the keyboard</mark>").count(),
        2
    );
    assert!(!report.contains("<script>"));
}

#[test]
fn remarks_in_the_files_for_external_work_are_compared() {
    let folder = Folder::with_home(&block("exercise id=part answer=external", ""));
    for (student, remark) in [("ann", PROSE), ("bo", PROSE), ("cy", "Done"), ("di", "")] {
        let theory = format!(
            "theory T imports Main begin\n(* Fill in your own proofs below this line *)\n(* {remark} *)\nend"
        );
        folder.write(&format!("in/{student}/T.thy"), theory);
    }
    assert_eq!(pairs(&folder), ["ann bo"]);
}

#[test]
fn the_comments_that_a_program_puts_in_a_theory_are_no_evidence() {
    let goal = "(p ⟶ r) ∧ (q ⟶ r) ⟶ p ∨ q ⟶ r";
    let blocks = block(&format!("exercise id=a goal=\"{goal}\""), "")
        + &block("exercise id=x answer=external", "");
    let folder = Folder::with_home(&blocks);
    let proof = folder.run_with(&["prove", goal], "").out;
    let theory = folder.run_with(&["isabelle", "-", "--theory", "T"], &proof).out;
    folder.write("class/ann.thy", &theory).write("class/bo.thy", &theory);
    let marks = folder.run("grade . class --similar --format json").expect(0).json();
    assert_eq!(marks["similar"]["pairs"], serde_json::json!([]));
}
