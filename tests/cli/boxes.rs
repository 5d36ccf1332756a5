//! Boxes as quotes with a mark, and references to them.

use crate::support::*;

#[test]
fn a_box_has_a_kind_a_title_and_a_fold() {
    for (lesson, parts) in [
        (
            "> [!Info] *On* $x$ {#my_id}\n> Text",
            &["alert-note\" id=\"my_id\"", "caption\"><em>On</em> <span", "<p>Text</p>"][..],
        ),
        (
            "> [!danger]-\n> Text",
            &["<details class=\"alert alert-caution\"><summary class=\"alert-title\">Danger<"],
        ),
        (
            "> [!theorem]+ Fermat\n>\n> Text",
            &[" open>", "Theorem 1 <span class=\"alert-caption\">(Fermat)<"],
        ),
        ("> [!PROOF]\n> - a", &["alert-proof", ">Proof</p>\n<ul>"]),
        ("> [!PROOF] Proof of 2\n> a", &["title\"><span class=\"alert-caption\">Proof of 2<"]),
        ("> [!HINT] First\n> a", &["<details class=\"mc-hint\"><summary>Hint <span", "(First)"]),
        ("> \\[!NOTE\\]\n>\n> Text", &[">Note</p>\n<p>Text</p>"]),
        ("> [!NOTE] <b>&lt;i>\n> a", &["<b>&lt;i&gt;"]),
    ] {
        assert_has(&article(lesson), parts);
    }
    assert_eq!(Folder::with_home("> [!THEORME]\n> a").faults(), ["content/index.md:1:3 bad-alert"]);
    let deep: String = (1..=101).map(|depth| format!("{} [!NOTE]\n", ">".repeat(depth))).collect();
    assert_has(&Folder::with_home(&deep).run("check").expect(1).err, &["100 deep"]);
}

#[test]
fn boxes_are_numbered_by_kind_and_exercises_with_the_blocks() {
    let lesson = format!(
        "> [!LEMMA]\n\n> [!EXERCISE]\n\n> [!SOLUTION]\n> > [!LEMMA]\n\n{}\n> [!THEOREM]\n\n> [!LEMMA]\n\n> [!EXERCISE]",
        block("exercise", IDENTITY)
    );
    let text = text_of(&article(&lesson));
    let labels: Vec<_> = text.lines().filter(|line| line.starts_with(['L', 'E', 'T'])).collect();
    assert_eq!(
        labels,
        ["Lemma 1", "Exercise 1", "Exercise 2 1 point", "Theorem 1", "Lemma 2", "Exercise 3"]
    );
}

#[test]
fn a_title_that_says_solution_withholds_any_box() {
    let is_withheld =
        |title: &str| !article(&format!("> [!NOTE]- {title}\n> zqSecret")).contains("zqSecret");
    for title in [
        "Solution",
        "answer 2",
        "Solution to 3b",
        "**Solutions**",
        "Answer: yes",
        "Solution (sketch)",
        "Show answer",
        "Click here for the solution",
        "Exercise 3: model answer",
        "Solution of 3",
        "Soluton",
        "Løsning",
        "答案",
        "Solution {#s}",
        "💡 Answer key",
    ] {
        assert!(is_withheld(title), "{title}");
    }
    for title in [
        "Answer sets",
        "Answer-set programming",
        "Resolution",
        "General solution",
        "Solution of a recurrence",
        "Solution space",
        "Check your understanding",
    ] {
        assert!(!is_withheld(title), "{title}");
    }
    assert_eq!(article("> [!ANSWER] zqSecret\n\n> \\[!SOLUTION]\n> zqSecret"), "");
}

#[test]
fn a_link_with_no_words_is_named_after_what_it_points_to() {
    let home = r"[](#own) [](a/b.md#t) [](a/b.md#e) [](a/b.md#part) [](a/b.md) [](t) \ref{t} $\eqref{eq: 1}$ \cref{n}

> [!DEFINITION] {#own}";
    let other = format!(
        "# B <i>\n## The part {{#part}}\n> [!THEOREM]\n\n> [!THEOREM] T {{#t}}\n\n> [!NOTE] A & b {{#n}}\n\n$$a \\label{{eq: 1}}$$\n{}",
        block("exercise id=e", IDENTITY)
    );
    let folder = Folder::with(&[("content/index.md", home), ("content/a/b.md", &other)]);
    let expected = [
        "\"#own\">Definition 1<",
        "\"a/b.html#t\">Theorem 2</a> <a href=\"a/b.html#e\">Exercise 1<",
        "#part\">The part</a> <a href=\"a/b.html\">B</a> <a href=\"a/b.html#t\">Theorem 2<",
        "#t\">2<",
        "#eq%3A-1\">(1)<",
        "#n\">A &amp; b<",
    ];
    assert_has(folder.build_with("--deny-warnings").home(), &expected);
}

#[test]
fn a_reference_to_nothing_or_to_what_is_withheld_is_reported() {
    let folder = Folder::with_home("[](#s)\n\\eqref{s}\n[](s)\n\n> [!SOLUTION]\n> > [!LEMMA] {#s}");
    let expected = ["1:1 broken-anchor", "2:1 math-reference", "3:1 broken-reference"];
    assert_eq!(folder.faults(), expected.map(|fault| format!("content/index.md:{fault}")));
}

#[test]
fn a_mark_is_told_from_code_after_other_code_on_its_line() {
    let line = "`a` ".repeat(3);
    assert_eq!(Folder::with_home(&format!("{line}`::: solution`")).faults(), [""; 0]);
    let faults = Folder::with_home(&format!("{line}::: solution")).faults();
    assert!(matches!(&faults[..], [fault] if fault.ends_with("bad-alert")), "{faults:?}");
}

#[test]
fn each_stray_line_is_judged_by_all_the_text_since_the_last_solution() {
    let solution = "::: solution\na\n:::\n";
    let lesson = format!("{solution}:::\nb\n:::\n:::\n{solution}::: note\nc\n:::\n:::\nd\n:::\n");
    let expected = [
        "4:1 unclosed-box",
        "6:1 bad-alert",
        "7:1 bad-alert",
        "14:1 unclosed-box",
        "16:1 unclosed-box",
    ];
    let mut faults = Folder::with_home(&lesson).faults();
    faults.sort_by_key(|fault| fault.split(':').nth(1).unwrap().parse::<u32>().unwrap());
    assert_eq!(faults, expected.map(|fault| format!("content/index.md:{fault}")));
}
