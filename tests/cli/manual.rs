//! The manual's examples, run.

use std::fs;

use minicalc_site::site::parse::code_blocks;
use minicalc_site::{input, logic, site};
use pulldown_cmark::{Event, Tag};
use serde_json::Value;

use crate::support::*;

fn pages() -> Vec<(std::path::PathBuf, String)> {
    let docs = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs
        .chain(["README.md", "CONTRIBUTING.md"].map(|name| repository().join(name)))
        .filter(|path| input::is_markdown(path));
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The bodies of the code blocks in one language. There must be some.
fn examples(language: &str) -> Vec<String> {
    let mut bodies = Vec::new();
    for (_, text) in pages() {
        let blocks = code_blocks(&text, 0).into_iter().filter(|block| block.info.text == language);
        bodies.extend(blocks.map(|block| block.body.text));
    }
    assert!(!bodies.is_empty(), "no {language} example");
    bodies
}

#[test]
fn its_lessons_and_proofs_check_and_are_tidy() {
    for (name, language) in [("content/index.md", "markdown"), ("a.mc", "minicalc")] {
        for example in examples(language) {
            let folder = Folder::with(&[(name, &example)]);
            folder
                .run(if language == "minicalc" {
                    "check a.mc --deny-warnings"
                } else {
                    "build --deny-warnings"
                })
                .expect(0);
            folder.run("fmt --check").expect(0);
        }
    }
}

/// Each has its path in a comment on its first line.
#[test]
fn its_settings_styles_and_templates_build() {
    for example in ["yaml", "css", "html"].into_iter().flat_map(examples) {
        let path = example.split(' ').nth(1).unwrap().lines().next().unwrap();
        let plain = Folder::with_home("Words").build();
        assert!(
            Folder::with_home("Words").write(path, &example).build_with("--deny-warnings") != plain,
            "{path}"
        );
    }
}

#[cfg(unix)]
#[test]
fn its_commands_run() {
    let binary = std::path::Path::new(env!("CARGO_BIN_EXE_minicalc-site"));
    let search_path =
        format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());
    for script in examples("sh") {
        // CI runs the lines that start cargo and the scripts, and `watch` has its own tests.
        let lines = script
            .lines()
            .filter(|line| line.starts_with("minicalc-site") && !line.contains(" watch "));
        let (folder, script) = (Folder::with(&[]), lines.collect::<Vec<_>>().join("\n"));
        let output = std::process::Command::new("sh")
            .args(["-ec", &script])
            .env("PATH", &search_path)
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn its_json_is_what_the_tool_writes_and_reads() {
    for example in examples("json") {
        if example.contains("minicalc-work") {
            assert_eq!(minicalc_site::grade::exported::parse(&example).unwrap().len(), 1);
        } else {
            let report = Folder::with(&[("a.mc", NO_EXT)]).run("check a.mc --format json").json();
            assert_eq!(report, serde_json::from_str::<Value>(&example).unwrap());
        }
    }
}

#[test]
fn its_links_lead_somewhere() {
    for (path, text) in pages() {
        for event in pulldown_cmark::Parser::new(&text) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
            else {
                continue;
            };
            let (file, anchor) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            if !file.starts_with("https:") {
                let linked = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
                let target = String::from_utf8_lossy(&fs::read(linked).expect(file))
                    .to_lowercase()
                    .replace('-', " ");
                assert!(
                    anchor.is_empty()
                        || target.contains(&format!("# {}\n", anchor.replace('-', " "))),
                    "{dest_url}"
                );
            }
        }
    }
}

#[test]
fn its_list_of_error_codes_is_the_codes_own() {
    let mut page = String::from(
        "# Error codes\n\nThis page is generated from the code. A warning changes no verdict, and fails a build only under `--deny-warnings`. A note is advice, and never fails one.\n",
    );
    for (title, codes) in [
        ("Proofs and formulas", logic::codes::ALL),
        ("Isabelle files", logic::isabelle::codes::ALL),
        ("Models, and formulas as answers", logic::model::codes::ALL),
        ("Files", input::codes::ALL),
        ("Blocks and exercises", minicalc_site::exercise::codes::ALL),
        ("Sites", site::codes::ALL),
    ] {
        page += &format!("\n## {title}\n\n| Code | Severity | Meaning |\n|---|---|---|\n");
        page.extend(codes.iter().map(|(code, meaning)| {
            format!("| `{}` | {} | {meaning} |\n", code.name, code.severity.name())
        }));
    }
    let path = repository().join("docs/errors.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &page).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == page, "run UPDATE_DOCS=1 cargo test manual");
}
