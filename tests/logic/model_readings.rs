//! A model is read as it was meant or is refused, and `either` reads it as `countermodel` does.

use minicalc_site::exercise::Outcome::{self, NeedsPerson, Right, Unfinished, Wrong};
use minicalc_site::exercise::{Asked, Assessment, Question, assess};
use minicalc_site::logic::model::model_part;

use crate::formula;

fn either(goal: &str, text: &str) -> Assessment {
    assess(&Question::new(Asked::Either(formula(goal)), String::new()), None, text)
}

/// The outcome and the first error's code are the same under both kinds. They stay so when the
/// lines are reversed, unless the text has a table.
#[track_caller]
fn assert_read(rows: &[(&str, &str, Outcome, &str)]) {
    for (goal, text, outcome, code) in rows {
        let reversed = text.lines().rev().collect::<Vec<_>>().join("\n");
        for text in [*text, if text.contains('|') { text } else { &*reversed }] {
            let question = Question::new(Asked::Countermodel(formula(goal)), String::new());
            let (found, other) = (assess(&question, None, text), either(goal, text));
            let error = found.first_error();
            let own_code = error.map_or("", |error| error.code.name);
            assert_eq!((found.outcome, own_code), (*outcome, *code), "{text}: {error:?}");
            assert_eq!(
                (other.outcome, other.first_error()),
                (found.outcome, error),
                "either: {text}"
            );
            assert_eq!(found.query.is_some(), *outcome == NeedsPerson, "{text}");
        }
    }
}

const TRUE: &str = "not-a-countermodel";
const R_A_B: &str = "Domain: {1, 2}\na = 1\nb = 2\n";

#[test]
#[rustfmt::skip]
fn the_order_of_lines_does_not_matter() {
    assert_read(&[
        ("¬ p a", "a ↦ b\nDomain: {a, b}\np = {a}", Wrong, TRUE),
        ("p a ⟶ p b", "Domain: {1, 2}\np = {a}\na = 1\nb = 2", Right, ""),
        ("p a ⟶ p b", "p(b) = F\nb = c\nDomain: {1, c}\np(a) = T\na = 1", Right, ""),
        ("p a ⟶ p b", "Domain: {1, 2}\na = b\nb = 2\np = {2}", Wrong, TRUE),
        ("p a ⟶ p b", "Domain: {1, 2}\na = b\nb = a\np = {2}", Unfinished, "missing-entry"),
        ("p a ⟶ p b", "Domain: {1, 2}\np = {a}\nb = 2", Unfinished, "missing-entry"),
        ("∀x. p x", "Domain: {1, 2}\np(2) = F\np = {1}", Right, ""),
        ("∀x. p x", "Domain: {1, 2}\np(2) = T\np = {1}", Wrong, "two-values"),
        ("p a ∨ p a a", "Domain: {a}\np(_) = {}\np(_, _) = {}", Right, ""),
    ]);
}

