//! How bytes are read as text, by the command and in the browser alike. The tables of the older
//! encodings are too large for the wasm, so for those this only says that one is needed.

/// Some Windows tools end a text with Ctrl-Z.
const END_OF_FILE: char = '\u{1a}';

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ByteOrder {
    Big,
    Little,
}

pub enum Decoding {
    Utf8(String),
    Utf16(String, ByteOrder),
    /// UTF-8 but for the byte that is given with its place, and perhaps others. Each is now `�`.
    Damaged(String, u8, usize),
    Legacy(Vec<u8>, Script),
}

/// What the bytes outside ASCII say of an older encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Script {
    /// A few accents say too little for a guess, and are taken for Windows-1252.
    FewAccents,
    ManyAccents,
    /// Whole words are outside ASCII, as in Windows-1251 or GBK.
    Other,
}

/// The error says what the file is, if it is no text.
pub fn read(bytes: Vec<u8>) -> Result<Decoding, &'static str> {
    if let Some(format) = foreign_format(&bytes) {
        return Err(format);
    } else if let Some(order) = utf16_order(&bytes) {
        let text = utf16(&bytes, order).ok_or("binary, or damaged UTF-16")?;
        return Ok(Decoding::Utf16(text, order));
    }
    Ok(String::from_utf8(bytes).map_or_else(
        |error| {
            let invalid_at = error.utf8_error().valid_up_to();
            not_utf8(error.into_bytes(), invalid_at)
        },
        Decoding::Utf8,
    ))
}

/// Whether a text that has a NUL is binary. A crash leaves NULs at the end, and those do not count.
pub fn is_binary(text: &str) -> bool {
    let text = text.trim_end_matches('\0');
    let controls = text.bytes().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 27..=31)).count();
    text.is_empty() || controls > 1 && controls * 50 > text.len()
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
fn utf16_order(bytes: &[u8]) -> Option<ByteOrder> {
    let pairs = || bytes.chunks_exact(2).take(64);
    let is_mostly_zero = |high: usize| {
        2 * pairs().filter(|pair| pair[high] == 0 && pair[1 - high] != 0).count() > pairs().count()
    };
    match bytes {
        [0xfe, 0xff, ..] => Some(ByteOrder::Big),
        [0xff, 0xfe, ..] => Some(ByteOrder::Little),
        _ if is_marked_utf8(bytes) => None,
        _ if is_mostly_zero(0) => Some(ByteOrder::Big),
        _ => is_mostly_zero(1).then_some(ByteOrder::Little),
    }
}

fn is_marked_utf8(bytes: &[u8]) -> bool {
    bytes.starts_with("\u{feff}".as_bytes())
}

fn utf16(bytes: &[u8], order: ByteOrder) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    let unit = if order == ByteOrder::Big { u16::from_be_bytes } else { u16::from_le_bytes };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}

/// A file that is mostly UTF-8, or is marked as that, is damaged, and guessing would garble it.
/// A little UTF-8 is chance: in Windows-1252, `ß“` has the bytes of one character.
fn not_utf8(bytes: Vec<u8>, invalid_at: usize) -> Decoding {
    let valid = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    let right = valid.filter(|it| !it.is_ascii()).count();
    let wrong = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let script = if wrong > 1 { script(&bytes) } else { Script::FewAccents };
    let most_right = if script == Script::FewAccents { wrong } else { 4 * wrong };
    if right < most_right && !is_marked_utf8(&bytes) {
        return Decoding::Legacy(bytes, script);
    }
    Decoding::Damaged(String::from_utf8_lossy(&bytes).into_owned(), bytes[invalid_at], invalid_at)
}

fn script(bytes: &[u8]) -> Script {
    let runs = || bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
    match runs().map(<[u8]>::len).sum::<usize>() {
        count if count >= 4 && count >= 2 * runs().count() => Script::Other,
        20.. => Script::ManyAccents,
        _ => Script::FewAccents,
    }
}

/// Drops byte-order marks, NULs and a closing Ctrl-Z, and ends every line with LF.
pub fn normalise(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.contains('\0') {
        text.retain(|it| it != '\0');
    }
    text.truncate(text.trim_end_matches(END_OF_FILE).len());
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}
