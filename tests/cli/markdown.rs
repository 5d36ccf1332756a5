use crate::support::*;

fn html(lesson: &str) -> String {
    Folder::with_home(lesson).build().home().to_string()
}

#[test]
fn dollars_are_math_only_where_they_are_meant() {
    let page = html(
        "$(a)_i + \\sum_j$\n\n| a |\n|---|\n| $p \\mid q$ |\n\nIt costs $5 and $6, or $7-$8 --> less.\n\n$$\\frac{a}{b}$$",
    );
    assert_eq!(page.matches("<math").count(), 3);
    assert_has(
        &page,
        &[
            "<msub>",
            "<td><span class=\"katex\">",
            "It costs $5 and $6, or $7-$8 --&gt; less.",
            "display=\"block\"><semantics><mrow><mfrac>",
        ],
    );
    assert_eq!(Folder::with_home("A\n$\\nosuch$").faults(), ["content/index.md:2:1 bad-math"]);
}

#[test]
fn alerts_footnotes_and_headings_work() {
    let page = html(
        "# The set {a, b}\n\n## Why $x$? {#why}\n\n## Again\n\n## Again\n\nB[^b] A[^a]\n\n[^a]: First\n[^b]: Second\n\n> [!WARNING]\n> Mind\n\n> [!hint] Try *this*\n\n> \"Plain\" -- quote",
    );
    assert_has(
        &page,
        &[
            "<title>The set {a, b}</title>",
            "<h2 id=\"why\">Why <span",
            "href=\"#again-1\"",
            "<li id=\"fn:1\">\n<p>Second</p>",
        ],
    );
    assert_has(
        &page,
        &[
            "alert-title\">Warning</p>\n<p>Mind</p>",
            "<summary>Hint</summary>\n<p>Try <em>this</em></p>",
            "<blockquote>\n<p>\"Plain\" -- quote",
        ],
    );
}

#[test]
fn other_languages_are_highlighted_with_classes() {
    for (language, code, coloured) in [
        ("haskell", "x = 1 -- <b>", "hl-comment\"> &lt;b&gt;"),
        ("isabelle", "lemma ‹p› by simp", "hl-keyword\">lemma<"),
        ("SML", "fun id x = x", "hl-keyword\">fun<"),
        ("lean", "theorem t : p → p := id /- <b> -/", "hl-keyword\">theorem<"),
        ("coq", "Lemma l : p /\\ q. (* c *)", "hl-operator\">/\\<"),
        ("prolog", "p(X) :- q(X).", "hl-keyword\">:-<"),
        ("unknown\"", "a < b", "unknown&quot;\">a &lt; b"),
    ] {
        assert_has(&html(&format!("```{language}\n{code}\n```")), &[coloured]);
    }
}

#[test]
fn blocks_are_checked_in_any_dialect_and_place() {
    let indented = |prefix: &str, text: String| {
        text.lines().map(|line| format!("{prefix}{line}\n")).collect::<String>()
    };
    let wrong = block("", NO_EXT);
    for (name, lesson, place) in [
        ("a.MD", wrong.replace("minicalc", "MiniCalc"), "7:1"),
        ("a.markdown", wrong.replace("```", "~~~"), "7:1"),
        ("a.md", format!("1. item\n\n{}", indented("   ", wrong.clone())), "9:4"),
        ("a.md", indented("> > ", wrong.clone()), "7:5"),
        ("a.md", format!("- item\n\n{}", indented("\t", wrong.clone())), "9:2"),
        ("a.md", wrong.replace("Basic", "(* ∀é *) Basic"), "7:10"),
    ] {
        assert_eq!(
            Folder::with(&[(&format!("content/{name}"), &lesson)]).faults(),
            [format!("content/{name}:{place} basic-not-at-head")]
        );
    }
}

