use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use minicalc_site::logic::syntax::parse_usual;
use minicalc_site::logic::{Formula, Term};
use minicalc_site::tutor::{Budget, Outcome, refute, solve};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::repository;

#[path = "../../tests/logic/formulas.rs"]
mod formulas;
#[path = "../../tests/logic/lengths.rs"]
mod lengths;

use lengths::Length;

pub fn all(folder: &Path) {
    println!("problem  seconds  steps  lines  carried  eprover seconds");
    let mut total = Length::default();
    for line in fs::read_to_string(repository().join("tests/cases/pelletier.tsv")).unwrap().lines()
    {
        let fields: Vec<&str> = line.split('\t').collect();
        let (goal, start) = (parse_usual(fields[1]).unwrap(), Instant::now());
        let Outcome::Proved(proof) = solve(&goal, &mut Budget::steps(Budget::BUILD)) else {
            panic!("{line}")
        };
        let (seconds, start) = (start.elapsed().as_secs_f64(), Instant::now());
        let theirs = match eprover(folder, &goal, 10) {
            Some(true) => format!("{:.3}", start.elapsed().as_secs_f64()),
            Some(false) => panic!("eprover refutes {line}"),
            None => "gave up".to_string(),
        };
        let mut length = Length::default();
        length.add_proof(&proof.source);
        total.add_proof(&proof.source);
        let (problem, Length { steps, lines, .. }) = (fields[0], length);
        let carried = 100.0 * length.carried as f64 / lines as f64;
        println!("{problem:>7}  {seconds:7.3}  {steps:5}  {lines:5}  {carried:6.1}%  {theirs:>15}");
    }
    print_total(total);
    random(folder, "implications", formulas::small_formula());
    random(folder, "with functions", formulas::any_formula());
    random(folder, "propositional", formulas::propositional_formula());
}

fn print_total(Length { steps, lines, awaiting_basic, carried }: Length) {
    let [carried, awaiting_basic] =
        [carried, awaiting_basic].map(|part| 100.0 * part as f64 / lines as f64);
    println!(
        "  {steps} steps in {lines} lines; {carried:.1}% carry a branch that Basic could close, {awaiting_basic:.1}% with no Ext first"
    );
}

fn random(folder: &Path, kind: &str, formulas: impl Strategy<Value = Formula>) {
    const COUNT: usize = 2_000;
    let (mut runner, mut proved, mut refuted, mut compared) =
        (TestRunner::new(formulas::cases(1)), 0, 0, 0);
    let mut total = Length::default();
    for _ in 0..COUNT {
        let goal = formulas.new_tree(&mut runner).unwrap().current();
        let is_valid = match solve(&goal, &mut Budget::steps(Budget::EDITOR)) {
            Outcome::Proved(proof) => {
                total.add_proof(&proof.source);
                true
            }
            Outcome::Refuted(_) => false,
            Outcome::Unknown => continue,
        };
        *(if is_valid { &mut proved } else { &mut refuted }) += 1;
        assert!(
            !is_valid || refute(&goal, &mut Budget::steps(100_000)).is_none(),
            "{}",
            tptp(&goal, 0)
        );
        if let Some(theirs) = eprover(folder, &goal, 1) {
            assert_eq!(is_valid, theirs, "{}", tptp(&goal, 0));
            compared += 1;
        }
    }
    let share = 100.0 * (proved + refuted) as f64 / COUNT as f64;
    println!(
        "{COUNT} {kind}: {proved} proved, {refuted} refuted, {share:.2}% decided; eprover decided {compared} of those, and all alike"
    );
    print_total(total);
}

/// Whether eprover finds the formula valid, if it can tell.
fn eprover(folder: &Path, goal: &Formula, seconds: u32) -> Option<bool> {
    let problem = folder.join("problem.p");
    fs::write(&problem, format!("fof(goal, conjecture, {}).\n", tptp(goal, 0))).unwrap();
    let output = Command::new("eprover")
        .args(["--auto", "--silent", &format!("--soft-cpu-limit={seconds}")])
        .arg(problem)
        .output()
        .unwrap();
    let output = String::from_utf8_lossy(&output.stdout);
    [("status Theorem", true), ("status CounterSatisfiable", false)]
        .into_iter()
        .find(|(status, _)| output.contains(status))
        .map(|(_, is_valid)| is_valid)
}

fn tptp(formula: &Formula, depth: usize) -> String {
    let binary = |p, sign, q| format!("({} {sign} {})", tptp(p, depth), tptp(q, depth));
    match formula {
        Formula::Pre(name, terms) => application('p', name, terms, depth),
        Formula::Neg(p) => format!("(~ {})", tptp(p, depth)),
        Formula::Imp(p, q) => binary(p, "=>", q),
        Formula::Dis(p, q) => binary(p, "|", q),
        Formula::Con(p, q) => binary(p, "&", q),
        Formula::Exi(p) => format!("(? [X{depth}] : {})", tptp(p, depth + 1)),
        Formula::Uni(p) => format!("(! [X{depth}] : {})", tptp(p, depth + 1)),
    }
}

fn application(kind: char, name: &str, terms: &[Term], depth: usize) -> String {
    let term = |term: &Term| match term {
        Term::Var(index) => format!("X{}", depth - 1 - *index as usize),
        Term::Fun(name, terms) => application('f', name, terms, depth),
    };
    let name: String = name.bytes().map(|byte| format!("{byte:02x}")).collect();
    let arguments: Vec<String> = terms.iter().map(term).collect();
    if terms.is_empty() {
        format!("{kind}{name}")
    } else {
        format!("{kind}{name}({})", arguments.join(", "))
    }
}
