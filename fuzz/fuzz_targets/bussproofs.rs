//! A tree is drawn whole or refused, and its text never becomes HTML.

#![no_main]

use minicalc_fuzz::lessons::{assert_closed, compile_body, is_usable};

libfuzzer_sys::fuzz_target!(|commands: &str| {
    if !is_usable(commands) || commands.contains("~~~") {
        return;
    }
    let tree = format!("~~~math\n\\begin{{prooftree}}\n{commands}\n\\end{{prooftree}}\n~~~\n");
    let lesson = compile_body(&tree);
    let html: &str = &lesson.article.as_ref().unwrap().html;
    assert_closed(html, &["span", "math"]);
    assert!(!html.contains("<script"), "{html}");
    // Each conclusion is the root of a tree or a premise, and each tree has an axiom.
    let count = |class: &str| html.matches(&format!("<span class=\"{class}")).count();
    assert!(count("mc-infer-conclusion") >= count("mc-infer-line") + count("mc-derivation"));
});
