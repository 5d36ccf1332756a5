//! Turns the bytes of a lesson, a setting, a template or a proof into text.

use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Fault, SourceFile, codes};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::codes::TOO_LARGE;
use crate::logic::limits::MAX_SOURCE_BYTES;

/// Some Windows tools end a text with Ctrl-Z.
const END_OF_FILE: char = '\u{1a}';

/// A text with all that is needed to save it again as it was.
pub struct Decoded {
    /// With its own line ends and byte-order mark.
    pub raw: String,
    encoding: &'static Encoding,
    /// In Windows-1252, where the first byte outside ASCII is. That is the same place in `raw`.
    legacy_at: Option<usize>,
}

/// Decodes a file, and adds any fault to `faults`. There is no text after an error.
pub fn read_text(path: &Path, bytes: Vec<u8>, faults: &mut Vec<Fault>) -> Option<Arc<SourceFile>> {
    let decoded = decode(path, bytes).map_err(|fault| faults.push(fault)).ok()?;
    let offset = decoded.legacy_at.map(|at| offset_after(&decoded.raw[..at]));
    let file = SourceFile::new(path, normalise(decoded.raw));
    if let Some(offset) = offset {
        let letter = file.text[offset..].chars().next().unwrap_or(' ');
        let span = Span::new(offset, file.text.len().min(offset + letter.len_utf8()));
        let message = "this file is not UTF-8, so it was read as Windows-1252";
        let warning = Diagnostic::new(codes::LEGACY_ENCODING, span, message);
        faults
            .push(file.fault(warning.here(format!("read as `{letter}`")).help("save it as UTF-8")));
    }
    Some(file)
}

pub fn decode(path: &Path, bytes: Vec<u8>) -> Result<Decoded, Fault> {
    let refuse = |what: &str| {
        let help = "save it as plain text in UTF-8";
        Fault::in_path(path, codes::NOT_TEXT, format!("this file is {what}"), help)
    };
    if bytes.len() > MAX_SOURCE_BYTES {
        let message =
            format!("this file is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20);
        return Err(Fault::in_path(path, TOO_LARGE, message, "split it up"));
    }
    if let Some(format) = foreign_format(&bytes) {
        return Err(refuse(format));
    }
    let decoded = match utf16_order(&bytes) {
        Some(encoding) => {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
            let raw = text.ok_or_else(|| refuse("binary, or damaged UTF-16"))?.into_owned();
            Decoded { raw, encoding, legacy_at: None }
        }
        None if memchr::memchr(0, &bytes).is_some() => return Err(refuse("binary")),
        None => match String::from_utf8(bytes) {
            Ok(raw) => Decoded { raw, encoding: UTF_8, legacy_at: None },
            Err(error) => legacy(path, error.as_bytes(), error.utf8_error().valid_up_to())?,
        },
    };
    if decoded.encoding != UTF_8 && decoded.raw.contains('\0') {
        Err(refuse("binary"))
    } else {
        Ok(decoded)
    }
}

fn foreign_format(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 6] = [
        (b"\xff\xfe\0\0", "in UTF-32"),
        (b"\0\0\xfe\xff", "in UTF-32"),
        (b"{\\rtf", "rich text (RTF)"),
        (b"%PDF-", "a PDF"),
        (b"PK\x03\x04", "a zip archive or an Office document"),
        (b"\xd0\xcf\x11\xe0", "an Office document"),
    ];
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, format)| *format)
}

/// Without a byte-order mark, UTF-16 shows as a zero in most of its high bytes.
fn utf16_order(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return (encoding != UTF_8).then_some(encoding);
    }
    let pairs = || bytes.chunks_exact(2).take(64);
    let is_mostly_zero = |high: usize| {
        2 * pairs().filter(|pair| pair[high] == 0 && pair[1 - high] != 0).count() > pairs().count()
    };
    [UTF_16BE, UTF_16LE]
        .into_iter()
        .enumerate()
        .find(|(high, _)| is_mostly_zero(*high))
        .map(|it| it.1)
}

/// A file that is mostly UTF-8, or is marked as that, is damaged, and guessing would garble it.
/// A little UTF-8 is chance: in Windows-1252, `ß“` has the bytes of one character.
fn legacy(path: &Path, bytes: &[u8], invalid_at: usize) -> Result<Decoded, Fault> {
    let right =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|it| !it.is_ascii());
    let wrong = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty());
    if right.count() < wrong.count() && Encoding::for_bom(bytes).is_none() {
        let legacy_at = bytes.iter().position(|byte| !byte.is_ascii());
        let raw = WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
        return Ok(Decoded { raw, encoding: WINDOWS_1252, legacy_at });
    }
    let offset = offset_after(&String::from_utf8_lossy(&bytes[..invalid_at]));
    let span = Span::new(offset, offset + char::REPLACEMENT_CHARACTER.len_utf8());
    let message = format!("this file is UTF-8, except for the byte 0x{:02X}", bytes[invalid_at]);
    let error = Diagnostic::new(codes::NOT_TEXT, span, message);
    let error = error.help("type this character again, and save the file as UTF-8");
    Err(SourceFile::new(path, normalise(String::from_utf8_lossy(bytes).into_owned())).fault(error))
}

/// Drops byte-order marks and a closing Ctrl-Z, and ends every line with LF.
fn normalise(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text.truncate(text.trim_end_matches(END_OF_FILE).len());
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// Where the character that follows `start` is, once the whole text is normalised.
fn offset_after(start: &str) -> usize {
    normalise(format!("{start}.")).len() - 1
}

impl Decoded {
    /// The text as checks see it.
    pub fn text(&self) -> String {
        normalise(self.raw.clone())
    }

    /// Bytes in this file's encoding. `raw` must have no character that the file did not have,
    /// other than ASCII.
    pub fn encode(&self, raw: &str) -> Vec<u8> {
        match self.encoding {
            order if order == UTF_16LE => raw.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            order if order == UTF_16BE => raw.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            encoding => encoding.encode(raw).0.into_owned(),
        }
    }
}
