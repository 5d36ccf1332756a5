//! A loop of the parser that stops at its cap says so.

use crate::support::*;

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

fn limits(folder: Folder) -> usize {
    folder.faults().iter().filter(|fault| fault.ends_with("reading-limit")).count()
}

#[test]
fn each_limit_is_reported_once_and_only_when_it_is_reached() {
    type Lesson = fn(usize) -> String;
    let lessons: [(Lesson, usize, usize); 7] = [
        (|count| "\\begin{itemize}\n".repeat(count), 100, 101),
        (
            |count| numbered(count, |it| format!("{{% answer{it} %}}a{{% endanswer{it} %}}\n")),
            100,
            101,
        ),
        (|count| "- a\n```\n    ```{note}\n".repeat(count), 1, 20),
        (|count| "\\(a`\\) ".repeat(count), 4, 200),
        (|count| "[0, 1) ".repeat(count), 100, 1_000),
        (|count| numbered(count, |it| format!("<tag{it}>\n\n")), 50, 51),
        (|count| format!("---\n{}---", numbered(count, |it| format!("own{it}: 1\n"))), 20, 21),
    ];
    for (lesson, within, past) in lessons {
        let counts = [within, past].map(|count| limits(Folder::with_home(&lesson(count))));
        assert_eq!(counts, [0, 1], "{}", lesson(1));
    }
    let labels = format!("labels:\n{}", numbered(21, |it| format!("  zq{it}: a\n")));
    assert_eq!(limits(Folder::with(&[("site.yaml", &labels), ("content/index.md", "")])), 1);
}

#[test]
fn a_misspelt_draft_is_an_error_after_any_number_of_other_keys() {
    let others = numbered(30, |it| format!("own{it}: 1\n"));
    Folder::with_home(&format!("---\n{others}drfat: true\n---")).run("check").expect(1);
}

#[test]
fn a_solution_may_hold_any_number_of_tags_and_braces() {
    let [tags, opening, closing] = ["<p><b></b>", "{", "}"].map(|part| part.repeat(150));
    for solution in [
        format!("<details><summary>{tags}Answer</summary>{tags}zqSecret</details>"),
        format!("\\solution{{{opening}zqSecret{closing}}}"),
    ] {
        let site = Folder::with_home(&format!("{solution}\n\nAfter")).build();
        assert_eq!(site.search("zqSecret"), [""; 0]);
        assert_has(site.home(), &["<p>After</p>"]);
    }
}
