//! Formulas as teachers write them.

use minicalc_site::logic::limits::MAX_DIAGNOSTICS;
use minicalc_site::logic::print;
use minicalc_site::logic::syntax::{parse_usual, read_formula};

use crate::with_large_stack;

/// The reading in Isabelle's notation, and the codes of the warnings.
#[track_caller]
fn assert_reads(text: &str, meant: &str, warnings: &[&str]) {
    let reading = read_formula(text).unwrap_or_else(|error| panic!("{text}: {}", error.message));
    assert_eq!(
        print::source(&reading.formula),
        print::source(&parse_usual(meant).unwrap()),
        "{text}"
    );
    let codes: Vec<_> = reading.warnings.iter().map(|warning| warning.code.name).collect();
    assert_eq!(codes, warnings, "{text}");
}

/// The code of the error, and the text that it points at.
#[track_caller]
fn assert_refused(text: &str, code: &str, place: &str) {
    let error = read_formula(text).expect_err(text);
    assert_eq!((error.code.name, &text[error.span.range()]), (code, place), "{text}");
}

#[test]
fn operators_have_many_spellings() {
    for (text, meant) in [
        ("∼p ⊃ [q ≡ {r && s || t}]", "¬p ⟶ (q ⟷ r ∧ s ∨ t)"),
        ("(p ⇒ q) ⇔ ((p => q) <=> r)", "(p ⟶ q) ⟷ ((p ⟶ q) ⟷ r)"),
        (r"$\neg p \land \lnot q \lor {\sim}r \to s$", "¬p ∧ ¬q ∨ ¬r ⟶ s"),
        (r"\left(p \wedge q\right)\;\implies\,\bigl[p \vee q\bigr]", "p ∧ q ⟶ p ∨ q"),
        (r"\forall x_{1}.\ \mathit{Human}(x_1) \supset \phi_{2}", "∀x. Human x ⟶ phi_2"),
        (r"\enot\atom{F}{a} \eif (\atom{R}{a,b} \eiff A \eand B)", "¬F a ⟶ (R a b ⟷ A ∧ B)"),
        (r"\<not> p \<Longrightarrow> (* why *) q /\r", "¬p ⟶ q ∧ r"),
        ("Imp p[a] (* why *) q", "p a ⟶ q"),
    ] {
        assert_reads(text, meant, &[]);
    }
}

#[test]
fn what_minicalc_lacks_is_named() {
    for (text, code, place) in [
        ("∀x. x = x", "no-equality", "="),
        ("Neg (a ≠ b)", "no-equality", "≠"),
        (r"1 + a \neq b", "no-equality", r"\neq"),
        ("p ⟶ ⊥", "no-truth-constant", "⊥"),
        (r"\top", "no-truth-constant", r"\top"),
        (r"\Box p", "unknown-command", r"\Box"),
        ("[p ∧ q)", "syntax", ")"),
        ("p ∧ Imp_{R}", "reserved-word", "Imp_{R}"),
        ("p[0]", "unbound-index", "0"),
        ("q ∧ p[a]", "syntax", "["),
        ("Imp p (q & r)", "infix-operator", "&"),
    ] {
        assert_refused(text, code, place);
    }
}

#[test]
fn a_comment_in_a_looser_notation_is_not_compared_with_the_goal() {
    for comment in ["easy => hard", "[p ∧ q]", "p, q ⊢ r", "∀x p x ⟶ q", "p ∧ q."] {
        let source = format!("(* {comment} *) Dis p (Neg p) Dis_R p Neg p Basic");
        assert_eq!(crate::codes(&source), [""; 0], "{comment}");
    }
}

#[test]
fn an_argument_is_an_implication() {
    for (text, meant) in [
        ("p, p ⟶ q, r ⊢ q", "p ∧ (p ⟶ q) ∧ r ⟶ q"),
        ("∀x. p x, q a b ⊨ p a", "(∀x. p x) ∧ q a b ⟶ p a"),
        ("p ⟶ q |- p ⟷ q", "(p ⟶ q) ⟶ (p ⟷ q)"),
        ("p |= q.", "p ⟶ q"),
        (r"$p$, $q$, \therefore $r$", "p ∧ q ⟶ r"),
        ("⊢ p ∨ q", "p ∨ q"),
    ] {
        assert_reads(text, meant, &[]);
    }
    for (text, place) in [("p, q", "q"), ("p ⊢ q, r", ","), ("p ⊢", "⊢"), ("(p ⊢ q)", "⊢")]
    {
        assert_refused(text, "syntax", place);
    }
}

#[test]
fn what_a_textbook_reads_otherwise_keeps_its_reading_and_is_warned_of() {
    for (text, code) in [
        ("∀x. p x ⟶ ∃y. q y", "quantifier-reach"),
        ("∃x. (p x ∨ q) ∧ ¬∀x. p x", "quantifier-reach"),
        ("p ⟶ q ⟷ r", "mixed-arrows"),
        ("p ⟷ q ∧ r ⟶ s", "mixed-arrows"),
        ("∀x y. Rxy ⟶ Rxy", "plain-name"),
        ("Fa", "plain-name"),
        ("Lmn ∧ p", "plain-name"),
        ("∀x. p(fx)", "plain-name"),
        ("PvQ", "plain-name"),
        ("p v q", "operator-as-name"),
        ("P(a) v (Q)", "operator-as-name"),
        ("p and q", "operator-as-name"),
        ("forall x P(x)", "operator-as-name"),
        ("Ex P(x)", "operator-as-name"),
    ] {
        assert_reads(text, text, &[code]);
    }
    assert_reads("p ≡ q ≡ r", "p ⟷ q ⟷ r", &["mixed-arrows"]);
    assert_reads("p → q ⇒ r", "p ⟶ q ⟶ r", &["mixed-arrows"]);
    assert_reads(r"\forall x.~p(x)", "∀x. ¬p x", &["latex-tilde"]);
}

#[test]
fn what_has_one_reading_gets_no_warning() {
    for text in [
        "∀x. p x ⟶ (∃y. q y)",
        "∀x. (p x ⟶ ∃y. q y)",
        "p ⟶ ∀x. ∃y. r x y",
        "(∀x. p x ∧ q) ⟶ ∃y. q y",
        "(p ⟶ q) ⟷ (q ⟶ r ⟶ s)",
        "∀v. r v a",
        "Rain ∧ Wet ∧ Sunny ⟶ P1 ∧ (∀x y. Boy x ∧ Loves x mary)",
        r"\<forall>x. ~p x \/ q",
    ] {
        assert_reads(text, text, &[]);
    }
}

#[test]
fn warnings_are_few() {
    let atoms: Vec<_> = (0..100).map(|number| format!("Fa{number}")).collect();
    assert_eq!(read_formula(&atoms.join(" ∧ ")).unwrap().warnings.len(), MAX_DIAGNOSTICS);
}

#[test]
fn long_input_is_refused_without_being_read_over_and_over() {
    with_large_stack(|| {
        for text in ["[".repeat(200_000), "ALL, ".repeat(2_000) + &"a".repeat(2_000_000)] {
            assert_eq!(read_formula(&text).unwrap_err().code.name, "too-large");
        }
    });
}
