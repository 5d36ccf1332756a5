//! Reads one student's files, through folders and zips, in memory and within limits.

use std::collections::BTreeSet;

use super::kinds::{FileKind, original_of};
use super::source::FileSource;
use super::tree::{FileNode, FileTree, NodeContent};
use crate::logic::limits::MAX_SOURCE_BYTES;

/// The limits for one student, counting everything that is unpacked.
const MAX_BYTES: usize = 64 << 20;
const MAX_ENTRIES: usize = 2_000;
const MAX_NESTED_ZIPS: usize = 3;

/// A file or folder of a student's, under the name that the student gave it.
pub struct Part {
    pub node: FileNode,
    pub own_name: String,
    pub kind: FileKind,
}

pub struct Skipped {
    pub path: String,
    /// A backup whose original was not read counts as `Other`, so that it is reported.
    pub kind: FileKind,
    /// There is none for a folder.
    pub source: Option<FileSource>,
    own_name: String,
}

#[derive(Default)]
pub struct FilesRead {
    /// Why files, or the rest of the hand-in, could not be read.
    pub problems: Vec<String>,
    /// The files that were not read, up to `MAX_ENTRIES` of them.
    pub skipped: Vec<Skipped>,
    /// The student's names for the files that were read.
    pub read: BTreeSet<String>,
}

/// Calls `visit` with each text's path and bytes.
pub fn read<'a>(
    parts: impl IntoIterator<Item = &'a Part>,
    visit: &mut dyn FnMut(&str, Vec<u8>),
) -> FilesRead {
    let result = FilesRead::default();
    let mut reader = Reader { visit, result, bytes_left: MAX_BYTES, entries_left: MAX_ENTRIES };
    let outcome = parts.into_iter().try_for_each(|Part { node, own_name, kind }| {
        reader.entry(Entry { path: node.name.clone(), own_name, kind: *kind, zips: 0 }, node)
    });
    let mut result = reader.result;
    result.problems.splice(0..0, outcome.err());
    for file in &mut result.skipped {
        if file.kind == FileKind::Backup && !result.read.contains(original_of(&file.own_name)) {
            file.kind = FileKind::Other;
        }
    }
    result
}

struct Entry<'a> {
    path: String,
    own_name: &'a str,
    kind: FileKind,
    /// How many zips it is nested in.
    zips: usize,
}

/// An `Err` from a method ends the whole hand-in. A problem with one file is only recorded.
struct Reader<'a> {
    visit: &'a mut dyn FnMut(&str, Vec<u8>),
    result: FilesRead,
    bytes_left: usize,
    entries_left: usize,
}

impl Reader<'_> {
    fn entry(&mut self, entry: Entry, node: &FileNode) -> Result<(), String> {
        match (&node.content, entry.kind) {
            (NodeContent::Folder(children), FileKind::Folder) => {
                self.folder(&entry.path, children, entry.zips)
            }
            (NodeContent::File(source), FileKind::Text | FileKind::Zip | FileKind::Receipt) => {
                self.file(entry, source)
            }
            (content, _) => {
                self.skip(
                    entry,
                    if let NodeContent::File(source) = content { Some(source) } else { None },
                );
                Ok(())
            }
        }
    }

    fn folder(&mut self, path: &str, children: &[FileNode], zips: usize) -> Result<(), String> {
        for node in children {
            let path = format!("{path}/{}", node.name);
            self.entry(Entry { path, own_name: &node.name, kind: node.kind(), zips }, node)?;
        }
        Ok(())
    }

    fn skip(&mut self, Entry { path, own_name, kind, .. }: Entry, source: Option<&FileSource>) {
        if self.result.skipped.len() < MAX_ENTRIES {
            let (source, own_name) = (source.cloned(), own_name.into());
            self.result.skipped.push(Skipped { path, kind, source, own_name });
        }
    }

    fn file(&mut self, entry: Entry, source: &FileSource) -> Result<(), String> {
        let problem = match (self.bytes(source, entry.kind)?, entry.kind) {
            (Err(problem), _) => problem,
            (Ok(bytes), FileKind::Receipt) if !mentions_proof(&bytes) => {
                self.skip(entry, Some(source));
                return Ok(());
            }
            (Ok(_), FileKind::Receipt) => {
                "a proof seems to be typed into it, and was not read".into()
            }
            (Ok(bytes), _) if bytes.is_empty() => "the file is empty".into(),
            (Ok(_), FileKind::Zip) if entry.zips == MAX_NESTED_ZIPS => {
                format!("zips are nested deeper than the limit of {MAX_NESTED_ZIPS}")
            }
            (Ok(bytes), FileKind::Zip) => match FileTree::of_zip(bytes) {
                Ok(tree) => {
                    self.folder(&entry.path, &tree.nodes, entry.zips + 1)?;
                    let Some(problem) = tree.problem else { return Ok(()) };
                    problem
                }
                Err(problem) => problem,
            },
            (Ok(bytes), _) => {
                self.result.read.insert(entry.own_name.into());
                (self.visit)(&entry.path, bytes);
                return Ok(());
            }
        };
        self.result.problems.push(format!("{}: {problem}", entry.path));
        Ok(())
    }

    /// The outer error means that the hand-in is past a limit, and the inner that this file failed.
    fn bytes(
        &mut self,
        source: &FileSource,
        kind: FileKind,
    ) -> Result<Result<Vec<u8>, String>, String> {
        let past = |limit: String| format!("the hand-in {limit}, so the rest was not read");
        let too_many = || past(format!("has more than the limit of {MAX_ENTRIES} files"));
        self.entries_left = self.entries_left.checked_sub(1).ok_or_else(too_many)?;
        let limit = if kind == FileKind::Zip { MAX_BYTES } else { MAX_SOURCE_BYTES };
        let mut bytes = Vec::new();
        let outcome = source.read(limit.min(self.bytes_left), &mut bytes);
        let too_large = || past(format!("is larger than the limit of {} MiB", MAX_BYTES >> 20));
        self.bytes_left = self.bytes_left.checked_sub(bytes.len()).ok_or_else(too_large)?;
        Ok(outcome.map(|()| bytes))
    }
}

/// Looks for the rule `Basic`, which ends every proof, on a line or in a paragraph of its own.
fn mentions_proof(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    text.contains("with Basic") || text.split(['\n', '<', '>']).any(|line| line.trim() == "Basic")
}
