//! Decodes the files that a student opens, and reads the Isabelle text in them.

use minicalc_site::encoding::{self, Decoding, Script};
use minicalc_site::exercise::hand_in;
use minicalc_site::logic::{Verdict, isabelle};
use serde::Serialize;
use ts_rs::TS;

#[derive(Serialize, TS)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Decoded {
    /// The file's text, with its line ends normalised.
    Text { text: String },
    /// Invalid bytes or NULs were left out of the text.
    Damaged { text: String },
    /// The file is in Windows-1252. The browser must convert it to UTF-8, and ask again.
    Western,
    /// The file is not text. `what` completes "It is …".
    Refused { what: &'static str },
}

pub fn decode(bytes: &[u8]) -> Decoded {
    let (text, is_damaged) = match encoding::read(bytes.to_vec()) {
        Err(what) => return Decoded::Refused { what },
        Ok(Decoding::Legacy(_, Script::Other)) => {
            return Decoded::Refused { what: "in an older encoding such as Windows-1251 or GBK" };
        }
        Ok(Decoding::Legacy(..)) => return Decoded::Western,
        Ok(Decoding::Utf8(text) | Decoding::Utf16(text, _)) => (text, false),
        Ok(Decoding::Damaged(text, ..)) => (text, true),
    };
    let has_nul = text.contains('\0');
    if has_nul && encoding::is_binary(&text) {
        return Decoded::Refused { what: "binary" };
    }
    let text = encoding::normalise(text);
    if is_damaged || has_nul { Decoded::Damaged { text } } else { Decoded::Text { text } }
}

/// The texts that a theory has for one exercise, or outside any.
#[derive(Serialize, TS)]
pub struct FoundAnswer {
    id: Option<String>,
    /// The best comes first.
    texts: Vec<String>,
}

pub fn answers(theory: &str) -> Vec<FoundAnswer> {
    let parts = hand_in::read(theory).into_iter();
    let found = parts.map(|part| FoundAnswer { texts: part.versions(), id: part.id });
    found.filter(|answer| answer.id.is_some() || !answer.texts.is_empty()).collect()
}

#[derive(Serialize, TS)]
pub struct Lemmas {
    source: String,
    /// How many lemmas could not be read whole.
    unread: usize,
}

pub fn lemmas(text: &str) -> Lemmas {
    let lemmas = isabelle::read(text);
    let is_unread = |lemma: &&isabelle::Lemma| {
        lemma.checked.verdict == Verdict::Wrong && lemma.checked.proof.syntax_error.is_some()
    };
    Lemmas { source: isabelle::to_source(&lemmas), unread: lemmas.iter().filter(is_unread).count() }
}
