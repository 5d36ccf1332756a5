//! Proofs as trees for the LaTeX package bussproofs. What is written compiles with pdfLaTeX and
//! no other package.

use std::fmt::Write;

use super::{operators, term};
use crate::logic::check::CheckedProof;
use crate::logic::formula::Formula;
use crate::logic::tree::{Fate, tree};

#[rustfmt::skip]
const SIGNS: [(char, &str); 10] = [
    ('¬', "neg"), ('∧', "land"), ('∨', "lor"), ('⟶', "longrightarrow"), ('→', "to"), ('∀', "forall"),
    ('∃', "exists"), ('⟷', "longleftrightarrow"), ('↔', "leftrightarrow"), ('⊢', "vdash"),
];

/// The commands for α to ω. Omicron has none.
#[rustfmt::skip]
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "varepsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "varphi",
    "chi", "psi", "omega",
];

#[rustfmt::skip]
const CAPITALS: [(char, &str); 10] = [
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"),
    ('Σ', "Sigma"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// The non-ASCII characters that pdfLaTeX can typeset with its default font.
const LETTERS: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěĞğİıŁłŃńŐőŒœŘřŚśŞşŠšŰűŹźŻżŽž–—‘’“”";

fn math_command(sign: char) -> Option<&'static str> {
    let greek = (sign as usize).checked_sub('α' as usize).and_then(|at| GREEK.get(at)).copied();
    let listed = SIGNS.iter().chain(&CAPITALS).find(|(own, _)| *own == sign).map(|(_, name)| *name);
    listed.or(greek).filter(|name| !name.is_empty())
}

/// Escapes text for text mode. A character that pdfLaTeX cannot typeset becomes its code point.
fn text(plain: &str) -> String {
    let mut latex = String::new();
    for sign in plain.chars() {
        _ = match (sign, math_command(sign)) {
            (_, Some(name)) => write!(latex, "$\\{name}$"),
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => write!(latex, "\\{sign}"),
            ('<' | '>' | '|', _) => write!(latex, "${sign}$"),
            ('\\', _) => write!(latex, "\\textbackslash{{}}"),
            ('^', _) => write!(latex, "\\textasciicircum{{}}"),
            ('~', _) => write!(latex, "\\textasciitilde{{}}"),
            _ if sign.is_whitespace() => write!(latex, " "),
            _ if sign.is_ascii_graphic() || LETTERS.contains(sign) => write!(latex, "{sign}"),
            _ => write!(latex, "(U+{:04X})", u32::from(sign)),
        };
    }
    latex
}

/// A printed formula or term, for math mode.
fn math(printed: &str) -> String {
    let is_in_name = |sign: char| math_command(sign).is_none() && !"()[], ".contains(sign);
    let (mut latex, mut rest) = (String::new(), printed);
    while let Some(first) = rest.chars().next() {
        let length =
            rest.find(|sign| !is_in_name(sign)).unwrap_or(rest.len()).max(first.len_utf8());
        let word;
        (word, rest) = rest.split_at(length);
        let bare = word.trim_end_matches('\'');
        _ = match math_command(first) {
            Some(name @ ("forall" | "exists")) => write!(latex, "\\{name}\\,"),
            Some(name) => write!(latex, "\\{name}{}", if rest.starts_with(' ') { "" } else { " " }),
            None if bare.len() <= 1 && bare != "_"
                || bare.bytes().all(|it| it.is_ascii_digit()) =>
            {
                write!(latex, "{word}")
            }
            None if word.is_ascii() => write!(latex, "\\mathit{{{}}}", word.replace('_', "\\_")),
            None => write!(latex, "\\textit{{{}}}", text(word)),
        };
    }
    latex
}

fn sequent(formulas: &[Formula]) -> String {
    formulas.iter().map(|formula| math(&operators(formula))).collect::<Vec<_>>().join(",\\; ")
}

/// A proof's titles and tree. Fails if it has a syntax error, or if the tree is too large.
pub fn latex(checked: &CheckedProof) -> Option<String> {
    let nodes = tree(checked).filter(|_| checked.proof.syntax_error.is_none())?;
    let mut out = String::new();
    for title in checked.proof.markers.iter().filter_map(|marker| marker.text.as_deref()) {
        _ = writeln!(out, "\\noindent\\textbf{{{}}}\n", text(title));
    }
    out += "\\begin{prooftree}\n";
    for node in nodes {
        let conclusion = sequent(node.sequent);
        let Fate::Inferred { rule, term: witness, premises } = node.fate else {
            _ = writeln!(out, "\\AxiomC{{${conclusion}$}} % open");
            continue;
        };
        if premises == 0 {
            out += "\\AxiomC{}\n";
        }
        let witness = witness.map(|it| format!("[${}$]", math(&term(it)))).unwrap_or_default();
        let command = if premises == 2 { "BinaryInfC" } else { "UnaryInfC" };
        _ = writeln!(out, "\\RightLabel{{\\scriptsize {}{witness}}}", text(rule.name()));
        _ = writeln!(out, "\\{command}{{${conclusion}$}}");
    }
    Some(out + "\\end{prooftree}\n")
}
