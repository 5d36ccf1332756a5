//! Other tools' boxes.

use crate::support::*;

#[test]
fn every_dialect_gives_the_same_box() {
    let expected = article("> [!THEOREM] On $x$ {#t}\n> One\n>\n> - two\n\nAfter");
    for lesson in [
        "::: theorem On $x$ {#t}\nOne\n\n- two\n:::\nAfter",
        ":::theorem[On $x$]{#t}\n\nOne\n\n- two\n  :::\n\nAfter",
        "::::: {.theorem #t name=\"On $x$\"} :::::\nOne\n\n- two\n:::\nAfter",
        "::: {#t .callout-theorem}\n## On $x$\nOne\n\n- two\n:::\nAfter",
        ":::{prf:theorem} On $x$\n:label: t\nOne\n\n- two\n:::\nAfter",
        "```{theorem} On $x$\n---\nname: t\n---\nOne\n\n- two\n```\nAfter",
        "```ad-theorem\ntitle: On $x$ {#t}\nOne\n\n- two\n```\nAfter",
        "```admonish theorem title=\"On $x$\" id=t\nOne\n\n- two\n```\nAfter",
        "!!! theorem \"On $x$ {#t}\"\n    One\n\n    - two\nAfter",
        "!!! theorem \"On $x$ {#t}\"\n\n\tOne\n\n\t- two\n\nAfter",
        "\\begin{theorem}[On $x$]\\label{t} One\n\n- two \\end{theorem}\nAfter",
        "> ## On $x$\n> One\n>\n> - two\n{: .theorem #t}\n\nAfter",
        "{: .theorem #t }\n> ## On $x$\n> One\n>\n> - two\n\nAfter",
        "/// theorem | On $x$ {#t}\nOne\n\n- two\n///\nAfter",
    ] {
        assert_eq!(article(lesson), expected, "{lesson}");
    }
}

#[test]
fn a_solution_is_withheld_in_every_dialect_and_no_more() {
    for solution in [
        "::: {.solution}\nzqSecret\n:::",
        "::: {#sol-a}\n<b>\nzqSecret\n:::",
        "::: details Click for the answer\nzqSecret\n:::",
        "::: {.callout-tip collapse=\"true\"}\n## Solution\nzqSecret\n:::",
        "::: {.content-visible when-profile=\"solutions\"}\nzqSecret\n:::",
        "::: soluton\n::: note\na\n:::\n```\n:::\n```\nzqSecret\n:::",
        "??? answer\n\n    a\n\n    ```\n    zqSecret\n    ```",
        "???+ success \"Answer 2\"\n  a\n- zqSecret",
        "- item\n\n    !!! note\n        ??? tip Solution\n            zqSecret",
        "> ??? answer\n>     a\n>\n>     zqSecret",
        "=== \"Task\"\n    a\n=== \"Solution\"\n    zqSecret",
        "```{solution} label\n:class: dropdown\n```python\na\n```\nzqSecret\n```",
        "~~~{admonition} Look\n:class: dropdown solution\nzqSecret\n~~~",
        "```{code-cell} ipython3\n:tags: [solution]\nzqSecret\n```",
        "```python title=\"Solution\"\nzqSecret\n```",
        "\\begin{Answer}\n    \\begin{center}a\\end{center}\n\n    zqSecret\n\\end{Answer}",
        "Why? \\begin{solution}zqSecret\\end{solution}",
        "> ## Task\n>\n> > ## Solution\n> > a\n> >\n> > zqSecret\n> {: .solution}\n{: .challenge}",
        "```\na\n\nzqSecret\n```\n{: .solution}",
        "{{< solution >}}\nzqSecret\n{{< /solution >}}",
        "{{% expand \"Show answer\" %}}\n{{% expand More %}}\na\n{{% /expand %}}\nzqSecret\n{{% /expand %}}",
        "{% if site.solutions %}zqSecret{% endif %}",
        "{%- details Solution -%}\nzqSecret\n{%- enddetails -%}",
        "```solution\nzqSecret\n```",
        "::: staff-only\nzqSecret\n:::",
    ] {
        let folder = Folder::with_home(&format!("Before\n\n{solution}\n\nAfter"));
        let site = folder.build();
        assert_eq!(site.search("zqSecret"), [""; 0], "{solution}");
        assert_has(site.home(), &["<p>Before</p>", "<p>After</p>"]);
        assert_has(folder.build_with("--solutions").home(), &["zqSecret", "mc-solution"]);
    }
}

