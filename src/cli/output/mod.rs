//! Writes results so that a failure, or being killed, leaves the last good ones whole, and so that
//! nothing of the author's is overwritten.

mod archive;
mod folder;
mod partial;
mod places;

use std::path::Path;

use jiff::civil::Date;

pub use folder::MANIFEST;
pub use partial::replace_file;
pub use places::{allow_result, is_empty_or_starts_with, refuse, resolved};

use super::outcome::{Outcome, cannot};
use crate::site::Files;
use partial::PartialFile;
use places::is_source;

pub struct Destination<'a> {
    folder: &'a Path,
    zip: Option<&'a Path>,
}

pub struct Sizes {
    pub site: u64,
    pub zip: Option<u64>,
}

impl<'a> Destination<'a> {
    /// Refuses places that are among the sources of the site at `root`.
    pub fn new(root: &Path, folder: &'a Path, zip: Option<&'a Path>) -> Outcome<Self> {
        let root = resolved(root);
        if is_source(&root, folder) || root.starts_with(resolved(folder)) {
            return refuse(folder, "holds the site's sources, or is among them");
        }
        match zip {
            Some(zip) if is_source(&root, zip) => refuse(zip, "is among the site's sources"),
            Some(zip) if zip.exists() && !is_empty_or_starts_with(zip, b"PK") => {
                refuse(zip, "exists and is not a zip")
            }
            Some(zip) if zip.metadata().is_ok_and(|it| it.len() > 0) && !archive::is_ours(zip) => {
                refuse(zip, "is a zip that no build wrote, or that has been changed since")
            }
            _ => Ok(Destination { folder, zip }),
        }
    }

    /// The zip is made first and put in place last, so the two change together or not at all.
    pub fn write(&self, files: &Files, day: Date) -> Outcome<Sizes> {
        let folder = folder::Update::plan(self.folder, files)?;
        let make_zip = |path: &'a Path| {
            let mut partial = PartialFile::create(path).map_err(cannot("write", path))?;
            let size =
                archive::write(&mut partial.file, files, day).map_err(cannot("write", path))?;
            Ok((partial, path, size))
        };
        let zip = self.zip.map(make_zip).transpose()?;
        let site = folder.apply()?;
        let zip = zip.map(|(partial, path, size)| {
            partial.finish().map(|()| size).map_err(cannot("write", path))
        });
        Ok(Sizes { site, zip: zip.transpose()? })
    }
}
