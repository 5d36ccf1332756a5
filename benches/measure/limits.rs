//! Extreme inputs at two sizes, under a cap on memory and time. Cost should grow in step.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Command;

use crate::measure;

const CAP: &str = "ulimit -d 2000000; ulimit -t 20; exec \"$0\" \"$@\"";

fn joined(numbers: impl Iterator<Item = usize>, separator: &str, pattern: &str) -> String {
    numbers.map(|n| pattern.replace('#', &n.to_string())).collect::<Vec<_>>().join(separator)
}

fn reversed_branches(n: usize, rule: &str, open: &str, listed: &str) -> String {
    format!(
        "z Basic z + {} {rule} {} + z",
        joined(0..n, " + ", open),
        joined((0..n).rev(), " + ", listed)
    )
}

/// Each step's term is twice the last one's, and all of them are written out.
fn doubling_witness(symbols: usize) -> String {
    let terms =
        std::iter::successors(Some("a".to_string()), |term| Some(format!("g[{term}, {term}]")));
    let steps = terms
        .take(symbols.ilog2() as usize)
        .map(|term| format!("Ext Exi p[0, 0] Exi p[0, 0] Exi_R p[{term}, {term}] Exi p[0, 0]\n"));
    format!("Exi p[0, 0] {}", steps.collect::<String>())
}

type Input = (&'static str, &'static str, usize, fn(usize) -> String);

const INPUTS: [Input; 14] = [
    ("nested Neg", "mc", 500_000, |n| "Neg ".repeat(n) + "p"),
    ("nested term", "mc", 500_000, |n| format!("p[{}a{}]", "f[".repeat(n), "]".repeat(n))),
    ("branches under Exi_R", "mc", 16_000, |n| {
        reversed_branches(n, "Exi_R", "Exi p[0, c#]", "p[a, c#]")
    }),
    ("branches under Ext", "mc", 16_000, |n| reversed_branches(n, "Ext", "q p#", "p# q")),
    ("branches, all wrong", "mc", 16_000, |n| {
        reversed_branches(n, "Exi_R", "Exi p[0, 0, c#]", "p[a, b, c#]")
    }),
    ("wide sequent under Ext", "mc", 200_000, |n| {
        format!(
            "z Basic z + {} Ext z + {}",
            joined(0..n, " ", "p#"),
            joined((0..n).rev(), " ", "p#")
        )
    }),
    ("doubling witness", "mc", 262_144, doubling_witness),
    ("steps", "mc", 400_000, |n| format!("p {}", "Ext p p Ext p\n".repeat(n))),
    ("wrong proofs on one line", "mc", 100_000, |n| "é Basic # ".repeat(n)),
    ("nested ⟷", "md", 400, |n| format!("```minicalc formula\n{}p\n```", "p ⟷ ".repeat(n))),
    ("nested quotes", "md", 400_000, |n| "> ".repeat(n) + "text"),
    ("headings", "md", 200_000, |n| "# A\n".repeat(n)),
    ("nested Isabelle comments", "thy", 1_000_000, |n| "(* ".repeat(n)),
    ("binary", "mc", 4_000_000, |n| (0..n).map(|at| (at * 37 % 128) as u8 as char).collect()),
];

