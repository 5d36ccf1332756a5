//! Formulas as answers: the test models, and equivalence.

use minicalc_site::exercise::{Asked, Assessment, Evaluation, Outcome, Question, assess};
use minicalc_site::logic::print;
use minicalc_site::tutor::Budget;
use minicalc_site::tutor::formalising::{Equivalence, choose_tests, equivalence, misreadings};
use proptest::prelude::*;

use crate::formula;
use crate::formulas::{cases, over_few_symbols};

/// As a page has it.
fn question(wanted: &str) -> Question {
    let chosen = choose_tests(&formula(wanted), &mut Budget::steps(Budget::BUILD));
    assert_eq!(chosen.untold, [], "{wanted}");
    Question::read(Some("formula"), &chosen.tests.to_string(), "").unwrap()
}

fn judged(question: &Question, text: &str) -> Assessment {
    assess(question, None, text)
}

#[test]
fn the_usual_misreadings_are_caught_and_equivalent_formulas_agree() {
    #[rustfmt::skip]
    let table: [(&str, &[&str], &[&str]); 5] = [
        ("∀x. s x ⟶ (∃y. b y ∧ r x y)",
         &["∀x (s(x) → ∃y (r(x, y) ∧ b(y)))", "¬ (∃x. s x ∧ (∀y. b y ⟶ ¬ r x y))", "Uni (Exi (Imp s[1] (Con b[0] r[1, 0])))"],
         &["∀x. s x ∧ (∃y. b y ∧ r x y)", "∀x. s x ⟶ (∃y. b y ⟶ r x y)", "∃y. b y ∧ (∀x. s x ⟶ r x y)",
           "∀x. s x ⟶ (∃y. b y ∧ r y x)", "∀x. (∃y. b y ∧ r x y) ⟶ s x", "∀x. ∃y. s x ∧ b y ⟶ r x y",
           "∀x. s x ⟶ (∀y. b y ⟶ r x y)", "(∀x. s x) ⟶ (∃y. b y ∧ (∀x. r x y))", "∀x. s x ⟶ (∃y. r x y)"]),
        ("¬ (∀x. g x ⟶ o x)", &["∃x. g x ∧ ¬ o x"], &["∀x. g x ⟶ ¬ o x", "∀x. ¬ g x ⟶ o x", "∃x. g x ⟶ ¬ o x"]),
        ("¬ (p ∧ q)", &["p ⟶ ¬ q (* or *)"], &["¬ p ∧ ¬ q", "¬ p ∧ q", "¬ p"]),
        ("∀x. l (m x) x", &["¬ (∃z. ¬ l (m z) z)"], &["∀x. l x (m x)", "∀x. l x x", "∀x y. l (m x) y"]),
        ("R a b ∧ F a", &["Fa ∧ Rab"], &["Fa ∧ Rba", "Fb & Rab"]),
    ];
    for (wanted, right, wrong) in table {
        let question = question(wanted);
        for text in right.iter().chain([&wanted]) {
            let found = judged(&question, text);
            assert_eq!(
                (found.outcome, found.diagnostics),
                (Outcome::AgreesWithTests, Vec::new()),
                "{text}"
            );
        }
        for text in wrong {
            let found = judged(&question, text);
            assert_eq!(
                found.first_error().map(|it| it.code.name),
                Some("formula-differs"),
                "{text}"
            );
            let Evaluation { model, reasons } = found.view.evaluation().unwrap();
            assert_ne!(
                model.truth(&formula(wanted)),
                model.truth(found.view.formula().unwrap()),
                "{text}"
            );
            assert!(model.size() <= 3 && !reasons.is_empty(), "{text}");
        }
    }
}

#[test]
fn the_scope_of_restricted_quantifiers_is_among_the_misreadings() {
    let found = misreadings(&formula("∀x. s x ⟶ (∃y. b y ∧ r x y)"));
    assert!(found.contains(&formula("∃y. b y ∧ (∀x. s x ⟶ r x y)")));
    assert!(found.iter().all(|misreading| misreading.free_index().is_none()));
}

