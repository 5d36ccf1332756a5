//! Bundles the widget into `OUT_DIR`, from its TypeScript and the packages in the npm lock file.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs, io};

const WIDGET: &str = "wasm-widget";
const LOCK_FILE: &str = "package-lock.json";

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_CLI").is_none() {
        return ExitCode::SUCCESS;
    }
    for embedded in ["templates", "themes", "starter", "src/logic/isabelle/taken-names.txt"] {
        println!("cargo::rerun-if-changed={embedded}");
    }
    for source in ["src", "wasm", "bundle.mjs", LOCK_FILE] {
        println!("cargo::rerun-if-changed={WIDGET}/{source}");
    }
    match bundle(&PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn bundle(out: &Path) -> io::Result<()> {
    let (widget, packages) = (Path::new(WIDGET), out.join("npm"));
    let (lock, installed) = (fs::read(widget.join(LOCK_FILE))?, packages.join("installed.json"));
    if fs::read(&installed).ok().as_ref() != Some(&lock) {
        fs::create_dir_all(&packages)?;
        fs::write(packages.join("package.json"), fs::read(widget.join("package.json"))?)?;
        fs::write(packages.join(LOCK_FILE), &lock)?;
        let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
        npm.args([
            "ci",
            "--omit=dev",
            "--ignore-scripts",
            "--prefer-offline",
            "--no-audit",
            "--no-fund",
        ]);
        run(npm.current_dir(&packages), "It needs to reach the npm registry once.")?;
        fs::write(installed, lock)?;
    }
    let mut node = Command::new("node");
    node.arg(widget.join("bundle.mjs")).arg(packages).arg(out.join("widget"));
    run(&mut node, "It needs Node.js 20 or later.")
}

fn run(command: &mut Command, advice: &str) -> io::Result<()> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.output().map_err(|error| {
        io::Error::other(format!(
            "cannot run `{program}`: {error}.\nBuilding minicalc-site needs Node.js 20 or later, \
             with npm, to bundle its editor. Install both and build again. Running it needs neither."
        ))
    })?;
    let details = String::from_utf8_lossy(&output.stderr);
    if output.status.success() {
        Ok(())
    } else {
        Err(io::Error::other(format!("`{program}` failed. {advice}\n{details}")))
    }
}