type Shape = (&'static str, usize, fn(usize) -> String);

fn in_block(formula: &str) -> String {
    format!("```minicalc formula\n{formula}\n```\n")
}

fn in_tree(commands: &str) -> String {
    format!("\\begin{{prooftree}}{commands}\\end{{prooftree}}\n\n")
}

/// Balanced, so that it stays within the limit on nesting.
fn conjunction(count: usize, part: &str) -> String {
    if count == 1 {
        return part.into();
    }
    format!("({} ∧ {})", conjunction(count / 2, part), conjunction(count - count / 2, part))
}

const LESSONS: [Shape; 17] = [
    ("math", 20_000, |n| "Let $x_1$ be.\n\n".repeat(n)),
    ("unclosed $", 100_000, |n| "$a ".repeat(n)),
    ("unclosed \\(", 100_000, |n| "\\(a ".repeat(n)),
    ("unclosed \\[", 100_000, |n| "\\[a\n\n".repeat(n)),
    ("unclosed align", 20_000, |n| "\\begin{align}\n\n".repeat(n)),
    ("code on one line", 100_000, |n| "`$a` ".repeat(n)),
    ("boxes", 50_000, |n| "> [!THEOREM] T\n> a\n\n".repeat(n)),
    ("unclosed boxes", 50_000, |n| "::: note\na\n".repeat(n)),
    ("boxes on one line", 50_000, |n| "\\begin{solution}a\\end{solution} b ".repeat(n)),
    ("stray ends of boxes", 50_000, |n| format!("::: solution\n{}", "a\n:::\n\n".repeat(n))),
    ("proof trees", 5_000, |n| in_tree(r"\AXC{$p$}\AXC{$q$}\BIC{$r$}").repeat(n)),
    ("unclosed axioms", 100_000, |n| in_tree(&r"\AXC{".repeat(n))),
    ("textbook formulas", 20_000, |n| in_block("∀x (Fx → ∃y Rxy)").repeat(n)),
    ("wide textbook formula", 10_000, |n| in_block(&conjunction(n, "(∀x Fx → Gx)"))),
    ("nested textbook formula", 500_000, |n| in_block(&"(x)(".repeat(n))),
    ("long week", 60_000, |n| format!("---\nrelease: week {}\n---\n", "9".repeat(n))),
    ("long date", 20_000, |n| format!("---\nrelease: 2027{}\n---\n", "-09".repeat(n))),
];

/// Each follows a domain of 100 elements.
const MODELS: [Shape; 5] = [
    ("entries of a model", 400_000, |n| "r(99, 98) = T\n".repeat(n)),
    ("a set on one line", 400_000, |n| format!("r = {{{}}}", "(99, 98), ".repeat(n))),
    ("unknown symbols", 400_000, |n| joined(0..n, "\n", "z# = 1")),
    ("unclosed remarks", 400_000, |n| "(* ".repeat(n)),
    ("long name over a table", 400_000, |n| {
        format!("{}{}\n1{}", "z".repeat(n), " | 1".repeat(n), " | T".repeat(n))
    }),
];

const BRIGHTSPACE: &str = "#-7730 - Ann N# - Mar 3, 2027 915 AM/a.mc";

/// Each line is the path of a file.
const DOWNLOADS: [Shape; 6] = [
    ("names from Brightspace", 20_000, |n| joined(0..n, "\n", BRIGHTSPACE)),
    ("names from Canvas", 20_000, |n| joined(0..n, "\n", "ann_91#_55#_a.mc")),
    ("names from Moodle", 20_000, |n| joined(0..n, "\n", "Ann N#_#_assignsubmission_file/a.mc")),
    ("names from Blackboard", 20_000, |n| {
        joined(0..n, "\n", "Week_u#_attempt_2027-03-02-13-30-00_a.mc")
    }),
    ("dates of one student", 20_000, |n| {
        let time = |second| format!("{}_{}_{}", second / 3_600, second / 60 % 60, second % 60);
        (0..n).map(|second| format!("1-7730 - Ann - Mar 3, 2027 {}/a.mc\n", time(second))).collect()
    }),
    ("long names", 10_000, |n| joined(0..20, "\n", &format!("#{}/a.mc", "a-b_ 1".repeat(n)))),
];

/// Each has the heading of the groups' column, and then the rows.
const GRADEBOOKS: [Shape; 3] = [
    ("rows of a gradebook", 100_000, |n| format!("Group\n{}", joined(0..n, "\n", "Ann N#,,"))),
    ("quotes in one cell", 1_000_000, |n| format!("Group\nAnn N0,,\"{}\"", "\"\"\n".repeat(n))),
    ("long heading over rows", 100_000, |n| {
        format!("{}\n{}", "G".repeat(n), joined(0..n, "\n", "Ann N#,,1"))
    }),
];

const PROOF: &str = "Dis p# (Neg p#) Dis_R p# Neg p# Basic";
const LATER: &str = "---\nrelease: 2999-01-01\n---\n";

/// Files, each with its path. Where a path has `#`, there is one for each number up to the size.
/// Any other file repeats its text that often.
type SiteShape = (&'static str, usize, &'static [(&'static str, &'static str)]);

const SITES: [SiteShape; 11] = [
    (
        "proof files of one size",
        5_000,
        &[
            (
                "content/a.md",
                "```minicalc exercise file=s/#.mc\n```\n```minicalc file=w/#.mc\n```\n",
            ),
            ("content/s/#.mc", PROOF),
            ("content/w/#.mc", "Dis q# (Neg q#) Dis_R q# Neg q# Basic"),
        ],
    ),
    (
        "images of one size",
        10_000,
        &[
            ("content/a.md", "> [!SOLUTION]\n> ![](s/#.png)\n\n"),
            ("content/s/#.png", "secret #"),
            ("static/#.png", "public #"),
        ],
    ),
    (
        "copies of one secret",
        10_000,
        &[
            ("content/a.md", "> [!SOLUTION]\n> ![](s/#.png)\n\n"),
            ("content/s/#.png", "secret"),
            ("static/#.png", "secret"),
        ],
    ),
    (
        "names in a template",
        10_000,
        &[
            ("content/a.md", "> [!SOLUTION]\n> ![](#.png)\n\n"),
            ("static/#.png", "#"),
            ("templates/unused.html", "<img src=\"icon-#.png\">\n"),
        ],
    ),
    ("broken anchors", 40_000, &[("content/a.md", "{} Part #\n[a]({}parts-#)\n")]),
    (
        "unreleased sections",
        10_000,
        &[
            ("content/#/index.md", LATER),
            ("static/#/a.png", ""),
            ("content/a.md", "[a](#/a.png)\n\n"),
        ],
    ),
    (
        "draft sections",
        10_000,
        &[
            ("content/#/index.md", "---\ndraft: true\n---\n"),
            ("content/p#.md", ""),
            ("static/p#.png", ""),
        ],
    ),
    (
        "sections with errors",
        10_000,
        &[("content/#/index.md", "---\ndarft: 1\n---\n"), ("content/p#.md", "")],
    ),
    ("sections with solutions", 10_000, &[("content/#/index.md", "---\nsolutions: shown\n---\n")]),
    (
        "texts beside drafts",
        10_000,
        &[("content/_drafts/#.md", "draft #"), ("static/#.txt", "notes #")],
    ),
    (
        "wiki links to one name",
        10_000,
        &[("content/#/a.md", "![[plot.png]]"), ("content/#/img/plot.png", "")],
    ),
];

/// `#` stands for the number, and `{}` for a real `#`. Returns the size of the site.
fn write_site(site: &Path, files: &[(&str, &str)], size: usize) -> usize {
    _ = fs::remove_dir_all(site);
    let numbered =
        |text: &str, number: usize| text.replace('#', &format!("{number:05}")).replace("{}", "#");
    let mut bytes = 0;
    for (path, text) in [("content/index.md", "")].iter().chain(files) {
        let texts = (0..size).map(|number| numbered(text, number));
        let texts =
            if path.contains('#') { texts.collect() } else { vec![texts.collect::<String>()] };
        for (number, text) in texts.iter().enumerate() {
            let path = site.join(numbered(path, number));
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
            bytes += text.len();
        }
    }
    bytes
}

const SHEET: &str = "```minicalc exercise id=model answer=countermodel goal=\"∃x. r x x\"\n```\n";

fn write_download(folder: &Path, paths: &str) {
    let mut zip = zip::ZipWriter::new(fs::File::create(folder.join("download.zip")).unwrap());
    for path in paths.lines() {
        zip.start_file(path, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(b"Dis q (Neg q) Dis_R q Neg q Basic").unwrap();
    }
    zip.finish().unwrap();
}

fn compare(folder: &Path, (name, size, make): Shape, arguments: &str, save: impl Fn(&str)) {
    compare_sizes(folder, name, size, arguments, |size| {
        let text = make(size);
        save(&text);
        text.len()
    });
}

/// Prints the cost of the command at a tenth of the size and at all of it. `prepare` writes the
/// input, and returns how many bytes it has.
fn compare_sizes(
    folder: &Path,
    name: &str,
    size: usize,
    arguments: &str,
    prepare: impl Fn(usize) -> usize,
) {
    let costs = [size / 10, size].map(|size| {
        let kilobytes = prepare(size) as f64 / 1e3;
        let mut command = Command::new("sh");
        command.args(["-c", CAP, env!("CARGO_BIN_EXE_minicalc-site")]).args(arguments.split(' '));
        let cost = measure(command.current_dir(folder));
        assert!(matches!(cost.code, Some(0 | 1)), "{name} ran into the cap, or was not read");
        format!("{kilobytes:6.0} kB {:7.3} s {:7.0} MB ", cost.seconds, cost.megabytes)
    });
    println!("{name:26}  {}", costs.join(" "));
}

pub fn all(folder: &Path) {
    let write = |name: &str, text: &str| fs::write(folder.join(name), text).unwrap();
    println!("{:26}  {:>31}  {:>31}", "input", "a tenth of the size", "full size");
    for (name, extension, size, make) in INPUTS {
        let file = format!("input.{extension}");
        compare(folder, (name, size, make), &format!("check {file}"), |text| write(&file, text));
    }
    for shape in LESSONS {
        compare(folder, shape, "check input.md", |text| write("input.md", text));
    }
    for (name, size, files) in SITES {
        let prepare = |size| write_site(&folder.join("site"), files, size);
        compare_sizes(folder, name, size, "check site", prepare);
    }
    fs::create_dir(folder.join("content")).unwrap();
    write("content/index.md", SHEET);
    for shape in MODELS {
        let save = |text: &str| write("model.txt", &format!("Domain: 1..100\n{text}"));
        compare(folder, shape, "grade . model.txt", save);
    }
    for shape in DOWNLOADS {
        let arguments = "grade . download.zip --attempt latest";
        compare(folder, shape, arguments, |paths| write_download(folder, paths));
    }
    write_download(folder, &joined(0..100, "\n", BRIGHTSPACE));
    for shape in GRADEBOOKS {
        let arguments =
            "grade . download.zip --gradebook export.csv --column Week --csv upload.csv";
        compare(folder, shape, arguments, |text| {
            _ = fs::remove_file(folder.join("upload.csv"));
            write("export.csv", &format!("Name,Week,{text}"));
        });
    }
}
