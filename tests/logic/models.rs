//! Models as students type them, their verdicts, and the reasons.

use minicalc_site::exercise::{Asked, Assessment, Outcome, Question, assess};
use minicalc_site::logic::Formula;
use minicalc_site::logic::model::{HEADING, Model, Reason, Symbol, stub};
use minicalc_site::tutor::{Budget, refute};
use proptest::prelude::*;

use crate::formula;
use crate::formulas::{any_formula, cases};

fn judged(goal: &Formula, text: &str) -> Assessment {
    assess(&Question::new(Asked::Countermodel(goal.clone()), String::new()), None, text)
}

fn model_of(assessment: &Assessment) -> Option<Model> {
    assessment.view.evaluation().map(|evaluation| evaluation.model.clone())
}

fn reasons_of(assessment: &Assessment) -> &[Reason] {
    &assessment.view.evaluation().unwrap().reasons
}

fn stub_of(goal: &Formula) -> String {
    stub(&Symbol::all_in(std::slice::from_ref(goal)))
}

const GOAL: &str = "q ⟶ p a ⟶ (∃x. r x (f x))";

#[test]
fn one_model_can_be_written_in_many_ways() {
    let plain =
        "Domain: {1, 2}\nq = true\na = 2\np = {2}\nr = {(1, 1), (2, 2)}\nf = {1 -> 2, 2 -> 1}\n";
    let wanted = judged(&formula(GOAL), plain);
    assert_eq!(wanted.outcome, Outcome::Right);
    for text in [
        "domain 	= 1 2; q: T, a: 2; p = {2}; r = {<1,1> <2,2>}; f = {(1,2), (2,1)}",
        "f(1) = 2, f[2] = 1\nr(x, y) =\n{\n  ⟨1,1⟩,\n  ⟨2,2⟩,\n}\np 1 = 0\np 2 = 1\na := 2\nq = ⊤\nD = {1..2}",
        "(* mine\n*) U: {1, ..., 2} (* two *)\r\nq = yes;a=2;p={2,2};r={(1,1),(2,2)};f={1↦2,2↦1};a=2",
        "Domain {1, 2}\nq | a\ntrue | 2\n\nx | p(x) | f(x)\n1 | F | 2\n2 | T | 1\n\nr | 1 | 2\n1 | 1 | 0\n2 | 0 | 1",
        "Domain: 1, 2\nq = true, a = 2\n| x | p |\n|:--|---|\n| 1 | false |\n| 2 | true |\nf = {1: 2, 2: 1}\nr = {[1, 1], [2, 2]}",
        "- UD: 1, 2.\n- v(q) = True a = 2\n* p: a\n* r^M: ⟨1,1⟩, ⟨2,2⟩\nf1 = a\nf(a) = 1",
        "Domain: 1 2, q = 1, I(a) = 2, r = (1,1), (2,2)\nx | px | fx\n1 | F | 2\n2 | T | 1",
        "Domain: 1,2\nq ↦ T\na ↦ 2\np(_): 2\nr(_,_): [1,1],[2,2]\nf(1) ↦ 2, f(2) ↦ 1",
        &format!("{}{plain}", stub_of(&formula(GOAL))),
        &format!(
            "$ prove\nwarning[plain-name]: Fa\n --> F:1:1\n1 | Fa\n\n{HEADING}\n\n{}Read as: p",
            model_of(&wanted).as_ref().unwrap()
        ),
    ] {
        let found = judged(&formula(GOAL), text);
        assert_eq!(
            (&found.diagnostics, &model_of(&found)),
            (&Vec::new(), &model_of(&wanted)),
            "{text}"
        );
    }
    let named =
        judged(&formula("p a ⟶ q a"), "Domain: {Åse, Bo}; a = A\u{30a}se; p = {Åse}; q = ∅");
    assert_eq!(named.outcome, Outcome::Right);
    assert_eq!(
        judged(&formula("P a ⟶ Q b"), "D = {a, b}; Pa = T; Pb = F; Q = Ø").outcome,
        Outcome::Right
    );
}

