//! Marks a zip in which every file has the same right proof.

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use minicalc_site::grade::{Counting, Exercise, Marks, Options, mark};
use minicalc_site::site::Lesson;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::lessons::compile_body;

const PROOF: &str = "Dis q (Neg q)\n\nDis_R\n  q\n  Neg q\nBasic\n";

static SHEET: LazyLock<Lesson> = LazyLock::new(|| {
    compile_body(&format!("```minicalc exercise id=middle points=7\n{PROOF}```\n"))
});

/// The error is the grader's doubt, or that no zip can have these names.
pub fn marks(names: &[impl AsRef<str>], counting: Counting) -> Result<Marks, String> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for name in names {
        zip.start_file(name.as_ref(), stored).map_err(|error| error.to_string())?;
        zip.write_all(PROOF.as_bytes()).unwrap();
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("download.zip");
    std::fs::write(&path, zip.finish().unwrap().into_inner()).unwrap();
    let options = Options {
        layout: None,
        counting,
        keeps_texts: false,
        shows_progress: false,
        on_student: &|_| {},
    };
    mark(Exercise::all_of("Sheet", &SHEET), &Default::default(), &[path], &options)
}
