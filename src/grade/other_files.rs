//! The work for `external` exercises: the files of a hand-in that answer no other exercise.

use std::path::Path;

use super::exercise::Exercise;
use super::files::{FileKind, Skipped, stem};
use super::judge::{AnswerHash, Attempt};
use super::marks::OtherFile;
use crate::input::{self, has_extension, is_litter};
use crate::words::listed;

/// How much of one student's reports and pictures is read for the fingerprint.
const MOST_BYTES: usize = 64 << 20;

const WORDS_FOR_EXERCISE: [&str; 7] = ["", "ex", "exercise", "opgave", "problem", "q", "question"];

#[derive(Default)]
pub struct OtherFiles {
    keeps_texts: bool,
    files: Vec<(OtherFile, AnswerHash)>,
    /// A student with no other file may have written the external work below their answers.
    theories_with_answers: Vec<(OtherFile, AnswerHash)>,
}

impl OtherFiles {
    pub fn new(keeps_texts: bool) -> Self {
        OtherFiles { keeps_texts, ..OtherFiles::default() }
    }

    /// Adds a file that was searched for answers. Returns whether it is plainly not meant to have
    /// any, so that nothing need be said of how it was read.
    pub fn add_read(&mut self, path: &str, bytes: Vec<u8>, has_answers: bool) -> bool {
        if has_extension(path, &["json", "mc", "minicalc"]) {
            return false;
        }
        let mentions = |sign: &str| memchr::memmem::find(&bytes, sign.as_bytes()).is_some();
        let has_sequent = mentions("⊩") || mentions("\\<tturnstile>");
        if !has_answers {
            self.files.push(self.file(path, bytes));
        } else if has_extension(path, &["thy"]) {
            self.theories_with_answers.push(self.file(path, bytes));
        }
        !has_answers && !has_sequent
    }

    /// Adds the reports, pictures and archives. Only the archives stay in `skipped`, since they may
    /// hide other answers.
    pub fn add_skipped(&mut self, skipped: &mut Vec<Skipped>) {
        let mut bytes_left = MOST_BYTES;
        for file in
            skipped.iter().filter(|it| matches!(it.kind, FileKind::Other | FileKind::Archive))
        {
            let mut bytes = Vec::new();
            // A file that is corrupt or past the limit is known by as much as could be read.
            _ = file.source.as_ref().map(|source| source.read(bytes_left, &mut bytes));
            bytes_left = bytes_left.saturating_sub(bytes.len());
            self.files.push(self.file(&file.path, bytes));
        }
        skipped.retain(|file| file.kind != FileKind::Other);
    }

    fn file(&self, path: &str, bytes: Vec<u8>) -> (OtherFile, AnswerHash) {
        let of_bytes = AnswerHash::of_bytes(bytes.iter().copied());
        let text = input::decode(Path::new(path), bytes).ok().map(|decoded| decoded.text());
        let hash = text.as_deref().map_or(of_bytes, AnswerHash::of_text);
        let text = text.filter(|_| self.keeps_texts).map(Into::into);
        (OtherFile { path: path.into(), text }, hash)
    }

    /// The files that look like the missing answer to another exercise: those that are named after
    /// it, an editor's backups, and text that was typed into Moodle.
    pub fn suspects(&self, unattempted: &[&Exercise]) -> Vec<&str> {
        let is_suspect = |path: &&str| {
            let name = path.rsplit('/').next().unwrap_or(path);
            let lower = stem(name).to_lowercase();
            let number = lower.trim_start_matches(|it: char| !it.is_ascii_digit());
            let word = lower[..lower.len() - number.len()].trim_end_matches([' ', '_', '-']);
            let is_named_after = |exercise: &&Exercise| {
                lower == exercise.id.to_lowercase()
                    || number == exercise.number.to_string() && WORDS_FOR_EXERCISE.contains(&word)
            };
            let is_lost =
                !unattempted.is_empty() && (is_litter(name) || path.contains("onlinetext"));
            is_lost || unattempted.iter().any(is_named_after)
        };
        self.files.iter().map(|(file, _)| file.path.as_str()).filter(is_suspect).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// Work on paper leaves no file, so there is an attempt even then.
    pub fn finish(self) -> (Attempt, Vec<OtherFile>) {
        let files = if self.files.is_empty() { self.theories_with_answers } else { self.files };
        let (files, hashes): (Vec<_>, Vec<_>) = files.into_iter().unzip();
        let paths = Vec::from_iter(files.iter().map(|file| &file.path));
        let origin = if paths.is_empty() { "no other file".into() } else { listed(&paths) };
        (Attempt::of_external(origin, AnswerHash::of_set(hashes)), files)
    }
}
