//! One small edit to the markup around a secret never publishes it in silence.

use std::cell::Cell;
use std::collections::BTreeSet;

use minicalc_site::input::SourceFile;
use minicalc_site::site::{Depth, Sources, check_lesson};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::support::*;

/// The markup is between `«` and `»`.
const LESSONS: [&str; 20] = [
    "Task\n\n«> [!SOLUTION]\n> »zq a\n«>\n> »- zq b\n«>\n> »zq c\n\nAfter",
    "- Task\n\n  «> [!answer]-\n  > »zq a\n\nAfter",
    "Task\n\n«> \\[!SOLUTION\\]\n> »zq a\n\nAfter",
    "Task\n\n«> [!NOTE] Solution\n> »zq a\n\nAfter",
    "Task«\n::: solution\n»zq a\n\nzq b«\n:::\n»After",
    "«:::: exercise\n»Task\n\n«::: {.solution}\n»zq a\n«::: note\n»zq b\n«:::\n»zq c\n«:::\n::::\n»\nAfter",
    "Task\n\n«::: {.callout-tip title=\"Answer\"}\n»zq a\n«:::\n»\nAfter",
    "Task\n\n«??? answer\n    »zq a\n\n«    »zq b\n\n«    »zq c\n\nAfter",
    "Task\n\n«!!! note \"Solution\"\n\n    »zq a\n\nAfter",
    "Task\n\n«```{solution}\n»zq a\n«```\n»\nAfter",
    "Task\n\n«\\begin{solution}\n»zq a\n«\\end{solution}\n»\nAfter",
    "Task\n\n«<details><summary>Solution</summary>\n»\nzq a\n\n«</details>\n»\nAfter",
    "Task\n\n«```minicalc exercise\n»(* zq *) Imp p p Imp_R Neg p p Ext p Neg p Basic\n«```\n»\nAfter",
    "«```python\n»a\n«```\n»\n> [!SOLUTION]\n> zq a\n\n«```python\n»b\n«```\n»",
    "«$$\n»a\n«$$\n»\n> [!SOLUTION]\n> zq a $$b$$\n\nAfter",
    "«<!--\n»> [!SOLUTION]\n> zq a\n«-->\n»\nAfter",
    "«---\n»title: Exam«\ndraft: true\n---\n»zq a",
    "«---\ndraft: true\n---\n»\n# zq a",
    "«+++\ndraft = true\n+++\n»zq a",
    "«---\npublished: false\n---\n»zq a",
];

/// A `#` is left out, since before `draft` it is how a setting is switched off.
const TYPED: [&str; 13] =
    ["x", " ", "\n", "    ", "\t", "\u{a0}", "\\", "`", ">", ":", "-", "*", "1"];

/// Every text that is one edit in the markup away from `lesson`.
fn damaged(lesson: &str) -> Vec<String> {
    let (mut letters, mut places, mut is_markup) = (Vec::new(), Vec::new(), false);
    for letter in lesson.chars() {
        if "«»".contains(letter) {
            is_markup = letter == '«';
        } else {
            places.extend(is_markup.then_some(letters.len()));
            letters.push(letter.to_string());
        }
    }
    let mut texts = BTreeSet::new();
    for at in places {
        let with = |length: usize, new: &str| {
            letters[..at].concat() + new + &letters[(at + length).min(letters.len())..].concat()
        };
        let swapped = letters.get(at + 1).map(|next| with(2, &format!("{next}{}", letters[at])));
        texts.extend(
            [with(1, ""), with(0, &letters[at]), with(1, &letters[at].to_uppercase())]
                .into_iter()
                .chain(swapped),
        );
        texts.extend(TYPED.iter().map(|typed| with(0, typed)).chain([with(1, "x")]));
    }
    texts.into_iter().collect()
}

/// A warning is enough only for text just after a solution's quote.
fn is_objection(code: &str, is_error: bool) -> bool {
    is_error || code == "after-solution"
}

fn leaks(text: &str) -> bool {
    let file = SourceFile::new("a.md", text);
    let lesson =
        check_lesson(&Sources::default(), "content/a.md", file, Default::default(), Depth::Html);
    let objects =
        lesson.faults.iter().any(|it| is_objection(it.diagnostic.code.name, it.is_error()));
    lesson.article.unwrap().html.contains("zq") && !lesson.source.front.is_draft && !objects
}

