//! The stages of a build import in one direction.

use std::fs;

use crate::support::*;

/// The modules of `src/site` by rank. Each may import those of an earlier rank only.
const RANKS: [&[&str]; 13] = [
    &["codes", "paths"],
    &["content", "math", "raw_html"],
    &["read"],
    &["parse"],
    &["check"],
    &["withhold"],
    &["lint", "survey"],
    &["render"],
    &["publish"],
    &["lesson", "format"],
    &["cache", "schedule"],
    &["assembly"],
    &["build"],
];

fn rank(module: &str) -> Option<usize> {
    RANKS.iter().position(|modules| modules.contains(&module))
}

/// The first names after `prefix`, as in `prefix::a::x` and `prefix::{a::x, b}`.
fn names_after<'a>(source: &'a str, prefix: &str) -> Vec<&'a str> {
    let word = |text: &'a str| {
        text.trim_start().split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap()
    };
    let names = |rest: &'a str| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').map(word).collect(),
        None => vec![word(rest)],
    };
    source.split(prefix).skip(1).flat_map(names).collect()
}

#[test]
fn no_stage_imports_a_later_one() {
    let (root, mut imports) = (repository().join("src/site"), 0);
    for entry in walkdir::WalkDir::new(&root).into_iter().map(Result::unwrap) {
        let path = entry.path().strip_prefix(&root).unwrap();
        if path.extension().is_none_or(|it| it != "rs") || path.as_os_str() == "mod.rs" {
            continue;
        }
        let module = path.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
        let own = rank(module).unwrap_or_else(|| panic!("give `{module}` a rank"));
        let source = fs::read_to_string(entry.path()).unwrap();
        let up = "super::".repeat(entry.depth() - usize::from(path.ends_with("mod.rs")));
        for name in [names_after(&source, "crate::site::"), names_after(&source, &up)].concat() {
            // What `site` itself exports has no rank, and would hide a stage.
            assert!(
                name.is_empty() || name == module || rank(name).is_some_and(|it| it < own),
                "{} imports `{name}`",
                path.display()
            );
            imports += 1;
        }
    }
    assert!(imports > 50);
}

/// `Cargo.toml` turns the library's test build off.
#[test]
fn no_test_is_where_it_would_never_run() {
    for entry in walkdir::WalkDir::new(repository().join("src")).into_iter().map(Result::unwrap) {
        let source = fs::read_to_string(entry.path()).unwrap_or_default();
        assert!(!source.contains("#[test]"), "move the tests of {:?} to `tests`", entry.path());
    }
}
