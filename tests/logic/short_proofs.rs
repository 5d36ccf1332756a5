//! Found proofs are ones that a teacher would show.

use minicalc_site::logic::Formula;
use minicalc_site::tutor::{Budget, Outcome, solve};
use proptest::prelude::*;

use crate::formulas::{cases, propositional_formula, small_formula};
use crate::lengths::Length;
use crate::{case, codes, formula};

fn proof_of(goal: &Formula, budget: u64) -> Option<String> {
    let Outcome::Proved(proof) = solve(goal, &mut Budget::steps(budget)) else { return None };
    Some(proof.source)
}

fn length_of(source: &str) -> Length {
    let mut length = Length::default();
    length.add_proof(source);
    length
}

fn found_length(goal: &str) -> Length {
    length_of(&proof_of(&formula(goal), Budget::BUILD).unwrap())
}

#[test]
fn lines_that_carry_a_closable_branch_are_counted() {
    let length = length_of(
        "Con (Dis p Neg p) (Imp q q)
        Con_R Dis p Neg p + Imp q q
        Dis_R p Neg p + Imp q q
        Imp_R p Neg p + Neg q q
        Basic Neg q q
        Ext q Neg q
        Basic",
    );
    assert_eq!((length.steps, length.lines, length.awaiting_basic, length.carried), (6, 22, 3, 6));
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn no_branch_waits_once_basic_closes_it(
        source in prop_oneof![small_formula(), propositional_formula()]
            .prop_filter_map("not proved", |goal| proof_of(&goal, 100_000))
    ) {
        prop_assert_eq!(length_of(&source).awaiting_basic, 0, "{}", source);
        prop_assert!(codes(&source).iter().all(|code| *code == "unused-variable"), "{}", source);
    }
}

#[test]
fn a_chain_of_implications_is_taken_apart_a_link_at_a_time() {
    let links: Vec<String> = (0..20).map(|link| format!("(p{link} ⟶ p{})", link + 1)).collect();
    let length = found_length(&format!("{} ⟶ p0 ⟶ p20", links.join(" ∧ ")));
    assert!(length.lines <= 8 * length.steps, "{length:?}");
}

#[test]
fn the_rich_grandfather_takes_at_most_twenty_steps() {
    let length = found_length("(∀x. ¬ r x ⟶ r (f x)) ⟶ (∃x. r x ∧ r (f (f x)))");
    assert!(length.steps <= 20 && length.lines <= 200, "{length:?}");
}

#[test]
fn pelletiers_problems_take_few_lines_and_few_are_idle() {
    let mut total = Length::default();
    for line in case("pelletier.tsv").lines() {
        let goal = formula(line.split('\t').nth(1).unwrap());
        total.add_proof(&proof_of(&goal, Budget::BUILD).unwrap());
    }
    assert!(total.steps <= 1_060 && total.lines <= 13_200, "{total:?}");
    assert!(total.awaiting_basic == 0 && 20 * total.carried <= total.lines, "{total:?}");
}
