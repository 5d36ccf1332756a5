//! The messages for syntax errors. Each says what the writer most likely meant.

use super::lexer::{TokenKind, Tokens, is_name};
use super::misread::{NO_VARIABLE_NAMES, foreign_habit, misspelt_word};
use super::narrow::plain_sign;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::formula::Connective;
use crate::logic::limits::{MAX_BRANCHES, MAX_DEPTH, MAX_PROOFS, MAX_SOURCE_BYTES};
use crate::logic::proof::{Marker, MarkerKind};

/// Diagnostics are large, and boxing them keeps the recursive parsers' frames small.
pub type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(super) const REMOVE_IT: &str = "remove it. A remark goes in a comment, `(* like this *)`";

const ONE_FORMULA: &str =
    "one formula goes here, with connectives first and arguments in square brackets: `Imp p q[a]`";

/// The error for a next token that the grammar does not allow here.
pub(super) fn unexpected(tokens: &Tokens, expected: &str) -> Box<Diagnostic> {
    Box::new(foreign_token(tokens).unwrap_or_else(|| {
        let error = mismatch(tokens, expected);
        match tokens.next.kind {
            TokenKind::Comma => error
                .help("only arguments have commas between them. Put each formula on its own line")
                .fix(tokens.next.span, ""),
            TokenKind::CloseRound if tokens.previous.kind == TokenKind::OpenRound => {
                error.help("these brackets are empty, so an operand is missing")
            }
            TokenKind::CloseRound | TokenKind::CloseSquare => {
                error.help("this bracket closes nothing here")
            }
            TokenKind::Index if tokens.text(tokens.previous) == "sub" => {
                error.help("in a rule, `sub 0 t p` is `p` with `t` for 0. Write that formula out")
            }
            TokenKind::Index => {
                error.help("an index is a term, so it is an argument, as in `p[0]`")
            }
            TokenKind::String => error.help("a title comes directly after `#` or `-`"),
            TokenKind::Rule(_) => error.help("a proof starts with its goal, before the first rule"),
            _ => error,
        }
    }))
}

pub(super) fn mismatch(tokens: &Tokens, expected: &str) -> Diagnostic {
    let (span, found) = match tokens.next.kind {
        TokenKind::End => (tokens.previous.span, "the text ends".to_string()),
        _ => (tokens.next.span, format!("found {}", quote(tokens.text(tokens.next)))),
    };
    Diagnostic::new(codes::SYNTAX, span, format!("expected {expected}, but {found}"))
}

/// The error for a next token that is invalid anywhere in MiniCalc, if it is one.
pub(super) fn foreign_token(tokens: &Tokens) -> Option<Diagnostic> {
    let (span, text) = (tokens.next.span, tokens.text(tokens.next));
    Some(match tokens.next.kind {
        TokenKind::UnclosedComment => {
            let opener = Span { start: span.start, end: span.start + 2 };
            Diagnostic::new(codes::UNCLOSED_COMMENT, opener, "this comment is never closed")
                .help("end it with `*)`")
        }
        TokenKind::StrayCommentEnd => {
            Diagnostic::new(codes::STRAY_COMMENT_END, span, "this `*)` closes no comment")
                .help("comments do not nest: the first `*)` ends the whole comment")
        }
        TokenKind::UnclosedString => {
            Diagnostic::new(codes::BAD_STRING, span, "this title is not closed on its line")
                .help("end it with `\"`, and write a line break as `\\n`")
        }
        TokenKind::NegativeIndex => {
            Diagnostic::new(codes::SYNTAX, span, "an index cannot be negative")
                .help("the nearest quantifier is 0, the next is 1, and so on")
        }
        TokenKind::Operator(meaning) => {
            let message = format!("{} is usual notation, which a proof cannot use", quote(text));
            Diagnostic::new(codes::INFIX_OPERATOR, span, message).help(match meaning {
                Some(Connective::Imp) => "the connective comes first: `p ⟶ q` is `Imp p q`",
                Some(Connective::Dis) => "the connective comes first: `p ∨ q` is `Dis p q`",
                Some(Connective::Con) => "the connective comes first: `p ∧ q` is `Con p q`",
                Some(Connective::Neg) => "`¬ p` is written `Neg p`",
                Some(Connective::Exi) => "variables are numbered: `∃x. p x` is `Exi p[0]`",
                Some(Connective::Uni) => "variables are numbered: `∀x. p x` is `Uni p[0]`",
                None => "`p ⟷ q` is written `Con (Imp p q) (Imp q p)`",
            })
        }
        TokenKind::Unknown => bad_character(text.chars().next()?, span),
        _ => return None,
    })
}

