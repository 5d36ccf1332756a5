//! The places where the Isabelle text departs from MiniCalc's, so that Isabelle accepts it.

use serde_json::Value;

use crate::support::*;

fn text(source: &str, flags: &[&str]) -> String {
    Folder::with(&[]).run_with(&[&["isabelle", "-"], flags].concat(), source).expect(0).out
}

#[test]
fn each_remedy_is_written_and_earns_its_points() {
    let cases = case("isabelle/remedies.jsonl");
    let cases: Vec<Value> = cases.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let sources: Vec<&str> = cases.iter().map(|case| case["source"].as_str().unwrap()).collect();
    let exercise = |source: &&str| block("exercise", &format!("{source}\n"));
    let folder = Folder::with_home(&sources.iter().map(exercise).collect::<String>());
    for style in ["strings", "numbers"] {
        for (case, source) in cases.iter().zip(&sources) {
            let parts = case[style].as_array().unwrap().iter().map(|part| part.as_str().unwrap());
            assert_has(&text(source, &["--names", style]), &parts.collect::<Vec<_>>());
        }
        let theory = text(&sources.join("\n#\n"), &["--names", style, "--theory", "Anna"]);
        let table = folder.write("Anna.thy", theory).run("grade . Anna.thy").expect(0).out;
        assert_has(&table, &[&format!(" {0} / {0}\n", cases.len())]);
    }
}

#[test]
fn a_theory_cannot_have_a_name_that_isabelle_refuses() {
    let folder = Folder::with(&[("a.mc", IDENTITY)]);
    for name in "MiniCalc Main Pure Complex_Main MainProof a' lemma end ML ML_file".split(' ') {
        let refusal = folder.run(&format!("isabelle a.mc --theory {name}")).expect(2);
        let advised = refusal.err.split("Try `").nth(1).unwrap().split('`').next().unwrap();
        assert_eq!(refusal.out, "");
        folder.run(&format!("isabelle a.mc --theory {advised}")).expect(0);
    }
}
