//! A diagnostic together with the file that it is about.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::diagnostic::{Code, Diagnostic, Label, Severity, Span};

/// A decoded text, with LF line ends, under the path that messages show.
#[derive(Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    pub text: String,
    line_starts: OnceLock<Vec<usize>>,
}

/// A file's path and a hash of its text, for cache keys.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Fingerprint(PathBuf, u64);

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl SourceFile {
    pub fn new(path: impl Into<PathBuf>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(SourceFile { path: path.into(), text: text.into(), line_starts: OnceLock::new() })
    }

    pub fn fingerprint(&self) -> Fingerprint {
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(&self.text);
        Fingerprint(self.path.clone(), hash)
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let ends = memchr::memchr_iter(b'\n', self.text.as_bytes());
            std::iter::once(0).chain(ends.map(|end| end + 1)).collect()
        })
    }

    pub fn line(&self, offset: u32) -> usize {
        self.line_starts().partition_point(|start| *start <= offset as usize)
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let before = self.text.get(self.line_starts()[line - 1]..offset as usize);
        Position { line, column: 1 + before.unwrap_or_default().chars().count() }
    }

    /// The span of a line, without its newline. It is empty past the last line.
    pub fn line_span(&self, line: usize) -> Span {
        let starts = self.line_starts();
        let start = starts.get(line.saturating_sub(1)).copied().unwrap_or(self.text.len());
        Span::new(start, starts.get(line.max(1)).map_or(self.text.len(), |next| next - 1))
    }

    pub fn fault(self: &Arc<Self>, diagnostic: Diagnostic) -> Fault {
        Fault { file: self.clone(), diagnostic: Box::new(diagnostic), related: None }
    }
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub file: Arc<SourceFile>,
    pub diagnostic: Box<Diagnostic>,
    /// A label in another file that helps to explain the fault.
    pub related: Option<(Arc<SourceFile>, Label)>,
}

impl Fault {
    /// A fault in a file as a whole, or in its name.
    pub fn in_path(
        path: &Path,
        code: Code,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        SourceFile::new(path, "").fault(Diagnostic::new(code, Span::default(), message).help(help))
    }

    pub fn related(mut self, file: &Arc<SourceFile>, span: Span, text: impl Into<String>) -> Self {
        self.related = Some((file.clone(), Label { span, text: text.into() }));
        self
    }

    /// Sorts by file and offset, and removes duplicates.
    pub fn sort(faults: &mut Vec<Fault>) {
        faults.sort_by(|a, b| {
            (&a.file.path, a.diagnostic.span.start).cmp(&(&b.file.path, b.diagnostic.span.start))
        });
        faults.dedup_by(|a, b| a.file.path == b.file.path && a.diagnostic == b.diagnostic);
    }

    pub fn severity(&self) -> Severity {
        self.diagnostic.code.severity
    }

    pub fn is_error(&self) -> bool {
        self.diagnostic.is_error()
    }

    pub fn position(&self) -> Position {
        self.file.position(self.diagnostic.span.start)
    }
}
