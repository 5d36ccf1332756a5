//! File names that are not UTF-8. A zip does not say which code page its maker's system had.

use encoding_rs::{Encoding, WINDOWS_1252};

use crate::input::guess_encoding;

/// The upper halves of the DOS code pages that Windows zips with in western and central Europe.
/// `encoding_rs` has only the web's encodings. Each accented letter of page 437 is the same in 850.
const PAGE_850: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
    └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";
const PAGE_852: &str = "\
    ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐\
    └┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u{ad}˝˛ˇ˘§÷¸°¨˙űŘř■\u{a0}";

#[derive(Clone, Copy)]
pub enum CodePage {
    Dos(u16, &'static str),
    Web(&'static Encoding),
}

impl CodePage {
    /// The likeliest code page of the `names` that are not UTF-8, or `None` if all are UTF-8.
    pub fn guess<'a>(names: impl Iterator<Item = &'a [u8]>) -> Option<CodePage> {
        let legacy: Vec<&[u8]> = names.filter(|name| str::from_utf8(name).is_err()).collect();
        if legacy.is_empty() {
            return None;
        }
        let sample = legacy.join(&b'\n');
        let runs = || sample.split(u8::is_ascii).filter(|run| !run.is_empty());
        // Latin text has single non-ASCII bytes. Long runs of them mean another script.
        if runs().map(<[u8]>::len).sum::<usize>() > 2 * runs().count() {
            return Some(CodePage::Web(guess_encoding(&sample)));
        }
        [CodePage::Dos(850, PAGE_850), CodePage::Web(WINDOWS_1252), CodePage::Dos(852, PAGE_852)]
            .into_iter()
            .min_by_key(|page| unlikely_characters(&page.decode(&sample)))
    }

    pub fn name(self) -> String {
        match self {
            CodePage::Dos(number, _) => format!("code page {number}"),
            CodePage::Web(encoding) => encoding.name().into(),
        }
    }

    fn decode(self, bytes: &[u8]) -> String {
        match self {
            CodePage::Dos(_, upper_half) => {
                let letter = |byte: &u8| {
                    let index = byte.checked_sub(0x80).map(usize::from);
                    index.and_then(|it| upper_half.chars().nth(it)).unwrap_or(char::from(*byte))
                };
                bytes.iter().map(letter).collect()
            }
            CodePage::Web(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
        }
    }
}

pub fn decode_name(name: &[u8], page: Option<CodePage>) -> String {
    match (str::from_utf8(name), page) {
        (Err(_), Some(page)) => page.decode(name),
        _ => String::from_utf8_lossy(name).into_owned(),
    }
}

/// Counts what a wrong code page produces: non-ASCII symbols, and capitals inside words.
fn unlikely_characters(text: &str) -> usize {
    let letters: Vec<char> = format!(" {text} ").chars().collect();
    let is_odd = |around: &&[char]| {
        let (before, letter, after) = (around[0], around[1], around[2]);
        let is_inside = before.is_lowercase() || before.is_alphabetic() && after.is_lowercase();
        let is_sign = !letter.is_alphabetic() || "ƒªºµˆ".contains(letter);
        !letter.is_ascii() && (is_sign || letter.is_uppercase() && is_inside)
    };
    letters.windows(3).filter(is_odd).count()
}
