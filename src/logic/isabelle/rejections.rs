//! Warns of the edits that make Isabelle reject a file. They leave the verdicts on its steps alone.

use rustc_hash::FxHashMap;

use super::commands::{STATEMENTS, commands, is_sequent_lemma, label, without_remarks};
use super::scan::{Scan, TheoryTokenKind, Token, is_odd_space, remark_length, scan_whole};
use super::{codes, is_keyword, is_theory_name, theory_name};
use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::logic::limits::MAX_DIAGNOSTICS;

/// Keywords that are also English words, and that cannot follow a finished lemma.
#[rustfmt::skip]
const NO_COMMANDS: [&str; 30] = [
    "also", "and", "apply", "assume", "back", "by", "case", "consider", "done", "finally", "for",
    "from", "have", "hence", "if", "in", "is", "let", "next", "note", "proof", "qed", "show",
    "then", "thus", "using", "when", "where", "with", "write",
];

/// Proof methods that may follow `qed`.
const LAST_METHODS: [&str; 5] = ["(", "simp", "simp_all", "auto", "blast"];

/// The warnings, in source order. `file_stem` is a `.thy` file's name without its extension.
/// Without one, the text may be a fragment of a theory, and needs no header.
pub fn rejections(source: &str, file_stem: Option<&str>) -> Vec<Diagnostic> {
    let Scan { mut tokens, odd_space, .. } = scan_whole(source);
    let mut odd_spaces = Vec::from_iter(odd_space);
    let is_cut_short = tokens.pop_if(|last| last.kind == TheoryTokenKind::Unclosed).is_some();
    let tokens = without_remarks(source, tokens);
    let mut audit = Audit { source, warnings: Vec::new() };
    let is_theory = audit.header(&tokens, file_stem) || file_stem.is_some();
    if let Some(last) = tokens.last()
        && is_theory
        && !is_cut_short
        && !last.is_among(source, &["end"])
    {
        let help = "put `end` on the last line";
        audit.warn(codes::THEORY_END, last.span, "a theory that does not finish with `end`", help);
    }
    let mut names = FxHashMap::default();
    for command in commands(source, &tokens) {
        if command[0].is_among(source, &STATEMENTS) {
            audit.lemma_name(command, &mut names);
        }
        if command[0].is_among(source, &STATEMENTS) || command[0].is_among(source, &["term"]) {
            odd_spaces.extend(command.iter().find_map(|token| odd_space_in(source, token)));
        }
        if is_sequent_lemma(source, command) {
            audit.after_qed(command);
        }
    }
    if let Some(first) = odd_spaces.into_iter().min_by_key(|span| span.start) {
        let what = match source[first.range()].chars().next() {
            Some('\u{a0}') | None => "a no-break space".into(),
            Some(other) => format!("the space U+{:04X}", u32::from(other)),
        };
        let help = "replace it, and any others, with ordinary spaces";
        audit.warn(codes::ODD_SPACE, first, &what, help);
    }
    audit.warnings.sort_by_key(|warning| warning.span.start);
    audit.warnings.truncate(MAX_DIAGNOSTICS);
    audit.warnings
}

struct Audit<'a> {
    source: &'a str,
    warnings: Vec<Diagnostic>,
}

impl<'a> Audit<'a> {
    fn warn(&mut self, code: Code, span: Span, what: &str, help: &str) {
        let message = format!("Isabelle rejects {what}");
        self.warnings.push(Diagnostic::new(code, span, message).help(help));
    }

    fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    /// Checks the theory's header, and returns whether there is one.
    fn header(&mut self, tokens: &[Token], file_stem: Option<&str>) -> bool {
        let source = self.source;
        let find = |word: &str| tokens.iter().position(|token| token.is_among(source, &[word]));
        let (theory, imports, begin) = match (find("theory"), find("imports"), find("begin")) {
            (Some(theory), Some(imports), Some(begin))
                if theory + 1 < imports
                    && imports + 1 < begin
                    && is_markup(source, &tokens[..theory]) =>
            {
                (theory, imports, begin)
            }
            _ => {
                if let (Some(stem), Some(first)) = (file_stem, tokens.first()) {
                    let name = if is_theory_name(stem) { stem } else { "NAME" };
                    let help =
                        format!("start the file with `theory {name} imports MiniCalc begin`");
                    self.warn(codes::THEORY_HEADER, first.span, "a file with no header", &help);
                }
                return false;
            }
        };
        self.name_of_theory(&tokens[theory + 1..imports], file_stem);
        let imported = &tokens[imports + 1..begin];
        let is_library = |token: &Token| {
            let name = self.text(token.span);
            ["Main", "Complex_Main", "Pure"].contains(&name) || name.starts_with("HOL-")
        };
        // A file may define the calculus itself.
        if imported.iter().all(is_library) && find("inductive").is_none() {
            let what = "`⊩` in a theory that does not import `MiniCalc`";
            self.warn(codes::THEORY_IMPORTS, span_of(imported), what, "write `imports MiniCalc`");
        }
        true
    }

