//! Lists the paths from the command line, and opens any class downloads that are zipped inside.

use std::path::Path;

use super::generic::{has_proofs, is_collection};
use super::plain::only_folder;
use super::recognise;
use crate::grade::files::{FileKind, FileNode, FileSource, FileTree, MAX_CLASS_BYTES, NodeContent};

/// If a folder has more zips than this, they are taken for students' own and not opened here.
const MOST_DOWNLOADS: usize = 10;
const MAX_NESTED_DOWNLOADS: usize = 2;

pub struct HandIn {
    /// The path as given on the command line.
    pub path: String,
    /// A zip that could be listed is a folder here.
    pub node: FileNode,
    pub is_zip: bool,
}

pub struct Opener<'a> {
    warnings: &'a mut Vec<String>,
    bytes_left: usize,
}

impl<'a> Opener<'a> {
    pub fn new(warnings: &'a mut Vec<String>) -> Self {
        Opener { warnings, bytes_left: MAX_CLASS_BYTES }
    }

    pub fn open(&mut self, path: &Path) -> Result<HandIn, String> {
        let shown = path.display().to_string();
        if shown == "-" {
            let node =
                FileNode::new("standard input", NodeContent::File(FileSource::StandardInput));
            return Ok(HandIn { path: shown, node, is_zip: false });
        }
        let cannot = |error| format!("cannot read `{shown}`: {error}");
        let is_folder = path.metadata().map_err(cannot)?.is_dir();
        // The path `.` has no file name until it is made absolute.
        let whole = path.canonicalize().unwrap_or_default();
        let name = path.file_name().or(whole.file_name()).unwrap_or_default().to_string_lossy();
        let is_zip = !is_folder && FileKind::of_file(&name) == FileKind::Zip;
        let source = FileSource::Disk(path.into());
        let content = if is_folder {
            self.accept(&shown, FileTree::of_folder(path).map_err(cannot)?)
        } else if is_zip {
            match self.list(&source) {
                Ok(tree) => self.accept(&shown, tree),
                Err(reason) => NodeContent::File(FileSource::Unreadable(reason)),
            }
        } else {
            NodeContent::File(source)
        };
        Ok(HandIn { node: FileNode::new(&name, content), path: shown, is_zip })
    }

    /// Replaces a zip by its contents if it is a platform's download, or the only entry.
    pub fn unpack_downloads(&mut self, node: &mut FileNode) {
        self.unpack(node, 0, true);
    }

    /// `is_all` means that `node` and the folders above it have no siblings.
    fn unpack(&mut self, node: &mut FileNode, zips: usize, is_all: bool) {
        let NodeContent::Folder(nodes) = &mut node.content else { return };
        let is_zip = |node: &FileNode| node.kind() == FileKind::Zip;
        let is_alone =
            is_all && nodes.iter().filter(|it| it.is_folder() || has_proofs(it)).count() == 1;
        let has_one_folder = only_folder(nodes).is_some();
        // Each of a few folders may have the download of one part of the class.
        if has_one_folder || nodes.iter().filter(|node| node.is_folder()).count() <= MOST_DOWNLOADS
        {
            for folder in nodes.iter_mut().filter(|node| node.kind() == FileKind::Folder) {
                self.unpack(folder, zips, is_all && has_one_folder);
            }
        }
        if has_one_folder
            || zips == MAX_NESTED_DOWNLOADS
            || nodes.iter().filter(|node| is_zip(node)).count() > MOST_DOWNLOADS
        {
            return;
        }
        for zip in nodes.iter_mut().filter(|node| is_zip(node)) {
            let NodeContent::File(source) = &zip.content else { continue };
            // A zip that fails here is later read as a student's, and that row reports the error.
            let Ok(tree) = self.list(source) else { continue };
            let download = recognise::outermost(&tree.nodes.iter().collect::<Vec<_>>());
            if is_alone
                || download.is_some_and(|download| download.is_class() || is_collection(zip.stem()))
            {
                let name = zip.stem().to_string();
                *zip = FileNode::new(&name, self.accept(&zip.name, tree));
                self.unpack(zip, zips + 1, is_all);
            }
        }
    }

    fn list(&mut self, zip: &FileSource) -> Result<FileTree, String> {
        let mut bytes = Vec::new();
        let outcome = zip.read(self.bytes_left, &mut bytes);
        let left = self.bytes_left.checked_sub(bytes.len());
        self.bytes_left = left.unwrap_or(0);
        outcome?;
        if left.is_none() {
            let limit = MAX_CLASS_BYTES >> 30;
            return Err(format!("the zip is larger than the limit of {limit} GiB"));
        }
        let tree = FileTree::of_zip(bytes)?;
        if tree.nodes.is_empty() { Err("the zip is empty".into()) } else { Ok(tree) }
    }

    fn accept(&mut self, path: &str, tree: FileTree) -> NodeContent {
        self.warnings.extend(tree.problem.map(|problem| format!("`{path}`: {problem}")));
        self.warnings.extend(tree.code_page.map(|page| {
            format!(
                "some names in `{path}` are not UTF-8, and were read as {page}. Check their letters"
            )
        }));
        NodeContent::Folder(tree.nodes)
    }
}
