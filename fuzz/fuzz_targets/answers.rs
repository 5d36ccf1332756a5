//! One text, as the answer to an exercise of each kind.

#![no_main]

use std::sync::LazyLock;

use minicalc_fuzz::assert_points_into;
use minicalc_site::logic::exercise::{Answer, Judged, Question, Typed};
use minicalc_site::logic::isabelle::{theory, typed_answer, typed_answers};
use minicalc_site::logic::syntax::parse_usual;
use minicalc_site::logic::{Verdict, check_answer};
use minicalc_site::tutor::Budget;
use minicalc_site::tutor::formalising::choose_tests;

static QUESTIONS: LazyLock<[Question; 6]> = LazyLock::new(|| {
    let formula = |text| parse_usual(text).unwrap();
    let sentence = formula("∀x. p x ⟶ (∃y. r x y)");
    [
        Question::Proof(formula("p ⟶ p")),
        Question::Countermodel(formula("q ⟶ p a ⟶ (∃x. r x (f x))")),
        Question::Countermodel(formula("p ∧ q")),
        Question::Either(formula("(∃x. p x) ⟶ (∀x. p x)")),
        Question::Either(formula("p ⟶ p")),
        Question::Formula(choose_tests(&sentence, &mut Budget::steps(1_000_000)).tests),
    ]
});

fn verdict(question: &Question, text: &str) -> Option<Verdict> {
    match question.read(text) {
        Answer::Proofs(proofs) => {
            check_answer(&proofs, question.goal()?).best().map(|best| best.verdict)
        }
        Answer::Typed(judged) => Some(judged.verdict),
    }
}

fn assert_model_reads_back(question: &Question, judged: &Judged) {
    let is_whole = judged.typed == Typed::Model && !judged.reasons.is_empty();
    let Some(model) = judged.model.as_ref().filter(|_| is_whole) else { return };
    let goal = question.goal().unwrap();
    assert_eq!(judged.verdict == Verdict::Proved, model.truth(goal) == Some(false));
    let printed = model.to_string();
    let Answer::Typed(again) = question.read(&printed) else { panic!("no model: {printed}") };
    assert_eq!(again.verdict, judged.verdict, "{printed}");
    assert_eq!(again.model.map(|model| model.to_string()), Some(printed));
}

fn assert_survives_a_theory(question: &Question, text: &str, judged: &Judged) {
    let hand_in = theory("Answers", &typed_answer("Exercise 1 (a)", text, judged.typed));
    let [carried] = &typed_answers(&hand_in)[..] else { panic!("not one answer: {hand_in}") };
    assert_eq!(verdict(question, &carried.text), Some(judged.verdict), "{hand_in}");
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    for question in &*QUESTIONS {
        match question.read(text) {
            Answer::Proofs(proofs) => {
                for diagnostic in check_answer(&proofs, question.goal().unwrap()).diagnostics() {
                    assert_points_into(text, diagnostic);
                }
            }
            Answer::Typed(judged) => {
                for diagnostic in judged.diagnostics.iter().chain(&judged.finding) {
                    assert_points_into(text, diagnostic);
                }
                let is_right = judged.verdict == Verdict::Proved;
                assert!(judged.is_blank || is_right == judged.first_error().is_none());
                assert_model_reads_back(question, &judged);
                assert_survives_a_theory(question, text, &judged);
            }
        }
    }
});
