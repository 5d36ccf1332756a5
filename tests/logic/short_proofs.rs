//! Found proofs are ones that a teacher would show.

use crate::lengths::Length;

fn length_of(source: &str) -> Length {
    let mut length = Length::default();
    length.add_proof(source);
    length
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
