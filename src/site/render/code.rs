//! Highlights code in other languages than MiniCalc, with CSS classes. A set of syntaxes is loaded
//! when a page first needs it.

use std::sync::LazyLock;

use syntect::easy::ScopeRangeIterator;
use syntect::parsing::{
    ParseState, Scope, ScopeStack, SyntaxDefinition, SyntaxSet, SyntaxSetBuilder,
};

use crate::html::Escaped;

/// Some syntaxes take far more than linear time on long lines, so those are left plain.
const LONGEST_LINE: usize = 2_000;

/// The names for the syntaxes in `syntaxes/`. They are listed so that other code does not load those.
const OWN_LANGUAGES: &str =
    "isabelle isar thy sml standardml standard-ml prolog pro lean lean3 lean4 coq rocq";

static OWN: LazyLock<SyntaxSet> = LazyLock::new(|| {
    let mut builder = SyntaxSetBuilder::new();
    let texts = [
        include_str!("syntaxes/coq.sublime-syntax"),
        include_str!("syntaxes/isabelle.sublime-syntax"),
        include_str!("syntaxes/lean.sublime-syntax"),
        include_str!("syntaxes/prolog.sublime-syntax"),
        include_str!("syntaxes/sml.sublime-syntax"),
    ];
    for syntax in texts.iter().flat_map(|text| SyntaxDefinition::load_from_str(text, true, None)) {
        builder.add(syntax);
    }
    builder.build()
});

static BUNDLED: LazyLock<SyntaxSet> = LazyLock::new(SyntaxSet::load_defaults_newlines);

/// Syntax scopes and their CSS classes. A token gets the class of the first scope here that it is in.
static CLASSES: LazyLock<Vec<(Scope, &str)>> = LazyLock::new(|| {
    let classes = [
        ("comment", "comment"),
        ("constant", "constant"),
        ("string", "string"),
        ("keyword.operator", "operator"),
        ("keyword", "keyword"),
        ("storage", "keyword"),
        ("entity", "name"),
        ("support", "name"),
    ];
    classes.iter().filter_map(|(scope, class)| Some((Scope::new(scope).ok()?, *class))).collect()
});

pub fn block_html(language: &str, code: &str) -> String {
    let inside =
        highlighted(&language.to_lowercase(), code).unwrap_or_else(|| Escaped(code).to_string());
    let class =
        (!language.is_empty()).then(|| format!(" class=\"language-{}\"", Escaped(language)));
    let class = class.unwrap_or_default();
    format!("<pre class=\"code\" tabindex=\"0\"><code{class}>{inside}</code></pre>\n")
}

fn highlighted(language: &str, code: &str) -> Option<String> {
    let is_plain = ["", "text", "txt", "plain"].contains(&language);
    if is_plain || code.lines().any(|line| line.len() > LONGEST_LINE) {
        return None;
    }
    let is_own = OWN_LANGUAGES.split(' ').any(|name| name == language);
    let syntaxes: &SyntaxSet = if is_own { &OWN } else { &BUNDLED };
    let mut parser = ParseState::new(syntaxes.find_syntax_by_token(language)?);
    let (mut html, mut scopes) = (String::new(), ScopeStack::new());
    for line in code.split_inclusive('\n') {
        let changes = parser.parse_line(line, syntaxes).ok()?;
        for (range, change) in ScopeRangeIterator::new(&changes, line) {
            scopes.apply(change).ok()?;
            let is_inside =
                |outer: Scope| scopes.as_slice().iter().any(|it| outer.is_prefix_of(*it));
            let text = Escaped(&line[range]);
            html += &match CLASSES.iter().find(|(scope, _)| is_inside(*scope)) {
                Some((_, class)) if !text.0.is_empty() => {
                    format!("<span class=\"hl-{class}\">{text}</span>")
                }
                _ => text.to_string(),
            };
        }
    }
    Some(html)
}
