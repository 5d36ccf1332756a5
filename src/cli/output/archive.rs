//! The zip for students. It has no date or other trace of the machine, so the same sources give the
//! same bytes.

use std::fs::File;
use std::io::{self, BufWriter, Seek};

use rayon::prelude::*;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, PreparedZipFile, System, ZipWriter};

use super::Files;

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