fn bad_character(character: char, span: Span) -> Diagnostic {
    let code_point = format!("U+{:04X}", u32::from(character));
    let is_invisible = character.is_control()
        || matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}');
    if is_invisible {
        let message = format!("there is an invisible character here, {code_point}");
        return Diagnostic::new(codes::BAD_CHARACTER, span, message)
            .help("it probably came with pasted text. Delete it, or type the line again")
            .fix(span, "");
    }
    let message = format!("`{character}` ({code_point}) is not part of MiniCalc");
    let error = Diagnostic::new(codes::BAD_CHARACTER, span, message);
    match plain_sign(character) {
        Some('¬') => return error.help("`¬ p` is written `Neg p`"),
        Some(plain) => return error.help(format!("type the plain `{plain}`")).fix(span, plain),
        None => {}
    }
    match character {
        '“' | '”' | '„' => error.help("use straight quotes, `\"`").fix(span, "\""),
        '‘' | '’' => error.help("use a straight apostrophe, `'`").fix(span, "'"),
        '_' | '\'' => error.help("a name starts with a letter"),
        '.' => error.help(NO_VARIABLE_NAMES),
        '⊥' | '⊤' | '=' | '≠' => {
            error.help("this logic has no truth constants and no equality")
        }
        '^' | '∼' | '⊃' | '⇒' | '⟹' | '⇔' | '⟺' | '≡' => {
            error.help("a connective is a word, and comes first: `p ⟶ q` is `Imp p q`")
        }
        '\u{300}'..='\u{36f}' => error.help("type the accented letter as one character"),
        _ => error.help(REMOVE_IT),
    }
}

pub(super) fn not_a_term(tokens: &Tokens) -> Box<Diagnostic> {
    if let TokenKind::Connective(_) | TokenKind::Rule(_) = tokens.next.kind {
        return reserved_word(tokens);
    }
    Box::new(foreign_token(tokens).unwrap_or_else(|| {
        let mut error = mismatch(tokens, "a term");
        if matches!(tokens.next.kind, TokenKind::Comma | TokenKind::CloseSquare) {
            error.message = "an argument is missing here, or a comma is one too many".into();
        }
        error.help("a term is an index or a name, as in `0`, `a` or `f[a, 0]`")
    }))
}

pub(super) fn reserved_word(tokens: &Tokens) -> Box<Diagnostic> {
    let word = quote(tokens.text(tokens.next));
    let message = format!("{word} is a word of MiniCalc, so it cannot be a name");
    Diagnostic::new(codes::RESERVED_WORD, tokens.next.span, message)
        .help("choose another name, or close the bracket before it")
        .into()
}

pub(super) fn unclosed(tokens: &Tokens, open: Span, expected: &str) -> Box<Diagnostic> {
    let is_round = &tokens.source[open.range()] == "(";
    let habit = || foreign_habit(tokens.source, open.start).filter(|_| is_round);
    Box::new(foreign_token(tokens).or_else(habit).unwrap_or_else(|| {
        let error = Diagnostic { code: codes::UNCLOSED_BRACKET, ..mismatch(tokens, expected) };
        let next = tokens.next.kind;
        let is_more_text =
            next.starts_formula() || matches!(next, TokenKind::Index | TokenKind::Comma);
        error.label(open, "this bracket is still open").help(match next {
            TokenKind::Name | TokenKind::Index if !is_round => {
                "arguments have commas between them: `p[a, b]`"
            }
            _ if is_round && is_more_text && is_closed_later(tokens) => ONE_FORMULA,
            _ => "close the bracket",
        })
    }))
}

/// Whether the rest of the line has an unmatched `)`.
fn is_closed_later(tokens: &Tokens) -> bool {
    // Limit the scan, since one line may hold thousands of proofs.
    const LONGEST_LINE: usize = 300;
    let mut depth = 0;
    let rest = tokens.source.as_bytes()[tokens.next.span.start as usize..].iter();
    rest.take(LONGEST_LINE).take_while(|it| **it != b'\n').any(|byte| {
        depth += i32::from(*byte == b'(') - i32::from(*byte == b')');
        depth < 0
    })
}

pub(super) fn missing_operand(
    tokens: &Tokens,
    connective: Connective,
    word: Span,
) -> Box<Diagnostic> {
    let name = connective.name();
    Box::new(foreign_token(tokens).unwrap_or_else(|| {
        let (count, example) =
            if connective.is_binary() { ("two formulas", "p q") } else { ("a formula", "p") };
        let message = format!("`{name}` lacks an operand: it needs {count} after it");
        Diagnostic::new(codes::MISSING_OPERAND, word, message)
            .help(format!("the connective comes first, as in `{name} {example}`"))
    }))
}

