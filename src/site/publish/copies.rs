//! Checks the URLs in style sheets, pages and drawings that are copied unchanged. Such a URL does not
//! publish its file, which might be withheld, so the author is told if the file is missing.

use rayon::prelude::*;

use super::files::copied;
use super::names::OutputNames;
use crate::diagnostic::{Diagnostic, quote};
use crate::input::{Fault, Fingerprint, has_extension};
use crate::memo::Memo;
use crate::site::raw_html::{self, Url, remote_warning};
use crate::site::read::{Sources, Theme};
use crate::site::survey::Outline;
use crate::site::{codes, paths};

const MOST_IN_A_FILE: usize = 20;

struct Copy<'a> {
    source: &'a str,
    output: &'a str,
}

pub fn faults_in_copies(
    outline: &Outline,
    theme: &Theme,
    sources: &Sources,
    names: &OutputNames,
    urls: &Memo<Fingerprint, Vec<Url>>,
) -> Vec<Fault> {
    let copies =
        copied(outline, theme).filter_map(|(output, it)| Some(Copy { source: it?, output }));
    let can_name_files = |copy: &Copy| has_extension(copy.source, &["css", "html", "htm", "svg"]);
    let copies: Vec<Copy> = copies.filter(can_name_files).collect();
    copies.par_iter().flat_map_iter(|copy| copy.faults(sources, names, urls)).collect()
}

impl Copy<'_> {
    fn faults(
        &self,
        sources: &Sources,
        names: &OutputNames,
        urls: &Memo<Fingerprint, Vec<Url>>,
    ) -> Vec<Fault> {
        // A copied file may have any encoding and size, so faults in reading it are dropped.
        let Some(file) = sources.read_text(self.source, &mut Vec::new()) else { return Vec::new() };
        // A drawing that is shown as an image loads nothing, even online.
        let is_drawing = has_extension(self.source, &["svg"]);
        let warning = |url: &Url| {
            if url.is_remote_resource() && !is_drawing {
                Some(remote_warning(&url.url, url.place.clone().into()))
            } else {
                self.missing(url, sources, names)
            }
        };
        let urls = urls.get(&file.fingerprint(), || raw_html::urls_in(&file));
        let warnings = urls.iter().filter_map(warning);
        warnings.take(MOST_IN_A_FILE).map(|warning| file.fault(warning)).collect()
    }

    fn missing(&self, url: &Url, sources: &Sources, names: &OutputNames) -> Option<Diagnostic> {
        let path = url.url.trim().split(['#', '?']).next()?;
        if path.is_empty() || path.contains(':') || path.starts_with("//") {
            return None;
        }
        let folder = if path.starts_with('/') { "" } else { paths::parent(self.output) };
        let output = paths::join(folder, &paths::decode(path)).unwrap_or_else(|| path.into());
        let is_published = |output: &str| names.spelling(output) == Some(output);
        if is_published(&output) || is_published(&paths::child(&output, "index.html")) {
            return None;
        }
        // Libraries in `static` often name files that no browser asks for, such as old fonts.
        let is_at_hand = sources.has_file(&paths::child("content", &output));
        if !is_at_hand && !self.source.starts_with("content/") {
            return None;
        }
        let help = if is_at_hand {
            "only a lesson's link publishes a file in `content`. Move it to the same place in `static`"
        } else {
            "this file is copied as it is, so give the path in the built site"
        };
        let message = format!("{} is not in the built site", quote(&url.url));
        Some(Diagnostic::new(codes::UNPUBLISHED_FILE, url.place.clone().into(), message).help(help))
    }
}
