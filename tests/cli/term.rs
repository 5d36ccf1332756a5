//! Pages and solutions come out on their dates, and nothing of them before.

use crate::support::*;

const START: &str = "title: Logic\nstart: 2027-09-06\n";

/// The Mondays of weeks 1 to 14, each with the Sunday before it.
fn days() -> impl Iterator<Item = (usize, String)> {
    let start = jiff::civil::date(2027, 9, 6);
    (0..14 * 7).filter(|day| day % 7 == 0 || day % 7 == 6).map(move |day| {
        (day / 7 + 1, start.saturating_add(jiff::Span::new().days(day as i32)).to_string())
    })
}

#[test]
fn no_day_of_a_term_has_a_word_from_a_later_one() {
    let folder = Folder::with(&[]);
    folder.run("init .").expect(0);
    assert_has(&folder.read(".gitignore"), &["/public/"]);
    folder.write("site.yaml", START);
    let mut plan = String::new();
    for week in 1..=13 {
        let (name, next) = (format!("zqSheet{week}x"), week + 1);
        let exercise = block(&format!("exercise id={name} goal=\"{name} --> {name}\""), "");
        let sheet = format!(
            "---\ntitle: {name}\nsolutions: week {next}\n---\n## {name} {{#part{week}}}\n![]({name}.svg)\n\
             {exercise}\n> [!SOLUTION]\n> zqAnswer{week}x\n"
        );
        folder
            .write(&format!("content/{name}/index.md"), format!("---\nrelease: week {week}\n---"));
        folder.write(&format!("content/{name}/{name}.md"), sheet);
        folder.write(&format!("content/{name}/{name}.svg"), &name);
        plan += &format!(
            "- [*Sheet*]({name}/{name}.md#part{week} \"{name}\") []({name}/{name}.md) [](part{week}) [[{name}|Wiki]] \
             <a class=k href='{name}/'>Raw</a> [File]({name}/{name}.svg) ![Picture]({name}/{name}.svg)\n"
        );
    }
    folder.write("content/plan.md", plan);
    for (now, day) in days() {
        let site = folder.build_with(&format!("--deny-warnings --date {day}"));
        for week in 1..=13 {
            let has = |word: String| !site.search(&word).is_empty();
            assert_eq!(has(format!("zqSheet{week}x")), week <= now, "{week} on {day}");
            assert_eq!(has(format!("zqAnswer{week}x")), week < now, "{week} on {day}");
        }
        assert!(site.has(".nojekyll") && site.search("Staff copy").is_empty());
    }
    let early = folder.build_with("--date 2027-09-01");
    let line = "<li><em>Sheet</em> (not yet released) (not yet released) Wiki <a class=k>Raw</a> File Picture</li>";
    assert_has(early.page("plan.html"), &[line]);
    let summary = folder.run("build --date 2027-11-28").expect(0).out;
    assert_has(
        &summary,
        &["Held back by date: 2 pages", "on 2027-11-29 (week 13): zqSheet13x/index.md"],
    );
}

#[test]
fn an_unreleased_page_is_checked_like_any_other() {
    for (body, home, fault) in [
        (block("exercise", NO_EXT), "", "basic-not-at-head"),
        ("[a](gone.md)".into(), "", "broken-link"),
        ("Text".into(), "[a](later.md#gone)", "broken-anchor"),
        (block("exercise id=a", IDENTITY), "```minicalc playground id=a\n```", "duplicate-id"),
        ("![](a.png)".into(), "", "solution-leak"),
    ] {
        let folder = Folder::with_home(home);
        folder.write("content/later.md", format!("+++\nrelease = 2999-01-01\n+++\n{body}"));
        let faults = folder.write("static/a.png", "picture").faults();
        assert!(matches!(&faults[..], [one] if one.ends_with(fault)), "{faults:?}");
    }
}

#[test]
fn a_date_in_doubt_is_never_guessed() {
    for (settings, lesson, fault, remedy) in [
        (START, "---\nrelease: 3/4/2027\n---", "2:1 bad-value", "`2027-09-20`"),
        (START, "---\nrelease: 2027-02-30\n---", "2:1 bad-value", "`week 3`"),
        (START, "---\nrelease: 3\n---", "2:1 bad-value", "`week 3`"),
        (START, "---\nrelease:\n---", "2:1 bad-value", "has no date"),
        (START, "---\nsolutions: week 0\n---", "2:1 bad-value", "`shown`"),
        ("", "---\nrelease: week 2\n---", "2:1 bad-value", "no `start`"),
        (START, "---\nrelease_date: week 2\n---", "2:1 unknown-key", "release"),
        (START, "# Exam\n\nrelease: week 9", "3:1 misplaced-draft", "published now"),
        (
            START,
            "---\nrelease: week 3\nsolutions: week 2\n---",
            "3:1 early-solutions",
            "2027-09-13",
        ),
    ] {
        let folder = Folder::with(&[
            ("site.yaml", settings),
            ("content/index.md", ""),
            ("content/a.md", lesson),
        ]);
        assert_eq!(folder.faults(), [format!("content/a.md:{fault}")]);
        assert_has(&folder.run("check").err, &[remedy]);
    }
    let section = Folder::with(&[
        ("site.yaml", START),
        ("content/a/index.md", "---\nsolutions: week 2\n---"),
    ]);
    section.write("content/a/sheet.md", block("exercise", IDENTITY));
    assert_eq!(section.faults(), ["content/a/index.md:2:1 section-solutions"]);
    assert_has(&section.run("build --date 3/4/2027").expect(2).err, &["year first"]);
}

