//! Comments in every dialect are left out, and nothing else is left out in silence.

use crate::support::*;

const COMMENTS: [[&str; 2]; 11] = [
    ["<!--", "-->"],
    ["{::comment}", "{:/comment}"],
    ["{::comment}", "{:/}"],
    ["{% comment %}", "{% endcomment %}"],
    ["{{< comment >}}", "{{< /comment >}}"],
    ["{% #", "%}"],
    ["{/*", "*/}"],
    ["{{/*", "*/}}"],
    ["{{- /*", "*/ -}}"],
    ["{#", "#}"],
    ["{>>", "<<}"],
];

/// Each `@` stands for a comment.
const PLACES: &str = "@\n\na @ b\n\n> - @\n\n## c @\n\n| d |\n|---|\n| @ |\n\n<div>@</div>\n\n\
    $e @ + f$ $$g @ + h$$ \\(i @\\) \\[j = @ k\\]\n\n$$\nl\n@\n$$\n\n```math\nm @\n```\n\n\
    \\begin{align}\nn &= o \\\\\n@\n\\end{align}\n\n::: note @\np\n:::";

#[test]
fn a_comment_leaves_no_trace_wherever_it_stands() {
    let shown = |lesson: &str| text_of(&article(lesson)).replace([' ', '\n'], "");
    let expected = shown(&PLACES.replace("\n@\n", "\n").replace('@', ""));
    for [opener, closer] in COMMENTS {
        let lesson = PLACES.replace('@', &format!("{opener} zq is $x$ {closer}"));
        assert_eq!(shown(&lesson), expected, "{opener}");
        let long = format!("{opener}\nzq\n\n::: note\n- zq\n:::\n\n```\nzq\n```\n{closer}\nAfter");
        assert_eq!(shown(&long), "After", "{opener}");
    }
    for lesson in [
        "a\n[//]: # (zq)\nb",
        "a\n\n[comment]: <> (zq (and zq)\nzq)\n\nb",
        "a \\begin{comment}zq\\end{comment} b",
        "a <?zq ?> <!zq> b",
        "{::options a=\"b\" /}\n{::nomarkdown}\n<p>a</p>\n{:/}\nb",
    ] {
        assert_eq!(shown(lesson), "ab", "{lesson}");
    }
}

#[test]
fn a_comment_that_is_not_closed_is_reported() {
    let openers = COMMENTS.iter().map(|[opener, _]| *opener).filter(|it| *it != "{% #");
    for opener in openers.chain(["[//]: # (", "{::coment}", "%"]) {
        assert_ne!(
            Folder::with_home(&format!("{opener} zq\n\nAfter")).faults(),
            [""; 0],
            "{opener}"
        );
    }
    for math in ["$a <!-- zq$", "$$a <!-- p --> zq -->$$", "```math\na <!-- zq\n```"] {
        assert_has(
            &Folder::with_home(math).run("check").expect(1).err,
            &["a comment in this math"],
        );
    }
}

#[test]
fn text_that_only_looks_like_markup_is_shown() {
    for (lesson, part) in [
        ("{# of steps} and `{# a #}`", "{# of steps} and <code>{# a #}"),
        ("$a \\mathrel{>>} b \\mathrel{<<} c$", "<mi>b</mi>"),
        ("(a + b)=", "(a + b)="),
        ("\\begin{lemma}[If x = y]a\\end{lemma}", "If x = y"),
        ("```python title=\"sort.py\"\na\n```", ">sort.py<"),
        ("```{code-block}\n:caption: A sort\na\n```", ">A sort<"),
        ("<p>a <b>b</b> <a name=\"c\"> <a href>d</a> <svg><g></g></svg>", "<g>"),
        (
            "[a]\n\n[a]: https://a.example\n[a]: https://a.example\n[//]: # (c)\n[b]: b.md",
            "a.example",
        ),
    ] {
        assert_has(&article(lesson), &[part]);
    }
}

#[test]
fn text_that_markdown_does_not_show_gets_a_warning() {
    for (lesson, fault) in [
        ("If a<b and c>d", "1:5 unread-markup"),
        ("The formula <a>p", "1:13 unread-markup"),
        ("<svg></svg> List<T>", "1:17 unread-markup"),
        ("- [Hint]: induction.", "1:3 unread-markup"),
        ("So 7 %% 2 is odd, and 8 %% 2 is not.", "1:6 unread-markup"),
        ("$$\np = 50% + q\n$$", "1:1 unread-math"),
        ("a[^1]\n\n> [!SOLUTION]\n> b\n>\n> [^1]: c", "1:2 undefined-footnote"),
    ] {
        assert_eq!(Folder::with_home(lesson).faults(), [format!("content/index.md:{fault}")]);
    }
}

#[test]
fn a_label_that_is_defined_twice_is_an_error_where_one_may_be_a_solutions() {
    for (reference, [first, second]) in
        [("[^a]", ["[^a]: b", "[^A]: zq"]), ("[a]", ["[a]: data:,zq", "[A]: data:,b"])]
    {
        for (kind, exit) in [("SOLUTION", 1), ("NOTE", 0)] {
            let lesson =
                format!("c {reference}\n\n> [!{kind}]\n> d {reference}\n\n{first}\n\n{second}");
            let run = Folder::with_home(&lesson).run("check --format json").expect(exit);
            assert_eq!(run.faults(), ["content/index.md:8:1 duplicate-definition"], "{lesson}");
        }
    }
}

#[test]
fn a_comment_that_ends_at_an_arrow_is_reported_whatever_follows() {
    for (lesson, exit) in [
        ("Text <!-- a <--> b, so zq --> more.", 1),
        ("Text <!-- rain <--> wet, so zq", 1),
        ("Text <!-- p --> q, so\nzq --> more.", 1),
        ("<!-- outer <!-- inner --> zq --> Next.", 1),
        ("<!-- Rain --> Wet, so zq --> Next.", 0),
    ] {
        let run = Folder::with_home(lesson).run("check").expect(exit);
        assert_has(&run.err, &["this ends the comment"]);
    }
    for lesson in [
        "a <!-- b --> Then p --> q and p <--> r.",
        "<!-- b -->\nRain --> wet.",
        "a <!-- b --> Type `-->` here.",
    ] {
        assert_eq!(Folder::with_home(lesson).faults(), [""; 0], "{lesson}");
    }
}

#[test]
fn a_footnote_that_nothing_refers_to_gets_a_note() {
    let folder = Folder::with_home("a[^b]\n\n[^b]: c\n\n[^d]: e");
    assert_eq!(folder.notes(), ["content/index.md:5:1 unused-footnote"]);
}
