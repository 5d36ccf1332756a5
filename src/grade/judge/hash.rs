//! The fingerprint of an answer, by which a marks file says which text a person saw.

use std::fmt;

/// 64-bit FNV-1a. Marks files store it, so it must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct AnswerHash(u64);

impl AnswerHash {
    pub fn of_bytes(bytes: impl IntoIterator<Item = u8>) -> AnswerHash {
        let add = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        AnswerHash(bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, add))
    }

    /// Indentation, blank lines and the kind of line end make no difference.
    pub fn of_text(text: &str) -> AnswerHash {
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        AnswerHash::of_bytes(lines.flat_map(|line| line.bytes().chain([b'\n'])))
    }

    /// The order of the parts, and any repeats, make no difference.
    pub fn of_set(mut parts: Vec<AnswerHash>) -> AnswerHash {
        parts.sort();
        parts.dedup();
        AnswerHash::of_bytes(parts.iter().flat_map(|part| part.0.to_le_bytes()))
    }
}

/// It starts with a letter, so that no spreadsheet takes it for a number.
impl fmt::Display for AnswerHash {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "x{:016x}", self.0)
    }
}
