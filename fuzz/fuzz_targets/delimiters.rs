//! No delimiter, open or closed, takes in a solution that follows it.

#![no_main]

use minicalc_fuzz::lessons::{SECRET, assert_closed, assert_withheld, compile_body, is_usable};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Code may show a solution's mark as an example.
    let has_code = ["```", "~~~", "verbatim", "lstlisting"].iter().any(|code| text.contains(code));
    if has_code || !is_usable(text) {
        return;
    }
    // The second copy may close what the first leaves open.
    let lesson = compile_body(&format!("{text}\n\n> [!SOLUTION]\n> {SECRET}\n\n{text}"));
    assert_withheld(&lesson);
    if !text.contains('<') {
        assert_closed(&lesson.article.as_ref().unwrap().html, &["span", "math"]);
    }
});