#[test]
fn each_slip_has_its_own_message_at_its_place() {
    let rest = "\nq = true\na = 1\np = {1}\nr = {}";
    for (text, code, place, words) in [
        ("Domain: {}", "empty-domain", "Domain: {}", "cannot be empty"),
        ("Domain: {1}\nDomain: {2}", "two-values", "Domain: {2", "already has a domain"),
        ("Domain: {1}\nf(1) = 3", "not-in-domain", "3", "`3` is not in the domain `{1}`"),
        ("Domain: {1}\nf = {0 -> 1}", "not-in-domain", "0", "`0` is not in"),
        ("Domain: {1, 2}\nf(1) = 2", "missing-entry", "", "`f(2)` has no value"),
        ("Domain: {1, 2}", "missing-entry", "", "what `f` is"),
        ("f(1) = 1", "missing-entry", "", "no domain"),
        ("Domain: {1, 2}\nf = {1 -> 1, 1 -> 2}", "two-values", "1 -> 2", "`f(1)` already has"),
        ("Domain: {1}\np = {}", "two-values", "p", "given twice"),
        ("Domain: {1}\nF(1) = 1", "unknown-symbol", "F", "no `F`"),
        ("Domain: {1}\nf(1) = 1\nP = {}", "unknown-symbol", "P", "no `P`"),
        ("Domain: {1}\nActually p = {}", "model-syntax", "Actually", "one of the goal's names"),
        ("Domain: all people", "model-syntax", "people", "a comma"),
        ("Domain: {1}\nr = {1}", "wrong-arity", "1", "predicate with 2 arguments"),
        ("Domain: {1}\np = 1", "wrong-arity", "p", "predicate with 1 argument"),
        ("Domain: {1}\nq = {}", "wrong-arity", "q", "a proposition"),
        ("Domain: {1}\nq = maybe", "model-syntax", "maybe", "true or false"),
        ("Domain: {1, 2", "model-syntax", "{", "not closed"),
        ("Domain: {1}\np = {x | q}", "model-syntax", "|", "expected an element"),
        ("Domain: {1} # one", "model-syntax", "#", "expected the end of the line"),
        ("Domain: {1}\nx | f x\n1 | 1 | 1", "model-syntax", "1 | 1 | 1", "heading has 2 cells"),
        ("Domain: 1..99999999999", "too-large", "Domain: 1..99999999999", "100 elements"),
    ] {
        let text = format!("{text}{rest}");
        let found = judged(&formula(GOAL), &text);
        let error = found.first_error().unwrap_or_else(|| panic!("{text} is right"));
        assert_eq!((error.code.name, &text[error.span.range()]), (code, place), "{text}");
        assert!(error.message.contains(words), "{text}: {}", error.message);
        let verdict = if code == "missing-entry" { Outcome::Unfinished } else { Outcome::Wrong };
        assert_eq!(found.outcome, verdict, "{text}");
    }
    let other = judged(&formula("p"), "p = false\nq = true");
    assert!(!other.diagnostics[0].help.as_ref().unwrap().contains("did you mean"));
    let surplus = judged(&formula("p"), "p = false\ns = {1}");
    assert_eq!(
        (surplus.outcome, surplus.diagnostics[0].code.name),
        (Outcome::Right, "unused-symbol")
    );
}

#[test]
fn a_model_that_is_too_large_is_refused() {
    let code = |goal, text| judged(&formula(goal), text).first_error().unwrap().code.name;
    assert_eq!(code("∃x. p x x x x x x x x x x x x", "Domain: 1..100; p = {}"), "too-large");
    assert_eq!(code("∃x y z u v w. p x", "Domain: 1..100; p = {}"), "too-large");
}

#[test]
fn a_name_may_have_200_bytes() {
    let model = |name: &str| format!("Domain: {{{name}}}\nx | p x\n{name} | false");
    let (goal, longest) = (formula("∃x. p x"), "ø".repeat(100));
    assert_eq!(judged(&goal, &model(&longest)).outcome, Outcome::Right);
    let error = &judged(&goal, &model(&format!("{longest}s"))).diagnostics[0];
    assert_eq!((error.code.name, error.span.range()), ("too-large", 9..210));
}

