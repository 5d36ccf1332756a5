//! The benchmarks behind `docs/measurements.md`. `scripts/bench` installs their peers and runs them.

mod grade;
mod limits;
mod prover;
mod site;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

/// It gets an empty folder.
type Benchmark = fn(&Path);

const BENCHMARKS: [(&str, Benchmark); 9] = [
    ("build", site::against_hugo),
    ("math", site::math),
    ("scale", site::scale),
    ("watch", site::watch),
    ("check", site::check),
    ("grade", grade::class),
    ("partial", grade::partial),
    ("prover", prover::all),
    ("limits", limits::all),
];

fn main() {
    for (name, benchmark) in BENCHMARKS {
        if std::env::args().any(|argument| argument == name) {
            println!("\n## {name}");
            benchmark(tempfile::tempdir().unwrap().path());
        }
    }
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn ours(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_minicalc-site"));
    command.args(arguments).current_dir(folder);
    command
}

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    /// The peak resident size.
    megabytes: f64,
    code: Option<i32>,
}

fn measure(command: &mut Command) -> Cost {
    let start = Instant::now();
    let usage = command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .and_then(|mut it| it.wait4())
        .unwrap();
    Cost {
        seconds: start.elapsed().as_secs_f64(),
        megabytes: usage.rusage.maxrss as f64 / 1e6,
        code: usage.status.code(),
    }
}

fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The medians of runs that all succeeded.
fn typical(costs: &[Cost]) -> Cost {
    assert!(costs.iter().all(|cost| cost.code == Some(0)));
    let (seconds, megabytes) =
        (median(costs.iter().map(|it| it.seconds)), median(costs.iter().map(|it| it.megabytes)));
    Cost { seconds, megabytes, code: Some(0) }
}
