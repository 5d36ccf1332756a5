use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::time::Duration;

use minicalc_site::site::{BuildOptions, Cache, Sources, build};
use serde_json::Value;

use crate::support::*;

struct Preview {
    process: Child,
    address: String,
    events: BufReader<TcpStream>,
}

fn request(address: &str, path: &str, headers: &str) -> TcpStream {
    let mut stream = TcpStream::connect(address).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    write!(stream, "GET {path} HTTP/1.1\r\n{headers}\r\nConnection: close\r\n\r\n").unwrap();
    stream
}

impl Preview {
    fn start(folder: &Folder, flags: &[&str]) -> Preview {
        let mut process =
            folder.command(&[&["watch"], flags].concat()).stderr(Stdio::null()).spawn().unwrap();
        let line = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let address = line.split('/').nth(2).unwrap().to_string();
        assert!(address.starts_with("127.0.0.1:"), "{line}");
        let events = BufReader::new(request(&address, "/_minicalc/live", "Host: localhost"));
        let mut preview = Preview { process, address, events };
        preview.next_event();
        preview
    }

    fn get_with(&self, path: &str, headers: &str) -> String {
        let mut response = String::new();
        request(&self.address, path, headers).read_to_string(&mut response).unwrap();
        response
    }

    fn get(&self, path: &str) -> String {
        self.get_with(path, &format!("Host: {}", self.address))
    }

    fn next_event(&mut self) -> Value {
        let mut lines = self.events.by_ref().lines().map(Result::unwrap);
        serde_json::from_str(
            &lines.find_map(|line| Some(line.strip_prefix("data: ")?.to_string())).unwrap(),
        )
        .unwrap()
    }

    /// Follows the events until a page has these words.
    fn wait_for(&mut self, path: &str, words: &str) -> Value {
        loop {
            let event = self.next_event();
            if self.get(path).contains(words)
                || event["errors"].as_str().is_some_and(|it| it.contains(words))
            {
                return event;
            }
        }
    }
}

