//! The expansion of `*` and `?`, which the binary does only on Windows.

use minicalc_site::cli::wildcards::expand;

#[test]
fn a_pattern_stands_for_its_matches_or_else_for_itself() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).into_os_string();
    for name in ["a.mc", "b ø.MC", "._a.mc", "week[1].thy", "week1.thy"] {
        std::fs::write(path(name), "").unwrap();
    }
    for (pattern, names) in [
        ("*.mc", &["a.mc", "b ø.MC"][..]),
        ("?.mc", &["a.mc"]),
        ("week[1].*", &["week[1].thy"]),
        ("week[1].thy", &["week[1].thy"]),
        ("*.md", &["*.md"]),
        ("a***", &["a***"]),
    ] {
        let expected: Vec<_> = names.iter().copied().map(path).collect();
        assert_eq!(expand(path(pattern)), expected, "{pattern}");
    }
}
