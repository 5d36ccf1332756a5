//! The kernel on its own, given justifications that the checker would never propose.

use minicalc_site::logic::kernel::{Derivation, Justification, is_inference, sub};
use minicalc_site::logic::syntax::parse;
use minicalc_site::logic::{Formula, Rule, Term};

/// Free indices are allowed.
fn sequent(text: &str) -> Vec<Formula> {
    parse(&format!("z Ext {text}")).proofs[0].steps[0].sequents[0].formulas.clone()
}

fn term(text: &str) -> Term {
    parse(&format!("z Exi_R[{text}]")).proofs[0].steps[0].term.clone().unwrap().0
}

#[rustfmt::skip]
const INFERENCES: &[(Rule, &str, &[&str])] = &[
    (Rule::Basic, "p z Neg p", &[]),
    (Rule::ImpR, "Imp p q z", &["Neg p q z"]),
    (Rule::ImpL, "Neg (Imp p q) z", &["p z", "Neg q z"]),
    (Rule::DisR, "Dis p q z", &["p q z"]),
    (Rule::DisL, "Neg (Dis p q) z", &["Neg p z", "Neg q z"]),
    (Rule::ConR, "Con p q z", &["p z", "q z"]),
    (Rule::ConL, "Neg (Con p q) z", &["Neg p Neg q z"]),
    (Rule::ExiR, "Exi p[0] z", &["p[c] z"]),
    (Rule::UniL, "Neg (Uni p[0]) z", &["Neg p[c] z"]),
    (Rule::UniR, "Uni p[0] z", &["p[c] z"]),
    (Rule::ExiL, "Neg (Exi p[0]) z", &["Neg p[c] z"]),
    (Rule::NegNeg, "Neg (Neg p) z", &["p z"]),
    (Rule::Ext, "p q z", &["z p p"]),
    (Rule::Extra, "p q", &["q p q"]),
];

fn infers(rule: Rule, with: &str, conclusion: &str, premises: &[&str]) -> bool {
    let premises: Vec<_> = premises.iter().map(|it| sequent(it)).collect();
    is_inference(
        rule,
        Some(&term(with)),
        &sequent(conclusion),
        &premises.iter().map(Vec::as_slice).collect::<Vec<_>>(),
    )
}

#[test]
fn each_rule_makes_its_own_inference_and_no_other() {
    for (own, conclusion, premises) in INFERENCES {
        for rule in Rule::all() {
            let is_meant = rule == *own || (rule, *own) == (Rule::Ext, Rule::Extra);
            assert_eq!(
                infers(rule, "c", conclusion, premises),
                is_meant,
                "{rule:?} on {conclusion}"
            );
        }
        assert!(!infers(*own, "c", conclusion, &[*premises, &["w"]].concat()), "{own:?}");
        assert!(premises.is_empty() || !infers(*own, "c", conclusion, &premises[1..]), "{own:?}");
    }
}

#[test]
fn side_conditions_hold() {
    assert!(!infers(Rule::Basic, "c", "Neg p p", &[]));
    assert!(!infers(Rule::Ext, "c", "p q", &["p r"]));
    assert!(!infers(Rule::Extra, "c", "p q", &["r p q"]));
    assert!(!infers(Rule::Extra, "c", "p q", &["p q p"]));
    for (rule, sign) in [(Rule::UniR, "Uni"), (Rule::ExiL, "Neg Exi")] {
        let negation = sign.trim_end_matches(|it| it != ' ');
        let allows = |with: &str, tail: &str| {
            infers(
                rule,
                with,
                &format!("{sign} p[0] {tail}"),
                &[&format!("{negation} p[{with}] {tail}")],
            )
        };
        assert!(allows("c", "c q[d]"));
        assert!(
            !allows("c", "q[f[c]]")
                && !allows("c", "Uni q[c[0]]")
                && !allows("f[c]", "")
                && !allows("0", "")
        );
        assert!(!infers(rule, "c", &format!("{sign} p[0, c]"), &[&format!("{negation} p[c, c]")]));
    }
}

#[test]
fn ext_is_the_same_rule_at_every_width() {
    for width in 1..40 {
        let wide: String = (0..width).map(|n| format!("p{n} ")).collect();
        assert!(infers(Rule::Ext, "c", &wide, &[&format!("{wide} p0")]), "{width}");
        assert!(!infers(Rule::Ext, "c", &wide, &[&format!("{wide} q")]), "{width}");
    }
}

#[test]
fn substitution_raises_and_lowers_indices() {
    let substituted = |v, s: &str, p: &str| vec![sub(v, &term(s), &sequent(p)[0])];
    assert_eq!(substituted(1, "f[5]", "p[0, 1, 2, 7]"), sequent("p[0, f[5], 1, 6]"));
    assert_eq!(
        substituted(0, "f[3]", "Uni (Exi p[0, 1, 2, g[3]])"),
        sequent("Uni (Exi p[0, 1, f[5], g[2]])")
    );
    assert_eq!(
        substituted(2, "0", "Imp (Neg p[2]) (Dis (Con p[2] q) (Exi p[3]))"),
        sequent("Imp (Neg p[0]) (Dis (Con p[0] q) (Exi p[1]))")
    );
}

#[test]
fn a_derivation_refuses_bad_justifications() {
    let (goal, premise, other) = (sequent("Dis p (Neg p)"), sequent("p Neg p"), sequent("q Neg q"));
    let by_rule =
        |premises: &[usize]| Justification::ByRule { term: None, premises: premises.into() };
    let first = |justifications: &[&Justification]| {
        Derivation::of(&goal[0]).unwrap().step(Rule::DisR, justifications, vec![&premise, &other])
    };
    for bad in [
        by_rule(&[1]),
        by_rule(&[2]),
        by_rule(&[]),
        Justification::Unchanged(0),
        Justification::Unchanged(9),
    ] {
        assert!(first(&[&bad]).is_none(), "{bad:?}");
    }
    assert!(first(&[]).is_none() && first(&[&by_rule(&[0]), &by_rule(&[0])]).is_none());
    let open = || first(&[&by_rule(&[0])]).unwrap();
    assert!(open().finish().is_none());
    assert!(open().step(Rule::Basic, &[&by_rule(&[])], vec![]).is_none());
    let closed = || open().step(Rule::Basic, &[&by_rule(&[]), &by_rule(&[])], vec![]).unwrap();
    assert_eq!(closed().finish().unwrap().formula(), &goal[0]);
    assert!(closed().step(Rule::Basic, &[], vec![]).is_none());
    assert!(Derivation::of(&sequent("Uni p[1]")[0]).is_none());
}
