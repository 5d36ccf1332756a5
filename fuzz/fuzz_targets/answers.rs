//! One text, as the answer to an exercise of each kind.

#![no_main]

use std::sync::LazyLock;

use minicalc_fuzz::assert_points_into;
use minicalc_site::exercise::{Asked, Assessment, Outcome, Question, View, assess, hand_in};
use minicalc_site::logic::isabelle::{Names, theory};
use minicalc_site::logic::syntax::parse_usual;
use minicalc_site::tutor::Budget;
use minicalc_site::tutor::formalising::choose_tests;

static QUESTIONS: LazyLock<[Question; 6]> = LazyLock::new(|| {
    let formula = |text| parse_usual(text).unwrap();
    let sentence = formula("∀x. p x ⟶ (∃y. r x y)");
    [
        Asked::Proof(formula("p ⟶ p")),
        Asked::Countermodel(formula("q ⟶ p a ⟶ (∃x. r x (f x))")),
        Asked::Countermodel(formula("p ∧ q")),
        Asked::Either(formula("(∃x. p x) ⟶ (∀x. p x)")),
        Asked::Either(formula("p ⟶ p")),
        Asked::Formula(choose_tests(&sentence, &mut Budget::steps(1_000_000)).tests),
    ]
    .map(|asked| Question::new(asked, String::new()))
});

fn assert_model_reads_back(question: &Question, found: &Assessment) {
    let View::Model(Some(evaluation)) = &found.view else { return };
    if evaluation.reasons.is_empty() {
        return;
    }
    let truth = evaluation.model.truth(question.goal().unwrap());
    assert_eq!(found.outcome == Outcome::Right, truth == Some(false));
    let printed = evaluation.model.to_string();
    let again = assess(question, None, &printed);
    assert_eq!(again.outcome, found.outcome, "{printed}");
    assert_eq!(again.view.evaluation().map(|it| it.model.to_string()), Some(printed));
}

fn assert_survives_a_theory(question: &Question, text: &str, found: &Assessment) {
    let section = hand_in::section("Exercise 1", "a", text, found, Names::Strings.into());
    let theory = theory("Answers", &section);
    let parts = hand_in::read(&theory);
    let carried = parts.iter().find_map(|part| part.text.as_deref()).unwrap_or_default();
    assert_eq!(assess(question, None, carried).outcome, found.outcome, "{theory}");
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    for question in &*QUESTIONS {
        let found = assess(question, None, text);
        for diagnostic in found.diagnostics.iter().chain(&found.finding) {
            assert_points_into(text, diagnostic);
        }
        if found.view.proofs().is_none() {
            let is_right = found.outcome >= Outcome::AgreesWithTests;
            assert!(
                found.outcome == Outcome::Untouched || is_right == found.first_error().is_none()
            );
            assert_model_reads_back(question, &found);
            assert_survives_a_theory(question, text, &found);
        }
    }
});
