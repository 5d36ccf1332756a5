//! Paths inside a site. They are relative, in Unicode NFC, and have `/` between their parts on
//! every system.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use unicode_normalization::UnicodeNormalization;

use crate::input::is_markdown;

/// The folder of the output that holds the widget and the generated pages.
pub const TOOL_FOLDER: &str = "_minicalc";

const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'/');

/// The folder that holds `path`. The top folder is the empty string.
pub fn parent(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(parent, _)| parent)
}

/// From the nearest outwards, down to the empty path.
pub fn folders_around(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(parent(path)), |it| (!it.is_empty()).then(|| parent(it)))
}

pub fn file_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

/// The file name without its extension.
pub fn stem(path: &str) -> &str {
    let name = file_name(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

pub fn child(folder: &str, name: &str) -> String {
    if folder.is_empty() { name.to_string() } else { format!("{folder}/{name}") }
}

/// Follows `relative` from `folder`. It fails if that leads above the top.
pub fn join(folder: &str, relative: &str) -> Option<String> {
    let mut parts = Vec::new();
    for part in folder.split('/').chain(relative.split(['/', '\\'])) {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop()?,
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}

/// Whether a lesson's name alone makes it the page of its folder.
fn is_section_page(path: &str) -> bool {
    ["index", "readme"].iter().any(|name| stem(path).eq_ignore_ascii_case(name))
}

pub fn is_section_output(output: &str) -> bool {
    file_name(output) == "index.html"
}

/// The output of a section's handout. It is beside the section's page, so most relative URLs work in both.
pub fn handout_of(output: &str) -> String {
    format!("{}.print.html", output.trim_end_matches(".html"))
}

/// Where a file under `content` is published. `path` is relative to `content`.
pub fn output_path(path: &str) -> String {
    if !is_markdown(path) {
        return portable(path);
    }
    let name = if is_section_page(path) { "index" } else { stem(path) };
    portable(&child(parent(path), &format!("{name}.html")))
}

/// The same path with `_` for what Windows does not allow in a name.
pub fn portable(path: &str) -> String {
    let portable_name = |name: &str| {
        let mut name = name.replace(|it: char| it.is_control() || "<>:\"\\|?*".contains(it), "_");
        if name.ends_with(['.', ' ']) {
            name.push('_');
        }
        let base = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
        let is_port = matches!(
            base.as_bytes(),
            [b'C', b'O', b'M', b'0'..=b'9'] | [b'L', b'P', b'T', b'0'..=b'9']
        );
        if is_port || ["CON", "PRN", "AUX", "NUL"].contains(&base.as_str()) {
            name.insert(base.len(), '_');
        }
        name
    };
    path.split('/').map(portable_name).collect::<Vec<_>>().join("/")
}

/// Percent-encodes an output path for a URL.
pub fn encode(path: &str) -> String {
    utf8_percent_encode(path, ENCODED).to_string()
}

pub fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().nfc().collect()
}

/// The relative URL from the page at `path` to the top of the site: empty, or ending in `/`.
pub fn root_from(path: &str) -> String {
    "../".repeat(path.matches('/').count())
}

/// The shortest relative URL from one output file to another.
pub fn href(mut from: &str, mut to: &str) -> String {
    while let (Some((ours, from_rest)), Some((theirs, to_rest))) =
        (from.split_once('/'), to.split_once('/'))
        && ours == theirs
    {
        (from, to) = (from_rest, to_rest);
    }
    root_from(from) + &encode(to)
}

/// Lower-case letters and digits, with one `-` for each run of anything else.
pub fn slug(text: &str) -> String {
    let words = text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_lowercase()
}

/// FNV-1a. Saved work is keyed by ids made with it, so it must never change.
pub fn stable_hash(parts: &[&str]) -> u32 {
    let bytes = parts.iter().flat_map(|part| part.bytes().chain([0]));
    bytes.fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// A heading's id as GitHub makes it, so that links written there work here.
pub fn heading_id(title: &str) -> String {
    let is_kept = |it: &char| it.is_alphanumeric() || " -_".contains(*it);
    let id = title.trim().chars().filter(is_kept).collect::<String>().replace(' ', "-");
    if id.is_empty() { "section".into() } else { id.to_lowercase() }
}
