//! What is written for Isabelle is read back as the same proof, whatever its names and its depth.

use minicalc_site::logic::isabelle::{Names, read, theory, to_source, write};
use minicalc_site::logic::print::source;
use minicalc_site::logic::syntax::parse_usual;
use minicalc_site::logic::{CheckedProof, Formula, Rule, Verdict, check_source};
use minicalc_site::tutor::{Budget, Outcome, solve};
use proptest::prelude::*;

use crate::formulas::cases;
use crate::proofs::damage;
use crate::{case, formula};

const TAKEN: &str = include_str!("../../src/logic/isabelle/taken-names.txt");

#[rustfmt::skip]
const AWKWARD: [&str; 22] = [
    "a", "a'", "a''", "o", "o'", "set", "sum", "p", "p_", "p_'", "rød", "r_f8_d", "øl", "π", "π'", "名",
    "x", "w", "w'", "Pre", "f0", "ALL",
];

/// A proof whose goal has up to six quantifiers in a row, of which some may be unused.
fn awkward_proof() -> impl Strategy<Value = String> {
    let names = prop::array::uniform5(prop::sample::select(&AWKWARD[..]));
    let prefix = prop::collection::vec(any::<[bool; 2]>(), 0..7);
    (names, prefix, 0..3).prop_filter_map("not proved", |([p, q, f, a, b], prefix, shape)| {
        let (mut quantifiers, mut arguments) = (String::new(), format!("{f}[{a}]"));
        for (depth, [is_universal, is_used]) in prefix.iter().enumerate() {
            quantifiers += if *is_universal { "Uni " } else { "Exi " };
            if *is_used {
                arguments += &format!(", {}", prefix.len() - 1 - depth);
            }
        }
        let atom = format!("{p}[{arguments}]");
        let goal = formula(&match shape {
            0 => format!("{quantifiers}Imp {atom} {atom}"),
            1 => format!("Imp {quantifiers}Con {atom} {q} {quantifiers}{atom}"),
            _ => format!("Con {quantifiers}Dis {atom} Neg {atom} Uni Imp {q}[{b}] {q}[{b}]"),
        });
        match solve(&goal, &mut Budget::steps(20_000)) {
            Outcome::Proved(proof) => Some(proof.source),
            _ => None,
        }
    })
}

fn steps(checked: &CheckedProof) -> Vec<(Rule, Vec<&Vec<Formula>>)> {
    let mut steps = Vec::new();
    for step in &checked.proof.steps {
        steps.push((step.rule, step.sequents.iter().map(|sequent| &sequent.formulas).collect()));
    }
    steps
}

/// Each predicate and function as it is written, with what decides its type.
fn uses(formula: &Formula) -> Vec<(String, bool, usize)> {
    let mut uses = Vec::new();
    formula.walk(&mut |node, _| {
        if let Some((name, arguments)) = node.application() {
            uses.push((name.to_string(), node.is_term(), arguments.len()));
        }
    });
    uses
}

