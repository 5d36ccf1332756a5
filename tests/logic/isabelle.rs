use minicalc_site::logic::isabelle::{
    Names, is_theory_name, read, theory, theory_name, to_source, write,
};
use minicalc_site::logic::{Verdict, check_source};
use proptest::prelude::*;

use crate::formulas::cases;
use crate::proofs::proofs_with_damage;
use crate::{case, verdict};

fn verdicts(text: &str) -> Vec<Verdict> {
    read(text).iter().map(|lemma| lemma.checked.verdict).collect()
}

fn exported(source: &str) -> String {
    write(&check_source(source), Names::Strings).unwrap()
}

#[test]
fn the_text_equals_minicalcs() {
    for name in ["propositional", "quantifiers", "titles", "unfinished"] {
        for names in [Names::Strings, Names::Numbers] {
            let text = write(&check_source(&case(&format!("isabelle/{name}.mc"))), names).unwrap();
            assert_eq!(text, case(&format!("isabelle/{name}.{}.txt", names.name())));
        }
    }
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn a_round_trip_keeps_just_the_proved_proofs_proved(sources in proofs_with_damage(), numbers: bool, escapes: bool) {
        for source in &sources {
            let checked = check_source(source);
            let Some(text) = write(&checked, if numbers { Names::Numbers } else { Names::Strings }) else { continue };
            let lemmas = read(&if escapes { theory("T", &text) } else { text });
            let is_proved = checked.verdict() == Verdict::Proved;
            prop_assert_eq!(lemmas.len(), 1);
            prop_assert_eq!(lemmas[0].checked.verdict == Verdict::Proved, is_proved, "{}", source);
            prop_assert_eq!(verdict(&to_source(&lemmas)) == Verdict::Proved, is_proved, "{}", source);
            prop_assert_eq!(lemmas[0].checked.proof.goal_formula(), checked.proofs[0].proof.goal_formula());
        }
    }
}

#[test]
fn a_fault_in_what_the_lemma_leaves_out_does_not_come_back_proved() {
    for source in [
        "Dis p Neg p Dis_R p Neg p Basic q",
        "Uni Dis p[0] Neg p[0] Uni_R[b] Dis p[a] Neg p[a] Dis_R p[a] Neg p[a] Basic",
        "Imp p p Imp_R Neg p p Extra p Neg p Basic",
    ] {
        assert_eq!(verdicts(&exported(source)), [Verdict::Unfinished], "{source}");
    }
}

#[test]
fn a_real_hand_in_has_one_proved_and_one_unfinished_lemma() {
    let lemmas = read(&case("hand-in.thy"));
    assert_eq!(verdicts(&case("hand-in.thy")), [Verdict::Proved, Verdict::Unfinished]);
    assert!(
        to_source(&lemmas).starts_with(
            "Dis (Exi (Imp (Uni (Imp q[f[f[0]]] s)) (Imp p[0] (Neg s)))) (Uni p[0])\n"
        )
    );
}

#[test]
fn the_lemma_counts_and_its_comment_does_not() {
    use Verdict::{Proved, Unfinished, Wrong};
    let text = case("isabelle/propositional.numbers.txt");
    let changes: &[(&str, &str, &[Verdict])] = &[
        ("Imp p p", "Imp p q", &[Proved]),
        ("lemma", "theorem first [simp]:", &[Proved]),
        ("from Imp_R", "from AlphaImp (* SeCaV *)", &[Proved]),
        ("with Ext", "with Dis_R", &[Wrong]),
        ("by simp\nqed", "sorry\nqed", &[Unfinished]),
        ("using that by simp", "sorry", &[Unfinished]),
        ("qed", "oops", &[Unfinished]),
        ("qed", "", &[Wrong]),
        ("proof -", "by (simp add: Basic) text", &[Wrong]),
        ("lemma ‹⊩", "lemma assumes ‹False› shows ‹⊩", &[Wrong]),
        ("Imp (Pre 0 []) (Pre 0 [])", "Imp (Pre 0 []) (Pre ''p'' [])", &[Wrong]),
        ("Imp (Pre 0 []) (Pre 0 [])", "Pre 0 [], Neg (Pre 0 [])", &[Wrong]),
        ("lemma", "(* lemma", &[Wrong]),
        ("lemma ‹⊩", "lemma ‹p ⟶ p› by simp text ‹⊩", &[]),
    ];
    for (from, to, expected) in changes {
        assert_eq!(verdicts(&text.replace(from, to)), *expected, "{to}");
    }
    let double_negation =
        exported("Dis (Neg Neg p) Neg p Dis_R Neg Neg p Neg p NegNeg p Neg p Basic");
    assert_eq!(verdicts(&double_negation.replace("with NegNeg", "with Neg")), [Proved]);
}

#[test]
fn a_table_cannot_give_two_numbers_one_name() {
    let text = case("isabelle/propositional.numbers.txt").replace("0 = p", "0 = p\n1 = p");
    assert_eq!(
        verdicts(&text.replace("(Pre 0 []) (Pre 0 [])", "(Pre 1 []) (Pre 0 [])")),
        [Verdict::Wrong]
    );
    assert!(read(&text)[0].has_names);
    assert!(!read(&text.replace("Predicate numbers", "My notes"))[0].has_names);
}

#[test]
fn odd_names_and_titles_survive() {
    let text = exported("# \"a *) b › c\" - Dis π'[a'] Neg π'[a'] Dis_R π'[a'] Neg π'[a'] Basic");
    assert!(
        text.contains("section ‹a *) b > c›") && text.contains("# \"a * ) b › c\"\n\n-\n"),
        "{text}"
    );
    let as_minicalc_saves = text.replace("{3c0}*", "\\<pi>'");
    assert!(to_source(&read(&as_minicalc_saves)).starts_with("Dis π'[a'] (Neg π'[a'])"));
    assert_eq!(
        ["week 1: øvelse", "3. Exam", "", "Main"].map(theory_name),
        ["Week_1_velse", "Answers_3_Exam", "Answers", "Answers_Main"]
    );
}

#[test]
fn no_title_gives_a_theory_name_that_isabelle_refuses() {
    let keywords = include_str!("../../src/logic/isabelle/keywords.txt");
    for title in keywords.lines().chain(["Complex Main", "main proof", "MainProof", "Anna's"]) {
        assert!(is_theory_name(&theory_name(title)), "{title}");
    }
}
