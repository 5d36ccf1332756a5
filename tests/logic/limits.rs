//! Inputs that would take quadratic or exponential time, or overflow the stack, if done naively.
//! `scripts/bench limits` measures them.

use minicalc_site::logic::Verdict;
use minicalc_site::logic::limits::{
    MAX_BRANCHES, MAX_DEPTH, MAX_DIAGNOSTICS, MAX_PROOFS, MAX_SOURCE_BYTES,
};
use minicalc_site::logic::syntax::parse_usual;

use crate::{codes, verdict, with_large_stack};

fn joined(
    numbers: impl Iterator<Item = usize>,
    separator: &str,
    part: impl Fn(usize) -> String,
) -> String {
    numbers.map(part).collect::<Vec<_>>().join(separator)
}

#[test]
fn input_past_a_limit_is_refused() {
    with_large_stack(|| {
        for source in [
            "Neg ".repeat(500_000) + "p",
            format!("p[{}", "f[".repeat(500_000)),
            " ".repeat(MAX_SOURCE_BYTES + 1),
            format!("p Ext {}", "p + ".repeat(MAX_BRANCHES)),
            "p # ".repeat(MAX_PROOFS + 1),
        ] {
            assert_eq!(codes(&source), ["too-large"]);
        }
        for text in [
            "¬".repeat(500_000) + "p",
            "(".repeat(500_000),
            "p ⟷ ".repeat(60) + "p",
            format!("∀{}. p", "x ".repeat(500_000)),
        ] {
            assert_eq!(parse_usual(&text).unwrap_err().code.name, "too-large");
        }
    });
}

#[test]
fn input_at_a_limit_is_checked() {
    with_large_stack(|| {
        assert_eq!(verdict(&("Neg ".repeat(MAX_DEPTH - 1) + "p")), Verdict::Unfinished);
        assert_eq!(verdict(&("Neg ".repeat(MAX_DEPTH) + "p")), Verdict::Wrong);
        assert_eq!(
            verdict(&format!("{}p{}", "(".repeat(500_000), ")".repeat(500_000))),
            Verdict::Unfinished
        );
    });
}

#[test]
fn thousands_of_branches_are_paired_in_reverse_order() {
    for (rule, open, listed) in [
        ("Exi_R", "Exi p[0, c#]", "p[a, c#]"),
        ("Uni_R", "Uni p[0] q[c#]", "p[a] q[c#]"),
        ("Exi_R", "Exi p[0, #1]", "p[a, #0]"),
        ("Ext", "q p[c#]", "p[c#] q"),
        ("Extra", "q p[c#]", "q q p[c#]"),
    ] {
        let open = joined(0..4_000, " + ", |n| open.replace('#', &n.to_string()));
        let listed = joined((0..4_000).rev(), " + ", |n| listed.replace('#', &n.to_string()));
        assert_eq!(
            verdict(&format!("z Basic z + {open} {rule} {listed} + z")),
            Verdict::Unfinished,
            "{rule}"
        );
    }
}

#[test]
fn branches_that_differ_only_in_the_whole_are_paired_up_to_a_limit() {
    let row = |n: usize| joined(0..12, " ", |bit| format!("p{bit}_{}", n >> bit & 1));
    let open = joined(0..4_096, " + ", |n| format!("q {}", row(n)));
    let listed = joined((0..4_096).rev(), " + ", row);
    assert_eq!(verdict(&format!("z Basic z + {open} Ext {listed} + z")), Verdict::Unfinished);
    // Every pair of these passes the index, which does not see that one variable has two terms.
    let open = joined(0..2_000, " + ", |n| {
        format!("Exi p[{}]", joined(0..12, ", ", |bit| ["0", "a"][n >> bit & 1].into()))
    });
    let listed = joined(0..2_000, " + ", |n| format!("p[{}c{n}]", "a, ".repeat(11)));
    assert!(codes(&format!("z Basic z + {open} Exi_R {listed} + z")).contains(&"too-large"));
}

#[test]
fn nearly_equal_branches_are_always_paired_if_they_keep_their_order() {
    let row =
        |n: usize, variable: &str| joined(0..13, ", ", |bit| [variable, "a"][n >> bit & 1].into());
    let open = joined(0..8_191, " + ", |n| format!("Exi p[{}]", row(n, "0")));
    let listed = joined(0..8_191, " + ", |n| format!("p[{}]", row(n, &format!("c{n}"))));
    assert_eq!(verdict(&format!("z Basic z + {open} Exi_R z + {listed}")), Verdict::Unfinished);
}

#[test]
fn sequents_thousands_wide_are_rearranged() {
    let (forth, back) = (
        joined(0..20_000, " ", |n| format!("p{n}")),
        joined((0..20_000).rev(), " ", |n| format!("p{n}")),
    );
    assert_eq!(verdict(&format!("z Basic z + {forth} Ext z + {back}")), Verdict::Unfinished);
    assert!(codes(&format!("z Basic z + {forth} Ext z + {back} q")).contains(&"ext-new-formula"));
}

#[test]
fn a_large_witness_is_not_multiplied_out() {
    let witness = (0..14).fold("a".to_string(), |term, _| format!("g[{term}, {term}]"));
    let goal = format!("Exi p[{}0]", "0, ".repeat(20_000));
    assert_eq!(
        codes(&format!("{goal} Exi_R[{witness}] p[{witness}{}]", ", a".repeat(20_000))),
        ["two-terms"]
    );
}

#[test]
fn messages_are_few_and_short() {
    let checked = minicalc_site::logic::check_source(&format!(
        "p {}",
        format!("Imp_R p Imp_R {} ", "q".repeat(1_000)).repeat(200)
    ));
    assert_eq!(checked.diagnostics().filter(|it| it.is_error()).count(), MAX_DIAGNOSTICS);
    assert!(checked.diagnostics().all(|it| it.message.len() < 300));
}
