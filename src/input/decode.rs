//! Turns the bytes of a lesson, a setting, a template or a proof into text.

use std::path::Path;
use std::sync::Arc;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Fault, SourceFile, codes};
use crate::diagnostic::{Diagnostic, Span};
use crate::encoding::{self, ByteOrder, Decoding, Script, is_binary, normalise};
use crate::logic::codes::TOO_LARGE;
use crate::logic::limits::MAX_SOURCE_BYTES;

/// A decoded file, with what is needed to write it back in the same encoding.
pub struct Decoded {
    /// The text, with the file's own line ends and byte-order mark.
    pub raw: String,
    encoding: &'static Encoding,
    /// What may have been misread, and its offset in `raw`.
    doubt: Option<(Doubt, usize)>,
}

#[derive(Clone, Copy)]
enum Doubt {
    /// The encoding was guessed.
    Legacy,
    /// A byte that is invalid in the encoding. NUL is dropped, and any other is shown as `�`.
    Stray(u8),
}

/// Decodes a file, and adds any warning or error to `faults`. Returns `None` after an error.
pub fn read_text(path: &Path, bytes: Vec<u8>, faults: &mut Vec<Fault>) -> Option<Arc<SourceFile>> {
    let decoded = decode(path, bytes).map_err(|fault| faults.push(fault)).ok()?;
    let warning = decoded.warning();
    let file = SourceFile::new(path, normalise(decoded.raw));
    faults.extend(warning.map(|warning| file.fault(warning)));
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
    let mut decoded = match encoding::read(bytes).map_err(refuse)? {
        Decoding::Utf8(raw) => Decoded { raw, encoding: UTF_8, doubt: None },
        Decoding::Utf16(raw, ByteOrder::Big) => Decoded { raw, encoding: UTF_16BE, doubt: None },
        Decoding::Utf16(raw, ByteOrder::Little) => Decoded { raw, encoding: UTF_16LE, doubt: None },
        Decoding::Damaged(raw, byte, at) => {
            Decoded { raw, encoding: UTF_8, doubt: Some((Doubt::Stray(byte), at)) }
        }
        Decoding::Legacy(bytes, script) => legacy(&bytes, script),
    };
    if let Some(nul) = memchr::memchr(0, decoded.raw.as_bytes()) {
        if is_binary(&decoded.raw) {
            return Err(refuse("binary"));
        }
        decoded.doubt = decoded
            .doubt
            .filter(|(doubt, _)| matches!(doubt, Doubt::Legacy))
            .or(Some((Doubt::Stray(0), nul)));
    }
    Ok(decoded)
}

/// The likeliest encoding of text that is not UTF-8.
pub fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

fn legacy(bytes: &[u8], script: Script) -> Decoded {
    let encoding = if script == Script::FewAccents { WINDOWS_1252 } else { guess_encoding(bytes) };
    let doubt = bytes.iter().position(|byte| !byte.is_ascii()).map(|at| (Doubt::Legacy, at));
    Decoded { raw: encoding.decode_without_bom_handling(bytes).0.into_owned(), encoding, doubt }
}

/// The offset, in the normalised text, of the character that follows the prefix `start`.
fn offset_after(start: &str) -> usize {
    normalise(format!("{start}.")).len() - 1
}

impl Decoded {
    /// The warning about the encoding, if any. Its span refers to [`Decoded::text`].
    pub fn warning(&self) -> Option<Diagnostic> {
        let (doubt, at) = self.doubt?;
        let (text, letter) = (self.text(), self.raw[at..].chars().next()?);
        let start = text.floor_char_boundary(offset_after(&self.raw[..at]));
        let span = Span::new(start, text.ceil_char_boundary(start + 1));
        Some(match doubt {
            Doubt::Legacy => {
                let name = self.encoding.name().replace("windows", "Windows");
                let message = format!("this file is not UTF-8, so it was read as {name}");
                Diagnostic::new(codes::LEGACY_ENCODING, span, message)
                    .here(format!("read as `{letter}`"))
                    .help("save it as UTF-8")
            }
            Doubt::Stray(byte) => {
                let message = format!("this file is text, except for the byte 0x{byte:02X}");
                Diagnostic::new(codes::STRAY_BYTE, span, message)
                    .help("type this part again, and save the file as UTF-8")
            }
        })
    }

    /// Whether encoding the text again gives exactly `bytes`.
    pub fn is_faithful(&self, bytes: &[u8]) -> bool {
        self.doubt.is_none() || !self.raw.contains('\0') && self.encode(&self.raw) == bytes
    }

    pub fn encoding_name(&self) -> &'static str {
        self.encoding.name()
    }

    /// The normalised text: LF line ends, and no byte-order mark.
    pub fn text(&self) -> String {
        normalise(self.raw.clone())
    }

    /// Like [`Decoded::encode`], for any text. It fails if the encoding lacks a character.
    pub fn try_encode(&self, raw: &str) -> Option<Vec<u8>> {
        let (_, _, lacks_character) = self.encoding.encode(raw);
        (!lacks_character).then(|| self.encode(raw))
    }

    /// Encodes `raw` as the file was encoded. Only ASCII may have been added to the file's text.
    pub fn encode(&self, raw: &str) -> Vec<u8> {
        match self.encoding {
            order if order == UTF_16LE => raw.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            order if order == UTF_16BE => raw.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            encoding => encoding.encode(raw).0.into_owned(),
        }
    }
}