#[test]
fn an_unknown_kind_is_a_plain_box_and_code_stays_code() {
    for (lesson, parts) in [
        ("::: key-idea\nText\n:::", &["alert-plain", ">Key idea</p>"][..]),
        ("```{sidebar} Aside\nText\n```", &["alert-plain", ">Aside<"]),
        ("??? note\n    Text", &["<details class=\"alert alert-note\">"]),
        ("::: columns\nText\n:::", &["<div class=\"group\">\n<p>Text"]),
        (
            "::: {.hidden}\n$$\\def\\m{x}$$ zq\n:::\n$\\m$",
            &["<div class=\"group\">\n</div>", "<mi>x</mi>"],
        ),
        ("(here)=\n## Part\n[](here)", &["href=\"#here\">Part<"]),
        (":::{math}\n:label: e\nx\n:::\n[](e)", &["href=\"#e\">(1)<"]),
        (
            "```{figure} data:,\n:name: f\n:alt: A\nCaption\n```",
            &["Figure 1", "alt=\"A\"", "<p>Caption"],
        ),
        ("```{code-block} haskell\n:linenos:\nx = 1\n```", &["language-haskell\">x "]),
        ("~~~ {#a .haskell}\nx\n~~~", &["language-haskell"]),
        (
            "````\n::: note\n!!! note\n````\n\n    ::: note\n    :::",
            &["::: note\n!!! note\n", "::: note\n:::<"],
        ),
        ("<!--\n::: note\n-->\n\n??? What is this?", &["What"]),
    ] {
        assert_has(&article(lesson), parts);
    }
}

#[test]
fn faults_and_formatting_keep_their_places_inside_a_box() {
    let indented = |text: String| {
        text.lines().map(|line| format!("    {line}\n").replace("    \n", "\n")).collect::<String>()
    };
    let lesson = format!("!!! note\n    é [a](gone.md)\n\n{}", indented(block("size=1", NO_EXT)));
    let expected = ["2:7 broken-link", "4:17 unknown-option", "10:5 basic-not-at-head"];
    assert_eq!(
        Folder::with_home(&lesson).faults(),
        expected.map(|it| format!("content/index.md:{it}"))
    );
    let folder = Folder::with_home(&format!(
        "!!! note\n{}",
        indented(block("", &(IDENTITY.replace('\n', " ") + "\n")))
    ));
    folder.run("fmt").expect(0);
    assert_eq!(
        folder.read("content/index.md"),
        format!("!!! note\n{}", indented(block("", IDENTITY)))
    );
}

#[test]
fn a_box_that_ends_in_the_wrong_place_is_reported() {
    for (lesson, fault) in [
        ("::: note\nText", "1:1 unclosed-box"),
        ("Text\n\n:::", "3:1 unclosed-box"),
        ("::: solution\na\n:::\nb\n:::", "5:1 bad-alert"),
        ("> [!NOTE]\n> ::: solution\n> a\n\nb", "2:1 bad-alert"),
        ("??? answer\n\nText", "3:1 bad-alert"),
        ("??? answer\n    a\n\nb\n\n    c", "4:1 bad-alert"),
        ("```{solution}\na\n```\ncode\n```\nb\n```", "4:1 bad-alert"),
        ("> [!SOLUTION]\n> Do this:\n- the step", "3:1 after-solution"),
        ("> [!SOLUTION]\n> a\n>\nb", "4:1 after-solution"),
        ("> [!SOLUTION]\n> a\n## b\n> c", "3:1 after-solution"),
    ] {
        let faults = Folder::with_home(lesson).faults();
        assert!(faults.contains(&format!("content/index.md:{fault}")), "{lesson}\n{faults:?}");
    }
}

