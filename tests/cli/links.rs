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

/// Ways for raw HTML to name the file `FILE`.
const RESOURCES: [&str; 13] = [
    "<img srcset=\"FILE\">",
    "<img srcset=\"data:image/gif;base64,AA 1x,FILE 2x\">",
    "<picture><source srcset='\n FILE, data:,a 2x'></picture>",
    "<link rel=preload imagesrcset=\"FILE 400w\">",
    "<video poster=\"FILE\"></video>",
    "<video><source src=\"FILE\"></video>",
    "<video><track src=\"FILE\"></video>",
    "<table background=\"FILE\"></table>",
    "<p style=\"fill: url(#a); background: url( FILE )\">",
    "<p style=\"font-family: &quot;&oslash;&quot;; background: url(&quot;FILE&quot;)\">",
    "<style>/* it's url(no.png) */ p::after { content: 'url(no.png)' url('FILE') }</style>",
    "<style>p { background: image-set(\"FILE\" type(\"image/png\")) }</style>",
    "<style>@import \"FILE\";</style>",
];

#[test]
fn a_file_is_published_however_html_names_it() {
    let naming = |folder: &str| -> Vec<String> {
        let name =
            |(number, html): (usize, &&str)| html.replace("FILE", &format!("{folder}{number}.png"));
        RESOURCES.iter().enumerate().map(name).collect()
    };
    let folder = Folder::with(&[("content/a/b/page.md", &naming("/a/b/").join("\n\n"))]);
    for number in 0..RESOURCES.len() {
        folder.write(&format!("content/a/b/{number}.png"), "");
    }
    let site = folder.build_with("--deny-warnings");
    for (number, (on_page, in_handout)) in naming("").iter().zip(naming("b/")).enumerate() {
        assert!(site.has(&format!("a/b/{number}.png")), "{on_page}");
        assert_has(site.page("a/b/page.html"), &[on_page]);
        assert_has(site.page("a/index.print.html"), &[&in_handout]);
    }
}

#[test]
fn the_audits_see_a_file_however_html_names_it() {
    for html in RESOURCES {
        let naming = |file: &str| html.replace("FILE", file);
        let codes = |folder: &Folder| folder.faults().concat();
        assert_has(&codes(&Folder::with_home(&naming("gone.png"))), &["broken-link"]);
        assert_has(
            &codes(&Folder::with_home(&naming("//example.org/a.png"))),
            &["remote-resource"],
        );

        let solution = format!("> [!SOLUTION]\n>\n> {}", naming("zq.png").replace('\n', "\n> "));
        let folder = Folder::with_home(&solution);
        assert_eq!(folder.write("content/zq.png", "pixels").build().search("zq.png"), [""; 0]);
        let folder = Folder::with_home(&solution);
        assert_has(&codes(folder.write("static/zq.png", "pixels")), &["solution-leak"]);

        let folder = Folder::with(&[
            ("content/index.md", &naming("exam/zq.png")),
            ("content/exam/index.md", "---\nrelease: 2027-09-13\n---"),
            ("content/exam/zq.png", "pixels"),
        ]);
        assert_eq!(folder.build_with("--date 2027-09-12").search("zq.png"), [""; 0], "{html}");
        assert!(folder.build_with("--date 2027-09-13").has("exam/zq.png"), "{html}");
    }
}

#[test]
fn an_unreleased_file_leaves_the_rest_of_its_tag() {
    for (html, left) in [
        ("<img srcset=\"exam/a.png 2x,b.png 1x\">", "<img srcset=\"b.png 1x\">"),
        ("<div><img src=exam/a.png\talt=k></div>", "<img\talt=k>"),
        ("<img alt=k SRC = 'exam/a.png#&amp;'/>", "<img alt=k />"),
        ("<div><a href=\"exam/\"class=k>a</a></div>", "<a class=k>a</a>"),
        (
            "<img alt=\"exam/a.png\" src=\"exam/a.png\" data-src='exam/a.png' class=k>",
            "<img class=k>",
        ),
        ("<img srcset=\"exam/a.png\" class=k>", "<img srcset=\"\" class=k>"),
        ("<video src=exam/a.png poster=\"exam/a.png\" controls>", "<video controls>"),
        ("<pre><a href=\"exam/\">x = 'exam/index.html'</a></pre>", "<a>x = 'exam/index.html'</a>"),
    ] {
        let folder = Folder::with(&[
            ("content/index.md", html),
            ("content/exam/index.md", "---\nrelease: 2027-09-13\n---"),
            ("content/exam/a.png", "a"),
            ("content/b.png", "b"),
        ]);
        assert_has(folder.build_with("--date 2027-09-12").home(), &[left]);
    }
}

#[test]
fn a_copied_file_that_names_an_unpublished_one_gets_a_warning() {
    let lesson = "[a](demo/a.html) <link href=\"demo/a.css\"> ![](demo/a.svg) ![](demo/shown.png)";
    let page = "<img src=\"hidden.png\">\n<a href=\"gone.html\">\n<script src=\"//example.org/a.js\"></script>\n\
                <a href=\"../index.html#top\"><a href=\"../\"><a href=\"#top\"><a href=\"mailto:a@example.org\">\
                <img src=\"shown.png?2\"><img src=\"/in%20static.png\">";
    let folder = Folder::with(&[
        ("content/index.md", lesson),
        ("content/demo/a.html", page),
        ("content/demo/a.css", "p { background: url(hidden.png), url(data:,a) }"),
        ("content/demo/a.svg", "<svg><use href=\"#a\"/><image xlink:href=\"hidden.png\"/></svg>"),
        ("content/demo/hidden.png", "zqHidden"),
        ("content/demo/shown.png", ""),
        ("static/in static.png", ""),
        ("static/library.css", "p { src: url(old.eot), url(demo/hidden.png) }"),
    ]);
    let expected = [
        "content/demo/a.css:1:21 unpublished-file",
        "content/demo/a.html:1:11 unpublished-file",
        "content/demo/a.html:2:10 unpublished-file",
        "content/demo/a.html:3:14 remote-resource",
        "content/demo/a.svg:1:41 unpublished-file",
        "static/library.css:1:28 unpublished-file",
    ];
    assert_eq!(folder.run("check --format json").expect(0).faults(), expected);
    assert_eq!(folder.build().search("zqHidden"), [""; 0]);
}

#[test]
fn css_and_entities_may_be_cut_short() {
    let value = "/*ø*/\\ø &amp;&nvlt;&ampø url(data:ø\\)ø) url( 'data:\\'ø' )";
    let prefixes = value.char_indices().map(|(end, _)| &value[..end]);
    let lesson: String =
        prefixes.map(|cut| format!("<p style=\"{cut}\" srcset=\"{cut}\">\n\n")).collect();
    let faults = Folder::with_home(&lesson).faults();
    assert!(!faults.is_empty() && faults.iter().all(|fault| fault.ends_with("broken-link")));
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
