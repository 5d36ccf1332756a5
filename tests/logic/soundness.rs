use minicalc_site::logic::print::tidy;
use minicalc_site::logic::{Verdict, check_source};
use proptest::prelude::*;

use crate::formulas::cases;
use crate::proofs::proofs_with_damage;
use crate::semantics::is_true_in_random_models;

proptest! {
    #![proptest_config(cases(250))]

    #[test]
    fn whatever_is_proved_is_true(sources in proofs_with_damage()) {
        prop_assert_eq!(crate::verdict(sources.last().unwrap()), Verdict::Proved);
        for source in &sources {
            for checked in check_source(source).proofs.iter().filter(|it| it.verdict == Verdict::Proved) {
                prop_assert!(is_true_in_random_models(checked.proof.goal_formula().unwrap()), "{source}");
            }
        }
    }
}

proptest! {
    #![proptest_config(cases(80))]

    #[test]
    fn a_proof_is_wrong_just_when_it_has_an_error_that_points_into_it(sources in proofs_with_damage()) {
        for source in &sources {
            for checked in check_source(source).proofs {
                prop_assert_eq!(checked.verdict == Verdict::Wrong, checked.first_error().is_some(), "{}", source);
                for diagnostic in &checked.diagnostics {
                    let others = diagnostic.labels.iter().map(|it| it.span).chain(diagnostic.fix.iter().map(|it| it.span));
                    prop_assert!(others.chain([diagnostic.span]).all(|span| source.get(span.range()).is_some()));
                }
            }
        }
    }

    #[test]
    fn tidying_keeps_verdicts_and_comments_and_is_idempotent(sources in proofs_with_damage(), gap in 2..9_usize) {
        for source in &sources {
            let remark = |(at, word): (usize, &str)| match at % (3 * gap) {
                0 => format!("{word} (* beside *)\n"),
                rest if rest == gap => format!("\n\n(* above\n it *)\n\n{word} "),
                _ => format!("{word} "),
            };
            let messy: String = source.split_whitespace().enumerate().map(remark).collect();
            let Some(tidied) = tidy(&messy) else { continue };
            prop_assert_eq!(crate::verdict(&tidied), crate::verdict(source));
            prop_assert_eq!(tidied.matches("(*").count(), messy.matches("(*").count());
            prop_assert_eq!(tidy(&tidied), Some(tidied));
        }
    }
}
