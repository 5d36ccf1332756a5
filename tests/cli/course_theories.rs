//! A published `MiniCalc.thy` or `MainProof.thy` decides how Isabelle text writes names.

use crate::support::*;

const STRINGS: &str = "(* type_synonym id = nat *) type_synonym id = \\<open>string\\<close>";
const NUMBERS: &str = "type_synonym idx = string\ntype_synonym id=nat";
const IMPORTING: &str = "theory MiniCalc imports MainProof begin end";

/// What the home page tells the widget after the course's id, and the site's faults.
fn setup(files: &[(&str, &str)]) -> (String, Vec<String>) {
    let folder = Folder::with(&[&[("content/index.md", "Words")], files].concat());
    let site = folder.build();
    let attributes = site.home().split("data-isabelle=").nth(1).unwrap().split('>').next();
    (attributes.unwrap().replace('"', ""), folder.faults())
}

#[test]
fn the_style_and_the_offered_files_come_from_what_is_published() {
    let link = ("content/index.md", "[Theory](MainProof.thy)");
    let both = [("static/a/MiniCalc.thy", STRINGS), ("static/b/MiniCalc.thy", NUMBERS)];
    let set = ("site.yaml", "isabelle: numbers");
    let cases: [(&[(&str, &str)], &str); 8] = [
        (&[], "strings"),
        (&[("static/MiniCalc.thy", STRINGS)], "strings data-theories=MiniCalc.thy"),
        (
            &[("static/a b/MiniCalc.thy", IMPORTING), ("static/a b/MainProof.thy", NUMBERS)],
            "numbers data-theories=a%20b/MiniCalc.thy a%20b/MainProof.thy",
        ),
        (&[("static/MiniCalc.thy", IMPORTING), set], "numbers data-theories=MiniCalc.thy"),
        (&[("content/MainProof.thy", NUMBERS)], "strings"),
        (&[("content/MainProof.thy", NUMBERS), link], "numbers data-theories=MainProof.thy"),
        (&both, "strings data-theories=a/MiniCalc.thy"),
        (&[both[0], both[1], set], "numbers data-theories=b/MiniCalc.thy"),
    ];
    for (files, expected) in cases {
        assert_eq!(setup(files), (expected.to_string(), Vec::new()));
    }
}

#[test]
fn a_setting_that_contradicts_the_theory_is_overruled_with_a_warning() {
    let files = [("static/MainProof.thy", NUMBERS), ("site.yaml", "title: A\nisabelle: strings")];
    let (attributes, faults) = setup(&files);
    assert_eq!(attributes, "numbers data-theories=MainProof.thy");
    assert_eq!(faults, ["site.yaml:2:1 isabelle-style"]);
    let folder = Folder::with(&files);
    let run = folder.write("content/index.md", "Words").run("check --deny-warnings").expect(1);
    assert_has(&run.err, &["`MainProof.thy`", "`isabelle: numbers`"]);
}
