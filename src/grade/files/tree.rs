//! Lists the files of a folder or a zip, without reading them.

use std::collections::BTreeMap;
use std::fs::{self, DirEntry};
use std::io::{self, Cursor};
use std::path::Path;

use unicode_normalization::UnicodeNormalization;
use zip::ZipArchive;
use zip::result::ZipError;

use super::encoding::{CodePage, decode_name};
use super::kinds::FileKind;
use super::source::FileSource;

/// The limits for a zip with a whole class in it.
pub const MAX_CLASS_BYTES: usize = 1 << 30;
const MAX_CLASS_ENTRIES: usize = 200_000;
const MAX_DEPTH: usize = 64;

#[derive(Clone)]
pub struct FileNode {
    /// Normalised to Unicode NFC.
    pub name: String,
    pub content: NodeContent,
}

#[derive(Clone)]
pub enum NodeContent {
    File(FileSource),
    /// Sorted by name, without system litter.
    Folder(Vec<FileNode>),
}

#[derive(Default)]
pub struct FileTree {
    pub nodes: Vec<FileNode>,
    /// The code page that was guessed for names that are not UTF-8.
    pub code_page: Option<String>,
    /// Why some file is missing from `nodes`.
    pub problem: Option<String>,
}

pub fn stem(name: &str) -> &str {
    Path::new(name).file_stem().and_then(|stem| stem.to_str()).unwrap_or(name)
}

impl FileNode {
    pub fn new(name: &str, content: NodeContent) -> FileNode {
        FileNode { name: name.nfc().collect(), content }
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.content, NodeContent::Folder(_))
    }

    pub fn children(&self) -> &[FileNode] {
        if let NodeContent::Folder(children) = &self.content { children } else { &[] }
    }

    pub fn kind(&self) -> FileKind {
        if self.is_folder() {
            FileKind::of_folder(&self.name)
        } else {
            FileKind::of_file(&self.name)
        }
    }

    /// A folder's name, or a file's without its extension.
    pub fn stem(&self) -> &str {
        if self.is_folder() { &self.name } else { stem(&self.name) }
    }
}

impl FileTree {
    pub fn of_folder(path: &Path) -> io::Result<FileTree> {
        let mut tree = FileTree::default();
        tree.nodes = tree.walk(path, 0)?;
        Ok(tree)
    }

    fn walk(&mut self, folder: &Path, depth: usize) -> io::Result<Vec<FileNode>> {
        let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
        entries.sort_by_cached_key(DirEntry::file_name);
        let names: Vec<_> = entries.iter().map(DirEntry::file_name).collect();
        let page = CodePage::guess(names.iter().map(|name| name.as_encoded_bytes()));
        self.code_page = self.code_page.take().or(page.map(CodePage::name));
        let mut nodes = Vec::new();
        for (entry, name) in entries.iter().zip(&names) {
            let name = decode_name(name.as_encoded_bytes(), page);
            if FileKind::of_file(&name) != FileKind::Litter {
                let unreadable =
                    |it: io::Error| NodeContent::File(FileSource::Unreadable(it.to_string()));
                let content = self.content(entry, &name, depth).unwrap_or_else(unreadable);
                nodes.push(FileNode::new(&name, content));
            }
        }
        Ok(nodes)
    }

    /// Follows symbolic links only at the top level. A student's own could lead to the solutions.
    fn content(&mut self, entry: &DirEntry, name: &str, depth: usize) -> io::Result<NodeContent> {
        let path = entry.path();
        let kind = if depth == 0 { path.metadata()?.file_type() } else { entry.file_type()? };
        if kind.is_file() {
            Ok(NodeContent::File(FileSource::Disk(path)))
        } else if !kind.is_dir() {
            Err(io::Error::other("it is a link or a device, and was not followed"))
        } else if depth == MAX_DEPTH {
            Err(io::Error::other(format!("it is deeper than the limit of {MAX_DEPTH} folders")))
        } else if name.starts_with('.') {
            Ok(NodeContent::Folder(Vec::new()))
        } else {
            self.walk(&path, depth + 1).map(NodeContent::Folder)
        }
    }

    pub fn of_zip(bytes: Vec<u8>) -> Result<FileTree, String> {
        let archive = ZipArchive::new(Cursor::new(bytes.into())).map_err(|error| match error {
            // The library's message names parts of the zip format, which would not help a teacher.
            ZipError::InvalidArchive(_) => "the zip is corrupt or cut short, or is no zip".into(),
            _ => format!("the zip cannot be read: {error}"),
        })?;
        if archive.len() > MAX_CLASS_ENTRIES {
            return Err(format!("the zip has more than the limit of {MAX_CLASS_ENTRIES} entries"));
        }
        let page = CodePage::guess(archive.file_names_raw());
        let mut root = ZipFolder::default();
        for (entry, name) in archive.file_names_raw().enumerate() {
            root.insert(&decode_name(name, page), FileSource::Zipped(archive.clone(), entry));
        }
        let problem = archive.has_duplicate_names().then(|| {
            "the zip has several files of one name, and only one of them was read. Unpack it with \
             a program that renames them"
                .into()
        });
        Ok(FileTree { nodes: root.into_nodes(), code_page: page.map(CodePage::name), problem })
    }
}

/// A folder under construction. A zip lists its entries in any order.
#[derive(Default)]
struct ZipFolder {
    folders: BTreeMap<String, ZipFolder>,
    files: Vec<FileNode>,
}

impl ZipFolder {
    /// Adds an entry, whose separator may be `\`. Past `MAX_DEPTH`, the rest of a path is one name.
    fn insert(&mut self, path: &str, source: FileSource) {
        let path = path.replace('\\', "/");
        let mut parts: Vec<&str> =
            path.splitn(MAX_DEPTH, '/').filter(|part| !["", ".", ".."].contains(part)).collect();
        let file = if path.ends_with('/') { None } else { parts.pop() };
        let mut folder = self;
        for part in parts {
            folder = folder.folders.entry(part.into()).or_default();
        }
        folder.files.extend(file.map(|name| FileNode::new(name, NodeContent::File(source))));
    }

    fn into_nodes(self) -> Vec<FileNode> {
        let mut nodes = self.files;
        for (name, folder) in self.folders {
            nodes.push(FileNode::new(&name, NodeContent::Folder(folder.into_nodes())));
        }
        nodes.retain(|node| node.kind() != FileKind::Litter);
        nodes.sort_by(|a, b| a.name.cmp(&b.name));
        nodes
    }
}
