//! Seeded generators of right proofs, and of damage to them.

use minicalc_site::tutor::{Budget, Outcome, solve};
use proptest::prelude::*;

use crate::formulas::{over_few_symbols, small_formula};

/// A right proof, in the standard layout.
pub fn proof() -> impl Strategy<Value = String> {
    let weakened = (over_few_symbols(3), over_few_symbols(2), 0..4).prop_map(|(a, b, kind)| {
        let [a, b] = [a, b].map(|it| minicalc_site::logic::print::source(&it));
        crate::formula(&match kind {
            0 => format!("Imp (Uni (Con q[0] ({a}))) (Exi (Dis ({b}) (Con ({a}) q[f[0]])))"),
            1 => format!("Imp (Exi (Uni (Con r[1, 0] ({b})))) (Uni (Exi (Con ({b}) r[0, 1])))"),
            2 => format!("Exi (Dis (Imp q[0] (Uni q[0])) ({a}))"),
            _ => format!("Imp (Dis ({a}) ({b})) (Neg (Con (Neg ({b})) (Imp ({a}) ({b}))))"),
        })
    });
    prop_oneof![weakened, small_formula()].prop_filter_map("not proved", |goal| {
        match solve(&goal, &mut Budget::steps(20_000)) {
            Outcome::Proved(proof) => Some(proof.source),
            _ => None,
        }
    })
}

/// Slips that keep a text well formed more often than not. Most are made all through the text, or
/// from some line on, since one that is made only once is seldom consistent with the next step.
pub fn damage(proof: &str, [kind, place, other]: [usize; 3]) -> String {
    #[rustfmt::skip]
    const SWAPS: &[(&str, &str)] = &[
        ("Uni", "Exi"), ("Exi", "Uni"), ("Dis", "Con"), ("Con", "Dis"), ("Imp", "Dis"), ("_R", "_L"),
        ("[b", "[a"), ("[c", "[b"), (" b]", " a]"), ("[a", "[0"), (" a]", " 0]"), ("[0", "[1"), ("1", "0"),
        ("Neg ", ""), ("Ext", "Extra"), ("Uni_R", "Uni_R[a]"), ("f[a]", "f[0]"), ("+\n", ""), ("q[", "x["),
    ];
    let mut lines: Vec<String> = proof.split_inclusive('\n').map(String::from).collect();
    let (at, other_line) = (place % lines.len(), other % lines.len());
    let swaps: Vec<_> = SWAPS.iter().filter(|(from, _)| proof.contains(from)).collect();
    let swap = |lines: &mut [String]| {
        if let Some((from, to)) = swaps.get(other % swaps.len().max(1)) {
            for line in lines {
                *line = line.replace(from, to);
            }
        }
    };
    match kind % 10 {
        0 => _ = lines.remove(at),
        1 => lines.swap(at, other_line),
        2 => lines.insert(at, lines[other_line].clone()),
        3 => lines.truncate(at + 1),
        4 => swap(&mut lines[at..=at]),
        5 => swap(&mut lines[at..]),
        6 => swap(&mut lines[..=at]),
        _ => swap(&mut lines),
    }
    lines.concat()
}

/// A right proof, and many damaged copies of it.
pub fn proofs_with_damage() -> impl Strategy<Value = Vec<String>> {
    let slips = prop::collection::vec(prop::collection::vec(any::<[u16; 3]>(), 1..3), 40);
    (proof(), slips).prop_map(|(proof, slips)| {
        let damaged = |slips: &Vec<[u16; 3]>| {
            slips.iter().fold(proof.clone(), |text, slip| damage(&text, slip.map(usize::from)))
        };
        slips.iter().map(damaged).chain([proof.clone()]).collect()
    })
}
