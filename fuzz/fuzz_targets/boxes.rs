//! Every box is closed, and nothing inside a solution's quote can end it.

#![no_main]

use minicalc_fuzz::lessons::{SECRET, assert_closed, assert_withheld, compile_body, is_usable};

/// Boxes that the solution may be in.
const AROUND: [&str; 4] = ["", "::: note\n", "\\begin{theorem}\n", "````{note}\n"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    if !is_usable(text) {
        return;
    }
    let lesson = compile_body(text);
    if !text.contains('<') {
        assert_closed(
            &lesson.article.as_ref().unwrap().html,
            &["div", "details", "aside", "section", "blockquote"],
        );
    }
    let solution = format!("[!SOLUTION]\n{SECRET}\n\n{text}\n\n{SECRET}");
    let quoted: String = solution.lines().map(|line| format!("> {line}\n")).collect();
    let around = AROUND[text.len() % AROUND.len()];
    assert_withheld(&compile_body(&format!("{around}{quoted}")));
});
