use std::fs;
use std::path::Path;

use minicalc_site::logic::check_source;
use minicalc_site::logic::isabelle::{Names, theory, write};

use crate::{measure, ours, repository, typical};

/// 1,000 theories of ten proofs each. Every fifth has a wrong step in each proof.
pub fn class(folder: &Path) {
    let all = fs::read_to_string(repository().join("benches/proofs.mc")).unwrap();
    let proofs: Vec<&str> = all.split("\n#\n").map(str::trim).take(10).collect();
    let sheet: String =
        proofs.iter().map(|proof| format!("```minicalc exercise\n{proof}\n```\n")).collect();
    ["content", "class"].iter().for_each(|name| fs::create_dir(folder.join(name)).unwrap());
    fs::write(folder.join("content/index.md"), sheet).unwrap();
    let mut bytes = 0;
    for student in 0..1_000 {
        let source =
            proofs.join("\n#\n").replace("Ext", if student % 5 == 0 { "Dis_R" } else { "Ext" });
        let text = theory(
            "Answers",
            &write(&check_source(&source), [Names::Strings, Names::Numbers][student % 2]).unwrap(),
        );
        bytes += text.len();
        fs::write(folder.join(format!("class/s{student}.thy")), text).unwrap();
    }
    for flags in [&["--csv", "marks.csv"][..], &["--csv", "marks.csv", "--html", "report.html"]] {
        let cost =
            typical(&[(); 5].map(|()| measure(ours(folder, &["grade", ".", "class"]).args(flags))));
        println!(
            "{:.0} MB of hand-ins, {}: {:.2} s, {:.0} MB",
            bytes as f64 / 1e6,
            flags.join(" "),
            cost.seconds,
            cost.megabytes
        );
    }
    let marks = fs::read_to_string(folder.join("marks.csv")).unwrap();
    assert_eq!(marks.lines().filter(|row| row.ends_with(",10")).count(), 800);
}