#[test]
fn names_outside_the_vocabulary_are_explained() {
    let question = question("∀x. student x ⟶ likes x ann");
    for (text, code, place, words) in [
        ("∀x student(x) → likes(x, ann)", "unknown-symbol", "x", "no quantifier reaches"),
        ("∀x. studnet x", "unknown-symbol", "studnet", "did you mean `student`"),
        ("∀x. likes x", "wrong-arity", "likes", "`likes(x, y)`"),
        ("forall x (student(x) -> likes(x, ann))", "unknown-symbol", "forall", "no quantifier"),
        (r"\forall x studnet(x)", "unknown-symbol", "studnet", "did you mean `student`"),
        (r"\<exists>x. likes x", "wrong-arity", "likes", "`likes(x, y)`"),
        ("student Ann", "unknown-symbol", "Ann", "did you mean `ann`"),
    ] {
        let found = judged(&question, text);
        let error = found.first_error().unwrap();
        assert_eq!((error.code.name, &text[error.span.range()]), (code, place), "{text}");
        assert!(format!("{} {:?}", error.message, error.help).contains(words), "{error:?}");
    }
    assert_eq!(judged(&question, " (* later *)\n").outcome, Outcome::Untouched);
}

#[test]
fn the_vocabulary_says_whether_a_word_is_one_name() {
    for (wanted, text) in
        [("∀x. F x ⟶ Hot", "∀x (F(x) → Hot)"), ("∀x. F x ⟶ L e i", "∀x (Fx → Lei)")]
    {
        let found = judged(&question(wanted), text);
        assert_eq!(
            (found.outcome, found.diagnostics),
            (Outcome::AgreesWithTests, Vec::new()),
            "{text}"
        );
    }
}

#[test]
fn a_formula_with_two_readings_is_shown_to_a_person() {
    for (wanted, text, outcome, is_shown) in [
        ("R a b", "∀ab. R(a, b)", Outcome::NeedsPerson, true),
        ("F b ⟶ G a", "∃x F x . G a", Outcome::NeedsPerson, true),
        ("∀x. p x ⟶ (∃y. q y)", "∀x. p x ⟶ ∃y. q y", Outcome::AgreesWithTests, true),
        ("(p ⟶ q) ⟷ r", "p ⟶ q ⟷ r", Outcome::Wrong, true),
        ("∀x. p x ⟶ (∃y. r x y)", "∀x. p x ⟶ ∃y. r x y", Outcome::AgreesWithTests, false),
    ] {
        let found = judged(&question(wanted), text);
        assert_eq!((found.outcome, found.query.is_some()), (outcome, is_shown), "{text}");
    }
}

#[test]
fn a_formula_is_shown_back_with_the_students_own_variables() {
    let question = question("∀x. ∃y. chases x y");
    let found = judged(&question, "∃y ∀x chases y x");
    assert_eq!(found.view.read_as().unwrap(), "∃y. (∀x. (chases y x))");
    let first = &found.view.evaluation().unwrap().reasons[0].text;
    assert!(first.contains("since `∀x. chases y x` is") && first.contains(" y"), "{first}");
    assert_eq!(
        judged(&question, "(∃cat. chases cat cat) ⟷ (∀k. chases k k)").view.read_as().unwrap(),
        "((∃cat. (chases cat cat)) ⟶ (∀k. (chases k k))) ∧ ((∀k. (chases k k)) ⟶ (∃cat. (chases cat cat)))"
    );
}

#[test]
fn an_atom_is_not_taken_for_a_quantifier() {
    let text = "∀x (Ax → Cx)";
    let found = judged(&question("∀x. A x ⟶ B x"), text);
    assert_eq!(found.first_error().unwrap().message, "the exercise has no `C`");
}

#[test]
fn a_misreading_that_only_infinite_models_expose_is_reported() {
    let endless = "(∀x. ∃y. r x y) ∧ (∀x y z. r x y ∧ r y z ⟶ r x z) ∧ (∀x. ¬ r x x) ∨ q";
    let chosen = choose_tests(&formula(endless), &mut Budget::steps(20_000_000));
    assert!(chosen.untold.contains(&formula("q")));
    let decided = equivalence(&formula(endless), &formula("q"), &mut Budget::steps(2_000_000));
    assert!(matches!(decided, Equivalence::Unknown));
}

proptest! {
    #![proptest_config(cases(25))]

    #[test]
    fn the_page_rejects_only_what_is_not_equivalent(wanted in over_few_symbols(3)) {
        let chosen = choose_tests(&wanted, &mut Budget::steps(Budget::EDITOR));
        let question = Question::new(Asked::Formula(chosen.tests), String::new());
        for misreading in misreadings(&wanted).into_iter().filter(|it| !chosen.untold.contains(it)) {
            let outcome = judged(&question, &print::source(&misreading)).outcome;
            match equivalence(&wanted, &misreading, &mut Budget::steps(200_000)) {
                Equivalence::Proved => prop_assert_eq!(outcome, Outcome::AgreesWithTests),
                Equivalence::Differs(_) => prop_assert_eq!(outcome, Outcome::Wrong),
                Equivalence::Unknown => {}
            }
        }
    }
}