/// The error for `p(a)`, if the `(` after a name seems to hold arguments.
pub(super) fn round_arguments(tokens: &Tokens) -> Option<Diagnostic> {
    if !tokens.is_glued() {
        return None;
    }
    let mut ahead = tokens.clone();
    let open = ahead.advance().span;
    if !matches!(ahead.next.kind, TokenKind::Name | TokenKind::Index) {
        return None;
    }
    let mut depth = 1;
    while depth > 0 {
        match ahead.next.kind {
            TokenKind::OpenRound => depth += 1,
            TokenKind::CloseRound => depth -= 1,
            TokenKind::Name
            | TokenKind::Index
            | TokenKind::Comma
            | TokenKind::OpenSquare
            | TokenKind::CloseSquare => {}
            _ => break,
        }
        ahead.advance();
    }
    let call = tokens.previous.span.to(ahead.previous.span);
    let square = |character| match character {
        '(' => '[',
        ')' => ']',
        other => other,
    };
    let meant: String = tokens.source[call.range()].chars().map(square).collect();
    let span = open.to(call);
    let error = Diagnostic::new(codes::ROUND_ARGUMENTS, span, "arguments go in square brackets");
    Some(error.help(format!("write {}", quote(&meant))).fix(call, meant))
}

/// The error for a complete goal that is followed by something other than a rule.
pub(super) fn after_goal(tokens: &Tokens, goal: Span, marker: Option<&Marker>) -> Box<Diagnostic> {
    let next = tokens.next;
    let rule = (next.kind == TokenKind::Name).then(|| misspelt_word(tokens.text(next), next.span));
    if let Some(cause) = rule.flatten().or_else(|| foreign_habit(tokens.source, goal.start)) {
        return cause.into();
    }
    let is_one_line =
        |from: u32, to: u32| !tokens.source[from as usize..to as usize].contains('\n');
    let bare_marker = marker.filter(|it| it.text.is_none() && is_one_line(it.span.end, goal.end));
    Box::new(match (bare_marker, next.kind) {
        (Some(dash), _) if dash.kind == MarkerKind::Paragraph && dash.span.end == goal.start => {
            Diagnostic::new(codes::INFIX_OPERATOR, dash.span, "`-` starts a new proof")
                .help("`¬ p` is written `Neg p`")
        }
        (Some(_), _) if is_name(&tokens.source[goal.range()]) => {
            Diagnostic::new(codes::BAD_STRING, goal, "a title needs quotes")
                .help("write it as in `# \"First proof\"`")
        }
        (_, TokenKind::Name | TokenKind::Connective(_) | TokenKind::OpenRound) => {
            mismatch(tokens, "a rule").label(goal, "the goal is complete here").help(
                if is_one_line(goal.end, next.span.start) {
                    ONE_FORMULA
                } else {
                    "a step starts with the name of its rule, such as Imp_R"
                },
            )
        }
        _ => *unexpected(tokens, "a rule"),
    })
}

pub(super) fn unknown_escape(string: Span) -> Box<Diagnostic> {
    Diagnostic::new(codes::BAD_STRING, string, "this title has an unknown escape")
        .help("write a backslash as `\\\\`. The other escapes are `\\\"` and `\\n`")
        .into()
}

pub fn within_size_limit(source: &str) -> Parsed<()> {
    if source.len() <= MAX_SOURCE_BYTES {
        return Ok(());
    }
    let message = format!("the text is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20);
    Err(Diagnostic::new(codes::TOO_LARGE, Span::default(), message).help("split it up").into())
}

pub(super) fn too_deep(span: Span) -> Box<Diagnostic> {
    let message = format!("this is nested deeper than the limit of {MAX_DEPTH} levels");
    Diagnostic::new(codes::TOO_LARGE, span, message).help("use a smaller formula").into()
}

pub(super) fn too_many_branches(span: Span) -> Box<Diagnostic> {
    let message = format!("this step lists more than the limit of {MAX_BRANCHES} sequents");
    Diagnostic::new(codes::TOO_LARGE, span, message)
        .help("close some branches before opening more")
        .into()
}

pub(super) fn too_many_proofs(span: Span) -> Diagnostic {
    let message = format!("the text has more than the limit of {MAX_PROOFS} proofs");
    Diagnostic::new(codes::TOO_LARGE, span, message).help("split it up")
}
