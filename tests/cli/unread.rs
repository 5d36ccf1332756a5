//! Markup that is not read gets a warning.

use crate::support::*;

#[test]
fn each_kind_gets_one_warning_at_its_first_place() {
    for (lesson, fault) in [
        ("a {{< figure src=\"a\" >}} {{< figure >}}", "1:3 unread-markup"),
        ("{{% notice %}}\na\n{{% /notice %}}", "1:1 unread-markup"),
        ("{% include a.html %}", "1:1 unread-markup"),
        ("{{#include a.rs}}", "1:1 unread-markup"),
        ("<p>{{ site.title }}</p>", "1:4 unread-markup"),
        ("--8<-- \"a.md\"", "1:1 unread-markup"),
        ("import Tabs from '@theme/Tabs';", "1:1 unread-markup"),
        ("See [@smith] and [@jones].", "1:5 unread-markup"),
        ("See {cite}`smith`.", "1:5 unread-markup"),
        ("[a]{.concept} [b]{.concept}", "1:3 unread-markup"),
        ("```{r}\nplot(x)\n```", "1:1 unread-markup"),
        ("```{include} a.md\n```", "1:1 unread-markup"),
        ("```mermaid\na --> b\n```", "1:1 unread-markup"),
        ("A List<T> here", "1:7 unread-markup"),
        ("| a |\n|-|\n| b | c |", "3:5 unread-markup"),
        ("a %% b", "1:3 unread-markup"),
        ("% a MyST comment", "1:1 unread-markup"),
        ("* TOC\n{:toc}", "2:1 unread-markup"),
        ("[toc]", "1:1 unread-markup"),
        ("a\n\n+++ {\"part\": 1}", "3:1 unread-markup"),
        ("+++ {\"part\": 1}", "1:1 unread-markup"),
        ("Term\n: its meaning", "2:1 unread-markup"),
        ("*[FOL]: first-order logic", "1:1 unread-markup"),
        ("Done :tada: and :+1:", "1:6 unread-markup"),
        ("**「注意」**です", "1:1 unread-markup"),
        ("a **bold ** word", "1:3 unread-markup"),
        ("A note[^a].", "1:7 undefined-footnote"),
        ("If x\\in A and y\\in B", "1:5 unread-math"),
        ("The \\maketitle command", "1:5 unread-math"),
        ("<div>\\mymacro</div>", "1:6 unread-math"),
        ("\\begin{tikzpicture}\n\\end{tikzpicture}", "1:1 unread-math"),
        ("a\n\n$$ x", "3:1 unread-math"),
        ("$5% of x$", "1:1 unread-math"),
    ] {
        let folder = Folder::with_home(lesson);
        assert_eq!(
            folder.run("check --format json").expect(0).faults(),
            [format!("content/index.md:{fault}")],
            "{lesson}"
        );
    }
}

#[test]
fn a_warning_quotes_math_as_it_was_written() {
    let warnings = Folder::with_home("| $p ∧ q$ | b |").run("check").expect(0).err;
    assert_has(&warnings, &["`| $p ∧ q$ | b |` is not read"]);
}

#[test]
fn ordinary_text_gets_none() {
    let lesson = r"C:\Users\to, (D:\Sireum), A\B, {{a, b}, {c}}, {{}}, 5% off, \{{ site }}, \\alpha, `\alpha {% a %}`, [^] and import duties.";
    assert_eq!(Folder::with_home(lesson).faults(), [""; 0]);
    let lesson =
        r"At 10:15:30, std::vec::Vec, x :nat, a:bcd:e, 2 ** 3 ** 4, ***a** b*, \*\*c\*\*, **d**: e";
    assert_eq!(Folder::with_home(lesson).faults(), [""; 0]);
}

#[test]
fn warn_lowers_faults_in_math_and_links_and_no_others() {
    let folder = Folder::with_home("$\\nosuch <$ $\\own$\n[a](gone.md)\n[b](#gone)");
    folder.write("site.yaml", "warn: [bad-math, broken-link, broken-anchor]\nmacros: {own: x}");
    let expected = ["1:1 bad-math", "2:1 broken-link", "3:1 broken-anchor"]
        .map(|it| format!("content/index.md:{it}"));
    assert_eq!(folder.run("check --format json").expect(0).faults(), expected);
    assert_eq!(
        folder.run("check content/index.md --format json").expect(0).faults(),
        expected[..1]
    );
    assert_has(folder.build().home(), &["$\\nosuch &lt;$"]);
    folder.run("build --deny-warnings").expect(1);
    for code in ["solution-leak", "bad-alert", "link-to-draft", "block-verdict", "bad-maths"] {
        let run = Folder::with_home("").write("site.yaml", format!("warn: [{code}]")).run("check");
        assert_has(&run.expect(1).err, &["bad-value", "No other code can be lowered"]);
    }
}
