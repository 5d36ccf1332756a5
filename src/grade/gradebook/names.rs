//! Compares names, ignoring word order, case, punctuation and Unicode normal form.

use unicode_normalization::UnicodeNormalization;

use crate::grade::platforms::is_number;

const GROUP_WORDS: &str = "group groups groupe groupes grupo grupos grupa grupp gruppe gruppen gruppo \
    grupper groep groepen team teams hold équipe equipo ryhmä группа";

/// A name's words, in lower case. Upper-casing first equates `ß` with `ss`, and `ı` with `i`.
pub fn words(name: &str) -> Vec<String> {
    let folded = name.nfkc().collect::<String>().to_uppercase().to_lowercase();
    let folded: String = folded.nfc().filter(|it| !"'’`´\u{307}".contains(*it)).collect();
    let is_gap = |it: char| it.is_whitespace() || it.is_ascii_punctuation() || "‐‑–—·".contains(it);
    folded.split(is_gap).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// A key that is equal for two names with the same words.
pub fn key(name: &str) -> String {
    let mut words = words(name);
    words.sort();
    words.join(" ")
}

/// A key that is equal for `Group 1` and Canvas's `group1`, but not for `1.12` and `11.2`.
pub fn group_key(name: &str) -> String {
    let is_digit = |it: char| it.is_ascii_digit();
    let mut key = String::new();
    for word in words(name) {
        if key.ends_with(is_digit) && word.starts_with(is_digit) {
            key.push(' ');
        }
        key += &word;
    }
    key
}

/// A login without Brightspace's `#`, and without the zeros that spreadsheets drop or add.
pub fn login(text: &str) -> String {
    let text: String = text.trim().trim_start_matches(['#', '\'']).nfkc().collect();
    let whole = text.strip_suffix(".0").unwrap_or(&text);
    if is_number(whole) { whole.trim_start_matches('0').into() } else { text.to_lowercase() }
}

/// A login's pattern of letters and digits, which is equal for `s123456` and `s654321`.
pub fn pattern(login: &str) -> String {
    login.replace(|it: char| it.is_ascii_digit(), "9").replace(char::is_alphabetic, "a")
}

pub fn is_like_login(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    !text.contains(' ') && !mentions_group(text) && (digits > 3 || text.contains('@'))
}

/// Whether a word for "group" occurs, alone or ending a compound such as `Projektgruppe`.
pub fn mentions_group(text: &str) -> bool {
    words(text).iter().any(|word| {
        let word = word.trim_end_matches(|it: char| it.is_ascii_digit());
        GROUP_WORDS
            .split(' ')
            .any(|known| word == known || known.len() > 4 && word.ends_with(known))
    })
}

/// Whether two names share a word. That allows for a changed surname, and for platforms that drop
/// accents and spaces.
pub fn may_be_same_person(given: &str, listed: &str) -> bool {
    let plain = |name: &str| -> Vec<String> {
        let bare = |word: &String| -> String {
            word.nfd().map(without_stroke).filter(char::is_ascii).collect()
        };
        let words = words(name);
        let bare: Vec<String> = words.iter().map(bare).filter(|word| word.len() > 1).collect();
        [words, bare].concat()
    };
    let is_run_together = words(given).len() == 1;
    let (given, listed) = (plain(given), plain(listed));
    given.iter().any(|word| {
        let is_part = |part: &String| word.starts_with(part) || word.ends_with(part);
        listed.iter().any(|part| part == word || is_run_together && is_part(part))
    })
}

/// Maps the letters with a stroke, which Unicode normalisation does not decompose.
fn without_stroke(letter: char) -> char {
    match letter {
        'ø' => 'o',
        'ł' => 'l',
        'đ' => 'd',
        _ => letter,
    }
}
