//! Output survives a second run, a kill, a full disk, and a file that becomes a folder.

use std::fs::{self, File};
use std::path::Path;

use crate::class::*;
use crate::support::*;

const LOCK: &str = "public/.minicalc-site-lock";

fn listing(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    let name = |path: &Path| path.strip_prefix(folder).unwrap().display().to_string();
    entries.map(|it| (name(it.path()), fs::read(it.path()).unwrap_or_default())).collect()
}

#[test]
fn a_place_that_another_run_holds_is_left_alone_until_that_run_is_gone() {
    for (lock, command) in [
        (LOCK, "build"),
        (".site.zip.minicalc.tmp", "build -o other --zip site.zip"),
        ("out/.minicalc-site-lock", "grade . in.zip --csv a.csv --feedback out"),
    ] {
        let folder = course_with(&[("anna.mc", 1)]);
        let held = File::open(folder.write(lock, "").path(lock)).unwrap();
        held.lock().unwrap();
        let before = listing(&folder.path(""));
        assert_has(&folder.run(command).expect(2).err, &["another run is writing it"]);
        assert!(listing(&folder.path("")) == before, "{command}");
        // The file stays, as it does after a kill.
        held.unlock().unwrap();
        folder.run(command).expect(0);
        assert!(!folder.path(lock).exists());
    }
}

#[test]
fn builds_at_once_leave_the_whole_output_of_one_that_succeeded() {
    let folder = Folder::with_home("");
    for page in 0..20 {
        folder.write(&format!("content/{page}.md"), "> [!SOLUTION]\n> Secret");
    }
    let flags = [&["build"][..], &["build", "--solutions"]];
    let alone = flags.map(|flags| {
        folder.run_with(flags, "").expect(0);
        listing(&folder.path("public"))
    });
    for _ in 0..3 {
        let running = flags.map(|flags| folder.command(flags).spawn().unwrap());
        let codes = running.map(|it| it.wait_with_output().unwrap().status.code().unwrap());
        let written = listing(&folder.path("public"));
        assert!(matches!(codes, [0, 0 | 2] | [2, 0]), "{codes:?}");
        assert!((0..2).any(|run| codes[run] == 0 && written == alone[run]), "{codes:?}");
    }
}

#[test]
fn a_build_with_errors_leaves_no_folder_and_no_lock() {
    let folder = Folder::with_home(&block("", NO_EXT));
    folder.run("build -o a/b --zip a/c/site.zip").expect(1);
    assert!(!folder.path("a").exists());
}

#[test]
fn a_file_may_turn_into_a_folder_and_back() {
    let folder = Folder::with_home("");
    for name in ["a", "a/b", "a/b/c/d", "a/b", "a", "index.html.d/x"] {
        _ = fs::remove_dir_all(folder.path("static"));
        folder.write(&format!("static/{name}"), name).run("build").expect(0);
        folder.run("build -o fresh").expect(0);
        assert!(listing(&folder.path("public")) == listing(&folder.path("fresh")), "{name}");
        fs::remove_dir_all(folder.path("fresh")).unwrap();
    }
}

#[test]
fn a_build_recovers_from_one_that_stopped_between_a_file_and_a_folder() {
    for (on_disk, wanted) in [("a", "a/b"), ("a/b", "a"), ("a", "a"), ("a/b", "a/b")] {
        let folder = Folder::with_home("");
        folder.write("public/.minicalc-site-files", "minicalc-site output, version 1\na\na/b\n");
        folder.write(&format!("public/{on_disk}"), "old").write(&format!("static/{wanted}"), "new");
        folder.run("build").expect(0);
        assert_eq!(folder.read(&format!("public/{wanted}")), "new");
    }
}

#[test]
fn the_authors_own_file_gives_way_to_neither_a_folder_nor_a_file() {
    for (mine, wanted) in [("a", "a/b"), ("a/mine.txt", "a")] {
        let folder = Folder::with_home("");
        folder.write(&format!("public/{mine}"), "mine").write(&format!("static/{wanted}"), "new");
        let name = mine.rsplit('/').next().unwrap();
        assert_has(&folder.run("build").expect(2).err, &[&format!("{name}` was not written")]);
        assert_eq!(folder.read(&format!("public/{mine}")), "mine");
    }
}

/// A limit on the size of files fails a write as a full disk does, or kills the run in the middle of
/// it if the signal is not ignored. The CSV is within the limit, and the pages are not.
#[cfg(unix)]
#[test]
fn a_full_disk_or_a_kill_leaves_all_earlier_results_whole() {
    let command = "grade . class --csv marks.csv --feedback out";
    for on_signal in ["trap '' XFSZ", ":"] {
        let folder = course_with(&[]);
        folder.write("class/anna.mc", proofs(1)).write("class/bo.mc", proofs(2));
        folder.run(command).expect(0);
        let results = || ["marks.csv", "out/anna.html", "out/bo.html"].map(|it| folder.bytes(it));
        let before = results();
        folder.write("class/bo.mc", proofs(7));
        let script = format!("{on_signal}; ulimit -c 0; ulimit -f 1; exec \"$0\" {command}");
        let run = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_minicalc-site")])
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        assert_eq!(run.status.code(), (on_signal != ":").then_some(2));
        assert!(results() == before);
        folder.run(&format!("{command} --deny-warnings")).expect(0);
        assert_has(&folder.read("out/bo.html"), &["7 of 7"]);
        assert_eq!(fs::read_dir(folder.path("out")).unwrap().count(), 2);
    }
}
