//! Files that a student opens.

use minicalc_site::encoding::{self, Decoding, Script};
use minicalc_site::logic::isabelle;
use serde::Serialize;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Decoded {
    Text {
        text: String,
    },
    /// Some of its bytes were no part of any character.
    Damaged {
        text: String,
    },
    /// The browser has the table of Windows-1252, and is to ask again in UTF-8.
    Western,
    Refused {
        what: &'static str,
    },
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

#[derive(Serialize)]
pub struct Answer {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<String>,
    source: String,
}

pub fn answers(theory: &str) -> Vec<Answer> {
    let answers = isabelle::answers(theory).into_iter();
    answers.map(|isabelle::Answer { id, source }| Answer { id, source }).collect()
}