impl Drop for Preview {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

fn save_by_renaming(folder: &Folder, name: &str, text: &str) {
    folder.write("content/.saving", text);
    fs::rename(folder.path("content/.saving"), folder.path(name)).unwrap();
}

#[test]
fn each_save_is_one_reload_and_reading_is_none() {
    let folder = Folder::with_home("Zero");
    let mut preview = Preview::start(&folder, &["--port", "0"]);
    for (builds, words) in [(2, "One"), (3, "Two")] {
        folder.write("content/.index.md.swp", words).write("notes.txt", words);
        // A build reads every source, and writes beside them.
        folder.run("build --zip site.zip").expect(0);
        save_by_renaming(&folder, "content/index.md", words);
        assert!(preview.next_event()["version"].as_str().unwrap().ends_with(&format!("-{builds}")));
        assert_has(&preview.get("/"), &[words, "/_minicalc/live.js"]);
    }
}

#[test]
fn the_preview_follows_every_kind_of_change() {
    for flags in [&["--port", "0"][..], &["--port", "0", "--poll"]] {
        let folder = Folder::with(&[
            ("content/index.md", &block("file=../proofs/a.mc", "")),
            ("proofs/a.mc", IDENTITY),
        ]);
        let mut preview = Preview::start(&folder, flags);
        folder.write("content/week/a.md", "# Added");
        preview.wait_for("/week/a.html", "Added");
        fs::rename(folder.path("content/week"), folder.path("content/month")).unwrap();
        preview.wait_for("/month/a.html", "Added");
        folder.write("content/month/a.md", "# Edited");
        preview.wait_for("/", "Edited");
        fs::remove_dir_all(folder.path("content/month")).unwrap();
        preview.wait_for("/month/a.html", "404 Not Found");
        for (name, text, path, words) in [
            ("site.yaml", "title: Renamed", "/", "Renamed"),
            ("templates/header.html", "First header", "/", "First header"),
            ("templates/header.html", "Second header", "/", "Second header"),
            ("static/site.css", "first", "/site.css", "first"),
            ("static/site.css", "second", "/site.css", "second"),
            ("proofs/a.mc", MIDDLE, "/", "q ∨ ¬ q"),
        ] {
            folder.write(name, text);
            preview.wait_for(path, words);
        }
        fs::remove_file(folder.path("static/site.css")).unwrap();
        folder.write("static/site.css/inner", "Now a folder");
        preview.wait_for("/site.css/inner", "Now a folder");
        fs::remove_dir_all(folder.path("static/site.css")).unwrap();
        folder.write("site.yaml", "macros: m.tex").write("content/m.md", "$\\m$");
        for words in ["First", "Second"] {
            folder.write("m.tex", format!("\\def\\m{{{words}}}"));
            preview.wait_for("/m.html", words);
        }
    }
}

#[test]
fn a_change_that_the_system_never_reports_is_found() {
    let folder = Folder::with(&[("elsewhere/index.md", "Old"), ("site/content/a.md", "")]);
    fs::hard_link(folder.path("elsewhere/index.md"), folder.path("site/content/index.md")).unwrap();
    let mut preview = Preview::start(&folder, &["site", "--port", "0"]);
    folder.write("elsewhere/index.md", "Unreported");
    preview.wait_for("/", "Unreported");
    folder.write("site/content/a.md", "Reported");
    preview.wait_for("/a.html", "Reported");
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_made_while_events_overflow_is_watched() {
    let folder = Folder::with_home("Home");
    let mut preview = Preview::start(&folder, &["--port", "0"]);
    let process = preview.process.id();
    let signal = |name: &str| {
        let script = format!("kill -{name} {process}");
        assert!(std::process::Command::new("sh").args(["-c", &script]).status().unwrap().success());
    };
    let room = fs::read_to_string("/proc/sys/fs/inotify/max_queued_events").unwrap();
    signal("STOP");
    for turn in 0..room.trim().parse::<usize>().unwrap() {
        folder.write(&format!("content/{}.md~", turn % 2), "");
    }
    folder.write("content/week/a.md", "Made");
    signal("CONT");
    preview.wait_for("/week/a.html", "Made");
    let descriptors = fs::read_dir(format!("/proc/{process}/fdinfo")).unwrap().flatten();
    let watches: String = descriptors.flat_map(|entry| fs::read_to_string(entry.path())).collect();
    let inode =
        std::os::unix::fs::MetadataExt::ino(&folder.path("content/week").metadata().unwrap());
    assert_has(&watches, &[&format!(" ino:{inode:x} ")]);
}

#[cfg(target_os = "linux")]
#[test]
fn polling_reads_small_files_and_no_large_ones() {
    const FILM: u64 = 50 << 20;
    let folder = Folder::with(&[("content/index.md", "Draft 1"), ("static/film.mp4", "")]);
    let open = |name: &str| fs::File::options().write(true).open(folder.path(name)).unwrap();
    open("static/film.mp4").set_len(FILM).unwrap();
    let mut preview = Preview::start(&folder, &["--port", "0", "--poll"]);

    // As on a drive with coarse times, the save has the old one's size and time.
    let time = open("content/index.md").metadata().unwrap().modified().unwrap();
    folder.write("saved.md", "Draft 2");
    open("saved.md").set_modified(time).unwrap();
    fs::rename(folder.path("saved.md"), folder.path("content/index.md")).unwrap();
    preview.wait_for("/", "Draft 2");

    open("static/film.mp4").set_len(FILM + 1).unwrap();
    preview.next_event();
    assert_has(&preview.get_with("/film.mp4", "Host: localhost\r\nRange: bytes=-1"), &["206"]);
    let counters = fs::read_to_string(format!("/proc/{}/io", preview.process.id())).unwrap();
    let bytes_read: u64 = counters.split_whitespace().nth(1).unwrap().parse().unwrap();
    assert!(bytes_read < FILM, "{counters}");
}

#[test]
fn an_error_on_one_page_stops_no_other_and_the_disk_is_never_touched() {
    let folder = Folder::with_home("Built");
    folder.build();
    folder
        .write("content/a.md", format!("Words\n{}", block("file=a.mc", "")))
        .write("content/a.mc", NO_EXT);
    let mut preview = Preview::start(folder.write("content/index.md", "First"), &["--port", "0"]);
    assert_has(&(preview.get("/") + &preview.get("/a.html")), &["First", "Words"]);
    save_by_renaming(&folder, "content/index.md", "Second");
    let event = preview.wait_for("/", "Second");
    assert_has(event["pages"]["a.html"].as_str().unwrap(), &["basic-not-at-head", "6 | Basic"]);
    assert!(
        event["errors"].is_string()
            && event["general"].is_null()
            && event["pages"]["index.html"].is_null()
    );
    folder.write("templates/page.html", "{{ unclosed");
    assert!(preview.wait_for("/none", "page.html")["general"].is_string());
    assert_has(&preview.get("/"), &["Second"]);
    fs::remove_file(folder.path("templates/page.html")).unwrap();
    save_by_renaming(&folder, "content/a.md", "Mended");
    assert!(preview.wait_for("/a.html", "Mended")["errors"].is_null());
    drop(preview);
    assert_has(&folder.read("public/index.html"), &["Built"]);
}

#[test]
fn what_an_error_might_leak_is_held_back() {
    let proof = format!("(* zqSecret *) {IDENTITY}");
    let folder = Folder::with(&[
        ("content/index.md", "Fine [a](mark.md#zq)"),
        ("content/mark.md", "# zq\n> [SOLUTION]\n> zqSecret ![](zqSecret.png)"),
        ("content/zqSecret.png", ""),
        ("content/kind.md", "Shown\n\n> [!SOLUTON]\n> zqSecret"),
        ("content/word.md", &block("points=2", &proof)),
        ("content/line.md", &block("\nexercise", &proof)),
        ("content/exam/index.md", "---\ntitle: zqSecret\ndarft: true\n---"),
        ("content/exam/a.md", "# zqSecret"),
        ("content/sheet.md", &block("exercise file=a.mc", "")),
        ("content/worked.md", &block("file=a.mc", "")),
        ("content/a.mc", &proof),
        ("static/copy.txt", &proof),
    ]);
    let site = build(
        &Sources::load(&folder.path("")).unwrap(),
        BuildOptions::default(),
        &mut Cache::default(),
    );
    let site = Site(
        site.files.iter().map(|(name, it)| (name.clone(), it.bytes().unwrap().into())).collect(),
    );
    assert_eq!(site.search("zqSecret"), [""; 0]);
    let held_back = [
        "exam/a.html",
        "exam/index.html",
        "exam/index.print.html",
        "index.print.html",
        "mark.html",
        "worked.html",
    ];
    assert_eq!(site.search("This page is held back"), held_back);
    assert_has(site.page("kind.html"), &["Shown"]);
}

/// A connection that the server has closed fails when it is written to.
#[test]
fn a_client_that_stops_reading_is_dropped_and_holds_up_no_other() {
    let folder = Folder::with_home("");
    // Each event has this page's errors, and their long path makes it fill the buffers quickly.
    let deep = format!("{}/", "d".repeat(if cfg!(windows) { 10 } else { 200 })).repeat(4);
    folder.write(&format!("content/{deep}a.md"), "[a](gone.md)\n\n".repeat(100));
    let mut preview = Preview::start(&folder, &["--port", "0"]);
    let mut stalled = request(&preview.address, "/_minicalc/live", "Host: localhost");
    preview.events.get_ref().set_read_timeout(Some(Duration::from_secs(20))).unwrap();
    let is_dropped = (0..2_000).any(|save| {
        save_by_renaming(&folder, "content/index.md", &format!("Save {save}."));
        preview.wait_for("/", &format!("Save {save}."));
        stalled.write_all(b" ").is_err()
    });
    assert!(is_dropped);
}

#[test]
fn it_answers_only_to_loopback_names_and_only_with_the_site() {
    let folder = Folder::with_home("Page");
    let (first, second) = (Preview::start(&folder, &[]), Preview::start(&folder, &[]));
    assert_ne!(first.address, second.address);
    for (host, status) in [
        ("localhost:4040", "200"),
        ("[::1]:1", "200"),
        ("course.example", "403"),
        ("localhost.example:80", "403"),
    ] {
        let response = second.get_with("/", &format!("Host: {host}"));
        assert!(response.starts_with(&format!("HTTP/1.1 {status}")), "{host}");
    }
    for path in ["/content/index.md", "/../content/index.md", "/index.md"] {
        assert!(first.get(path).starts_with("HTTP/1.1 404"));
    }
    assert_has(
        &folder
            .run(&format!("watch --port {}", first.address.split(':').nth(1).unwrap()))
            .expect(2)
            .err,
        &["--port"],
    );
}

#[test]
fn a_file_is_served_in_the_parts_that_are_asked_for() {
    let folder = Folder::with(&[
        ("content/index.md", ""),
        ("static/a.mp4", "0123456789"),
        ("static/empty.mp4", ""),
    ]);
    let preview = Preview::start(&folder, &["--port", "0"]);
    let get = |path, range| preview.get_with(path, &format!("Host: localhost\r\nRange: {range}"));
    for (range, status, header, body) in [
        ("bytes=2-4", "206", "Content-Range: bytes 2-4/10", "234"),
        ("bytes=7-", "206", "Content-Range: bytes 7-9/10", "789"),
        ("bytes=-2", "206", "Content-Range: bytes 8-9/10", "89"),
        ("bytes=9-99", "206", "Content-Range: bytes 9-9/10", "9"),
        ("bytes=10-", "416", "Content-Range: bytes */10", ""),
        ("bytes=0-1,4-5", "200", "Accept-Ranges: bytes", "0123456789"),
        ("pages=1", "200", "Accept-Ranges: bytes", "0123456789"),
    ] {
        let response = get("/a.mp4", range);
        let length = format!("Content-Length: {}\r\n", body.len());
        assert_has(&response, &[&format!("HTTP/1.1 {status}"), header, &length]);
        assert_eq!(response.split_once("\r\n\r\n").unwrap().1, body);
    }
    assert_has(&get("/empty.mp4", "bytes=-1"), &["200 OK", "Content-Length: 0"]);
    assert_has(&get("/_minicalc/widget.js", "bytes=0-0"), &["206 Partial", "Content-Length: 1\r"]);
}

#[test]
fn text_is_served_with_its_encoding() {
    let folder = Folder::with_home("");
    let files = [
        ("a.txt", true),
        ("a.css", true),
        ("a.js", true),
        ("a.vtt", true),
        ("a.xml", false),
        ("a.pdf", false),
    ];
    for (name, _) in files {
        folder.write(&format!("static/{name}"), "ø");
    }
    let preview = Preview::start(&folder, &["--port", "0"]);
    for (name, has_charset) in files {
        assert_eq!(
            preview.get(&format!("/{name}")).contains("; charset=utf-8"),
            has_charset,
            "{name}"
        );
    }
}

#[test]
fn rebuilding_only_what_changed_equals_a_full_build() {
    let folder = Folder::with(&[
        ("content/index.md", "[b](s1/b.md#part) ![](a.png)"),
        ("content/a.png", ""),
        ("content/s1/b.md", "# B\n## Part"),
        ("content/a.mc", IDENTITY),
    ]);
    for n in 0..80 {
        folder.write(&format!("content/s{}/p{n}.md", n / 10), "# Page");
    }
    let found = block("exercise goal=\"q ⟶ q\"", "");
    let mut cache = Cache::default();
    let mut rendered_after = |name: &str, text: Option<&str>| {
        text.map_or_else(
            || fs::remove_file(folder.path(name)).unwrap(),
            |text| _ = folder.write(name, text),
        );
        let sources = Sources::load(&folder.path("")).unwrap();
        let [partial, full] = [&mut cache, &mut Cache::default()]
            .map(|cache| build(&sources, BuildOptions::default(), cache));
        let [partial_faults, full_faults] = [&partial, &full].map(|build| {
            build.faults.iter().map(|fault| fault.diagnostic.clone()).collect::<Vec<_>>()
        });
        assert!(partial.files == full.files && partial_faults == full_faults, "after {name}");
        partial.rendered
    };
    let all = rendered_after(
        "content/s2/p20.md",
        Some(&format!("# Page\n{found}{}", block("file=../a.mc", ""))),
    );
    // The page, and its section's handout.
    assert_eq!(rendered_after("content/s3/p30.md", Some("# Page\nMore words")), 2);
    assert_eq!(rendered_after("content/a.mc", Some(&format!("{IDENTITY}(* end *)"))), 2);
    assert_eq!(rendered_after("content/s3/p35.md", Some("# New title")), 12);
    assert_eq!(rendered_after("content/s1/b.md", Some("# B\n## Other part")), 2);
    assert_eq!(rendered_after("content/a.png", None), 1);
    assert_eq!(rendered_after("content/s3/p31.md", Some("# Page\n[](t)")), 2);
    assert_eq!(rendered_after("content/s3/p32.md", Some("# Page\n> [!LEMMA] {#t}")), 3);
    assert!(rendered_after("content/s4/new.md", Some("---\norder: 1\n---")) < 20);
    assert!(rendered_after("content/s4/new.md", Some("---\ndraft: true\n---")) < 20);
    assert_eq!(rendered_after("content/s2/p20.md", Some(&format!("# Page\n{found}"))), 3);
    assert_eq!(rendered_after("site.yaml", Some("assist: guided\nid: c")), all);
    assert_eq!(rendered_after("templates/header.html", Some("Header")), all);
    for (name, text) in [
        ("static/a.txt", "Words"),
        ("static/a.html", "<img src=\"//example.org/a.png\">"),
        ("content/s3/p30.md", "# Page"),
        ("static/a.txt", "> [!SOLUTION]\n> Words"),
        ("static/a.html", "<img src=\"a.mc\">"),
        ("content/s3/p30.md", "# Page\n[a](../a.mc)"),
    ] {
        rendered_after(name, Some(text));
    }
    assert_eq!((cache.prover.searches(), cache.inspections()), (1, 4));
}
