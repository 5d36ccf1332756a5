use crate::support::*;

#[test]
fn links_are_rewritten_to_relative_file_names() {
    let links = "[a](../other.md#part) [b](../sub/README.md) [c](../sub/) [d](/other.md) [e](../other.html#part) [f](#own)\n\
                 ![g](a.png) <img src='a.png'> [h](../../static/s.pdf) [i](/s.pdf#page=2) [j](https://example.org/a.md) <a@example.org>\n# Own";
    let folder = Folder::with(&[
        ("content/week/a.md", links),
        ("content/week/a.png", "pixels"),
        ("content/week/unused.png", ""),
        ("content/other.md", "## Part"),
        ("content/sub/README.md", ""),
        ("static/s.pdf", ""),
    ]);
    let site = folder.build();
    let expected = [
        "\"../other.html#part\">a<",
        "\"../sub/index.html\">b<",
        "\"../sub/index.html\">c<",
        "\"../other.html\">d<",
        "\"../other.html#part\">e<",
        "\"#own\">f<",
        "src=\"a.png\"",
        "src='a.png'",
        "\"../s.pdf\">h<",
        "\"../s.pdf#page=2\">i<",
        "\"https://example.org/a.md\">j<",
        "mailto:a@example.org",
    ];
    assert_has(site.page("week/a.html"), &expected);
    assert!(site.page("week/a.png") == "pixels" && !site.has("week/unused.png"));
}

#[test]
fn a_bad_link_is_an_error_at_the_link() {
    for (link, fault, words) in [
        ("[a](gone.md)", "1 broken-link", "does not exist"),
        ("[a](other.md#prat)", "1 broken-anchor", "did you mean `#part`?"),
        ("[a](#nowhere)", "1 broken-anchor", "does not have"),
        ("[a](draft.md)", "1 link-to-draft", "is a draft"),
        ("![](a.png)", "1 broken-link", "`a.png` does not exist, but `content/a.PNG` does"),
        ("[a](Other.md)", "1 broken-link", "`content/other.md` does"),
        ("[a](../site.yaml)", "1 broken-link", "not under `content`"),
        ("![](C:\\\\Users\\\\a.png)", "1 broken-link", "not under `content`"),
        ("[a](other.md~)", "1 broken-link", "does not exist"),
        ("<img src=\"gone.png\">", "11 broken-link", "does not exist"),
    ] {
        let folder = Folder::with(&[
            ("content/other.md", "## Part"),
            ("content/other.md~", ""),
            ("content/draft.md", "---\ndraft: true\n---"),
            ("content/a.PNG", ""),
            ("site.yaml", ""),
        ]);
        assert_eq!(
            folder.write("content/index.md", format!("Text\n\n{link}")).faults(),
            [format!("content/index.md:3:{fault}")]
        );
        assert_has(&folder.run("check").err, &[words]);
    }
}

#[cfg(unix)]
#[test]
fn odd_names_become_pages_that_windows_can_unzip() {
    let names = [
        ("why?.md", "why_.html"),
        ("a b.md", "a%20b.html"),
        ("øvelse.md", "%C3%B8velse.html"),
        ("1: intro.md", "1_%20intro.html"),
        ("aux.md", "aux_.html"),
        ("x./a\u{30a}.md", "x._/%C3%A5.html"),
    ];
    let folder = Folder::with_home(
        &(names.map(|(name, _)| format!("[link](<{name}>)\n")).concat()
            + "[link](C%23%20100%25.md)"),
    );
    for (name, _) in names {
        folder.write(&format!("content/{name}"), "");
    }
    let site = folder.write("content/C# 100%.md", "").build();
    for (_, href) in names.iter().chain(&[("", "C%23%20100%25.html")]) {
        assert_has(site.home(), &[&format!("href=\"{href}\">link")]);
    }
    assert!(
        ["why_.html", "a b.html", "øvelse.html", "1_ intro.html", "x._/å.html", "C# 100%.html"]
            .iter()
            .all(|name| site.has(name))
    );
    assert_eq!(folder.write("static/a:b.css", "").faults(), ["static/a:b.css:1:1 bad-file-name"]);
}

#[cfg(target_os = "linux")]
#[test]
fn two_sources_for_one_output_are_both_named() {
    for (first, second) in [
        ("content/A.md", "content/a.md"),
        ("content/b/README.md", "content/b/index.md"),
        ("content/a*.md", "content/a?.md"),
        ("content/a.md", "static/a.html"),
        ("content/b/a.md", "static/B"),
    ] {
        let run = Folder::with(&[(first, ""), (second, "")]).run("build").expect(1);
        assert_has(
            &run.err,
            &["name-clash", second, if second == "static/B" { "b/" } else { first }],
        );
    }
}

#[test]
fn remote_resources_get_a_warning() {
    let folder = Folder::with(&[
        (
            "content/index.md",
            "![](https://example.org/a.png)\n\n<script src=\"//example.org/a.js\"></script>\n\n<style>@import 'http://example.org/a.css';</style>\n\n<a href=\"https://example.org\">a link</a>",
        ),
        ("static/site.css", "@font-face {\n  src: url(\"https://example.org/a.woff2\");\n}"),
        ("templates/header.html", "<link rel=\"stylesheet\" href=\"https://example.org/a.css\">"),
    ]);
    let places = [
        "content/index.md:1:1",
        "content/index.md:3:14",
        "content/index.md:5:17",
        "static/site.css:2:13",
        "templates/header.html:1:30",
    ];
    assert_eq!(folder.faults(), places.map(|place| format!("{place} remote-resource")));
    folder.build();
}

#[test]
fn nothing_is_read_from_outside_the_site() {
    let folder = Folder::with(&[("secret", IDENTITY), ("site/proofs/a.mc", IDENTITY)]);
    let faults = |file: &str| {
        folder
            .write("site/content/index.md", block(&format!("file={file}"), ""))
            .run("check site --format json")
            .faults()
    };
    assert_eq!(faults("../proofs/a.mc"), [""; 0]);
    assert_eq!(faults("a.mc"), ["site/content/index.md:1:13 missing-file"]);
    for outside in ["../../secret", "..\\..\\secret", folder.path("secret").to_str().unwrap()] {
        assert_eq!(faults(outside), ["site/content/index.md:1:13 outside-site"]);
    }
    #[cfg(unix)]
    {
        folder.link("site/proofs/link.mc", "../../secret").link("site/static/link", "../../secret");
        assert_eq!(
            faults("../proofs/link.mc"),
            ["site/content/index.md:1:13 outside-site", "site/static/link:1:1 outside-site"]
        );
    }
}

#[test]
fn markup_in_a_title_stays_text() {
    let title = "</script><b>";
    let lesson = format!(
        "---\ntitle: {title}\n---\n## \\</script>\\<b>\n{}",
        block(&format!("exercise title=\"{title}\""), IDENTITY)
    );
    let site = Folder::with(&[
        ("content/a.md", &lesson),
        ("site.yaml", &format!("title: {title}\nid: a\"{title}")),
    ])
    .build();
    assert_eq!(site.search(title), [""; 0]);
    assert_has(site.page("_minicalc/search-index.js"), &["\\u003c/script>\\u003cb>"]);
}