#[test]
fn front_matter_is_read_as_its_author_meant() {
    for (lesson, title, words) in [
        ("---\ntitle: Week 1: Logic\n---\nText", "Week 1: Logic", "Text"),
        ("---\ntitle: 2024\n---\nText", "2024", "Text"),
        ("---\ntitle: 1.10 # a comment\norder: 01\n---\nText", "1.10", "Text"),
        ("---\ntitle: Sheet #1\n---\nText", "Sheet #1", "Text"),
        ("---\ntitle: \"Quoted: yes\"\ndraft: no\n---\nText", "Quoted: yes", "Text"),
        ("---\ntitle: “Curly”\n---\nText", "“Curly”", "Text"),
        ("---\n---\n# Heading", "Heading", "Heading"),
        ("\n\n--- \ntitle:Late\n---\nA\n\n---\n\nnote: kept\n\n---\n", "Late", "note: kept"),
        ("---\n\nNote: between rules\n\n---\n", "Home", "Note: between rules"),
        ("---\n# Between rules\n---\n", "Between rules", "Between rules"),
    ] {
        let page = html(lesson);
        assert_has(&page, &[&format!("<title>{title}</title>")]);
        assert_has(page.split_once("<article").unwrap().1, &[words]);
    }
}

#[test]
fn bad_front_matter_is_an_error_at_its_line() {
    for (lesson, fault, remedy) in [
        ("---\ntitle: A\nsolution: shown\n---", "3:1 unknown-key", "did you mean `solutions`?"),
        ("---\norder: first\n---", "2:1 bad-value", "a number"),
        ("---\ntitle: A\nextra: a: b\n---", "3:1 bad-yaml", "quote a value"),
        ("---\nextra:\n\ta: b\n---", "3:1 bad-yaml", "not tabs"),
        ("---\ndraft: true\ndraft: false\n---", "2:1 bad-yaml", "each key once"),
        ("---\ndraft: true\n\n# Exam", "1:1 bad-yaml", "never closed"),
        ("—\ndraft: true\n—", "1:1 bad-yaml", "exactly `---`"),
        ("+++\ndraft = true\n", "1:1 bad-yaml", "never closed"),
        ("+++\nweight = 1\ntitle = A\n+++", "3:1 bad-yaml", "not valid TOML"),
        ("+++\nweight = 1\ndraf = true\n+++", "3:1 unknown-key", "did you mean `draft`?"),
    ] {
        let folder = Folder::with_home(lesson);
        assert_eq!(folder.faults(), [format!("content/index.md:{fault}")]);
        assert_has(&folder.run("check").err, &[remedy]);
    }
}

#[test]
fn pages_go_by_order_and_then_by_name() {
    let folder = Folder::with(&[
        ("content/w10.md", ""),
        ("content/w2/b.md", ""),
        ("content/z.md", "---\norder: 1\n---"),
        ("templates/page.html", "{% for it in nav %}{{ it.title }}={{ it.url }} {% endfor %}"),
    ]);
    assert_eq!(folder.build().home(), "Z=z.html W2=w2/index.html B=w2/b.html W10=w10.html ");
}

#[test]
fn no_page_of_a_large_course_lists_every_other() {
    let folder = Folder::with(&[]);
    for n in 0..300 {
        folder.write(&format!("content/s{}/p{n}.md", n % 2 * n), "");
    }
    let site = folder.build();
    let page = site.page("s0/p150.html");
    assert!(page.matches("<li ").count() < 60 && page.matches("More in").count() == 3, "{page}");
    assert_has(site.page("s0/index.html"), &["s0/p0.html", "s0/p298.html"]);
}

#[test]
fn drafts_are_published_only_on_request() {
    let draft = "---\ndraft: true\n---\n";
    let folder = Folder::with(&[
        ("content/index.md", ""),
        ("content/a.md", draft),
        ("content/exam/index.md", draft),
        ("content/exam/b.md", ""),
    ]);
    let pages =
        |site: Site| ["a.html", "exam/index.html", "exam/b.html"].map(|page| site.has(page));
    assert_eq!(
        (pages(folder.build_with("--drafts")), pages(folder.build())),
        ([true; 3], [false; 3])
    );
}