#[test]
fn reasons_say_which_subformula_is_true_for_which_elements() {
    let reasons = |goal, text| -> String {
        reasons_of(&judged(&formula(goal), text)).iter().map(ToString::to_string).collect()
    };
    assert_eq!(
        reasons("(∀x. ∃y. r x y) ⟶ (∃y. ∀x. r x y)", "Domain: {1, 2}; r = {(1, 2)}"),
        "`(∀x. ∃y. r x y) ⟶ (∃x. ∀y. r y x)` is true, since
  `∀x. ∃y. r x y` is false, since `∃y. r x y` is false for x = 2, though true for x = 1
    `∃y. r 2 y` is false, since `r 2 y` is false for every y
"
    );
    assert_eq!(
        reasons("¬ q ∧ (∀x. p (f x)) ⟶ q", "Domain: {b}; q = 0; p = {b}; f(b) = b"),
        "`¬ q ∧ (∀x. p (f x)) ⟶ q` is false, since
  `¬ q ∧ (∀x. p (f x))` is true, since
    `¬ q` is true
    `∀x. p (f x)` is true, since `p (f x)` is true for every x
      `p (f b)` is true, where `f b` is b
  `q` is false
"
    );
}

#[test]
fn either_takes_a_proof_or_a_model_whichever_is_right() {
    let outcome = |goal, text: &str| {
        let found = assess(&Question::new(Asked::Either(formula(goal)), String::new()), None, text);
        (found.view.noun(), found.outcome)
    };
    let proof = "Dis p (Neg p)\n(* p = true *)\nDis_R\n  p\n  Neg p\nBasic\n";
    assert_eq!(outcome("p ∨ ¬ p", proof), ("proof", Outcome::Right));
    assert_eq!(outcome("p ∨ ¬ p", "p = true"), ("model", Outcome::Wrong));
    assert_eq!(outcome("p ∨ ¬ p", &format!("{proof}p = true")), ("proof", Outcome::Right));
    assert_eq!(outcome("p ∨ ¬ p", &format!("p = true\n#\n{proof}")), ("proof", Outcome::Right));
    assert_eq!(outcome("p ∨ p", proof), ("proof", Outcome::Wrong));
    assert_eq!(outcome("p ∨ p", "Dis p p\nDis_R\n  p\n  p\n"), ("proof", Outcome::Unfinished));
    assert_eq!(outcome("p ∨ p", "Dis p p\nDis_R\n  p\n\np: false"), ("model", Outcome::Right));
}

#[test]
fn an_accent_may_be_a_character_of_its_own() {
    for (goal, model) in [("é", "e\u{301} = false"), ("が", "か\u{3099} = false")] {
        assert_eq!(judged(&formula(goal), model).outcome, Outcome::Right, "{model}");
    }
}

#[test]
fn printed_models_are_read_back_whatever_their_names() {
    for goal in
        ["p p ⟶ p", "Domain ∨ Domain D", "x x ⟶ y y x", "true ⟶ t (f f) f", "p a ⟶ p a a ∨ p a a a"]
    {
        let model = refute(&formula(goal), &mut Budget::steps(1_000_000)).unwrap();
        assert_eq!(model_of(&judged(&formula(goal), &model.to_string())), Some(model), "{goal}");
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn a_printed_countermodel_is_right_and_a_stub_is_not(goal in any_formula()) {
        let blank = judged(&goal, &stub_of(&goal));
        prop_assert_eq!(blank.outcome, Outcome::Untouched);
        if let Some(model) = refute(&goal, &mut Budget::steps(100_000)) {
            let found = judged(&goal, &model.to_string());
            prop_assert_eq!((found.outcome, model_of(&found)), (Outcome::Right, Some(model)));
        }
    }

    #[test]
    fn a_damaged_model_is_right_only_if_the_goal_is_false_in_it(
        edits in prop::collection::vec((0..200_usize, 0..4_usize, "[12,{}()|=:;\n*xprf-]{0,3}"), 1..4),
    ) {
        let mut text = "Domain: {1, 2}\nq = 1; a = 2\nx | p x\n1 | 0\n2 | 1\n\nr = {(1, 1)}\nf = {1 -> 2, 2 -> 1}".to_string();
        for (at, length, insert) in edits {
            let start = at % text.len();
            text.replace_range(start..text.len().min(start + length), &insert);
        }
        let found = judged(&formula(GOAL), &text);
        prop_assert_eq!(found.outcome == Outcome::Right, found.first_error().is_none());
        if found.outcome == Outcome::Right {
            prop_assert_eq!(model_of(&found).unwrap().truth(&formula(GOAL)), Some(false));
        }
    }
}