#[test]
#[rustfmt::skip]
fn statements_may_share_a_line() {
    assert_read(&[
        ("p ⟶ q", "p ↦ T, q ↦ F", Right, ""),
        ("p ⟶ q", "p -> T; q -> F", Right, ""),
        ("∀x. p x", "Domain: 1, 2, p(1) = T, p(2) = F", Right, ""),
        ("p a ⟶ p b", "p: 1, a: 1, Domain: 1, 2, b ↦ 2", Right, ""),
        ("∀x. r x x", "Domain：｛1，2｝；r ＝ ｛（1，1）｝", Right, ""),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_heading_says_which_argument_is_which() {
    let transposed = format!("{R_A_B}r x y | x = 1 | x = 2\ny = 1 | F | T\ny = 2 | F | F");
    assert_read(&[
        ("¬ r a b", &transposed, Wrong, TRUE),
        ("¬ r b a", &transposed, Right, ""),
        ("¬ r a b", &format!("{R_A_B}r(y, x) | x = 1 | x = 2\n1 | F | T\n2 | F | F"), Right, ""),
        ("¬ r a b", &format!("{R_A_B}y | x | r x y\n1 | 1 | F\n1 | 2 | T\n2 | 1 | F\n2 | 2 | F"), Wrong, TRUE),
        ("R a b", "Domain: {a, b}\n| R | a | b |\n|---|---|---|\n| a | T | F |\n| b | T | T |", Right, ""),
        ("p ⟶ q", "| p | q |\n|---|---|\n| T | F |", Right, ""),
        ("∀x. p x ∨ q x", "Domain: {1}\nx | p x\n1 | F\nq x | x\nF | 1", Right, ""),
        ("∀x. p x", "Domain: {1, 2}\np(1) | p(2)\nT | F", Right, ""),
        ("∀x. p x", "Domain: {1, 2}\n| | p |\n| 1 | T |\n| 2 | F |", Right, ""),
        ("∀x. r x x", "Domain: {1, 2}\nx | r x x\n1 | F\n2 | F", Unfinished, "missing-entry"),
        ("∀x. r x x", "Domain: {1}\nr x y | x = 1\nx = 1 | F", Wrong, "model-syntax"),
        ("∀x. r x x", "Domain: {1, 2}\nr x y | y = 1 | x = 2\n1 | F | F\n2 | F | F", Wrong, "model-syntax"),
        ("∀x. p x", "Domain: {1}\nx | p y\n1 | F", Wrong, "model-syntax"),
        ("∀x. p x", "Domain: {1}\n| x | p x\n--+--\n| 1 | F", Right, ""),
        ("∀x. p x", "Domain: {1}\nx | p x\ny = 1 | F", Wrong, "model-syntax"),
    ]);
}

#[test]
#[rustfmt::skip]
fn what_has_two_readings_is_left_to_a_person() {
    let rows = "\n1 | F | T\n2 | F | F";
    for (goal, text) in [
        ("∀x. p x", "Domain: {0, 2, ..., 6}\np = {0, 2, 4, 6}"),
        ("∀x. p x", "Domain: {1, ..., 4, 6}\np = {}"),
        ("∃x. ¬ p x", "Domain: 2\np = {2}"),
        ("∃x. p x", "Domain: {1, 2}\np(1) = ∅"),
        ("∃x. p x", "Domain: {1, 2}\np 1 = {}"),
        ("∃x. r x a", "Domain: {1, 2}\na = 1\nr(x, a) = {}"),
        ("∃x y. r x y", "Domain: {1, 2}\nr(x, x) = {}"),
        ("p a ∨ p a a", "Domain: {a}\np = {}\np = {(a, a)}"),
        ("p a ⟶ p b", "Domain: {a, b}\na = b\nb = a\np(a) = F\np(b) = T"),
        ("¬ p a", "Domain: {a, b}\nden(a) = b\np = {a}"),
        ("¬ r a b", &format!("{R_A_B}r y x | 1 | 2{rows}")),
        ("¬ r a b", &format!("{R_A_B}r | x = 1 | x = 2{rows}")),
        ("∃x. r x x", "Domain: {1}\ny | x | r\n1 | 1 | F"),
    ] {
        assert_read(&[(goal, text, NeedsPerson, "two-readings")]);
    }
    assert_read(&[("∀x. p x", "Domain: {0, 1, ..., 3}\np = {0, 1, 3}", Right, "")]);
}

#[test]
#[rustfmt::skip]
fn no_text_is_dropped() {
    for (goal, text) in [
        ("¬ p a", "a is b\nDomain: {a, b}\np = {a}"),
        ("¬ p a", "note: a = b\nDomain: {a, b}\np = {a}"),
        ("¬ p a", "Read as: a = b\nDomain: {a, b}\np = {a}"),
        ("¬ p a", "# a = b\nDomain: {a, b}\np = {a}"),
        ("¬ p a", "Domain: {a, b}\np = {a}\na | b"),
        ("¬ p", "-p = T"),
        ("p ⟶ q", "p is true\nq is false"),
        ("∃x. p x", "Domain: {1}\np(x) = F"),
        ("∃x. p x", "Domain: {1}\np^c = {}"),
        ("∃x. p x", "Domain: 1 to 3\np = {}"),
        ("∃x. p x", "Domain: {∅, 1}\np = {}"),
        ("∃x. p x", "Domain: {1, 2, ...}\np = {}"),
        ("∃x. p x", "Domain: {1}\nx | p x\nnot 1 | F"),
        ("∃x. p x", "Domain: {1}\nx | p x\n1 | F?"),
        ("∃x. p x", "Domain: {1}\nx | p x\n1 | q = F"),
    ] {
        assert_read(&[(goal, text, Wrong, "model-syntax")]);
    }
    let above = "a ↦ b\nNot valid. It is false in this countermodel:\nDomain: {a, b}\np = {a}";
    assert_read(&[("¬ p a", above, Wrong, TRUE), ("p", "P = false", Wrong, "unknown-symbol")]);
    assert_eq!(either("p", "Countermodel:\np = F").diagnostics[0].code.name, "unused-symbol");
}

#[test]
fn a_slip_in_a_proof_does_not_make_it_a_model() {
    for text in [
        "p ⟶ q",
        "Imp p -> q",
        "Imp p q\nImp_R:\n  Neg p\n  q",
        "Imp p q\nImp_R\n  p -> q",
        "Imp p q\nImp_R\n  Neg p\n|\n  q",
        "Imp p q\n// idea: split\nImp_R\n  Neg p{a]\n  q",
        "# \"Try: p = T\"\nImp p q",
    ] {
        assert_eq!(either("p ⟶ q", text).view.noun(), "proof", "{text}");
    }
}

#[test]
fn the_part_that_does_not_count_is_reported_unless_it_is_a_right_beginning() {
    let warned = |goal, text: &'static str| -> Vec<&str> {
        let found = either(goal, text);
        assert_eq!(found.outcome, Right, "{text}");
        found.diagnostics.iter().map(|warning| &text[warning.span.range()]).collect()
    };
    assert_eq!(warned("p ∨ ¬ p", "Dis p Neg p Dis_R p Neg p Basic\np = T"), ["p = T"]);
    assert_eq!(warned("p ∨ p", "p = F\nDis p p\nDis_R p p\nBasic"), ["Basic"]);
    assert_eq!(warned("p ∨ p", "Dis p p\nDis_R p p\np = F"), [""; 0]);
}

#[test]
fn removing_the_model_leaves_the_proof() {
    let (proof, model) = ("Dis p q\nDis_R\n  p\n  q\n", "p = F\nq = \n");
    for text in
        [format!("{proof}{model}"), format!("{model}{proof}"), format!("p = F\n{proof}{model}")]
    {
        assert_eq!(&text[model_part(&text, &formula("p ∨ q")).unwrap()], model);
    }
}