/// Without this, the tests below would pass if every lesson were refused, or nothing published.
#[test]
fn the_undamaged_lessons_build_and_withhold_only_their_secrets() {
    assert!(leaks("zq"));
    for lesson in LESSONS.map(|lesson| lesson.replace(['«', '»'], "")) {
        let text = lesson.replace("zq", "zqSecret") + "\n\nzqPublic";
        let folder = Folder::with(&[("content/index.md", "Home"), ("content/a.md", &text)]);
        let site = folder.build();
        let is_objected_to =
            |fault: &String| is_objection(fault.rsplit(' ').next().unwrap(), false);
        assert!(!folder.faults().iter().any(is_objected_to), "{lesson}");
        let is_draft = lesson.starts_with(['-', '+']) && !lesson.starts_with("- ");
        assert_eq!(site.search("zqSecret"), [""; 0], "{lesson}");
        assert_eq!(site.search("zqPublic").is_empty(), is_draft, "{lesson}");
    }
}

#[test]
fn no_single_edit_publishes_a_secret_from_one_lesson() {
    let leaking: Vec<_> =
        LESSONS.into_iter().flat_map(damaged).filter(|text| leaks(text)).collect();
    assert_eq!(leaking, [""; 0]);
}

#[test]
fn no_words_before_a_mark_on_its_line_publish_a_secret() {
    for lesson in LESSONS.iter().filter_map(|lesson| lesson.strip_prefix("Task\n\n")) {
        for words in ["Prove it.", "## Task ", "1. Use `p`: ", "> [!EXERCISE] Prove it "] {
            assert!(
                !leaks(&format!("{words}{}", lesson.replace(['«', '»'], ""))),
                "{words}{lesson}"
            );
        }
    }
}

#[test]
fn what_an_export_does_to_a_mark_publishes_no_secret() {
    let proof = "(* zq *) Imp p p Imp_R Neg p p Ext p Neg p Basic";
    for fence in [r"\`\`\`", "&#96;&#96;&#96;", "｀｀｀", "“““", "", "Do: ``", "<!-- a -->```"]
    {
        for options in ["", " id=a  ", " given title=\"A\"\\"] {
            let lesson = format!("{fence}minicalc exercise{options}\n{proof}\n{fence}");
            assert!(!leaks(&lesson), "{lesson}");
        }
    }
    assert!(!leaks(&format!("Prove it. ```minicalc exercise {proof}``` Next.")));
    assert!(!leaks("&gt; [!SOLUTION]\n&gt; zq"));
}

#[test]
fn a_sentence_about_a_fence_is_no_slip() {
    for sentence in [
        "Start with ```` ```minicalc exercise ````.",
        "Start with ` ```minicalc exercise `.",
        "Start with <code>```minicalc exercise</code>.",
        "Write `minicalc exercise id=a`, or ``minicalc exercise title=\"`p`\"``.",
        "A **minicalc exercise** is hard, and so is this minicalc exercise",
        "Blocks start with ```minicalc and end alike.",
    ] {
        assert_eq!(Folder::with_home(sentence).faults(), [""; 0], "{sentence}");
    }
}

/// Single edits through the real program, with other lessons' markup before and after the edit.
#[test]
fn a_damaged_course_has_no_secret_or_the_build_objects() {
    let whole = |position: usize| LESSONS[position].replace(['«', '»'], "");
    let config = Config { cases: 150, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let cases = (0..LESSONS.len(), any::<prop::sample::Index>(), 0..12_usize, 0..12_usize);
    let built = Cell::new(0);
    let outcome = runner.run(&cases, |(position, edit, before, after)| {
        let damaged = edit.get(&damaged(LESSONS[position])).clone();
        let before = if position < 16 { whole(before) + "\n\n" } else { String::new() };
        let text = format!("{before}{damaged}\n\n{}", whole(after)).replace("zq", "zqSecret");
        let folder = Folder::with(&[("content/index.md", "Home"), ("content/a.md", &text)]);
        let report = folder.run("build --format json").json();
        let mut diagnostics = report["diagnostics"].as_array().unwrap().iter();
        if !diagnostics
            .any(|it| is_objection(it["code"].as_str().unwrap(), it["severity"] == "error"))
        {
            built.set(built.get() + 1);
            for file in walkdir::WalkDir::new(folder.path("public")).into_iter().flatten() {
                let bytes = std::fs::read(file.path()).unwrap_or_default();
                prop_assert!(memchr::memmem::find(&bytes, b"zqSecret").is_none(), "{text}");
            }
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(built.get() >= 20, "only {} courses were built and searched", built.get());
}
