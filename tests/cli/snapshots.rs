//! Whole pages, messages and results of the course in `tests/cases/showcase`, as people see them.
//!
//! After an intended change, run `INSTA_UPDATE=always cargo test snapshots`, and read the diff.

use std::fs;

use insta::assert_snapshot;

use crate::support::*;

/// A day on which the second sheet is not yet released.
const WEEK_1: &str = "--date 2027-09-10";

fn showcase() -> Folder {
    let (folder, source) = (Folder::with(&[]), repository().join("tests/cases/showcase"));
    for entry in walkdir::WalkDir::new(&source).into_iter().map(Result::unwrap) {
        if entry.file_type().is_file() {
            let name = entry.path().strip_prefix(&source).unwrap().to_str().unwrap();
            folder.write(name, fs::read(entry.path()).unwrap());
        }
    }
    folder
}

/// Puts `…` for whatever stands between each `start` and the next `end`.
fn elide(text: &str, start: &str, end: &str) -> String {
    let mut parts = text.split(start);
    let first = parts.next().unwrap().to_string();
    parts.fold(first, |kept, part| format!("{kept}{start}…{}", &part[part.find(end).unwrap()..]))
}

/// A page without its style sheets, and with only the LaTeX of what KaTeX drew.
fn reviewable(html: &str) -> String {
    let mut html = elide(html, "<style>", "</style>");
    const DRAWN: &str = "<span class=\"katex\">";
    while let Some(start) = html.find(DRAWN) {
        let drawn = &html[start..];
        let latex = drawn.split("application/x-tex\">").nth(1).unwrap().split('<').next().unwrap();
        let mut depth = 0;
        let (last_tag, _) = (drawn.match_indices('<'))
            .find(|(offset, _)| {
                depth += i32::from(drawn[*offset..].starts_with("<span"));
                depth -= i32::from(drawn[*offset..].starts_with("</span"));
                depth == 0
            })
            .unwrap();
        let replacement = format!("<katex>{latex}</katex>");
        html.replace_range(start..start + last_tag + "</span>".len(), &replacement);
    }
    html
}

/// The part of a page that differs from the other pages of its site.
fn main_of(html: &str) -> String {
    reviewable(&html[html.find("<main").unwrap()..html.find("</main>").unwrap()])
}

/// What a terminal shows for these commands, without durations and sizes.
fn transcript(folder: &Folder, commands: &[&str]) -> String {
    let mask = |line: &str| {
        let mut words: Vec<_> = line.split(' ').collect();
        for position in 1..words.len() {
            let unit = words[position].trim_end_matches([')', ':', '.', ',']);
            if ["s", "kB", "MB"].contains(&unit) && words[position - 1].contains(char::is_numeric) {
                words[position - 1] =
                    if words[position - 1].starts_with('(') { "(…" } else { "…" };
            }
        }
        words.join(" ").trim_end().to_string() + "\n"
    };
    let show = |command: &&str| {
        let Run { code, out, err } = folder.run(command);
        let streams = [("stdout", out), ("stderr", err)].into_iter();
        let streams = streams.filter(|(_, text)| !text.is_empty()).map(|(name, text)| {
            format!("--- {name}\n{}", text.lines().map(mask).collect::<String>())
        });
        format!("$ minicalc-site {command}\n{}--- exit {code}\n\n", streams.collect::<String>())
    };
    commands.iter().map(show).collect()
}

#[test]
fn the_students_site() {
    let site = showcase().build_with(WEEK_1);
    let names = site.0.keys().filter(|name| !name.contains("/fonts/"));
    assert_snapshot!("files", names.map(|name| format!("{name}\n")).collect::<String>());
    assert_snapshot!("lesson", reviewable(site.home()));
    assert_snapshot!("sheet", main_of(site.page("sheet.html")));
    assert_snapshot!("progress", main_of(site.page("_minicalc/progress.html")));
    assert_snapshot!("search_index", site.page("_minicalc/search-index.js").replace("],", "],\n"));
}

#[test]
fn the_staff_copy() {
    let site = showcase().build_with(&format!("{WEEK_1} --solutions --drafts"));
    assert_snapshot!("sheet_with_solutions", main_of(site.page("sheet.html")));
    assert_snapshot!("unreleased_sheet", reviewable(site.page("later.html")));
}

#[test]
fn messages_about_a_sound_course() {
    let commands = [
        "build --date 2027-09-10",
        "build --date 2027-09-20",
        "build --date 2027-09-10 --solutions -o staff",
        "check --date 2027-09-10",
        "prove p-->p",
        "prove p-->q",
    ];
    assert_snapshot!("sound_course", transcript(&showcase(), &commands));
}

#[test]
fn messages_about_mistakes() {
    let lesson = [
        "---\ntitel: Mistakes\n---\n\nSee [the notes](notes.md), and $\\frac{1}$.\n",
        &block("", NO_EXT),
        &block("exercise pionts=2", MIDDLE),
        &block("exercise goal=\"p ⟶ q\"", ""),
        &block("exercise answer=countermodel goal=\"p ⟶ p\"", ""),
        "> [!SOLUTON]\n> Use Ext.\n",
    ];
    let folder = Folder::with(&[("content/index.md", &lesson.join("\n")), ("a.mc", NO_EXT)]);
    let commands = ["build", "check a.mc", "check a.mc --format json", "check missing.mc"];
    assert_snapshot!("mistakes", transcript(&folder, &commands));
}

#[test]
fn the_results_of_marking() {
    let (folder, grade) = (showcase(), format!("grade . class {WEEK_1}"));
    let command = format!("{grade} --csv marks.csv --html report.html --feedback feedback");
    assert_snapshot!("grade_terminal", transcript(&folder, &[&command]));
    assert_snapshot!("grade_csv", folder.read("marks.csv"));
    assert_snapshot!("report", reviewable(&folder.read("report.html")));
    assert_snapshot!("feedback", reviewable(&folder.read("feedback/bo.html")));
    let json = folder.run(&format!("{grade} --format json")).expect(0).json();
    assert_snapshot!("grade_json", format!("{json:#}"));
}
