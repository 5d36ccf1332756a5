//! Extreme inputs at two sizes, under a cap on memory and time. Cost should grow in step.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::measure;

const CAP: &str = "ulimit -d 2000000; ulimit -t 20; exec \"$0\" check \"$1\"";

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

pub fn all(folder: &Path) {
    println!("{:26}  {:>31}  {:>31}", "input", "a quarter of the size", "full size");
    for (name, extension, size, make) in INPUTS {
        let costs = [size / 4, size].map(|size| {
            let (path, text) = (folder.join(format!("input.{extension}")), make(size));
            fs::write(&path, &text).unwrap();
            let cost = measure(
                Command::new("sh").args(["-c", CAP, env!("CARGO_BIN_EXE_minicalc-site")]).arg(path),
            );
            assert!(matches!(cost.code, Some(0 | 1)), "{name} ran into the cap");
            format!(
                "{:6.0} kB {:7.3} s {:7.0} MB ",
                text.len() as f64 / 1e3,
                cost.seconds,
                cost.megabytes
            )
        });
        println!("{name:26}  {}", costs.join(" "));
    }
}
