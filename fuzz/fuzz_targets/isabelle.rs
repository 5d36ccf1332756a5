#![no_main]

use minicalc_site::logic::isabelle::{read, to_source};
use minicalc_site::logic::{Verdict, check_source};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for lemma in read(text) {
        assert!(text.get(lemma.checked.proof.span.range()).is_some());
        assert!(lemma.checked.diagnostics.iter().all(|it| text.get(it.span.range()).is_some()));
        if lemma.checked.proof.syntax_error.is_none() {
            let is_proved = lemma.checked.verdict == Verdict::Proved;
            assert_eq!(check_source(&to_source(&[lemma])).verdict() == Verdict::Proved, is_proved);
        }
    }
});
