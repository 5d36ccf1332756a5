//! The kinds of slip: how each is made in a line, and what a message must say to name it.

use minicalc_site::logic::syntax::lexer::{Lexer, Token, TokenKind};
use minicalc_site::logic::{Rule, formula::Connective};

pub struct Kind {
    pub name: &'static str,
    /// Every way to make the slip in a line. An empty line is a lost one.
    pub make: fn(&str) -> Vec<String>,
    /// The message and its help must have one of these. `RULE` stands for the line's rule.
    pub words: &'static [&'static str],
}

pub const LINE_REMARK: &str = "remark to the line's end";

#[rustfmt::skip]
pub const KINDS: &[Kind] = &[
    Kind { name: "lost (", make: |line| without(line, TokenKind::OpenRound), words: &["`(` is missing", "has no `(`"] },
    Kind { name: "lost )", make: |line| without(line, TokenKind::CloseRound), words: &["`(` is not closed"] },
    Kind { name: "lost [", make: |line| without(line, TokenKind::OpenSquare), words: &["`[` is missing", "has no `[`"] },
    Kind { name: "lost ]", make: |line| without(line, TokenKind::CloseSquare), words: &["`[` is not closed"] },
    Kind { name: "wrong bracket", make: wrong_bracket, words: &["` should be `"] },
    Kind { name: "lost comma", make: lost_comma, words: &["comma is missing"] },
    Kind { name: "lost Neg", make: |line| without(line, TokenKind::Connective(Connective::Neg)), words: &["`Neg` is missing"] },
    Kind { name: "lost operand", make: lost_operand, words: &["lacks an operand"] },
    Kind { name: "lost +", make: |line| if line == "+" { vec![String::new()] } else { vec![] }, words: &["`+` is missing"] },
    Kind { name: "lost rule", make: |line| rule(line).map(|_| String::new()).into_iter().collect(), words: &["rule is missing"] },
    Kind { name: "misspelt rule", make: misspelt_rule, words: &["did you mean `RULE`", "the rule for this head is RULE"] },
    Kind { name: LINE_REMARK, make: line_remark, words: &["a remark is written `(* … *)`"] },
    Kind { name: "enclosed remark", make: enclosed_remark, words: &["a remark is written `(* … *)`"] },
    Kind { name: "step number", make: step_number, words: &["steps have no numbers"] },
    Kind { name: "qed", make: qed, words: &["the proof is complete, so remove"] },
];

pub fn rule(line: &str) -> Option<Rule> {
    Rule::named(line.split('[').next()?)
}

fn replaced(line: &str, kind: TokenKind, replacement: &str) -> Vec<String> {
    let replace = |token: Token| {
        [&line[..token.span.start as usize], replacement, &line[token.span.end as usize..]].concat()
    };
    Lexer::new(line).filter(|token| token.kind == kind).map(replace).collect()
}

fn without(line: &str, kind: TokenKind) -> Vec<String> {
    replaced(line, kind, "")
}

fn lost_comma(line: &str) -> Vec<String> {
    [without(line, TokenKind::Comma), without(&line.replace(", ", ","), TokenKind::Comma)].concat()
}

fn wrong_bracket(line: &str) -> Vec<String> {
    use TokenKind::{CloseRound, CloseSquare, OpenRound, OpenSquare};
    #[rustfmt::skip]
    let swaps = [(OpenSquare, "{"), (OpenSquare, "("), (CloseSquare, "}"), (CloseSquare, ")"), (OpenRound, "["), (CloseRound, "]")];
    swaps.iter().flat_map(|(kind, other)| replaced(line, *kind, other)).collect()
}

/// In the course, an operand is an atom or has brackets.
fn lost_operand(line: &str) -> Vec<String> {
    let tokens: Vec<Token> = Lexer::new(line).collect();
    let mut lines = Vec::new();
    for (first, token) in tokens.iter().enumerate().skip(1) {
        let before = &line[..token.span.start as usize];
        let is_operand = matches!(token.kind, TokenKind::Name | TokenKind::OpenRound)
            && before.matches('[').count() == before.matches(']').count();
        let mut depth = 0;
        let last = (first..tokens.len()).find(|position| {
            match tokens[*position].kind {
                TokenKind::OpenRound | TokenKind::OpenSquare => depth += 1,
                TokenKind::CloseRound | TokenKind::CloseSquare => depth -= 1,
                _ => {}
            }
            depth == 0 && !line[tokens[*position].span.end as usize..].starts_with('[')
        });
        if let Some(last) = last.filter(|_| is_operand) {
            lines.push([before.trim_end(), &line[tokens[last].span.end as usize..]].concat());
        }
    }
    lines
}

fn misspelt_rule(line: &str) -> Vec<String> {
    let Some(name) = rule(line).map(Rule::name) else { return Vec::new() };
    let mut names = vec![name.to_lowercase(), name.to_uppercase(), name.replace("gN", "g N")];
    names.extend(["", " ", "-", "__", "."].map(|other| name.replace('_', other)));
    names.extend([name.replace("_R", "_r").replace("_L", "_l"), name[..3].to_string()]);
    names.push(name.replace("Dis", "Or").replace("Con", "And").replace("Uni", "All"));
    names.push(name.replace("_R", "_Right").replace("_L", "_Left"));
    for at in 1..name.len() {
        let (before, letter, after) = (&name[..at], &name[at..=at], &name[at + 1..]);
        names.push([before, after].concat());
        names.push([before, letter, letter, after].concat());
        names.push([before, "o", after].concat());
        names.push([&name[..at - 1], letter, &name[at - 1..at], after].concat());
    }
    names.retain(|other| other != name);
    names.iter().map(|other| line.replacen(name, other, 1)).collect()
}

const REMARKS: [&str; 7] = [
    "split it",
    "done",
    "now use Ext",
    "Neg p goes first",
    "the left-hand branch",
    "2 cases (easy)",
    "p is next, then q.",
];

fn line_remark(line: &str) -> Vec<String> {
    let signs = ["# ", "#", "// ", "-- ", "--", "% ", "; "];
    let after = signs.iter().flat_map(|sign| REMARKS.map(|text| format!("{line} {sign}{text}")));
    let below = signs.iter().flat_map(|sign| REMARKS.map(|text| format!("{line}\n{sign}{text}")));
    after.chain(below).collect()
}

fn enclosed_remark(line: &str) -> Vec<String> {
    let signs = [("/*", "*/"), ("<!--", "-->"), ("{-", "-}")];
    let remarks =
        |(open, close): &(&str, &str)| REMARKS.map(|it| format!("{line} {open} {it} {close}"));
    signs.iter().flat_map(remarks).collect()
}

fn step_number(line: &str) -> Vec<String> {
    let numbers =
        ["1.", "2)", "(3)", "4:", "15", "Step 6:"].iter().filter(|_| rule(line).is_some());
    numbers.map(|number| format!("{number} {line}")).collect()
}

/// It is made only in a proof's last line.
fn qed(line: &str) -> Vec<String> {
    ["\nqed", "\nQED", "\nQed.", " done", "\n∎", "\nq.e.d.", "\nend"]
        .map(|it| format!("{line}{it}"))
        .into()
}
