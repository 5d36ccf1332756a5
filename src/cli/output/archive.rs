//! The zip for students. It has no date or other trace of the machine, so the same sources give the
//! same bytes.

use std::fs::File;
use std::io::{self, BufWriter, Seek};
use std::path::Path;

use rayon::prelude::*;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, PreparedZipFile, System, ZipArchive, ZipWriter};

use super::files::Files;

/// Files compressed side by side before they are written.
const BATCH: usize = 64;

/// Returns the zip's size.
pub fn write(file: &mut File, files: &Files) -> io::Result<u64> {
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .last_modified_time(DateTime::DEFAULT)
        .system(System::Unix)
        .unix_permissions(0o644);
    let mut zip = ZipWriter::new(BufWriter::new(&mut *file));
    for batch in files.iter().collect::<Vec<_>>().chunks(BATCH) {
        let compressed = batch.par_iter().map(|(name, content)| {
            Ok(PreparedZipFile::from_data(name, options, &content.bytes()?)?)
        });
        for prepared in compressed.collect::<io::Result<Vec<_>>>()? {
            zip.add_prepared_file(prepared)?;
        }
    }
    zip.finish()?.into_inner().map_err(|error| error.into_error())?;
    file.stream_position()
}

/// Every release's zip has the widget at its top, and no date. Whatever a zip program has put in
/// since has one.
pub fn is_ours(path: &Path) -> bool {
    let Some(mut zip) = File::open(path).ok().and_then(|file| ZipArchive::new(file).ok()) else {
        return false;
    };
    let has_widget = zip.index_for_name("_minicalc/widget.js").is_some();
    has_widget
        && (0..zip.len()).all(|position| {
            zip.by_index_raw(position)
                .is_ok_and(|entry| entry.last_modified() == Some(DateTime::DEFAULT))
        })
}
