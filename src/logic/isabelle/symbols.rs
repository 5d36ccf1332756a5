//! Isabelle's escapes, such as `\<forall>` for `∀`.
//!
//! If a file has even one raw character that Isabelle has an escape for, its editor shows the whole
//! file as escapes. So a theory has no raw character but those that are known to have none.

use std::fmt::Write;

/// The symbols that a logic course may use. Isabelle has some hundreds more.
#[rustfmt::skip]
const NAMES: &[(char, &str)] = &[
    ('‹', "open"), ('›', "close"), ('⊩', "tturnstile"), ('∀', "forall"), ('∃', "exists"),
    ('¬', "not"), ('∧', "and"), ('∨', "or"), ('⟶', "longrightarrow"), ('⟷', "longleftrightarrow"),
    ('→', "rightarrow"), ('←', "leftarrow"), ('↔', "leftrightarrow"), ('⟵', "longleftarrow"),
    ('⇒', "Rightarrow"), ('⇐', "Leftarrow"), ('⇔', "Leftrightarrow"), ('⟹', "Longrightarrow"),
    ('⟸', "Longleftarrow"), ('⟺', "Longleftrightarrow"), ('↦', "mapsto"), ('⟼', "longmapsto"),
    ('↑', "up"), ('↓', "down"), ('∄', "nexists"), ('⋀', "And"), ('⋁', "Or"), ('⊤', "top"),
    ('⊥', "bottom"), ('⊢', "turnstile"), ('⊨', "Turnstile"), ('⊣', "stileturn"), ('□', "box"),
    ('◇', "diamond"), ('≡', "equiv"), ('≠', "noteq"), ('≤', "le"), ('≥', "ge"), ('∼', "sim"),
    ('≈', "approx"), ('∈', "in"), ('∉', "notin"), ('⊂', "subset"), ('⊃', "supset"),
    ('⊆', "subseteq"), ('⊇', "supseteq"), ('∩', "inter"), ('∪', "union"), ('∖', "setminus"),
    ('∅', "emptyset"), ('×', "times"), ('÷', "div"), ('±', "plusminus"), ('⋅', "cdot"),
    ('·', "sqdot"), ('∙', "bullet"), ('∘', "circ"), ('⊕', "oplus"), ('⊗', "otimes"),
    ('∞', "infinity"), ('ℵ', "aleph"), ('ℕ', "nat"), ('ℤ', "int"), ('ℚ', "rat"), ('ℝ', "real"),
    ('⟨', "langle"), ('⟩', "rangle"), ('⟦', "lbrakk"), ('⟧', "rbrakk"), ('…', "dots"),
    ('⋯', "cdots"), ('′', "Zprime"), ('«', "guillemotleft"), ('»', "guillemotright"),
    ('§', "section"), ('°', "degree"), ('½', "onehalf"), ('¡', "exclamdown"),
    ('¿', "questiondown"), ('©', "copyright"), ('€', "euro"), ('£', "pounds"), ('´', "acute"),
    ('ª', "ordfeminine"), ('º', "ordmasculine"), ('ı', "index"), ('ϵ', "some"),
    ('✓', "checkmark"), ('✗', "crossmark"),
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"),
    ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"),
    ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// Whether a character that is not in `NAMES` is known to have no escape. Isabelle's other letters
/// are all in Unicode's two blocks of mathematical letters.
fn may_stay_raw(character: char) -> bool {
    match character {
        '\n' | '\t' | ' '..='~' | '–' | '—' | '‘'..='‟' => true,
        '\u{2100}'..='\u{214f}' | '\u{1d400}'..='\u{1d7ff}' => false,
        other => other.is_alphabetic(),
    }
}

/// Writes a character by its number, as in `\<u2a>`. Isabelle accepts a symbol of any name.
pub fn write_numbered(out: &mut String, character: char) {
    _ = write!(out, "\\<u{:x}>", u32::from(character));
}

pub fn write_escaped(out: &mut String, character: char) {
    let named = || NAMES.iter().find(|(known, _)| *known == character);
    match (!character.is_ascii()).then(named).flatten() {
        Some((_, name)) => _ = write!(out, "\\<{name}>"),
        None if may_stay_raw(character) => out.push(character),
        None => write_numbered(out, character),
    }
}

pub fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        write_escaped(&mut out, character);
    }
    out
}

/// The inverse of [`escape`]. An escape that is not known stays as it is.
pub fn unescape(text: &str) -> String {
    let character = |name: &str| {
        let named = NAMES.iter().find(|(_, known)| *known == name).map(|(it, _)| *it);
        named.or_else(|| char::from_u32(u32::from_str_radix(name.strip_prefix('u')?, 16).ok()?))
    };
    let mut parts = text.split("\\<");
    let mut out = String::from(parts.next().unwrap_or_default());
    for part in parts {
        match part.split_once('>').and_then(|(name, rest)| Some((character(name)?, rest))) {
            Some((character, rest)) => out.extend([character].into_iter().chain(rest.chars())),
            None => out.extend(["\\<", part]),
        }
    }
    out
}
