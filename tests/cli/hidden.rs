//! A draft and an unreleased page hide the same things, however those are reached.

use crate::support::*;

const SETTINGS: [&str; 2] = ["---\ndraft: true\n---\n", "---\nrelease: 2999-01-01\n---\n"];

/// A site whose section `zqexam` is hidden by `setting`.
fn with_hidden_section(setting: &str, home: &str) -> Folder {
    Folder::with(&[
        ("content/index.md", home),
        ("content/zqexam/index.md", setting),
        ("content/zqexam/paper.md", "zqPaper"),
        ("content/zqexam/zq_one.pdf", "zqOne"),
        ("content/zqexam/deep/zqtwo.png", "zqTwo"),
        ("content/zqexam/a.mc", IDENTITY),
        ("static/zqexam/zqthree.pdf", "zqThree"),
    ])
}

/// The widget's own files may have any two letters in them.
#[track_caller]
fn assert_hidden(site: &Site) {
    let is_authored = |name: &&str| {
        !name.starts_with("_minicalc/") || name.ends_with(".html") || name.contains("search-index")
    };
    assert_eq!(site.search("zq").into_iter().filter(is_authored).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_link_to_a_hidden_sections_file_publishes_neither_the_file_nor_its_name() {
    for link in [
        "[Paper](zqexam/zq_one.pdf)",
        "[Paper](/zqexam/zqthree.pdf#page=2)",
        "[Paper](../static/zqexam/zqthree.pdf)",
        "[zqexam/zq_one.pdf](zqexam/zq_one.pdf)",
        "![zqtwo.png](zqexam/deep/zqtwo.png)",
        "![[zqtwo.png]]",
        "![[deep/zqtwo.png|300]]",
        "[[zq_one.pdf]]",
        "[[zqthree.pdf|Paper]]",
        "# See [[zq_one.pdf]]",
        "<img src=\"zqexam/deep/zqtwo.png\">",
        "Note[^a]\n\n[^a]: [Paper](zqexam/zq_one.pdf)",
    ] {
        let [draft, dated] = SETTINGS.map(|setting| with_hidden_section(setting, link));
        assert_eq!(dated.faults(), [""; 0], "{link}");
        // No date will bring this link back, so the author is told.
        assert!(matches!(&draft.faults()[..], [one] if one.ends_with("link-to-draft")), "{link}");
        let site = draft.build();
        assert_hidden(&site);
        assert!(site == dated.build(), "{link}");
    }
    let staff = with_hidden_section(SETTINGS[0], "![[zqtwo.png]]").build_with("--drafts");
    assert!(staff.has("zqexam/deep/zqtwo.png") && staff.has("zqexam/zqthree.pdf"));
}

#[test]
fn a_folder_of_drafts_hides_its_files() {
    let folder = Folder::with(&[
        ("content/index.md", "[Paper](w/_drafts/zq.pdf) ![[zq.png]]"),
        ("content/w/_drafts/zq.pdf", "zqOne"),
        ("static/_drafts/zq.png", "zqTwo"),
    ]);
    assert_hidden(&folder.build());
    assert!(folder.build_with("--drafts --deny-warnings").has("w/_drafts/zq.pdf"));
}

#[test]
fn no_block_or_symbolic_link_reaches_into_a_hidden_section() {
    for setting in SETTINGS {
        let shown =
            format!("---\nsolutions: shown\n---\n{}", block("exercise file=zqexam/a.mc", ""));
        for (home, code) in [
            (block("file=zqexam/a.mc", ""), 1),
            (block("playground file=x/../zqexam/a.mc", ""), 1),
            (shown, 1),
            // Only its question gets out, which may be meant.
            (block("exercise file=zqexam/a.mc", ""), 0),
        ] {
            let folder = with_hidden_section(setting, &home);
            let faults = folder.run("build --format json").expect(code).faults();
            assert!(matches!(&faults[..], [one] if one.ends_with("solution-leak")), "{faults:?}");
            folder.run("check --drafts --deny-warnings").expect(0);
        }
        #[cfg(unix)]
        for (name, target) in
            [("static/a.pdf", "../content/zqexam/zq_one.pdf"), ("content/a.md", "zqexam/paper.md")]
        {
            let faults = with_hidden_section(setting, "").link(name, target).faults();
            assert_eq!(faults, [format!("{name}:1:1 solution-leak")]);
        }
    }
}

#[test]
fn pages_are_hidden_through_any_chain_of_summary_and_folders() {
    let summary = "- [Top](zqtop.md)\n  - [S](zqs/index.md)\n- [In](zqs/in.md)\n  - [Sub](zqsub.md)\n- [Now](now.md)";
    for setting in SETTINGS {
        let folder = Folder::with(&[
            ("content/SUMMARY.md", summary),
            ("content/zqtop.md", setting),
            ("content/zqs/index.md", ""),
            ("content/zqs/in.md", ""),
            ("content/zqsub.md", ""),
            ("content/now.md", ""),
            ("static/zqs/a.pdf", ""),
        ]);
        let site = folder.build_with("--deny-warnings");
        assert_hidden(&site);
        assert!(site.has("now.html"));
    }
}

#[test]
fn a_proof_in_static_that_only_a_hidden_page_shows_stops_the_build() {
    let shown = block("file=../static/a.mc", "");
    for setting in SETTINGS {
        let folder = Folder::with(&[("content/index.md", ""), ("static/a.mc", IDENTITY)]);
        folder.write("content/a.md", format!("{setting}{shown}"));
        assert_eq!(folder.faults(), ["content/a.md:4:13 solution-leak"]);
        assert_eq!(folder.write("content/index.md", &shown).faults(), [""; 0]);
    }
}

#[test]
fn only_a_template_that_names_a_solutions_picture_in_full_makes_it_public() {
    for (template, is_named) in [
        ("<img src=\"{{ root }}img/icon-32.png\">", false),
        ("<img src=\"{{ root }}other/img/2.png\">", false),
        ("<img src=\"{{ root }}2.png\"> <img src=\"{{ root }}img/2.png.webp\">", false),
        ("{# img/2.png #}", false),
        ("<img src=\"{{ root }}img/2.png?v=1\">", true),
        ("<img srcset='{{ root ~ \"img/2.png\" }} 2x'>", true),
        ("<p style=\"background: url(/img/2.png)\">", true),
    ] {
        let folder = Folder::with(&[
            ("content/index.md", "> [!SOLUTION]\n> ![](img/2.png)"),
            ("static/img/2.png", "pixels"),
            ("templates/header.html", template),
        ]);
        let leak = (!is_named).then_some("content/index.md:2:3 solution-leak");
        assert_eq!(folder.faults(), leak.as_slice(), "{template}");
    }
}

#[test]
fn a_copy_is_found_among_many_files_of_its_size() {
    let folder = Folder::with_home("");
    let mut sheet = String::new();
    for number in 100..400 {
        sheet += &format!("> [!SOLUTION]\n> ![]({number}.png)\n\n");
        folder.write(&format!("content/{number}.png"), format!("secret {number}"));
        folder.write(&format!("static/p/{number}.png"), format!("public {number}"));
    }
    folder.write("content/a.md", sheet).write("static/p/333.png", "secret 101");
    assert_eq!(folder.faults(), ["content/a.md:5:3 solution-leak"]);
}
