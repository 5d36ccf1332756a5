//! Words for messages: plurals, and the known word that a misspelt one was meant to be.

/// Longer words are not compared, since edit distance takes quadratic time.
const LONGEST_WORD: usize = 40;

/// Homoglyphs, such as Cyrillic and Greek letters. `PLAIN` has the ASCII letter for each.
const TWINS: &str = "аеорсухіјѕԛАВЕКМНОРСТХІοΑΒΕΖΗΙΚΜΝΟΡΤΧℎ";
const PLAIN: &str = "aeopcyxijsqABEKMHOPCTXIoABEZHIKMNOPTXh";

/// `1 page`, `2 pages`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The known word nearest to `word`, ignoring case, if it is at most `tolerance` edits away.
pub fn nearest_within<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
    tolerance: usize,
) -> Option<&'a str> {
    known
        .into_iter()
        .filter(|candidate| word.len().max(candidate.len()) <= LONGEST_WORD)
        .filter(|candidate| word.len().abs_diff(candidate.len()) <= tolerance)
        .map(|candidate| (distance(word, candidate), candidate))
        .filter(|(edits, _)| *edits <= tolerance)
        .min_by_key(|(edits, _)| *edits)
        .map(|(_, candidate)| candidate)
}

/// Like [`nearest_within`], allowing about one edit for every three letters.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    nearest_within(word, known, word.len().div_ceil(3))
}

/// All the known words, from the nearest to `word` to the farthest.
pub fn by_likeness<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut ranked: Vec<&str> = known.into_iter().collect();
    ranked.sort_by_cached_key(|candidate| distance(word, candidate));
    ranked
}

/// The edit distance, ignoring ASCII case. It counts bytes, as the callers' tolerances do.
fn distance(left: &str, right: &str) -> usize {
    let folded = |word: &str| -> String {
        word.bytes().take(LONGEST_WORD).map(|byte| char::from(byte.to_ascii_lowercase())).collect()
    };
    strsim::osa_distance(&folded(left), &folded(right))
}

/// The ASCII letter that another letter looks like.
pub fn plain_letter(letter: char) -> Option<char> {
    const ALPHABET: &[u8; 52] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    let code = u32::from(letter);
    match letter {
        // Thirteen mathematical alphabets, one after another.
        '\u{1d400}'..='\u{1d6a3}' => Some(ALPHABET[(code - 0x1d400) as usize % 52].into()),
        // The full-width forms.
        '\u{ff21}'..='\u{ff3a}' | '\u{ff41}'..='\u{ff5a}' => char::from_u32(code - 0xfee0),
        _ => TWINS.chars().zip(PLAIN.chars()).find(|(twin, _)| *twin == letter).map(|it| it.1),
    }
}

pub fn plain_spelling(word: &str) -> String {
    word.chars().map(|letter| plain_letter(letter).unwrap_or(letter)).collect()
}

/// The first ten names, and how many more there are.
pub fn listed(names: &[impl AsRef<str>]) -> String {
    const MOST_NAMED: usize = 10;
    let first: Vec<&str> = names.iter().take(MOST_NAMED).map(AsRef::as_ref).collect();
    match names.len() - first.len() {
        0 => first.join(", "),
        rest => format!("{} and {rest} more", first.join(", ")),
    }
}
