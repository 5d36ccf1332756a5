use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub const IDENTITY: &str = "Imp p p\n\nImp_R\n  Neg p\n  p\nExt\n  p\n  Neg p\nBasic\n";
pub const MIDDLE: &str = "Dis q (Neg q)\n\nDis_R\n  q\n  Neg q\nBasic\n";

/// Its error is in line 6.
pub const NO_EXT: &str = "Imp p p\n\nImp_R\n  Neg p\n  p\nBasic\n";

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn case(name: &str) -> String {
    fs::read_to_string(repository().join("tests/cases").join(name)).unwrap()
}

pub fn block(info: &str, body: &str) -> String {
    format!("```minicalc {info}\n{body}```\n")
}

pub fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

pub fn zip_of(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A temporary folder, in which commands run.
pub struct Folder(tempfile::TempDir);

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

/// A built site, from its zip.
#[derive(PartialEq)]
pub struct Site(pub BTreeMap<String, Vec<u8>>);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    pub fn with_home(lesson: &str) -> Folder {
        Folder::with(&[("content/index.md", lesson)])
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    #[cfg(unix)]
    pub fn link(&self, name: &str, target: impl AsRef<Path>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(target, self.path(name)).unwrap();
        self
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_minicalc-site"));
        command.args(arguments).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// The arguments are split at spaces.
    pub fn run(&self, arguments: &str) -> Run {
        self.run_with(&arguments.split_whitespace().collect::<Vec<_>>(), "")
    }

    pub fn run_with(&self, arguments: &[&str], input: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(!err.contains("panicked"), "{err}");
        Run { code: output.status.code().unwrap(), out, err }
    }

    /// Each fault of the site, as `file:line:column code`.
    pub fn faults(&self) -> Vec<String> {
        self.run("check --format json").faults()
    }

    /// The same with the notes, which `faults` leaves out.
    pub fn notes(&self) -> Vec<String> {
        self.run("check --format json").diagnostics(|_| true)
    }

    pub fn build(&self) -> Site {
        self.build_with("")
    }

    pub fn build_with(&self, flags: &str) -> Site {
        self.run(&format!("build --zip site.zip {flags}")).expect(0);
        let mut zip = zip::ZipArchive::new(Cursor::new(self.bytes("site.zip"))).unwrap();
        let count = zip.len();
        let entry = |position| {
            let (mut file, mut bytes) = (zip.by_index(position).unwrap(), Vec::new());
            file.read_to_end(&mut bytes).unwrap();
            (String::from_utf8(file.name_raw().to_vec()).unwrap(), bytes)
        };
        Site((0..count).map(entry).collect())
    }
}

impl Run {
    #[track_caller]
    pub fn expect(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }

    pub fn faults(&self) -> Vec<String> {
        self.diagnostics(|it| it["severity"] != "note")
    }

    fn diagnostics(&self, is_wanted: fn(&&Value) -> bool) -> Vec<String> {
        let fault = |it: &Value| {
            format!("{}:{}:{} {}", it["file"], it["line"], it["column"], it["code"])
                .replace("\\\\", "/")
                .replace('"', "")
        };
        self.json()["diagnostics"].as_array().unwrap().iter().filter(is_wanted).map(fault).collect()
    }
}

impl Site {
    #[track_caller]
    pub fn page(&self, name: &str) -> &str {
        std::str::from_utf8(
            self.0.get(name).unwrap_or_else(|| panic!("no {name} in {:?}", self.0.keys())),
        )
        .unwrap()
    }

    pub fn home(&self) -> &str {
        self.page("index.html")
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The files that have `text` in their name or their bytes.
    pub fn search(&self, text: &str) -> Vec<&str> {
        let has_it = |(name, bytes): &(&String, &Vec<u8>)| {
            name.contains(text) || String::from_utf8_lossy(bytes).contains(text)
        };
        self.0.iter().filter(has_it).map(|(name, _)| name.as_str()).collect()
    }
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in:\n{text}");
    }
}

/// The text that is left when the tags are dropped.
pub fn text_of(html: &str) -> String {
    html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text)).collect()
}

/// The HTML of a lesson that must build with no warning.
#[track_caller]
pub fn article(lesson: &str) -> String {
    let folder = Folder::with_home(lesson);
    folder
        .write("templates/page.html", "{{ page.content }}")
        .run("build --deny-warnings")
        .expect(0);
    folder.read("public/index.html")
}

/// The LaTeX of each formula that such a lesson draws.
#[track_caller]
pub fn formulas(lesson: &str) -> Vec<String> {
    let latex = |rest: &str| rest.split('<').next().unwrap().trim().to_string();
    article(lesson).split("application/x-tex\">").skip(1).map(latex).collect()
}
