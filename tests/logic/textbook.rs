//! Formulas as teachers write them.

use minicalc_site::logic::limits::MAX_DIAGNOSTICS;
use minicalc_site::logic::print;
use minicalc_site::logic::syntax::{parse_usual, read_as_textbook, read_formula};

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
fn a_stand_in_for_an_operator_is_told_what_to_write() {
    for (text, place, advice) in [
        ("p ^ q", "^", "`∧`"),
        ("p + q", "+", "`∨`"),
        ("p(x + y)", "+", "plus(x, y)"),
        ("p & -q", "-", "`¬`"),
        ("−p", "−", "`¬`"),
        ("!p || p", "!", "`¬`"),
        ("p && !(q || r)", "!", "`¬`"),
        ("p —> q", "—", "plain hyphens"),
        ("p ← q", "←", "turn it round"),
        ("∀x (x < a)", "<", "less(x, y)"),
        ("p ⊕ q", "⊕", "say it with"),
        ("∃!x Fx", "!", "equality"),
        ("p(1)", "1", "starts with a letter"),
        ("forall x (P(x) -> Q(x))", "->", "ALL x."),
        ("AxAy((Fx & Gy) -> Rxy)", "&", "ALL x."),
        ("Ax[Fx -> Gx]", "[", "ALL x."),
        ("p[a] -> q", "[", "round brackets"),
        ("Ax (Fx -> Gx)", "->", "ALL x."),
        ("(p -> q) and r", "and", "ALL x."),
        ("all x. p x", "p", "ALL x."),
        ("ALL x. (p x", "x", "usual notation looks like"),
        ("1. p", "1", "usual notation looks like"),
        ("p ⟶ q, p / q", "/", "⊢"),
        ("p @ q", "@", "write the operators"),
    ] {
        let error = read_formula(text).expect_err(text);
        assert_eq!(&text[error.span.range()], place, "{text}");
        assert!(error.help.as_ref().is_some_and(|help| help.contains(advice)), "{text}: {error:?}");
    }
    assert_reads("!x. p x", "∀x. p x", &[]);
}

#[test]
fn a_word_for_an_operator_is_a_name_with_a_warning() {
    for text in
        ["AxEyF x y", "Vx (F x)", "Ǝx (F x)", "all x (p x)", "neg p", "if p then q", "p ν q"]
    {
        assert_reads(text, text, &["operator-as-name"]);
    }
    for text in ["Axiom a ∧ Exam a", "all a b ∧ some a", "∀x. some x (f x)"] {
        assert_reads(text, text, &[]);
    }
}

