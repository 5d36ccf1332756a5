//! Where a file's bytes are.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;
use std::sync::Arc;

use zip::ZipArchive;

/// Clones share the bytes.
pub type Archive = ZipArchive<Cursor<Arc<[u8]>>>;

#[derive(Clone)]
pub enum FileSource {
    Disk(PathBuf),
    /// An entry of a zip, by its index.
    Zipped(Archive, usize),
    StandardInput,
    Unreadable(String),
}

impl FileSource {
    /// Reads at most `limit + 1` bytes. What was read before a failure stays in `bytes`.
    pub fn read(&self, limit: usize, bytes: &mut Vec<u8>) -> Result<(), String> {
        let mut read = |reader: &mut dyn Read| {
            let outcome = reader.take(limit as u64 + 1).read_to_end(bytes);
            outcome.map(drop).map_err(|error| format!("it is corrupt: {error}"))
        };
        match self {
            FileSource::Disk(path) => read(&mut File::open(path).map_err(|it| it.to_string())?),
            FileSource::Zipped(archive, entry) => {
                let mut archive = archive.clone();
                let unpackable = |error| {
                    format!("it cannot be unpacked ({error}). Unpack it with another program")
                };
                read(&mut archive.by_index(*entry).map_err(unpackable)?)
            }
            FileSource::StandardInput => read(&mut io::stdin()),
            FileSource::Unreadable(reason) => Err(reason.clone()),
        }
    }
}
