//! Reading files: one decoder for all text, and diagnostics that point into a file.

mod decode;
mod fault;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use decode::{Decoded, decode, guess_encoding, read_text};
pub use fault::{Fault, Fingerprint, Position, SourceFile};

use crate::logic::limits::MAX_SOURCE_BYTES;
use crate::logic::syntax::lexer::{Lexer, TokenKind};

pub mod codes {
    crate::codes! {
        Error NOT_TEXT "not-text" "The file is binary, or in a word processor's format, or in an encoding that cannot be read. Save it as plain text in UTF-8."
        Error UNREADABLE_FILE "unreadable-file" "The file cannot be opened, or is a symbolic link that dangles or loops."
        Warning LEGACY_ENCODING "legacy-encoding" "The file is not UTF-8, and was read in its likeliest encoding, which the message names. Check its letters, and save it as UTF-8."
        Warning STRAY_BYTE "stray-byte" "The file has a NUL, which is left out, or a byte that is no part of any character, which becomes `�`. The rest is read."
    }
}

/// The stack of every thread that parses input. Parsers recurse up to the limit on nesting, and
/// some systems give a thread only 1 MiB.
pub const STACK_BYTES: usize = 32 << 20;

/// Reads at most one byte more than the size limit, so that [`decode`] can refuse a larger text.
pub fn read_limited(reader: impl Read, expected_size: u64) -> io::Result<Vec<u8>> {
    let limit = MAX_SOURCE_BYTES as u64 + 1;
    let mut bytes = Vec::with_capacity(expected_size.min(limit) as usize + 1);
    reader.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    read_limited(file, size)
}

/// Whether an operating system, an office program or version control made this file or folder.
pub fn is_system_litter(name: &str) -> bool {
    const NAMES: [&str; 7] =
        [".ds_store", ".git", ".hg", ".svn", "__macosx", "desktop.ini", "thumbs.db"];
    let name = name.to_ascii_lowercase();
    NAMES.contains(&&*name) || ["._", "~$", ".~lock"].iter().any(|start| name.starts_with(start))
}

/// Whether this is system litter, or an editor's backup or temporary file, such as Vim's `4913`.
pub fn is_litter(name: &str) -> bool {
    const ENDS: [&str; 11] =
        ["~", ".bak", ".orig", ".rej", ".save", ".swp", ".swo", ".swx", ".tmp", "-swp", "___"];
    let name = name.to_ascii_lowercase();
    is_system_litter(&name)
        || name == "4913"
        || [".#", ".goutputstream"].iter().any(|start| name.starts_with(start))
        || ENDS.iter().any(|end| name.ends_with(end))
        || (name.starts_with('#') && name.ends_with('#'))
}

/// Whether `name` ends in a dot and one of `extensions`, in any case.
pub fn has_extension(name: impl AsRef<Path>, extensions: &[&str]) -> bool {
    let extension = name.as_ref().extension();
    extension.is_some_and(|found| extensions.iter().any(|it| found.eq_ignore_ascii_case(it)))
}

pub fn is_markdown(name: impl AsRef<Path>) -> bool {
    has_extension(name, &["md", "markdown"])
}

/// For a `.thy` file, its stem, which Isabelle requires as the theory's name.
pub fn theory_stem(name: &Path) -> Option<&str> {
    name.file_stem().filter(|_| has_extension(name, &["thy"]))?.to_str()
}

/// Tells Isabelle text by its extension or, for standard input, by its first word.
pub fn is_isabelle(file: &SourceFile) -> bool {
    let mut words = Lexer::new(&file.text).filter(|token| token.kind != TokenKind::Comment);
    let first = words.next().map(|token| &file.text[token.span.range()]);
    let is_command = first.is_some_and(|word| {
        ["theory", "term", "lemma", "proposition", "text", "section", "chapter"].contains(&word)
    });
    has_extension(&file.path, &["thy"])
        || (is_command
            && ["⊩", "\\<tturnstile>", "imports MiniCalc"].iter().any(|it| file.text.contains(it)))
}
