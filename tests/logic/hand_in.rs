//! A hand-in carries each answer exactly, and is a well-formed theory whatever was typed.

use minicalc_site::exercise::{Asked, Question, assess, hand_in};
use minicalc_site::logic::isabelle::{Names, read, rejections, theory};
use minicalc_site::logic::{Verdict, check_source};
use proptest::prelude::*;

use crate::formulas::cases;
use crate::proofs::proofs_with_damage;
use crate::{case, formula};

fn handed_in(label: &str, id: &str, text: &str) -> String {
    let question = Question::new(Asked::Either(formula("p ⟶ p")), "Imp p p\n\n".into());
    let assessment = assess(&question, None, text);
    theory("A", &hand_in::section(label, id, text, &assessment, Names::Strings.into()))
}

fn versions(theory: &str) -> Vec<(Option<String>, Vec<String>)> {
    let parts = hand_in::read(theory).into_iter().map(|part| (part.id.clone(), part.versions()));
    parts.filter(|(_, versions)| !versions.is_empty()).collect()
}

#[rustfmt::skip]
const AWKWARD: [&str; 30] = [
    "\\", " ", "<", ">", "top", "\\<top>", "\\<forall>", "\\<u2a>", "\\ <->", "∀", "⊤", "‹", "›",
    "\n", "(*", "*)", "(", "*", ")", "\"", "{*", "\r", "\0", "ø", "φ", "𝑝", "∗", "\u{a0}",
    "Imp p p\n", "\nend\n",
];

proptest! {
    #![proptest_config(cases(1_000))]

    #[test]
    fn any_text_comes_back_as_it_was_typed_from_a_sound_theory(
        signs in prop::collection::vec(prop::sample::select(&AWKWARD[..]), 0..10),
    ) {
        let typed = signs.concat();
        let file = handed_in("Øvelse 1", "α-1", &typed);
        let texts: Vec<_> = hand_in::read(&file).into_iter().filter_map(|it| it.id.zip(it.text)).collect();
        prop_assert_eq!(texts, [("α-1".to_string(), typed)]);
        prop_assert_eq!(rejections(&file, Some("A")), []);
        prop_assert!(read(&file).iter().all(|it| it.checked.proof.syntax_error.is_none()), "{}", file);
        prop_assert!(file.chars().all(|it| matches!(it, '\n' | ' '..='~' | 'ø' | 'Ø')), "{}", file);
        // Isabelle cuts even a comment into symbols, and rejects one that is malformed.
        for symbol in file.split("\\<").skip(1) {
            let name = symbol.split_once('>').map_or("", |(name, _)| name);
            prop_assert!(name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric));
        }
    }
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn a_lemma_that_no_one_has_edited_adds_nothing(texts in proofs_with_damage(), kept in 0..60_usize) {
        for text in texts {
            let start = text.split_inclusive('\n').take(kept + 1).collect::<String>();
            for typed in [text, start].into_iter().filter(|it| !it.trim().is_empty()) {
                let Some(goal) = check_source(&typed).proofs[0].proof.goal_formula().cloned() else { continue };
                let found = assess(&Question::new(Asked::Proof(goal), String::new()), None, &typed);
                let section = hand_in::section("Exercise 1", "a", &typed, &found, Names::Numbers.into());
                prop_assert_eq!(versions(&theory("A", &section)), [(Some("a".into()), vec![typed])]);
            }
        }
    }
}

#[test]
fn a_lemma_that_has_only_lost_a_fault_adds_nothing() {
    let typed = "Uni (Imp p[0] p[0])\nUni_R[b]\n  Imp p[a] p[a]\nImp_R\n  Neg p[a]\n  p[a]\nExt\n";
    assert_eq!(versions(&handed_in("Exercise 1", "a", typed))[0].1, [typed]);
}

#[test]
fn a_sign_that_isabelle_has_an_escape_for_is_never_raw() {
    let file = handed_in("p → q ↦ Γ, @{x} 1", "a", "(* ℬ ≺ λ *) Imp p p");
    for escaped in
        ["p \\<rightarrow> q \\<mapsto> \\<Gamma>, @ {x}", "\\<u212c> \\<u227a> \\<lambda>"]
    {
        assert!(file.contains(escaped), "{file}");
    }
}

#[test]
fn a_lemma_that_was_mended_in_isabelle_comes_before_the_typed_text() {
    let typed = "Imp p p\nImp_R\n  Neg p\n  p\nDis_R\n  p\n  Neg p\nBasic\n";
    let file = handed_in("Exercise 1", "a", typed);
    assert_eq!(versions(&file), [(Some("a".into()), vec![typed.into()])]);
    let found = versions(&file.replace("with Dis_R", "with Ext"));
    assert_eq!(crate::verdict(&found[0].1[0]), Verdict::Proved);
    assert_eq!(found[0].1[1], typed);
}

#[test]
fn an_answer_in_a_later_format_is_reported() {
    let file = handed_in("Exercise 1", "a", "p = true").replace("format 1", "format 2");
    let lemmas: Vec<_> = hand_in::read(&file).into_iter().flat_map(|part| part.lemmas).collect();
    assert!(lemmas[0].checked.first_error().unwrap().message.contains("newer minicalc-site"));
}

#[test]
fn release_2_gives_back_its_models_and_formulas_as_they_were_typed() {
    let found = versions(&case("mistakes/release-2/Week_3.thy"));
    let text_of = |id| &found.iter().find(|(own, _)| own.as_deref() == Some(id)).unwrap().1;
    assert_eq!(text_of("model"), &["Domain: {1, 2}\na ↦ 1\nb ↦ 2\np = {1, 2}\n"]);
    assert_eq!(text_of("formula"), &["\\<forall>x (student(x) ∧ reads(x))"]);
    assert_eq!(found.len(), 11);
}
