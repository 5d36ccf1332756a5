//! Progress rises along a solution, and nothing idle raises it.

use minicalc_site::exercise::{Key, Options, Outcome, Progress, Prover, prepare};
use minicalc_site::logic::print::layout::{write_goal, write_step};
use minicalc_site::logic::{Formula, Rule, Sequent, check_source};
use minicalc_site::tutor::{self, Budget};
use proptest::prelude::*;

use crate::formula;
use crate::formulas::cases;

const GOALS: [&str; 6] = [
    "((p ⟶ q) ⟶ p) ⟶ p",
    "(p ⟶ q) ∧ (r ⟶ s) ⟶ p ∨ r ⟶ q ∨ s",
    "¬ (p ∨ q) ⟶ ¬ p ∧ ¬ q",
    "(∀x. p x ⟶ q x) ⟶ (∃x. p x) ⟶ (∃x. q x)",
    "∃x. p x ⟶ (∀y. p y)",
    "(∃x. ∀y. r x y) ⟶ (∀y. ∃x. r x y)",
];

struct Solved {
    key: Key,
    /// The text and the open sequents after each number of steps, short of the last.
    positions: Vec<(String, Vec<Sequent>)>,
}

fn solved(goal: &str, given: usize) -> Solved {
    let goal = formula(goal);
    let tutor::Outcome::Proved(found) = tutor::solve(&goal, &mut Budget::steps(Budget::BUILD))
    else {
        panic!("not proved")
    };
    let options = Options { given, ..Options::default() };
    let (_, key) = prepare(&options, &found.source, &Prover::default()).exercise.unwrap();
    let (mut text, mut open, mut positions) = (String::new(), vec![vec![goal.clone()]], Vec::new());
    write_goal(&mut text, &goal);
    for step in &check_source(&found.source).proofs[0].proof.steps {
        positions.push((text.clone(), open));
        open = step.sequents.iter().map(|it| it.formulas.clone()).collect();
        let listed: Vec<&[Formula]> = open.iter().map(Vec::as_slice).collect();
        write_step(&mut text, step.rule, step.term.as_ref().map(|it| &it.0), &listed);
    }
    Solved { key, positions }
}

static SOLVED: std::sync::LazyLock<[Solved; 6]> =
    std::sync::LazyLock::new(|| GOALS.map(|goal| solved(goal, 0)));

fn progress(key: &Key, text: &str) -> Progress {
    key.progress(text).unwrap().expect(text)
}

fn with_ext(text: &str, open: &[Sequent]) -> String {
    let mut text = text.to_string();
    write_step(&mut text, Rule::Ext, None, &open.iter().map(Vec::as_slice).collect::<Vec<_>>());
    text
}

#[test]
fn each_step_of_a_solution_leaves_one_step_less() {
    for Solved { key, positions } in &*SOLVED {
        let left: Vec<_> = positions.iter().map(|(text, _)| progress(key, text).left).collect();
        assert_eq!(left, Vec::from_iter((1..=positions.len()).rev()), "{}", key.text);
        assert_eq!(progress(key, &positions[0].0).share(), 0.0);
    }
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn padding_repeating_and_dead_ends_never_raise_it(goal in 0..GOALS.len(), at: usize, turn in 1..5_usize) {
        let Solved { key, positions } = &SOLVED[goal];
        let (text, open) = &positions[at % positions.len()];
        let before = progress(key, text).done();
        let changed = |change: &dyn Fn(&mut Sequent)| -> Vec<Sequent> {
            let mut open = open.clone();
            open.iter_mut().for_each(change);
            open
        };
        let turned = changed(&|it| { let by = turn % it.len(); it.rotate_left(by) });
        // A copy of a quantified formula may be just what the proof needs.
        let copied = changed(&|it| it.extend((goal < 3).then(|| it[turn % it.len()].clone())));
        for padded in [
            with_ext(&with_ext(text, open), open),
            with_ext(&with_ext(text, &turned), open),
            with_ext(text, &copied),
        ] {
            prop_assert!(progress(key, &padded).done() <= before, "{}", padded);
        }
        let cut = changed(&|it| it.truncate(1));
        let found = progress(key, &with_ext(text, &cut));
        prop_assert!(found.done() <= before, "{}", with_ext(text, &cut));
        prop_assert!(!found.has_dead_end || found.done() == before);
    }
}

#[test]
fn it_never_falls_along_a_solution_that_takes_a_detour() {
    let solution = "Imp p (Dis p (Con q r))\nImp_R Neg p Dis p (Con q r)\nExt Dis p (Con q r) Neg p\n\
        Dis_R p Con q r Neg p\nExt Con q r p Neg p\nCon_R q p Neg p + r p Neg p\nExt p Neg p\nBasic\n";
    let (_, key) = prepare(&Options::default(), solution, &Prover::default()).exercise.unwrap();
    let lines: Vec<&str> = solution.split_inclusive('\n').collect();
    let done: Vec<_> =
        (1..lines.len()).map(|end| progress(&key, &lines[..end].concat()).done()).collect();
    assert_eq!(done, [0, 1, 2, 3, 3, 3, 3]);
}

#[test]
fn a_slip_that_the_checker_can_mend_is_one_step() {
    let Solved { key, positions } = &SOLVED[0];
    for slip in [key.text.replacen("Imp_R", "Imp_r", 1), key.text.replacen("p) p\n", "p p\n", 1)] {
        let found = progress(key, &slip);
        assert_eq!((found.left, found.slips, found.total), (1, 1, positions.len()), "{slip}");
    }
    assert_eq!(key.progress("Imp p p Imp_R Neg p p"), Ok(None));
}

#[test]
fn the_steps_of_a_stub_earn_nothing() {
    let Solved { key, positions } = solved(GOALS[1], 3);
    let done: Vec<_> = positions[..5].iter().map(|(text, _)| progress(&key, text).done()).collect();
    assert_eq!(done, [0, 0, 0, 0, 1]);
}

#[test]
fn points_go_to_the_nearest_half_and_stay_below_full() {
    for (possible, partial, left, points) in [
        (4, 50, 3, "1.5"),
        (1, 100, 1, "0.5"),
        (10, 100, 0, "9.5"),
        (4, 0, 1, "0"),
        (0, 50, 1, "0"),
        (4, 50, 20, "0"),
    ] {
        let progress = Progress { left, total: 12, slips: 0, line: 1, has_dead_end: false };
        assert_eq!(
            Outcome::Unfinished.points(possible, partial, Some(progress)).to_string(),
            points
        );
    }
}