#[test]
fn a_latex_list_does_not_end_the_quote_that_it_is_in() {
    for list in [
        "> \\begin{itemize}\n> \\item a\n> \\end{itemize}\n> b",
        "> \\begin{itemize}\\item a \\end{itemize} b",
    ] {
        let html = article(list);
        assert_eq!(html.matches("<blockquote>").count(), 1, "{html}");
        let sheet = article(&format!("> [!SOLUTION]\n{list}\n>\n> zqSecret\n\nAfter"));
        assert_eq!(text_of(&sheet).trim(), "After");
    }
}

#[test]
fn a_box_around_a_solutions_quote_does_not_cut_it() {
    for (opener, line, closer) in [
        ("::: note", ":::", ":::"),
        ("::: note", "a \\begin{solution}b\\end{solution}", ":::"),
        ("\\begin{theorem}", "a \\end{theorem}", "\\end{theorem}"),
    ] {
        let lesson = format!("{opener}\n> [!SOLUTION]\n> {line}\n>\n> zqSecret\n\n{closer}\nAfter");
        let site = Folder::with_home(&lesson).build();
        assert_eq!(site.search("zqSecret"), [""; 0], "{lesson}");
        assert_has(site.home(), &["After"]);
    }
}

#[test]
fn latexs_lists_and_verbatim_text_are_read() {
    let latex = "\\begin{enumerate}\n      \\item a\n   b\n  \\begin{itemize}\\item[c] d \\item e\n  \\end{itemize}\n\\item f\n\\end{enumerate}\n\\begin{verbatim}\n  $g$\n\\end{verbatim}";
    let markdown = "1. a\n   b\n\n   - **c** d\n   - e\n1. f\n\n```\n  $g$\n```";
    let [from_latex, from_markdown] =
        [latex, markdown].map(|it| article(it).replace(['\n', ' '], ""));
    assert_eq!(from_latex, from_markdown);
}

#[test]
fn a_math_directive_may_have_a_label_and_letters_of_several_bytes() {
    assert_has(&article("```{math} α+β\n:label: e\n```"), &["<mi>β</mi>", "id=\"e\""]);
}

#[test]
fn a_box_in_indented_code_does_not_hide_the_box_after_it() {
    let html = article("    !!! note\n\n??? answer\n    zqSecret");
    assert_eq!(text_of(&html).trim(), "!!! note");
}

#[test]
fn a_definition_of_the_word_solution_is_published() {
    for lesson in ["> [!DEFINITION] Solution\n> A model.", "::: definition Solution\nA model.\n:::"]
    {
        let faults = Folder::with_home(lesson).faults();
        assert!(matches!(&faults[..], [it] if it.ends_with("published-answer")), "{faults:?}");
        let allowed = format!("<!-- allow: published-answer -->\n{lesson}");
        assert_has(&article(&allowed), &["Definition 1", "A model."]);
    }
}

#[test]
fn a_box_that_is_withheld_by_a_doubtful_title_gets_a_warning() {
    for (head, warnings) in [
        ("[!NOTE] Solutions and plagiarism", 1),
        ("[!TIP] Check your answer", 1),
        ("[!THEOREM] Solution", 1),
        ("[!WARNING] Answers", 1),
        ("[!TIP]- Check your answer", 0),
        ("[!EXAMPLE] Solution to exercise 3: by induction", 0),
        ("[!NOTE] Official \u{455}olution", 0),
        ("[!SOLUTION] Solution using induction", 0),
    ] {
        let folder = Folder::with_home(&format!("> {head}\n> zqSecret"));
        assert_eq!(
            folder.faults(),
            vec!["content/index.md:1:3 withheld-answer"; warnings],
            "{head}"
        );
        assert_eq!(folder.build().search("zqSecret"), [""; 0], "{head}");
    }
}
