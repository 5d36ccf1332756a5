//! `check` and `grade` do less than `build`, and still agree with it.

use minicalc_site::site::{Build, BuildOptions, Cache, Purpose, Sources, build};

use crate::support::*;

fn built(folder: &Folder, purpose: Purpose) -> Build {
    let options = BuildOptions { purpose, ..BuildOptions::default() };
    build(&Sources::load(&folder.path("")).unwrap(), options, &mut Cache::default())
}

#[test]
fn check_finds_each_fault_that_build_finds() {
    let only_with_math = "{% if page.content is containing(pat=\"katex\") %}{{ nope }}{% endif %}";
    for (name, text) in [
        ("content/a.md", "$\\nope$"),
        ("content/a.md", "> [!SOLUTION]\n> $\\nope$"),
        ("content/a.md", "$\\eqref{nope}$"),
        ("content/a.md", "---\nrelease: 2999-01-01\n---\n[a](index.md#nope)"),
        ("static/_minicalc/search-index.js", ""),
        ("static/_minicalc/math.css", ""),
        ("static/a.css", "a { background: url(//example.org/a.png) }"),
        ("templates/header.html", "{{ page.extra.nope.deeper }}"),
        ("templates/header.html", only_with_math),
    ] {
        let folder = Folder::with_home("$p$");
        let faults = folder.write(name, text).run("build --format json").faults();
        assert!(!faults.is_empty(), "{name}: {text}");
        assert_eq!(folder.faults(), faults);
    }
}

#[test]
fn the_built_in_templates_take_a_page_that_opens_with_a_heading_in_html() {
    assert_has(Folder::with_home("<h2>Raw</h2>").build().home(), &["<h2>Raw</h2>"]);
}

#[test]
fn neither_check_nor_grade_writes_a_lesson_or_a_page() {
    let folder = Folder::with_home(&block("exercise", IDENTITY));
    for purpose in [Purpose::Grade, Purpose::Check] {
        let build = built(&folder, purpose);
        assert!(build.rendered == 0 && build.lessons[0].article.is_none());
    }
}

#[test]
fn grade_gets_the_titles_ids_and_numbers_that_students_see() {
    let exercise = block("exercise title=\"Use $\\to$\"", IDENTITY);
    let sheet = format!("# On $\\alpha$\n> [!EXERCISE]\n> $p$\n\n{exercise}{exercise}");
    let folder = Folder::with(&[("content/index.md", ""), ("content/a.md", &sheet)]);
    let [graded, published] = [Purpose::Grade, Purpose::Publish].map(|purpose| {
        let build = built(&folder, purpose);
        let (title, lesson) = build.sheets().next().unwrap();
        let exercises = lesson.contents.exercises.iter();
        let named = exercises.map(|it| (it.number, it.title.clone().unwrap(), it.id.clone()));
        (title.text.clone(), named.collect::<Vec<_>>())
    });
    assert_eq!(graded, published);
    let (title, exercises) = graded;
    assert_eq!((&*title, exercises[0].0, &*exercises[0].1), ("On α", 2, "Use →"));
    assert_eq!(exercises[1].2, format!("{}-1", exercises[0].2));
}

#[test]
fn an_unreleased_page_leaves_the_site_as_if_it_were_not_there() {
    let summary = "# Summary\n# One\n- [A](x/a.md)\n# Two\n- [B](y/b.md)\n- [C](y/z/c.md)\n";
    for has_summary in [false, true] {
        let [dated, absent] = ["release: 2999-01-01", "draft: true"].map(|setting| {
            let hidden = format!("---\n{setting}\n---\n# Hidden $p$");
            let folder = Folder::with(&[
                ("content/index.md", ""),
                ("content/x/a.md", &hidden),
                ("content/y/b.md", ""),
                ("content/y/z/c.md", &hidden),
            ]);
            if has_summary {
                folder.write("content/SUMMARY.md", summary);
            }
            folder.build()
        });
        assert!(dated == absent);
    }
}