#[test]
fn a_staff_copy_says_so_under_any_template() {
    let folder = Folder::with(&[
        ("content/index.md", ""),
        ("content/later.md", "---\nrelease: 2999-01-01\n---\nzqLater"),
        ("content/draft.md", "---\ndraft: true\n---\n[a](gone.md)"),
        ("templates/page.html", "{{ page.content }}"),
    ]);
    folder.run("check").expect(0);
    folder.run("check --drafts").expect(1);
    folder.write("content/draft.md", "");
    for (flag, has_later) in [("--drafts", true), ("--solutions", false)] {
        assert_has(&folder.run(&format!("build {flag}")).expect(0).out, &["Staff copy"]);
        let site = folder.build_with(flag);
        assert_has(site.home(), &["Staff copy"]);
        assert_has(site.page("_minicalc/progress.html"), &["Staff copy"]);
        assert_eq!(site.has("later.html"), has_later);
    }
}

#[test]
fn only_what_is_released_is_marked() {
    let sheet = format!("---\nrelease: 2027-09-06\n---\n{}", block("exercise id=later", IDENTITY));
    let home = block("exercise id=now goal=\"q --> q\"", "");
    let folder = Folder::with(&[
        ("content/index.md", &home),
        ("content/a.md", &sheet),
        ("anna.mc", IDENTITY),
    ]);
    for (day, has_later) in [("2027-09-05", false), ("2027-09-06", true)] {
        folder.run(&format!("grade . anna.mc --csv marks.csv --date {day}")).expect(0);
        assert_eq!(folder.read("marks.csv").contains("later"), has_later);
    }
}

#[test]
fn a_date_covers_nested_pages_static_files_and_names_in_wiki_links() {
    let dated = "---\nrelease: 2999-01-01\n---\n## zqPart\n![](/zqs/a.svg)";
    let folder = Folder::with(&[
        (
            "content/SUMMARY.md",
            "- [zqA](zqa.md)\n  - [zqSub](zqsub.md)\n- [zqS](zqs/index.md)\n  - [zqB](zqs/b.md)\n- [Now](now.md)",
        ),
        (
            "content/index.md",
            "[[zqa#zqPart]] [Print](zqs/index.print.html) [File](zqs/d.pdf) [[now]]",
        ),
        ("content/zqa.md", dated),
        ("content/zqsub.md", "zqWords"),
        ("content/zqs/index.md", dated),
        ("content/now.md", ""),
        ("static/zqs/a.svg", "zqPicture"),
        ("static/zqs/d.pdf", "zqFile"),
    ]);
    let site = folder.write("content/zqs/b.md", "").build_with("--deny-warnings");
    let names = site.0.keys().filter(|name| {
        !name.starts_with("_minicalc/") || name.contains("index") || name.ends_with(".html")
    });
    assert!(
        names.into_iter().all(|name| !name.contains("zq") && !site.page(name).contains("zq")),
        "{:?}",
        site.search("zq")
    );
    assert_has(site.home(), &["(not yet released) Print File <a"]);
}

#[test]
fn grade_says_why_there_is_nothing_to_mark() {
    let sheet = |setting: &str| format!("---\n{setting}\n---\n{}", block("exercise", IDENTITY));
    let folder = Folder::with(&[
        ("content/index.md", ""),
        ("content/w/later.md", &sheet("release: 2999-01-01")),
        ("content/draft.md", &sheet("draft: true")),
        ("anna.mc", IDENTITY),
    ]);
    for (flags, reason) in [
        ("--only w/later.md", "not released until 2999-01-01. To mark them now, add `--date 2999-"),
        ("--only w", "of `w` are not released"),
        ("", "of the site are not released"),
        ("--only draft", "`content/draft.md` is a draft"),
        ("--only index.md", "`index.md` has no exercises"),
        ("--only nope --drafts", "no page has that path. Name a page"),
    ] {
        assert_has(&folder.run(&format!("grade . anna.mc {flags}")).expect(2).err, &[reason]);
    }
    folder.run("grade . anna.mc --only w --date 2999-01-01").expect(0);
}
