//! A section's pages as one.

use crate::support::*;

#[test]
fn links_in_a_handout_stay_inside_it_or_still_lead_out() {
    let page = |more: &str| {
        format!("## Same\nText[^1] [here](#same) `<a id=\"x\">`\n\n[^1]: Note\n\n{more}")
    };
    let site = Folder::with(&[
        ("content/index.md", ""),
        (
            "content/s/a.md",
            &page("> [!THEOREM] {#t}\n> T\n\n[b](deep/b.md#same) [home](../index.md)"),
        ),
        ("content/s/deep/b.md", &page("[](../a.md#t) [a](../a.md) ![](p.png) <img src=p.png>")),
        ("content/s/deep/p.png", "picture"),
        ("content/s/later.md", "---\nrelease: 2999-01-01\n---\nzqLater"),
    ])
    .build();
    assert_has(site.page("s/index.html"), &["href=\"../s/index.print.html\""]);
    let handout = site.page("s/index.print.html");
    assert_has(
        handout,
        &[
            "href=\"#page:3:same\">b<",
            "href=\"#t\">Theorem 1<",
            "href=\"#page:1\">a<",
            "href=\"../index.html\">home<",
            "src=\"deep/p.png\"",
            "src=deep/p.png>",
            "&lt;a id=\"x\"&gt;",
        ],
    );
    let values = |name: &str| -> Vec<&str> {
        handout.split(name).skip(1).map(|it| it.split('"').next().unwrap()).collect()
    };
    let ids: Vec<_> = values(" id=\"").into_iter().filter(|id| *id != "x").collect();
    assert_eq!(ids.iter().collect::<std::collections::BTreeSet<_>>().len(), ids.len());
    assert!(values("href=\"#").iter().all(|anchor| ids.contains(anchor)));
    assert!(!handout.contains("zqLater"));
}

#[test]
fn addresses_are_found_however_html_spells_them() {
    let html = "<IMG SRC=\"p.png\" alt=\"a src=b\"> <a HREF = 'p.png'>p</a> <a name=n></a> [n](#n)";
    let site = Folder::with(&[
        ("content/s/a.md", "<a name=n></a>"),
        ("content/s/deep/b.md", html),
        ("content/s/deep/p.png", "picture"),
    ])
    .build();
    let expected = [
        "SRC=\"deep/p.png\" alt=\"a src=b\"",
        "HREF = 'deep/p.png'",
        "<a name=page:3:n>",
        "href=\"#page:3:n\"",
    ];
    assert_has(site.page("s/index.print.html"), &expected);
}

#[test]
fn no_page_is_in_more_than_four_handouts() {
    let folder = Folder::with(&[]);
    for depth in 0..12 {
        folder
            .write(&format!("content/{}index.md", "a/".repeat(depth)), format!("zqDepth{depth}x"));
    }
    let site = folder.build();
    assert_eq!(
        site.search("zqDepth9x").iter().filter(|name| name.ends_with(".print.html")).count(),
        4
    );
}
