//! Calls KaTeX, within limits, and with nothing allowed that reads a file or writes raw HTML.

use std::sync::{Arc, LazyLock};

use katex::macros::builtins::BUILTIN_MACROS;
use katex::parser::parse_node::NodeType;
use katex::{KatexContext, Settings, StrictMode, StrictSetting, TrustContext, TrustSetting};

use super::Converted;
use super::tokens::{CLOSE, Latex, OPEN, SPACE, Token};

const MAX_TOKENS: usize = 10_000;
/// KaTeX recurses, and this keeps it within the stack.
const MAX_DEPTH: usize = 100;
/// How often KaTeX may expand its own macros in one formula.
const MAX_EXPANSIONS: usize = 20_000;
const MAX_SIZE_IN_EM: f64 = 100.0;

/// KaTeX would draw these in red and go on, or print to the terminal.
const SWITCHED_OFF: [&str; 13] = [
    "\\href",
    "\\url",
    "\\includegraphics",
    "\\input",
    "\\include",
    "\\htmlClass",
    "\\htmlId",
    "\\htmlStyle",
    "\\htmlData",
    "\\message",
    "\\errmessage",
    "\\show",
    "\\futurelet",
];

static CONTEXT: LazyLock<KatexContext> = LazyLock::new(KatexContext::default);

/// The uses of switched-off commands that we allow: a link within the page, and our own class.
fn is_harmless(command: &str, argument: &str) -> bool {
    match command {
        "\\href" => argument.starts_with('#'),
        "\\htmlClass" => argument.starts_with("mc-small-caps"),
        _ => false,
    }
}

/// How deep KaTeX would recurse. A switch such as `\bf` nests the rest of its group or cell, and a
/// combining accent nests those before it, so both count as levels.
fn depth(tokens: &[Token]) -> usize {
    let (mut outer, mut depth, mut deepest) = (Vec::new(), 0, 0);
    let is_accent = |token: &Token| matches!(token, Token::Character('\u{300}'..='\u{36f}'));
    for (previous, token) in std::iter::once(&SPACE).chain(tokens).zip(tokens) {
        let function = token.command().and_then(|name| CONTEXT.functions.get(name));
        let is_switch = function.is_some_and(|it| {
            let kinds = [NodeType::Font, NodeType::Sizing, NodeType::Styling];
            token.is("\\color")
                || it.num_args == 0 && it.node_type.is_some_and(|it| kinds.contains(&it))
        });
        let is_one_of = |names: &[&str]| names.iter().any(|name| token.is(name));
        if *token == OPEN || is_one_of(&["\\left", "\\begin", "\\begingroup", "\\bgroup"]) {
            outer.push(depth);
            depth += 1;
        } else if *token == CLOSE || is_one_of(&["\\right", "\\end", "\\endgroup", "\\egroup"]) {
            depth = outer.pop().unwrap_or(depth);
        } else if *token == Token::Character('&') {
            depth = outer.last().map_or(depth, |outer| outer + 1);
        } else if is_switch || is_accent(token) && is_accent(previous) {
            depth += 1;
        }
        deepest = deepest.max(depth);
    }
    deepest
}

/// Refuses what is too large, or switched off.
pub fn refuse_excess(tokens: &[Token]) -> Converted<()> {
    if tokens.iter().filter(|token| **token != SPACE).count() > MAX_TOKENS {
        return Err(format!("it has more than {MAX_TOKENS} symbols"));
    }
    if depth(tokens) > MAX_DEPTH {
        return Err(format!("it is nested more than {MAX_DEPTH} deep"));
    }
    for (position, token) in tokens.iter().enumerate() {
        let Some(name) = token.command() else { continue };
        let rest = || {
            let rest = &tokens[position + 1..];
            Latex(&rest[..rest.len().min(30)]).to_string().replace([' ', '{', '}'], "")
        };
        if SWITCHED_OFF.contains(&name) && !is_harmless(name, &rest()) {
            return Err(format!(
                "`{name}` is switched off, since math may not load files or write HTML"
            ));
        }
        if ["\\begin", "\\char"].contains(&name) && has_huge_number(&rest()) {
            return Err(format!("the number after `{name}` is too large"));
        }
    }
    Ok(())
}

/// Whether a column count or character code is so large that KaTeX would hang or overflow.
fn has_huge_number(rest: &str) -> bool {
    let digits = |text: &str, base| text.chars().take_while(|it| it.is_digit(base)).count();
    match rest.strip_prefix("alignat").or(rest.strip_prefix("alignedat")) {
        Some(columns) => digits(columns.trim_start_matches('*'), 10) > 4,
        None => rest.strip_prefix(['"', '\'']).map_or(digits(rest, 10), |it| digits(it, 16)) > 7,
    }
}

/// HTML for the eye, with MathML for screen readers.
pub fn to_html(tokens: &[Token], is_display: bool) -> Converted<String> {
    let trust = |asked: &mut TrustContext| {
        Some(is_harmless(&asked.command, asked.url.as_ref().or(asked.class.as_ref())?))
    };
    let settings = Settings::builder()
        .display_mode(is_display)
        .strict(StrictSetting::Mode(StrictMode::Ignore))
        .trust(TrustSetting::Function(Arc::new(trust)))
        .max_expand(MAX_EXPANSIONS)
        .max_size(MAX_SIZE_IN_EM)
        .build();
    let html = katex::render_to_string(&CONTEXT, Latex(tokens).to_string().trim_start(), &settings);
    html.map(|html| with_sorted_attributes(&html).replace('\0', "\u{fffd}"))
        .map_err(|error| error.kind.to_string())
}

/// KaTeX keeps attributes in a hash map, and output must be repeatable. It escapes `<`, `>` and `"`
/// in text and values, so each of them here is markup.
fn with_sorted_attributes(html: &str) -> String {
    let (mut sorted, mut attributes) = (String::with_capacity(html.len()), Vec::new());
    for part in html.split_inclusive('>') {
        let first = part.find('<').and_then(|tag| Some(tag + part[tag..].find(' ')?));
        let Some((first, last)) = first.zip(part.rfind('"')) else {
            sorted.push_str(part);
            continue;
        };
        attributes.extend(part[first + 1..last].split("\" "));
        attributes
            .sort_unstable_by_key(|it| (!it.starts_with("class="), !it.starts_with("xmlns="), *it));
        sorted.push_str(&part[..first]);
        sorted.extend(attributes.drain(..).flat_map(|attribute| [" ", attribute, "\""]));
        sorted.push_str(&part[last + 1..]);
    }
    sorted
}

/// How many arguments one of KaTeX's functions takes.
pub fn arity(command: &str) -> usize {
    CONTEXT.functions.get(command).map_or(0, |function| function.num_args)
}

pub fn is_delimiter(sign: &Token) -> bool {
    to_html(&[Token::Literal("\\big".into()), sign.clone()], false).is_ok()
}

pub fn is_command(name: &str) -> bool {
    CONTEXT.functions.contains_key(name)
        || CONTEXT.symbols.get_math(name).is_some()
        || BUILTIN_MACROS.contains_key(name)
}
