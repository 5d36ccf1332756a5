//! The signs of usual notation, and what textbooks, programmers and LaTeX write for them.

use crate::logic::formula::Connective;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Name,
    Not,
    And,
    Or,
    Implies,
    /// `⇒`, which is `⟶` too. Books that use both let this one bind less tightly.
    DoubleArrow,
    Iff,
    /// `⇔` or `≡`, which is `⟷` too. Books also use it between the steps of a calculation.
    Equivalent,
    Quantifier(Connective),
    Open(Bracket),
    Close(Bracket),
    Comma,
    Dot,
    Colon,
    Turnstile,
    Equality,
    TruthConstant,
    /// A comment, or LaTeX that only sets spaces, sizes or fonts.
    Blank,
    UnknownCommand,
    Other,
    End,
}

/// The symbols that the lexer for proofs does not know. A prefix of another comes after it.
#[rustfmt::skip]
const SYMBOLS: [(&[&str], Sign); 13] = [
    (&["∼", "{\\sim}"], Sign::Not),
    (&["&&", "\\&", "•", "·"], Sign::And),
    (&["||"], Sign::Or),
    (&["⊃"], Sign::Implies),
    (&["⇒", "⟹", "=>", "==>"], Sign::DoubleArrow),
    (&["≡", "⇔", "⟺", "<=>", "<==>"], Sign::Equivalent),
    (&["⊢", "⊨", "⊧", "∴", "|-", "|="], Sign::Turnstile),
    (&["=", "≠", "!=", "~="], Sign::Equality),
    (&["⊥", "⊤"], Sign::TruthConstant),
    (&["{", "\\{"], Sign::Open(Bracket::Curly)),
    (&["}", "\\}"], Sign::Close(Bracket::Curly)),
    (&[":"], Sign::Colon),
    (&["$", "\\(", "\\)", "\\[", "\\]", "\\,", "\\:", "\\;", "\\!", "\\ "], Sign::Blank),
];

/// LaTeX's commands, and those of the textbooks forall x and Open Logic.
#[rustfmt::skip]
const COMMANDS: [(&str, Sign); 16] = [
    ("forall", Sign::Quantifier(Connective::Uni)),
    ("exists", Sign::Quantifier(Connective::Exi)),
    ("neg lnot sim enot", Sign::Not),
    ("land wedge eand", Sign::And),
    ("lor vee eor", Sign::Or),
    ("to rightarrow longrightarrow supset eif lif", Sign::Implies),
    ("Rightarrow Longrightarrow implies", Sign::DoubleArrow),
    ("leftrightarrow longleftrightarrow eiff liff", Sign::Iff),
    ("Leftrightarrow Longleftrightarrow iff equiv", Sign::Equivalent),
    ("vdash vDash models therefore turnstile proves entails", Sign::Turnstile),
    ("neq ne noteq", Sign::Equality),
    ("bot top bottom ered", Sign::TruthConstant),
    ("colon", Sign::Colon),
    ("alpha beta gamma theta phi varphi chi psi", Sign::Name),
    ("quad qquad left right big bigl bigr Big Bigl Bigr bigg biggl biggr", Sign::Blank),
    ("mathit mathrm mathsf text textit textrm operatorname atom", Sign::Blank),
];

/// The symbol or command that `text` starts with, and its length.
pub fn spelling(text: &str) -> Option<(Sign, usize)> {
    for (symbols, sign) in &SYMBOLS {
        if let Some(symbol) = symbols.iter().find(|symbol| text.starts_with(**symbol)) {
            return Some((*sign, symbol.len()));
        }
    }
    command(text)
}

/// `\word`, or Isabelle's `\<word>`.
fn command(text: &str) -> Option<(Sign, usize)> {
    let is_escape = text.starts_with("\\<");
    let rest = &text.strip_prefix('\\')?[usize::from(is_escape)..];
    let word = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
    if word.is_empty() || (is_escape && !rest[word.len()..].starts_with('>')) {
        return None;
    }

    let sign = match COMMANDS.iter().find(|(words, _)| words.split(' ').any(|it| it == word)) {
        Some((_, sign)) if !(is_escape && *sign == Sign::Name) => *sign,
        _ => Sign::UnknownCommand,
    };
    Some((sign, word.len() + if is_escape { 3 } else { 1 }))
}
