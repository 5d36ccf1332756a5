#![no_main]

use minicalc_site::logic::isabelle::{Names, read, write};
use minicalc_site::logic::print::tidy;
use minicalc_site::logic::{CheckedSource, Verdict, check_source};
use minicalc_site::tutor::{Budget, refute};

libfuzzer_sys::fuzz_target!(|source: &str| {
    let verdicts =
        |checked: &CheckedSource| checked.proofs.iter().map(|it| it.verdict).collect::<Vec<_>>();
    let checked = check_source(source);
    assert!(checked.diagnostics().all(|it| source.get(it.span.range()).is_some()));
    for proof in &checked.proofs {
        assert_eq!(proof.verdict == Verdict::Wrong, proof.first_error().is_some());
        let proved = proof.proof.goal_formula().filter(|_| proof.verdict == Verdict::Proved);
        assert!(proved.and_then(|goal| refute(goal, &mut Budget::steps(1_000))).is_none());
    }
    if let Some(tidied) = tidy(source) {
        assert_eq!(verdicts(&check_source(&tidied)), verdicts(&checked));
        assert_eq!(tidy(&tidied).as_ref(), Some(&tidied));
    }
    if let Some(text) = write(&checked, [Names::Strings, Names::Numbers][source.len() % 2]) {
        let back = read(&text).into_iter().map(|lemma| lemma.checked.verdict == Verdict::Proved);
        assert!(back.eq(verdicts(&checked).into_iter().map(|it| it == Verdict::Proved)));
    }
});
