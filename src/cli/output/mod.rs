//! Writes results so that a failure, or being killed, leaves the last good ones whole, and so that
//! nothing of the author's is overwritten.

mod archive;
mod folder;
mod lock;
mod partial;
mod places;

use std::path::Path;

use jiff::civil::Date;

pub use folder::MANIFEST;
pub use lock::{LockedFolder, Staged};
pub use partial::{prepare_file, replace_file};
pub use places::{allow_private, allow_result, is_empty_or_starts_with, refuse, resolved};

use super::outcome::Outcome;
use crate::site::Files;
use partial::PartialFile;
use places::is_source;

/// Where a build goes. It is locked from before the sources are compiled, so of two builds at once
/// only the first writes anything.
pub struct Destination {
    // The zip may be inside the folder, so it is dropped first.
    zip: Option<PartialFile>,
    folder: LockedFolder,
}

pub struct Sizes {
    pub site: u64,
    pub zip: Option<u64>,
}

impl Destination {
    /// Refuses places that are among the sources of the site at `root`.
    pub fn new(root: &Path, folder: &Path, zip: Option<&Path>) -> Outcome<Self> {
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
            _ => {
                let folder = LockedFolder::open(folder)?;
                Ok(Destination { zip: zip.map(PartialFile::create).transpose()?, folder })
            }
        }
    }

    /// The zip is made first and put in place last, so the two change together or not at all.
    pub fn write(mut self, files: &Files, day: Date) -> Outcome<Sizes> {
        let update = folder::Update::plan(&self.folder, files)?;
        let zip = self.zip.as_mut().map(|zip| zip.write(|file| archive::write(file, files, day)));
        let (zip, site) = (zip.transpose()?, update.apply()?);
        self.zip.map_or(Ok(()), PartialFile::finish)?;
        Ok(Sizes { site, zip })
    }
}
