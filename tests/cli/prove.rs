//! What `prove` says about how it read the formula.

use crate::support::*;

fn prove(formula: &str) -> Run {
    Folder::with(&[]).run_with(&["prove", formula, "--timeout", "600"], "")
}

#[test]
fn the_reading_is_always_shown_and_stays_out_of_the_result() {
    for (formula, code, reading) in [
        ("Imp p p", 0, "p ⟶ p"),
        ("p ∧ q ∨ r", 1, "(p ∧ q) ∨ r"),
        ("∀xFx ⊢ Fa", 0, "(∀x. (F x)) ⟶ (F a)"),
        (r"$\exists x\,P(x) \to P(a)$", 1, "(∃x. (P x)) ⟶ (P a)"),
        ("∃x. P(x) → P(a)", 0, "∃x. ((P x) ⟶ (P a))"),
    ] {
        let run = prove(formula).expect(code);
        assert_eq!(run.err, format!("Read as: {reading}\n"));
        assert!(!run.out.contains("Read as"), "{}", run.out);
    }
}

#[test]
fn warnings_are_shown_and_leave_the_exit_code_alone() {
    assert_has(
        &prove("∃x. p x ⟶ ∀y. p y").expect(0).err,
        &["warning[quantifier-reach]", "`∃x.` reaches past `⟶`, and takes in `∀y.`", "Read as"],
    );
    assert_eq!(prove("not p | p").expect(1).err.matches("ordinary name").count(), 1);
    assert_has(&prove("∀x Fx → Gx").expect(1).err, &["warning[free-variable]", "Read as"]);
}

#[test]
fn a_refused_formula_has_no_reading() {
    let run = prove("∀x x = x").expect(2);
    assert_has(&run.err, &["error[no-equality]", "MiniCalc has no equality"]);
    assert!(!run.err.contains("Read as"), "{}", run.err);
}
