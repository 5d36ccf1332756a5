use std::fs;

use crate::support::*;

#[test]
fn with_no_arguments_it_gives_the_steps_to_a_first_zip() {
    let folder = Folder::with(&[]);
    let run = folder.run("").expect(2);
    assert_eq!(run.out, "");
    let steps = run.err.lines().filter_map(|line| line.strip_prefix("  minicalc-site "));
    for step in steps.filter(|step| !step.starts_with("watch")) {
        folder.run(step.split("  ").next().unwrap()).expect(0);
    }
    assert!(folder.bytes("course.zip").starts_with(b"PK"));
}

#[test]
fn a_folder_with_only_a_home_page_builds() {
    let folder = Folder::with_home("# Home");
    let summary = folder.run("build").expect(0).out;
    assert!(
        summary.starts_with("Built 1 page, 0 proofs, 0 exercises in ")
            && summary.contains("kB")
            && summary.lines().count() == 1,
        "{summary}"
    );
    assert_has(
        &folder.read("public/_minicalc/LICENSES.txt"),
        &["@codemirror/view", "Permission is hereby granted"],
    );
    assert_eq!(folder.build().search("_minicalc/live"), [""; 0]);
}

#[test]
fn the_same_sources_give_the_same_zip() {
    let [first, second] = [(); 2].map(|()| {
        let folder = Folder::with(&[
            ("content/w/a.md", &block("goal=\"∃x. p x ⟶ (∀y. p y)\"", "")),
            ("static/b/c.txt", "c"),
        ]);
        assert!(folder.build_with("--date 2027-09-06").has("b/c.txt"));
        folder.bytes("site.zip")
    });
    assert!(first == second);
}

#[test]
fn a_zipped_file_has_a_new_time_on_a_new_day_or_with_new_contents() {
    let folder = Folder::with_home("");
    let time = |text: &str, day: &str| {
        folder.write("static/a.txt", text).build_with(&format!("--date {day}"));
        let mut zip =
            zip::ZipArchive::new(fs::File::open(folder.path("site.zip")).unwrap()).unwrap();
        zip.by_name("a.txt").unwrap().last_modified().unwrap().to_string()
    };
    let first = time("one", "2027-09-06");
    assert!(first.starts_with("2027-09-06"), "{first}");
    assert_ne!(time("two", "2027-09-06"), first);
    assert!(time("one", "2027-09-13").starts_with("2027-09-13"));
    // No zip can have this year. The result is dated like those of the first release.
    assert_eq!(time("one", "2200-01-01"), zip::DateTime::DEFAULT.to_string());
    assert_eq!(time("one", "2027-09-06"), first);
}

#[test]
fn only_files_that_a_build_wrote_are_replaced_or_removed() {
    let folder = Folder::with(&[
        ("content/index.md", "One"),
        ("content/w/old.md", ""),
        ("out/mine.txt", "mine"),
        ("out/w/mine.txt", "mine"),
    ]);
    folder.run("build -o out").expect(0);
    fs::remove_dir_all(folder.path("content/w")).unwrap();
    folder.write("content/index.md", "Two").run("build -o out").expect(0);
    assert!(
        folder.read("out/index.html").contains("Two") && !folder.path("out/w/old.html").exists()
    );
    assert_eq!([folder.read("out/mine.txt"), folder.read("out/w/mine.txt")], ["mine", "mine"]);

    folder
        .write("content/index.md", "Three")
        .write("content/new.md", "")
        .write("out/new.html", "mine");
    assert_has(
        &folder.run("build -o out --zip a.zip").expect(2).err,
        &["new.html", "not written by a build"],
    );
    assert!(
        folder.read("out/new.html") == "mine"
            && folder.read("out/index.html").contains("Two")
            && !folder.path("a.zip").exists()
    );
}

#[test]
fn a_manifest_cannot_point_out_of_its_folder() {
    let folder = Folder::with_home("");
    folder
        .write(
            "public/.minicalc-site-files",
            "minicalc-site output, version 1\n../content/index.md\n",
        )
        .build();
    assert!(folder.path("content/index.md").exists());
}

#[test]
fn the_sources_are_no_place_for_output() {
    let folder = Folder::with(&[("site/content/index.md", "# A"), ("site/site.yaml", "id: a")]);
    for flags in [
        "-o site",
        "-o .",
        "-o site/content",
        "-o site/content/out",
        "-o x/../site/static",
        "--zip site/static/a.zip",
        "--zip site/site.yaml",
    ] {
        assert_has(
            &folder.run(&format!("build site {flags}")).expect(2).err,
            &["Choose another place"],
        );
    }
    assert_eq!(fs::read_dir(folder.path("site")).unwrap().count(), 2);
}

#[test]
fn a_build_that_fails_leaves_the_last_good_one_whole() {
    let folder = Folder::with_home(&block("", IDENTITY));
    folder.build();
    let before = [folder.bytes("site.zip"), folder.bytes("public/index.html")];
    folder.write("content/index.md", block("", NO_EXT)).run("build --zip site.zip").expect(1);
    assert!(before == [folder.bytes("site.zip"), folder.bytes("public/index.html")]);
}

/// A limit on the size of files makes a write fail as on a full disk, or, if its signal is not
/// ignored, kills the build in the middle of that write.
#[cfg(unix)]
#[test]
fn a_full_disk_or_a_kill_leaves_the_zip_whole_and_the_next_build_recovers() {
    for (on_signal, zip) in [
        ("trap '' XFSZ", "--zip site.zip"),
        (":", "--zip site.zip"),
        ("trap '' XFSZ", ""),
        (":", ""),
    ] {
        let folder = Folder::with_home("Old");
        folder.build();
        let before = folder.bytes("site.zip");
        folder.write("content/index.md", "New").write("static/large.txt", "x".repeat(500_000));
        let script = format!("{on_signal}; ulimit -c 0; ulimit -f 100; exec \"$0\" build {zip}");
        let run = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_minicalc-site")])
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        assert_eq!(run.status.code(), (on_signal != ":").then_some(2));
        assert!(
            folder.bytes("site.zip") == before
                && folder.read("public/index.html").contains("<p>Old")
        );

        assert_has(folder.build().home(), &["<p>New"]);
        assert_eq!(folder.bytes("public/large.txt").len(), 500_000);
        let leftovers = [".site.zip.minicalc.tmp", "public/.minicalc-site-staging"];
        assert!(!leftovers.iter().any(|name| folder.path(name).exists()));
    }
}

#[test]
fn only_a_zip_that_a_build_wrote_is_replaced() {
    let folder = Folder::with_home("One");
    folder.run("build --zip course.zip").expect(0);
    folder.write("content/index.md", "Two").run("build --zip course.zip").expect(0);
    let mut added_to =
        zip::ZipWriter::new_append(std::io::Cursor::new(folder.bytes("course.zip"))).unwrap();
    let date = zip::DateTime::from_date_and_time(2027, 1, 1, 0, 0, 0).unwrap();
    added_to
        .start_file("marks.csv", zip::write::SimpleFileOptions::default().last_modified_time(date))
        .unwrap();
    for other in [
        zip_of(&[("anna/a.thy", b"a")]),
        added_to.finish().unwrap().into_inner(),
        b"PK cut short".to_vec(),
    ] {
        let run = folder.write("other.zip", &other).run("build --zip other.zip").expect(2);
        assert_has(&run.err, &["no build wrote"]);
        assert_eq!(folder.bytes("other.zip"), other);
    }
}
