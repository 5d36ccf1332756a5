use std::fs;
use std::io::Write;
use std::path::Path;

use minicalc_site::logic::check_source;
use minicalc_site::logic::isabelle::{Names, theory, write};

use crate::{Cost, measure, ours, repository, typical};

/// 1,000 theories of ten proofs each, as a plain folder and as a download from Brightspace. Every
/// fifth has a wrong step in each proof.
pub fn class(folder: &Path) {
    let all = fs::read_to_string(repository().join("benches/proofs.mc")).unwrap();
    let proofs: Vec<&str> = all.split("\n#\n").map(str::trim).take(10).collect();
    let sheet: String =
        proofs.iter().map(|proof| format!("```minicalc exercise\n{proof}\n```\n")).collect();
    for name in ["content", "class"] {
        fs::create_dir(folder.join(name)).unwrap();
    }
    fs::write(folder.join("content/index.md"), sheet).unwrap();
    let mut download = zip::ZipWriter::new(fs::File::create(folder.join("download.zip")).unwrap());
    let mut gradebook =
        "Username,Last Name,First Name,Week Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator\n".to_string();
    let mut bytes = 0;
    for student in 0..1_000 {
        let source =
            proofs.join("\n#\n").replace("Ext", if student % 5 == 0 { "Dis_R" } else { "Ext" });
        let text = theory(
            "Answers",
            &write(&check_source(&source), [Names::Strings, Names::Numbers][student % 2]).unwrap(),
        );
        bytes += text.len();
        let name = format!("{student}-7730 - Student N{student} - Mar 3, 2027 915 AM/Answers.thy");
        download.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        download.write_all(text.as_bytes()).unwrap();
        gradebook += &format!("#s{student},N{student},Student,,#\n");
        fs::write(folder.join(format!("class/s{student}.thy")), text).unwrap();
    }
    download.finish().unwrap();
    fs::write(folder.join("export.csv"), gradebook).unwrap();
    for arguments in [
        "class --csv marks.csv",
        "class --csv marks.csv --html report.html",
        "download.zip --gradebook export.csv --column Week --csv upload.csv --feedback feedback",
    ] {
        let run = |()| {
            _ = fs::remove_dir_all(folder.join("feedback"));
            measure(ours(folder, &["grade", "."]).args(arguments.split(' ')))
        };
        let cost = typical(&[(); 5].map(run));
        println!(
            "{:.0} MB of hand-ins, {arguments}: {:.2} s, {:.0} MB",
            bytes as f64 / 1e6,
            cost.seconds,
            cost.megabytes
        );
    }
    for (file, full_marks) in [("marks.csv", ",10"), ("upload.csv", ",10,#")] {
        let marks = fs::read_to_string(folder.join(file)).unwrap();
        assert_eq!(marks.lines().filter(|row| row.ends_with(full_marks)).count(), 800);
    }
    assert_eq!(fs::read_dir(folder.join("feedback")).unwrap().count(), 1_000);
}

/// Classes in which a third of the proofs stop early, each at a step of its own.
pub fn partial(folder: &Path) {
    let all = fs::read_to_string(repository().join("benches/proofs.mc")).unwrap();
    let proofs: Vec<&str> = all.split("\n#\n").map(str::trim).take(10).collect();
    let block = |proof| format!("```minicalc exercise points=4 partial=50\n{proof}\n```\n");
    fs::create_dir(folder.join("content")).unwrap();
    fs::write(folder.join("content/index.md"), proofs.iter().map(block).collect::<String>())
        .unwrap();
    for size in [1_000, 10_000] {
        let class = format!("class-{size}");
        fs::create_dir(folder.join(&class)).unwrap();
        for student in 0..size {
            let answer = |(position, proof): (usize, &&str)| {
                let is_rule =
                    |(at, _): &(usize, &str)| proof[at + 1..].starts_with(char::is_uppercase);
                let steps: Vec<usize> =
                    proof.match_indices('\n').filter(is_rule).map(|(at, _)| at).collect();
                let is_unfinished = (student + position) % 3 == 0;
                let end =
                    if is_unfinished { steps[student / 3 % steps.len()] } else { proof.len() };
                proof[..end].to_string()
            };
            let answers: Vec<String> = proofs.iter().enumerate().map(answer).collect();
            fs::write(folder.join(format!("{class}/s{student}.mc")), answers.join("\n#\n"))
                .unwrap();
        }
        let run = |()| {
            measure(&mut ours(folder, &["grade", ".", &class, "--similar", "--csv", "marks.csv"]))
        };
        let Cost { seconds, megabytes, .. } = typical(&[(); 3].map(run));
        println!(
            "{size} hand-ins, with partial credit and --similar: {seconds:.2} s, {megabytes:.0} MB"
        );
        assert!(fs::read_to_string(folder.join("marks.csv")).unwrap().contains(".5,"));
    }
}
