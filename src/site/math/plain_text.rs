//! The symbols of drawn math, for a title, an anchor or the search index.

/// Where each mathematical alphabet starts in Unicode, and its letters that are elsewhere, each
/// written after the plain letter.
const ALPHABETS: [(&str, u32, &str); 6] = [
    ("bold", 0x1D400, ""),
    ("script", 0x1D49C, "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"),
    ("fraktur", 0x1D504, "CℭHℌIℑRℜZℨ"),
    ("double-struck", 0x1D538, "CℂHℍNℕPℙQℚRℝZℤ"),
    ("sans-serif", 0x1D5A0, ""),
    ("monospace", 0x1D670, ""),
];

const FUNCTION_APPLICATION: char = '\u{2061}';

pub fn plain_text(html: &str) -> String {
    let formulas = html.split("<semantics>").skip(1).filter_map(|it| it.split_once("<annotation"));
    let mut text = String::new();
    for (tag, words) in formulas.flat_map(|it| it.0.split('<')).filter_map(|it| it.split_once('>'))
    {
        let variant = tag.strip_prefix("mi mathvariant=\"").and_then(|it| it.strip_suffix('"'));
        let symbols = words.chars().filter(|symbol| *symbol != FUNCTION_APPLICATION);
        text.extend(symbols.map(|it| variant.and_then(|name| styled(it, name)).unwrap_or(it)));
    }
    let entities =
        [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#x27;", "'"), ("&amp;", "&")];
    entities.iter().fold(text, |text, (entity, sign)| text.replace(entity, sign))
}

fn styled(letter: char, variant: &str) -> Option<char> {
    let (_, start, older) = ALPHABETS.iter().find(|(name, ..)| *name == variant)?;
    let position = ('A'..='Z').chain('a'..='z').position(|it| it == letter)?;
    let older = older.split_once(letter).and_then(|(_, rest)| rest.chars().next());
    older.or(char::from_u32(start + position as u32))
}
