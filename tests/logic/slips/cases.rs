//! Each kind of slip in its several forms: the first error's code, the place that it points at
//! (between « and »), and words that it must have.

use minicalc_site::diagnostic::Diagnostic;
use minicalc_site::logic::{Verdict, check_answer, check_source, print};

use super::first_error;
use crate::{codes, formula, verdict};

fn assert_named(cases: &[(&str, &str, &str)]) {
    for (code, marked, words) in cases {
        let source = marked.replace(['«', '»'], "");
        let error = first_error(&source).unwrap_or_else(|| panic!("no error in {marked}"));
        let (start, end) = (error.span.start as usize, error.span.end as usize);
        let pointed = format!("{}«{}»{}", &source[..start], &source[start..end], &source[end..]);
        assert_eq!((error.code.name, pointed.as_str()), (*code, *marked), "{}", error.message);
        let said = format!("{} {}", error.message, error.help.unwrap_or_default());
        assert!(said.contains(words), "{marked}: {said}");
    }
}

#[test]
#[rustfmt::skip]
fn a_lost_or_wrong_bracket() {
    assert_named(&[
        ("unclosed-bracket", "Imp (Uni p[0]) q\nImp_R\n  Neg «(Uni p[0]»\n  q", "this `(` is not closed"),
        ("unclosed-bracket", "Neg (Con p\n  «q»\nCon_L\n  Neg p\n  Neg q", "a `)` is missing after this"),
        ("unclosed-bracket", "Imp (Con p q) r\nImp_R\n  Neg «(»Con p\n  r", "no operand is missing"),
        ("unclosed-bracket", "Exi r[0, b] Exi_R r[f«[a», b]", "put `]` after `[a`"),
        ("unclosed-bracket", "Exi p[0]\nExi_R«[a»\n  p[a]", "this `[` is not closed"),
        ("unopened-bracket", "Imp (Con p q) r Imp_R Neg «Con» p q) r", "put `(` before `Con p q`"),
        ("unopened-bracket", "Imp p q\nImp_R\n  Neg p«)»\n  q", "remove it"),
        ("unopened-bracket", "Imp p[a] q Imp_R Neg «pa»] q", "write `p[a]`"),
        ("unopened-bracket", "Exi p[0] «Exi_Ra»] p[a]", "write `Exi_R[a]`"),
        ("wrong-bracket", "Neg p«{»a]", "should be `[`"),
        ("wrong-bracket", "Neg p«{»a}", "should be `[`"),
        ("wrong-bracket", "Neg p[a«)»", "should be `]`"),
        ("wrong-bracket", "Neg «[»Con p q)", "should be `(`"),
        ("syntax", "Neg («)»", "an operand is missing"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_remark_a_number_or_a_last_word() {
    const HOW: &str = "a remark is written `(* … *)`";
    assert_named(&[
        ("unfinished", "Dis p q\nDis_R «# split it»\n  p\n  q", HOW),
        ("unfinished", "Dis p q\n«-- Dis_R is next»\nDis_R\n  p\n  q", HOW),
        ("unfinished", "Dis p Neg p\nDis_R «# \"split\"»\n  p\n  Neg p\nBasic", HOW),
        ("unfinished", "Dis p Neg p Dis_R p Neg p Basic «# done»", HOW),
        ("foreign-remark", "Dis p q\nDis_R\n  p «# the left one»\n  q", HOW),
        ("foreign-remark", "«-- my proof»\nImp p p", HOW),
        ("foreign-remark", "Dis p q\nDis_R «// split it»\n  p\n  q", HOW),
        ("foreign-remark", "Dis p q «% next»\r\nDis_R p q", HOW),
        ("foreign-remark", "Dis p q Dis_R «/* split\nit */» p q", HOW),
        ("foreign-remark", "Dis p q\nDis_R «split it»\n  p\n  q", HOW),
        ("foreign-remark", "Dis p q\nDis_R «(split it)»\n  p\n  q", HOW),
        ("bad-string", "«# ∀x. p x»\nUni p[0]", HOW),
        ("unfinished", "Imp p p\nImp_R\n  «-»p\n  p", "`Neg p`"),
        ("infix-operator", "Dis p (Neg p)\nDis_R\n  p\n  «-»p", "`Neg p`"),
        ("bad-character", "Dis p q\nDis_R«.»\n  p\n  q", "remove it"),
        ("step-number", "Dis p Neg p\n«1.» Dis_R\n  p\n  Neg p\n2. Basic", "steps have no numbers"),
        ("step-number", "Dis p q «(1)» Dis_R p q", "steps have no numbers"),
        ("step-number", "Dis p q\n«[1]» Dis_R p q", "steps have no numbers"),
        ("step-number", "Dis p q\n«Step 1:» Dis_R p q", "steps have no numbers"),
        ("unfinished", "Dis p Neg p Dis_R p Neg p Basic «qed»", "the proof is complete, so remove `qed`"),
        ("after-the-end", "Dis p Neg p Dis_R p Neg p Basic «Qed.»", "the proof is complete"),
        ("after-the-end", "Dis p Neg p Dis_R p Neg p Basic «∎»", "the proof is complete"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_misspelt_or_mistaken_rule() {
    assert_named(&[
        ("misspelt-rule", "Dis p q\n«Dis R»", "did you mean `Dis_R`?"),
        ("misspelt-rule", "Dis p q «dis-r» p q", "did you mean `Dis_R`?"),
        ("misspelt-rule", "Dis p q «∨R» p q", "did you mean `Dis_R`?"),
        ("misspelt-rule", "Dis p q\n«Split»\n  p\n  q", "did you mean `Dis_R`?"),
        ("misspelt-rule", "Imp (Con p q) r\nImp_R\n  Neg Con p q\n  r\n«Con»\n  Neg p\n  Neg q\n  r", "`Con_L`?"),
        ("misspelt-rule", "Imp (Neg p) q Imp_R Neg Neg p q «Neg Neg» p q", "did you mean `NegNeg`?"),
        ("misspelt-rule", "Imp p p\nImp_R\n  Neg p\n  p\n«Exi»\n  p\n  Neg p\nBasic", "did you mean `Ext`?"),
        ("misspelt-rule", "Neg Uni p[0] «Uni L»[a] Neg p[a]", "did you mean `Uni_L`?"),
        ("rule-does-not-fit", "Dis p Neg p «Ext» p Neg p Basic", "did you mean `Dis_R`?"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_lost_rule_or_plus() {
    assert_named(&[
        ("missing-rule", "Imp p p\n  «Neg» p\n  p", "here `Imp_R`"),
        ("missing-rule", "Imp p p\nImp_R\n  Neg p\n  p\n  «p»\n  Neg p\nBasic", "here `Ext`"),
        ("missing-rule", "Imp p (Dis q r) Imp_R Neg p Dis q r Ext Dis q r «q» r", "here `Dis_R`"),
        ("missing-rule", "Exi p[0]\n«[»a]\n  p[a]", "here `Exi_R`"),
        ("unfinished", "Dis p Neg p Dis_R p «Neg p»", "end the proof with `Basic`"),
        ("missing-plus", "Con p q\nCon_R\n  p\n  «q»", "a `+` is missing"),
        ("missing-plus", "Con (Dis p q) r Con_R Dis p q + r Dis_R p q «r»", "a `+` is missing"),
        ("surplus-plus", "Dis p Neg p Dis_R p Neg p Ext p «+» Neg p Basic", "remove it"),
        ("missing-plus", "Con p q\nCon_R\n  p\n«|»\n  q", "should be `+`"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_lost_piece_of_a_formula() {
    assert_named(&[
        ("missing-operand", "Imp (Con p q) p\nImp_R\n  Neg «Con» p\n  p", "`Con` lacks an operand"),
        ("missing-operand", "Imp (Con p q) r Imp_R Neg «Con» q r", "should be `Neg (Con p q)`"),
        ("missing-operand", "Imp p p\nImp_R\n  «Neg»\n  p", "`Neg` lacks an operand"),
        ("missing-operand", "Imp (Con p q) r\nImp_R\n  Neg «Con» s\n  r", "its line ends too soon"),
        ("wrong-formula", "Imp (Uni p[0]) q Imp_R Neg («p[0]») q", "`Uni` is missing"),
        ("ext-new-formula", "Imp p p Imp_R Neg p p Ext p «p» Basic", "`Neg` is missing"),
        ("wrong-formula", "Dis p («p») Dis_R p Neg p Basic", "`Neg` is missing"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_slip_in_names_or_arguments() {
    assert_named(&[
        ("round-arguments", "Imp p[a] q Imp_R Neg («p a») q", "write `p[a]`"),
        ("round-arguments", "Neg («r a (f b)»)", "write `r[a, f[b]]`"),
        ("round-arguments", "Imp p[a] q\nImp_R\n  Neg «p a»\n  q", "write `p[a]`"),
        ("missing-comma", "Imp r[a, b] q Imp_R Neg r[«ab»] q", "a comma is missing"),
        ("missing-comma", "Uni Uni r[«10»]", "a comma is missing"),
        ("syntax", "r[a, «]»", "an argument is missing"),
        ("lookalike-letter", "Imp p q Imp_R Neg «𝑝» q", "another letter that looks the same"),
        ("lookalike-letter", "Imp «𝑝» 𝑞 Imp_R Neg p q", "Type `p` again"),
        ("lookalike-letter", "Exi p[0] Exi_R p[«𝑎»] Ext p[a]", "Type `a` again"),
        ("lookalike-letter", "Imp p q Imp_R Neg «\u{440}» q", "U+0440"),
        ("misspelt-rule", "Imp p q Imp_R q «Basice\u{301}»", "did you mean `Basic`?"),
        ("lookalike-letter", "Imp p q «𝐼mp_R» Neg p q", "Type `Imp_R` again"),
    ]);
}

#[test]
#[rustfmt::skip]
fn an_instance_is_advised_with_its_term() {
    assert_named(&[
        ("wrong-formula", "Neg (Uni p[0]) Uni_L Neg «q[a]»", "should be `Neg p[a]`"),
        ("wrong-formula", "Neg (Uni p[f[0]]) Uni_L[b] Neg «q»", "should be `Neg p[f[b]]`"),
        ("wrong-formula", "Neg (Uni p[0]) Uni_L Neg «q[0]»", "should be `Neg p[a]`"),
        ("wrong-formula", "Uni r[0, a] Uni_R «s[a, a]»", "should be `r[b, a]`"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_mistake_in_the_logic_is_not_taken_for_a_slip() {
    assert_named(&[
        ("wrong-formula", "Neg Neg p NegNeg «Neg p»", "should be `p`"),
        ("surplus-formula", "Neg Neg p NegNeg p «p»", "one formula too many"),
        ("branch-dropped", "Dis (Con p r) q Dis_R Con p r q Con_R p q + r q «Ext» p q", "was dropped"),
        ("wrong-term", "Neg (Uni p[0]) Uni_L[a] Neg p[«0»]", "names `a`"),
        ("surplus-formula", "Imp p q\nImp_R\n  Neg p\n  q\n  «q»", "one formula too many"),
        ("ext-new-formula", "Imp p q\nImp_R\n  Neg p\n  q\nExt\n  Neg «q»", "Ext cannot add"),
        ("wrong-formula", "Imp (Con p q) r\nImp_R\n  Neg\n    Con p q\n  «s»", "should be `r`"),
        ("wrong-formula", "Imp 𝑝 𝑞 Imp_R Neg 𝑝 «𝑝»", "should be `𝑞`"),
    ]);
}

#[test]
fn a_name_for_a_variable_is_doubted_at_the_goal() {
    let warning = |source: &str| check_source(source).proofs[0].diagnostics[0].clone();
    let found = warning("Uni (Imp p[x] p[x]) Uni_R Imp p[a] p[a]");
    assert_eq!((found.code.name, found.span.range()), ("constant-for-variable", 11..12));
    assert_eq!(found.message, "`x` is a constant, and `0` was probably meant");
    assert!(warning("Uni Exi r[x, 0]").message.contains("`1` was"));
    assert!(warning("Uni Exi r[x, y]").message.contains("an index was"));
    assert_eq!(codes("Con (Uni r[0, x]) (Uni p[a])"), [""; 0]);
}

fn in_answer(source: &str, goal: &str) -> Vec<&'static str> {
    let code = |diagnostic: &Diagnostic| diagnostic.code.name;
    check_answer(source, &formula(goal)).diagnostics().map(code).collect()
}

#[test]
fn the_goal_of_an_exercise_is_not_doubted() {
    let source = "Dis p p Dis_R p Neg p Basic";
    let error = check_answer(source, &formula("p ∨ p")).proofs[0].first_error().cloned().unwrap();
    assert_eq!(&source[error.span.range()], "Neg p");
    assert_eq!(in_answer("Uni p[x]", "∀y. p x"), [""; 0]);
    assert_eq!(
        in_answer("Imp 𝑝 p Imp_R Neg p p", "p ⟶ p")[..2],
        ["lookalike-letter", "wrong-goal"]
    );
}

#[test]
fn a_pasted_letter_in_an_answers_goal_is_named() {
    let checked = check_answer("Imp 𝑝 𝑝", &formula("p ⟶ p"));
    let help = checked.proofs[0].first_error().and_then(|error| error.help.clone()).unwrap();
    assert!(help.contains("another letter that looks the same"));
}

#[test]
fn a_remark_in_an_answer_is_no_wrong_goal() {
    assert_eq!(in_answer("Dis p Neg p Dis_R p Neg p Basic # done", "p ∨ ¬ p"), ["foreign-remark"]);
    assert_eq!(in_answer("Dis p q\nDis_R # split it\n p\n q", "p ∨ q"), ["foreign-remark"]);
}

#[test]
fn a_goal_on_a_markers_line_is_no_remark() {
    assert_eq!(codes("Imp p p # Dis p q Dis_R p q - p # q[a]"), [""; 0]);
    assert_eq!(codes("Imp p p # Imp p"), ["missing-operand"]);
    assert_eq!(codes("Imp p p # Imp rain Imp_R Neg rain rain"), ["missing-operand"]);
}

#[test]
fn a_slip_has_no_echoes_and_hides_no_later_fault() {
    let source =
        "Imp p (Imp q r) Imp_R p Imp q r Ext Imp q r Neg p Imp_R Neg q r Neg p Ext r Basic";
    assert_eq!(codes(source), ["wrong-formula", "basic-no-pair"]);
    assert_eq!(verdict(source), Verdict::Wrong);
}

#[test]
fn a_sequent_that_is_typed_as_the_rules_print_it() {
    for (goal, steps) in [
        ("p ⟶ q", "Imp_R\n  Neg p # q"),
        ("p ⟶ q", "Imp_R\n  Neg p # q # z"),
        ("p ⟶ q", "Imp_R Neg p#q#[]"),
        ("r ⟶ s", "Imp_R\n  Neg p # q # z"),
        ("r ⟶ s a", "Imp_R\n  Neg r #\n  s[b]"),
        ("r ⟶ s", "Imp_R\n  Neg r\n  # s"),
        ("p ⟶ p", "Imp_R\n  Neg p # p\nExt\n  p # Neg p\nBasic"),
        ("p a ⟶ p a", "Imp_R\n  Neg p[a]\n  p[a]\nExt\n  p[a] # Neg p[a]\nBasic"),
        ("p ∧ q", "Con_R\n  p # z\n+\n  q # z"),
    ] {
        let source = format!("{}\n\n{steps}", print::source(&formula(goal)));
        let checked = check_answer(&source, &formula(goal));
        let errors: Vec<_> =
            checked.diagnostics().map(|it| (it.code.name, &source[it.span.range()])).collect();
        assert!(
            !errors.is_empty() && errors.iter().all(|it| *it == ("head-and-tail", "#")),
            "{source}: {errors:?}"
        );
    }
    let mut source = String::from("Imp p q\nImp_R\n  Neg p # q");
    let fix = first_error(&source).unwrap().fix.unwrap();
    source.replace_range(fix.span.range(), &fix.replacement);
    assert_eq!(source, "Imp p q\nImp_R\n  Neg p\n  q");
}
