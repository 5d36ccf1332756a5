//! The zip for students. It has no trace of the machine or the clock, so the same sources and date
//! give the same bytes.

use std::fs::File;
use std::io::{self, BufWriter, Seek};
use std::path::Path;

use jiff::civil::Date;
use rayon::prelude::*;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, PreparedZipFile, System, ZipArchive, ZipWriter};

use crate::site::Files;

/// How many files are compressed in parallel before they are written.
const BATCH: usize = 64;

/// Returns the zip's size.
pub fn write(file: &mut File, files: &Files, day: Date) -> io::Result<u64> {
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Deflated)
        .system(System::Unix)
        .unix_permissions(0o644);
    let mut zip = ZipWriter::new(BufWriter::new(&mut *file));
    for batch in files.iter().collect::<Vec<_>>().chunks(BATCH) {
        let compressed = batch.par_iter().map(|(name, content)| {
            let bytes = content.bytes()?;
            let options = options.last_modified_time(modified(day, crc32fast::hash(&bytes)));
            Ok(PreparedZipFile::from_data(name, options, &bytes)?)
        });
        for prepared in compressed.collect::<io::Result<Vec<_>>>()? {
            zip.add_prepared_file(prepared)?;
        }
    }
    zip.finish()?.into_inner().map_err(|error| error.into_error())?;
    file.stream_position()
}

/// Web servers use a file's modification time to tell browsers whether it has changed. The time of
/// day comes from the checksum, so that a second build on the same day is seen as a change too.
fn modified(day: Date, checksum: u32) -> DateTime {
    let (hour, minute, second) = time_of_day(checksum);
    let (year, month, day) = (day.year() as u16, day.month() as u8, day.day() as u8);
    // A zip has only the years from 1980 to 2107.
    DateTime::from_date_and_time(year, month, day, hour, minute, second)
        .unwrap_or(DateTime::DEFAULT)
}

/// A zip stores only even seconds. The checksum is inverted so that an empty file does not get
/// midnight, which other zip programs also write.
fn time_of_day(checksum: u32) -> (u8, u8, u8) {
    let seconds = !checksum % (24 * 60 * 30) * 2;
    ((seconds / 3600) as u8, (seconds / 60 % 60) as u8, (seconds % 60) as u8)
}

/// Whether a build wrote this zip, and nothing was added since. Our zips have the widget, and each
/// entry has either no date or the time that its checksum gives.
pub fn is_ours(path: &Path) -> bool {
    let Some(mut zip) = File::open(path).ok().and_then(|file| ZipArchive::new(file).ok()) else {
        return false;
    };
    let has_widget = zip.index_for_name("_minicalc/widget.js").is_some();
    has_widget
        && (0..zip.len()).all(|position| {
            let Ok(entry) = zip.by_index_raw(position) else { return false };
            let Some(time) = entry.last_modified() else { return false };
            time == DateTime::DEFAULT
                || (time.hour(), time.minute(), time.second()) == time_of_day(entry.crc32())
        })
}
