use minicalc_site::logic::{CheckedProof, Verdict, check_answer, check_source};
use minicalc_site::tutor::advice::{Lost, Standing, hint, standing};
use minicalc_site::tutor::apply::{Choice, apply};
use minicalc_site::tutor::{Budget, FoundProof, Outcome, refute, solve};
use proptest::prelude::*;

use crate::formulas::{cases, propositional_formula, small_formula};
use crate::semantics::is_true_in_random_models;
use crate::{case, codes, formula, verdict};

fn outcome(text: &str) -> Outcome {
    solve(&formula(text), &mut Budget::steps(Budget::BUILD))
}

fn proof_of(text: &str) -> FoundProof {
    let Outcome::Proved(proof) = outcome(text) else { panic!("{text} is not proved") };
    proof
}

fn checked(source: &str) -> CheckedProof {
    check_source(source).proofs.remove(0)
}

#[test]
fn pelletiers_problems_are_proved_with_no_warning() {
    for line in case("pelletier.tsv").lines() {
        let goal = line.split('\t').nth(1).unwrap();
        let answer = check_answer(&proof_of(goal).source, &formula(goal));
        assert_eq!(
            (answer.verdict(), answer.diagnostics().count()),
            (Verdict::Proved, 0),
            "{line}"
        );
    }
}

#[test]
fn proofs_are_as_short_as_a_good_students() {
    assert_eq!(
        proof_of("p ⟶ p").source,
        "Imp p p\n\nImp_R\n  Neg p\n  p\nExt\n  p\n  Neg p\nBasic\n"
    );
    for (goal, steps) in [
        ("(∀x. p x ∧ q x) ∨ ¬ (∀x. p x ∧ q x)", 2),
        ("(∀x. p ∧ q x) ⟶ q a ∧ p", 6),
        ("∃x. p x ⟶ (∀y. p y)", 10),
        ("(r ∨ s) ∧ (t ∨ u) ∧ p ⟶ p", 8),
    ] {
        assert!(proof_of(goal).steps <= steps, "{}", proof_of(goal).source);
    }
    assert_eq!(codes(&proof_of("∀x. p ⟶ p").source), ["unused-variable"]);
}

proptest! {
    #![proptest_config(cases(1000))]

    #[test]
    fn no_formula_gets_both_a_proof_and_a_countermodel(goal in small_formula()) {
        if let Outcome::Proved(proof) = solve(&goal, &mut Budget::steps(100_000)) {
            prop_assert!(refute(&goal, &mut Budget::steps(20_000)).is_none());
            prop_assert!(is_true_in_random_models(&goal));
            prop_assert!(codes(&proof.source).iter().all(|code| *code == "unused-variable"), "{}", proof.source);
        }
    }

    #[test]
    fn every_propositional_formula_is_decided(goal in propositional_formula()) {
        match solve(&goal, &mut Budget::steps(Budget::EDITOR)) {
            Outcome::Proved(proof) => prop_assert_eq!(codes(&proof.source), [""; 0], "{}", proof.source),
            outcome => prop_assert!(matches!(outcome, Outcome::Refuted(_)) && !is_true_in_random_models(&goal)),
        }
    }
}

#[test]
fn countermodels_are_small_and_shown_as_tables() {
    let shown = |text| match outcome(text) {
        Outcome::Refuted(model) => model.to_string(),
        other => panic!("{other:?}"),
    };
    assert_eq!(shown("p ∨ q ⟶ p"), "p = false\nq = true\n");
    assert_eq!(
        shown("p a ⟶ p (f a)"),
        "Domain: {1, 2}\na = 1\n\nx | p x\n1 | true\n2 | false\n\nx | f x\n1 | 2\n2 | 1\n"
    );
    let swapped =
        "Domain: {1, 2}\n\nr x y | y = 1 | y = 2\nx = 1 | false | true\nx = 2 | true  | false\n";
    assert_eq!(shown("(∀x. ∃y. r x y) ⟶ (∃y. ∀x. r x y)"), swapped);
}

#[test]
fn a_formula_with_only_infinite_countermodels_is_unknown() {
    let goal = formula("¬ ((∀x. ∃y. r x y) ∧ (∀x. ¬ r x x) ∧ (∀x y z. r x y ∧ r y z ⟶ r x z))");
    assert!(matches!(solve(&goal, &mut Budget::steps(1_000_000)), Outcome::Unknown));
}

#[test]
fn a_dead_end_is_traced_to_the_step_that_lost_it() {
    let lost = |source: &str, branch| match standing(source, &checked(source), branch) {
        Standing::DeadEnd { lost, .. } => Some(lost),
        Standing::Provable => None,
        Standing::Unknown => panic!("{source}"),
    };
    assert_eq!(lost("Imp p q Imp_R Neg p q Ext q", 0), Some(Lost::AtGoal));
    assert_eq!(
        lost("Exi (Imp p[0] (Uni p[0])) Exi_R Imp p[a] (Uni p[0]) Imp_R Neg p[a] Uni p[0]", 0),
        Some(Lost::AtStep(0))
    );
    let two =
        "Con (Imp p p) (Imp q q) Con_R Imp p p + Imp q q Imp_R Neg p p + Neg q q Ext p Neg p + q";
    assert_eq!((lost(two, 0), lost(two, 1)), (None, Some(Lost::AtStep(2))));
}

#[test]
fn following_the_hints_finishes_a_proof() {
    let problems = case("pelletier.tsv");
    let goals = problems.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    for goal in
        goals.filter(|goal| ["8", "12", "18", "19", "21", "35", "39", "42"].contains(&goal[0]))
    {
        let mut source = goal[2].to_string();
        for _ in 0..60 {
            let Some(hint) = hint(&source, &checked(&source)) else { break };
            source = hint.continuation.apply_to(&source);
        }
        assert_eq!((verdict(&source), codes(&source)), (Verdict::Proved, vec![]), "{source}");
    }
}

#[test]
fn a_hint_says_when_to_keep_a_copy() {
    let keeps_copy = |source| hint(source, &checked(source)).unwrap().keeps_copy;
    assert!(keeps_copy("Exi (Imp p[0] p[f[0]])") && !keeps_copy("Exi (Imp p[0] p[a])"));
}

#[test]
fn a_chosen_formula_gets_its_ext_and_its_step() {
    let applied = |source: &str, choice| apply(&checked(source), choice).map(|it| it.text);
    let open = "Dis q[a] (Dis (Uni p[0]) (Exi p[0])) Dis_R q[a] Dis (Uni p[0]) (Exi p[0]) Ext Dis (Uni p[0]) (Exi p[0]) q[a] Dis_R Uni p[0] Exi p[0] q[a]";
    assert_eq!(applied(open, Choice::default()).unwrap(), "\nUni_R\n  p[b]\n  Exi p[0]\n  q[a]");
    let witness = Choice { formula: 1, term: "f[a]", keeps_copy: true, ..Choice::default() };
    let copied = "\nExt\n  Exi p[0]\n  Uni p[0]\n  Exi p[0]\n  q[a]\nExi_R[f[a]]\n  p[f[a]]\n  Uni p[0]\n  Exi p[0]\n  q[a]";
    assert_eq!(applied(open, witness).unwrap(), copied);
    assert!(applied(open, Choice { term: "a]", ..witness }).is_err());
    assert!(applied(open, Choice { formula: 2, ..Choice::default() }).is_err());
    assert_eq!(
        applied("Imp p p Imp_R Neg p p", Choice::default()).unwrap(),
        "\nExt\n  p\n  Neg p\nBasic"
    );
}