#[test]
fn a_letter_that_looks_like_a_plain_one_is_warned_of_among_plain_ones() {
    for text in ["𝑝 ⟶ p", "∀x. p 𝑥", "H\u{443}p a"] {
        assert_reads(text, text, &["mixed-letters"]);
    }
    for text in ["𝑝 ⟶ 𝑝", "rød b ⟶ кот а"] {
        assert_reads(text, text, &[]);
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
        ("Lki", "plain-name"),
        ("∀x. F x G x", "missing-connective"),
        ("∀x. Human x Mortal(x)", "missing-connective"),
        ("F a G a", "missing-connective"),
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
        "Ape ∧ Dry ∧ Ski ∧ Big",
        "∀x. Between x A B ∧ Loves John x ∧ Gave x Ann book",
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
fn a_quantifier_with_no_dot_binds_tightly() {
    for (text, meant) in [
        ("∀x Fx → ∃xGx", "(∀x. F x) ⟶ (∃x. G x)"),
        ("Rab ⊃ (∃x)∼Rxb", "R a b ⟶ (∃x. ¬R x b)"),
        ("(x)(Ey)[Rxy ⊃ (z)Bxyz]", "∀x. ∃y. R x y ⟶ (∀z. B x y z)"),
        ("(∀x Fx) ∧ (∀x, y)Rxy", "(∀x. F x) ∧ (∀x y. R x y)"),
        ("∀x p x ∧ q", "(∀x. p x) ∧ q"),
        ("∀x y r x (f y)", "∀x y. r x (f y)"),
        ("∀xyRxy ∧ ∃a b R(a, b)", "(∀x y. R x y) ∧ (∃a b. R a b)"),
        (r"\forall x_{1}\exists y'R_2x_1y'", "∀x. ∃y. R_2 x y"),
        ("∀x₁∀x₂Rx₂x₁.", "∀x y. R y x"),
        ("∀x∃y. r x y ∧ p x", "∀x. ∃y. r x y ∧ p x"),
        ("∀x: P(x) → Q(x)", "∀x. P x ⟶ Q x"),
        ("∀x y, r x y → p y", "∀x y. r x y ⟶ p y"),
        ("∀x(Fx → Gx), Fm ∴ Gm", "(∀x. F x ⟶ G x) ∧ F m ⟶ G m"),
        ("∀xP ↔ P", "(∀x. P) ⟷ P"),
        ("∀person Mortal(person)", "∀x. Mortal x"),
        (
            "∀x∀y(Human x ∧ Boy(y) ∧ Rain → Loves(x,mary))",
            "∀x y. Human x ∧ Boy y ∧ Rain ⟶ Loves x mary",
        ),
    ] {
        assert_reads(text, meant, &[]);
    }
}

#[test]
fn a_doubtful_reading_with_no_dot_is_warned_of() {
    for (text, meant, code) in [
        ("∀x Fx → Gx", "(∀y. F y) ⟶ G x", "free-variable"),
        ("∀n p(n) → q(n)", "(∀y. p y) ⟶ q n", "free-variable"),
        ("∀x Rxy", "∀x. R x y", "free-variable"),
        ("∀n k p(n, k)", "∀n. k (p n k)", "free-variable"),
        ("∀x: Fx → P", "∀x. F x ⟶ P", "quantifier-reach"),
        ("∀x. p x → ∃y q y", "∀x. p x ⟶ (∃y. q y)", "quantifier-reach"),
        ("∀x px", "∀x. px", "plain-name"),
        ("∀x Humanx", "∀x. Humanx", "plain-name"),
        ("∀x P_x", "∀x. P_x", "plain-name"),
        ("∀x∀y R_{xy}", "∀x y. R_xy", "plain-name"),
        ("∀x Pf(x)", "∀x. Pf x", "plain-name"),
        ("∀x∀y(xRy)", "∀x y. xRy", "plain-name"),
        ("∀xVal P(xVal)", "∀x. Val (P xVal)", "plain-name"),
        ("∀x Fx → Rain", "(∀x. F x) ⟶ Rain", "plain-name"),
        ("∀x Human(x) → Wet", "(∀x. Human x) ⟶ W e t", "split-name"),
        ("∀x Pfx", "∀x. P f x", "split-name"),
        ("∀x F x G x", "∀x. F x G x", "missing-connective"),
    ] {
        assert_reads(text, meant, &[code]);
    }
}

#[test]
fn a_word_that_may_be_a_name_or_hold_a_function_is_not_split_in_silence() {
    for (text, meant) in [
        ("∀x (F(x) → Hot)", "∀x. F x ⟶ H o t"),
        ("∀x (Fx → Hot)", "∀x. F x ⟶ H o t"),
        ("∀x (F x → Bad)", "∀x. F x ⟶ B a d"),
        ("∀x (F(x) → Up)", "∀x. F x ⟶ U p"),
        ("∀x (F(x) → Box)", "∀x. F x ⟶ B o x"),
        ("∀x Fgx", "∀x. F g x"),
        ("∀x Rxhx", "∀x. R x h x"),
    ] {
        assert_reads(text, meant, &["split-name"]);
    }
    assert_reads("∀x Lex → Lei", "(∀x. L e x) ⟶ L e i", &[]);
    assert_reads("∀x F(x) → Fe ∧ Ga", "(∀x. F x) ⟶ F e ∧ G a", &[]);
}

#[test]
fn an_unused_word_before_a_dot_is_warned_of() {
    for text in ["∀xy. R(x,y)", "∀ab. R a b", "∃x Fx . G(a)", "∃x F a . G a", "∃x p x . q x"]
    {
        assert_reads(text, text, &["idle-variable"]);
    }
    assert_reads("∃x F x . G a", "∃x y z. G a", &["idle-variable", "idle-variable"]);
    for text in ["∀x y. p x", "∀xs. p xs", "∀X Y. r X Y"] {
        assert_reads(text, text, &[]);
    }
}

#[test]
fn tildes_and_full_width_signs_are_read() {
    for (text, meant) in [
        ("˜p ∨ ～q ∨ 〜r ∨ ￢s", "¬p ∨ ¬q ∨ ¬r ∨ ¬s"),
        ("∀x．｛r（x，a） －＞ ［p ＆ q ｜ s］｝", "∀x. r x a ⟶ p ∧ q ∨ s"),
        ("Imp （Neg r［a，b］） p", "¬r a b ⟶ p"),
    ] {
        assert_reads(text, meant, &[]);
    }
    assert_refused("（～p）＾q", "bad-character", "＾");
}

#[test]
fn an_unclear_quantifier_is_refused() {
    for (text, code, place) in [
        ("∀xp(x)", "unclear-variable", "xp"),
        ("∀x w x a", "unclear-variable", "w"),
        ("∀x(Fx v Gx)", "syntax", "v"),
        ("∀x P(x) Q(x)", "syntax", "Q"),
        ("!p(x)", "syntax", "!"),
        ("∃!x Fx", "syntax", "!"),
        ("∀x:T. p x", "syntax", "p"),
        ("(p)(q)", "syntax", "("),
        ("∀x∈S Fx", "bad-character", "∈"),
        ("∀F(Fa)", "not-first-order", "Fa"),
    ] {
        assert_refused(text, code, place);
    }
}

#[test]
fn letters_can_be_asked_for() {
    for (text, meant) in [("Fa", "F a"), ("∀x. Rxb ⟶ P", "∀x. R x b ⟶ P"), ("Neg Fa", "¬Fa")]
    {
        let reading = read_as_textbook(text).unwrap();
        assert_eq!((reading.formula, reading.warnings), (parse_usual(meant).unwrap(), vec![]));
    }
}

#[test]
fn long_input_is_refused_without_being_read_over_and_over() {
    with_large_stack(|| {
        for text in [
            "[".repeat(200_000),
            "ALL, ".repeat(2_000) + &"a".repeat(2_000_000),
            "∀x".repeat(200_000),
            "(x)".repeat(200_000),
            format!("∀{} P", "x".repeat(2_000_000)),
        ] {
            assert_eq!(read_formula(&text).unwrap_err().code.name, "too-large");
        }
    });
}
