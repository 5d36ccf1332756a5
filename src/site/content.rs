//! The bytes of an output file, wherever they are kept.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::{Deref, Range};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use include_dir::Dir;

use super::paths;

/// A built site, by output path.
pub type Files = BTreeMap<String, Content>;

/// A slice of a shared string. Cloning or slicing it copies no text.
#[derive(Clone, Debug, Default, Eq)]
pub struct Part {
    text: Arc<String>,
    range: Range<usize>,
}

impl Part {
    pub fn slice(&self, range: Range<usize>) -> Part {
        let start = self.range.start;
        Part { text: self.text.clone(), range: start + range.start..start + range.end }
    }
}

impl Deref for Part {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text[self.range.clone()]
    }
}

impl PartialEq for Part {
    fn eq(&self, other: &Part) -> bool {
        std::ptr::eq::<str>(&**self, &**other) || **self == **other
    }
}

impl From<String> for Part {
    fn from(text: String) -> Part {
        Part { range: 0..text.len(), text: Arc::new(text) }
    }
}

impl From<&str> for Part {
    fn from(text: &str) -> Part {
        text.to_string().into()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// In parts, so that a page and a handout share the bulk of their text with the lesson.
    Made(Vec<Part>),
    Embedded(&'static [u8]),
    /// Copied as it is. It may be a film, so it is read only when it is written or served.
    OnDisk(PathBuf),
}

impl Content {
    pub fn bytes(&self) -> std::io::Result<Cow<'_, [u8]>> {
        Ok(match self {
            Content::Made(parts) => {
                parts.iter().map(|part| part.as_bytes()).collect::<Vec<_>>().concat().into()
            }
            Content::Embedded(bytes) => (*bytes).into(),
            Content::OnDisk(path) => std::fs::read(path)?.into(),
        })
    }
}

/// All the files under a folder that is built into the program, with their paths from that folder.
pub fn embedded_files(folder: &'static Dir<'static>) -> Vec<(String, &'static [u8])> {
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let inner = folder.dirs().flat_map(|inner| {
        let files = embedded_files(inner).into_iter();
        files.map(move |(path, bytes)| (paths::child(&name(inner.path()), &path), bytes))
    });
    folder.files().map(|file| (name(file.path()), file.contents())).chain(inner).collect()
}