    fn name_of_theory(&mut self, tokens: &[Token], file_stem: Option<&str>) {
        let span = span_of(tokens);
        let name = self.text(span);
        if tokens[0].kind == TheoryTokenKind::Word && !is_theory_name(name) {
            let help = format!("call both it and its file {}", quote(&theory_name(name)));
            self.warn(codes::THEORY_NAME, span, &format!("a theory called {}", quote(name)), &help);
        } else if let Some(stem) = file_stem.filter(|stem| *stem != name) {
            let [file, right] = [stem, name].map(|it| quote(&format!("{it}.thy")));
            let what = format!("the theory {} in a file called {file}", quote(name));
            self.warn(codes::THEORY_NAME, span, &what, &format!("call the file {right}"));
        }
    }

    fn lemma_name(&mut self, lemma: &[Token], earlier: &mut FxHashMap<&'a str, Span>) {
        let source = self.source;
        let label = label(source, lemma).unwrap_or_default();
        let tokens = label.split(|token| token.is_among(source, &["["])).next().unwrap_or_default();
        // A lemma `(in locale)` is in another namespace.
        let Some(first) = tokens.first().filter(|first| !first.is_among(source, &["("])) else {
            return;
        };
        let span = span_of(tokens);
        let name = self.text(span);
        if first.kind == TheoryTokenKind::Word && !is_identifier(name) {
            let what = format!("a lemma called {}", quote(name));
            self.warn(codes::LEMMA_NAME, span, &what, "put the name in double quotes");
        } else if !lemma.iter().any(|token| token.is_among(source, &["oops"]))
            && let Some(before) = earlier.insert(name, span)
        {
            let message = format!("Isabelle rejects a second lemma called {}", quote(name));
            let warning = Diagnostic::new(codes::LEMMA_NAME, span, message);
            self.warnings.push(warning.label(before, "the one before").help("rename one of them"));
        }
    }

    fn after_qed(&mut self, lemma: &[Token]) {
        let (source, mut depth) = (self.source, 0_isize);
        let closing = lemma.iter().position(|token| {
            let is_qed = token.is_among(source, &["qed"]);
            depth += isize::from(token.is_among(source, &["proof"])) - isize::from(is_qed);
            is_qed && depth == 0
        });
        let Some(next) = closing.and_then(|closing| lemma.get(closing + 1)) else { return };
        let is_command = next.kind == TheoryTokenKind::Word
            && is_keyword(self.text(next.span))
            && !next.is_among(source, &NO_COMMANDS);
        if !is_command && !next.is_among(source, &LAST_METHODS) {
            let help = "remove it, or put it between `(*` and `*)`";
            self.warn(codes::TEXT_AFTER_QED, next.span, "text after `qed`", help);
        }
    }
}

/// `tokens` is not empty.
fn span_of(tokens: &[Token]) -> Span {
    tokens[0].span.to(tokens[tokens.len() - 1].span)
}

/// Whether the tokens are only headings and paragraphs, which may precede the header.
fn is_markup(source: &str, tokens: &[Token]) -> bool {
    #[rustfmt::skip]
    const MARKUP: [&str; 9] = [
        "chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph", "text",
        "txt", "text_raw",
    ];
    // The argument is quoted, or is one name such as `Week_3.1`, and may come after a `%tag`.
    let is_command = |command: &[Token]| {
        let argument = match &command[1..] {
            [sign, _, argument @ ..] if sign.is_among(source, &["%"]) => argument,
            argument => argument,
        };
        let is_one = argument.windows(2).all(|pair| pair[0].span.end == pair[1].span.start);
        command[0].is_among(source, &MARKUP) && is_one
    };
    tokens.chunk_by(|_, next| !next.is_among(source, &MARKUP)).all(is_command)
}

/// A number, or a word in which symbols such as `\<alpha>` and `\<^sub>` count as letters.
fn is_identifier(name: &str) -> bool {
    let is_letter = |it: char| it.is_ascii_alphabetic() || matches!(it, '\\' | 'Α'..='ω');
    let is_inner = |it: char| is_letter(it) || it.is_ascii_digit() || "_'<^>⇩".contains(it);
    name.bytes().all(|byte| byte.is_ascii_digit())
        || (name.starts_with(is_letter) && name.chars().all(is_inner) && !is_keyword(name))
}

/// The first non-ASCII space in a quoted formula, outside its remarks.
fn odd_space_in(source: &str, token: &Token) -> Option<Span> {
    let (mut position, end) = (token.span.start as usize, token.span.end as usize);
    if token.kind != TheoryTokenKind::Quoted || source[position..end].is_ascii() {
        return None;
    }
    while let Some(character) = source[position..end].chars().next() {
        if is_odd_space(character) {
            return Some(Span::new(position, position + character.len_utf8()));
        }
        position += remark_length(&source[position..end]).unwrap_or(character.len_utf8());
    }
    None
}
