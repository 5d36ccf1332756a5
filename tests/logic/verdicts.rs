use minicalc_site::logic::{Verdict, check_answer, check_source, print};
use serde_json::Value;

use crate::{case, codes, formula, verdict};

#[test]
fn every_case_gets_its_verdicts() {
    for line in case("verdicts.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let checked = check_source(case["source"].as_str().unwrap());
        let verdicts: Vec<&str> = checked.proofs.iter().map(|proof| proof.verdict.name()).collect();
        assert_eq!(Value::from(verdicts), case["verdicts"], "{}", case["name"]);
    }
}

#[test]
fn checking_goes_on_after_a_wrong_step_and_after_a_syntax_error() {
    assert_eq!(
        codes("Imp p p Imp_R p Neg p Dis_R q Basic"),
        ["wrong-order", "rule-does-not-fit", "basic-no-pair"]
    );
    let checked = check_source("Imp p # Dis p Neg p Dis_R p Neg p Basic - Imp-R - p");
    let verdicts: Vec<_> = checked.proofs.iter().map(|proof| proof.verdict).collect();
    assert_eq!(verdicts, [Verdict::Wrong, Verdict::Proved, Verdict::Wrong, Verdict::Unfinished]);
}

#[test]
fn a_step_that_loses_the_thread_is_not_echoed_by_the_next() {
    assert_eq!(codes("Imp p p Imp_R Neg p p ext p Neg p Basic"), ["misspelt-rule"]);
    assert_eq!(codes("Imp p p Imp_R Ext p Neg p Basic"), ["branch-dropped"]);
}

#[test]
fn only_the_last_rule_may_have_nothing_after_it() {
    assert_eq!(verdict("Imp p p Imp_R +"), Verdict::Unfinished);
    assert_eq!(verdict("Imp p p Imp_R Ext"), Verdict::Wrong);
    assert_eq!(verdict("Dis p Neg p Dis_R p Neg p Basic Ext"), Verdict::Wrong);
    assert_eq!(verdict("Dis p Neg p Dis_R p Neg p Basic p Neg p"), Verdict::Unfinished);
    assert_eq!(verdict("Dis p Neg p Dis_R p Neg p Basic Ext q Neg q Basic"), Verdict::Wrong);
}

#[test]
fn an_answer_must_prove_its_own_goal() {
    let answer = |source| check_answer(source, &formula("p ∨ ¬ p")).verdict();
    assert_eq!(answer("Dis p Neg p Dis_R p Neg p Basic"), Verdict::Proved);
    assert_eq!(answer("Dis q Neg q Dis_R q Neg q Basic"), Verdict::Wrong);
    assert_eq!(answer("Dis p Neg p Dis_R p Neg p Basic # Dis q Neg q"), Verdict::Wrong);
    assert_eq!(answer("Dis p"), Verdict::Wrong);
    let stated = check_answer("(* p ∨ ¬ p *) Dis q Neg q Basic", &formula("p ∨ ¬ p"));
    assert_eq!(
        stated.diagnostics().map(|it| it.code.name).collect::<Vec<_>>(),
        ["wrong-goal", "basic-no-pair"]
    );
    assert_eq!(answer("(* p ∨ ¬ p *)"), Verdict::Unfinished);
}

/// Each step is right, with its branches in the order written and in reverse.
#[test]
fn branches_are_paired_in_any_order() {
    let steps: &[(&str, &[(&str, &str)])] = &[
        (
            "Exi_R",
            &[
                ("Exi p[0, a]", "p[c, a]"),
                ("Exi p[0, b] q", "p[c, b] q"),
                ("Exi (Uni p[1, 0])", "Uni p[c, 0]"),
            ],
        ),
        (
            "Exi_R",
            &[
                ("Exi (Con r[f[0], 1] (Uni r[2, 1]))", "Con r[f[c], 0] (Uni r[1, c])"),
                ("Exi s", "s"),
                ("t", "t"),
            ],
        ),
        (
            "Uni_L",
            &[
                ("Neg (Uni q[g[0, b]])", "Neg q[g[c, b]]"),
                ("Neg (Uni (Imp s q[0]))", "Neg (Imp s q[c])"),
            ],
        ),
        ("Uni_R", &[("Uni q[0] r[a, a]", "q[b] r[a, a]"), ("Uni q[0] r[b, b]", "q[a] r[b, b]")]),
        ("Ext", &[("s t u", "u s s"), ("t v", "v"), ("s w", "w s")]),
        ("Extra", &[("s t", "t s t"), ("u v", "u u v"), ("w", "w")]),
    ];
    for (rule, branches) in steps {
        let open: Vec<_> = branches.iter().map(|(open, _)| *open).collect();
        let mut listed: Vec<_> = branches.iter().map(|(_, listed)| *listed).collect();
        for _ in 0..2 {
            let source = |listed: &[&str]| {
                format!("z Basic z + {} {rule} {} + z", open.join(" + "), listed.join(" + "))
            };
            assert_eq!(verdict(&source(&listed)), Verdict::Unfinished, "{}", source(&listed));
            assert_eq!(
                codes(&source(&listed)).iter().filter(|code| **code == "surplus-branch").count(),
                1
            );
            assert_eq!(verdict(&source(&listed[1..])), Verdict::Wrong, "{}", source(&listed[1..]));
            listed.reverse();
        }
    }
}

#[test]
fn any_number_of_branches_is_a_set() {
    for count in 1..20 {
        let branches = |pattern: &str| {
            (0..count).map(|n| pattern.replace('#', &n.to_string())).collect::<Vec<_>>().join(" + ")
        };
        let (open, listed) = (branches("Dis p# Neg p#"), branches("p# Neg p#"));
        let source =
            format!("Dis p0 Neg p0 Ext {open} Dis_R {listed} Ext {listed} + {listed} Basic");
        assert_eq!(verdict(&source), Verdict::Proved, "{source}");
    }
}

#[test]
fn what_is_open_is_what_the_right_steps_leave() {
    let open = |source: &str| {
        let checked = check_source(source).proofs.remove(0);
        let open: Vec<_> =
            checked.open().iter().map(|it| source[it.span.range()].to_string()).collect();
        (checked.right_steps(), open.join(" + "), checked.unfinished_error().is_some())
    };
    assert_eq!(open("Con p p Ext Con p p Con_R p + p Dis_R"), (2, "p".into(), true));
    assert_eq!(open("Con p q Con_R p + q Basic r Ext r"), (1, "p + q".into(), false));
}

#[test]
fn terms_are_inferred_where_all_branches_agree() {
    let witness = |last: &str| {
        let source = format!("Con (Exi p[0]) (Exi q[0]) Con_R Exi p[0] + Exi q[0] {last}");
        check_source(&source).proofs[0].witness(1).map(print::term)
    };
    assert_eq!(witness("Exi_R p[f[a]] + q[f[a]]").as_deref(), Some("f[a]"));
    assert_eq!(witness("Exi_R p[a] + Exi q[0]").as_deref(), Some("a"));
    assert_eq!(witness("Exi_R p[a] + q[b]"), None);
}