/// The `term` line is the goal under names that are free in Isabelle, with one for each use.
fn assert_stated(text: &str, goal: &Formula) {
    let line = text.lines().next().unwrap();
    let stated = parse_usual(&line["term ‹".len()..line.len() - "›".len()]).unwrap();
    let (old, new) = (uses(goal), uses(&stated));
    assert_eq!((goal.size(), old.len()), (stated.size(), new.len()), "{line}");
    for (first, (name, ..)) in old.iter().zip(&new) {
        let is_taken = TAKEN.lines().any(|taken| taken == name);
        assert!(name.is_ascii() && !name.ends_with('_') && !is_taken, "{line}");
        for (second, (other, ..)) in old.iter().zip(&new) {
            assert_eq!(first == second, name == other, "{line}");
        }
    }
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn a_proof_comes_back_with_its_steps_and_names(proof in awkward_proof()) {
        let checked = check_source(&proof);
        let goal = checked.proofs[0].proof.goal_formula().unwrap();
        for names in [Names::Strings, Names::Numbers] {
            let text = write(&checked, names).unwrap();
            assert_stated(&text, goal);
            prop_assert!(text.split("''").skip(1).all(|it| !it.starts_with(['ø', 'π', '名'])));
            let lemmas = read(&theory("T", &text));
            let back = &lemmas[0].checked;
            prop_assert!(lemmas.len() == 1 && lemmas[0].has_names, "{}", text);
            prop_assert_eq!(back.verdict, Verdict::Proved, "{}", text);
            prop_assert_eq!(back.proof.goal_formula(), Some(goal));
            prop_assert_eq!(steps(back), steps(&checked.proofs[0]));
            prop_assert_eq!(write(&check_source(&to_source(&lemmas)), names), Some(text));
        }
    }

    #[test]
    fn a_wrong_proof_keeps_its_fault_or_ends_in_oops(proof in awkward_proof(), slips: [[u16; 3]; 8], numbers: bool) {
        for slip in slips {
            let checked = check_source(&damage(&proof, slip.map(usize::from)));
            let names = if numbers { Names::Numbers } else { Names::Strings };
            let Some(text) = write(&checked, names) else { continue };
            let back = &read(&text)[0].checked;
            prop_assert_eq!(back.verdict == Verdict::Proved, checked.verdict() == Verdict::Proved, "{}", text);
            if checked.verdict() == Verdict::Wrong {
                // A last rule that leaves branches open is one that `show` cannot get past.
                let is_cut_short = back.right_steps() + 1 == back.steps.len() && !back.open().is_empty();
                let has_oops = text.contains("\n  oops\n");
                prop_assert!(has_oops || back.verdict == Verdict::Wrong || is_cut_short, "{}", text);
                prop_assert!(!text.contains("where c="), "{}", text);
            }
        }
    }
}

#[test]
fn a_lemma_is_held_to_the_terms_and_constants_that_it_names() {
    let text_of = |name: &str| {
        let cases = case("isabelle/remedies.jsonl");
        let line = cases.lines().find(|line| line.contains(&format!("\"{name}\""))).unwrap();
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        write(&check_source(case["source"].as_str().unwrap()), Names::Strings).unwrap()
    };
    for (name, from, to) in [
        ("four-deep", "c=‹''b''›", "c=‹''k''›"),
        ("unused-variable", "c=‹''b''›", "c=‹''a''›"),
        ("two-terms", "t=‹Fun ''b'' []›", "t=‹Fun ''k'' []›"),
        ("two-terms", "] Exi_R[", "] Uni_L["),
        ("two-constants", " Uni_R[where c=‹''b''›]", ""),
        ("constant-and-unused", " Uni_R[where c=‹''b''›]", ""),
        ("danish", "Neg (Pre ''r{f8}d''", "Neg (Pre ''{72}{f8}d''"),
        ("danish", "r{f8}d", "r{fffffffff}d"),
    ] {
        let text = text_of(name);
        assert_eq!(read(&text)[0].checked.verdict, Verdict::Proved, "{name}");
        assert_eq!(read(&text.replace(from, to))[0].checked.verdict, Verdict::Wrong, "{name}");
    }
}

#[test]
fn a_theory_from_release_1_is_read_as_it_was() {
    let lemmas = read(&case("isabelle/Release_1.thy"));
    let goal = |checked: &CheckedProof| source(checked.proof.goal_formula().unwrap());
    assert!(lemmas.iter().all(|lemma| lemma.checked.verdict == Verdict::Proved));
    assert_eq!(
        lemmas.iter().map(|lemma| goal(&lemma.checked)).collect::<Vec<_>>(),
        [
            "Uni (Imp p[a] p[a])",
            "Con (Exi (Dis p[0] (Neg p[a]))) (Exi (Dis p[0] (Neg p[b])))",
            "Imp p[a'] p[a']",
            "Imp rød rød",
            "Imp φ[αb] φ[αb]",
        ]
    );
}

#[test]
fn the_taken_names_are_sorted_for_searching() {
    assert!(TAKEN.lines().is_sorted());
}
