//! Proof trees in the notation of the package bussproofs.

use super::Converted;
use super::lenient::draw;
use super::tokens::{CLOSE, Latex, SPACE, Stream, Token, tokenise};
use crate::html::Escaped;

/// What screen readers say for a tree, for premises, and for the line under them.
pub const TREE_WORDS: [&str; 3] = ["Proof tree", "Premises", "therefore"];

const MAX_HEIGHT: usize = 100;

/// The commands by number of premises: each without its final `C`, and its short form.
const INFERENCES: [(&str, &str); 6] = [
    ("\\Axiom", "\\AXC"),
    ("\\UnaryInf", "\\UIC"),
    ("\\BinaryInf", "\\BIC"),
    ("\\TrinaryInf", "\\TIC"),
    ("\\QuaternaryInf", "\\QIC"),
    ("\\QuinaryInf", "\\QuIC"),
];

const LINES: [&str; 6] = ["no", "single", "solid", "double", "dashed", "dotted"];

/// Commands that only affect the printed layout.
const IGNORED: [&str; 12] = [
    "\\centering",
    "\\small",
    "\\footnotesize",
    "\\scriptsize",
    "\\tiny",
    "\\normalsize",
    "\\rootAtBottom",
    "\\alwaysRootAtBottom",
    "\\bottomAlignProof",
    "\\centerAlignProof",
    "\\normalAlignProof",
    "\\EnableBpAbbreviations",
];

const DOLLAR: Token = Token::Character('$');

fn premise_count(command: &str) -> Option<usize> {
    let long = command.strip_suffix('C').unwrap_or(command);
    INFERENCES.iter().position(|(name, short)| *name == long || *short == command)
}

pub fn has_tree(tokens: &[Token]) -> bool {
    tokens.iter().filter_map(Token::command).any(|name| premise_count(name).is_some())
}

struct Tree {
    html: String,
    height: usize,
}

/// The commands work on a stack of trees. Labels and lines are for the next inference.
#[derive(Default)]
struct Builder {
    /// As [`TREE_WORDS`], escaped.
    words: [String; 3],
    stack: Vec<Tree>,
    left_label: String,
    right_label: String,
    line: Option<&'static str>,
    usual_line: Option<&'static str>,
    has_root_at_top: bool,
    /// Math before, between or after the trees.
    between: Vec<Token>,
    html: String,
}

pub fn to_html(tokens: &[Token], words: [&str; 3]) -> Converted<String> {
    let mut builder =
        Builder { words: words.map(|word| Escaped(word).to_string()), ..Builder::default() };
    let mut stream = Stream::new(tokens.to_vec());
    while let Some(token) = stream.next() {
        builder.read(token, &mut stream)?;
    }
    builder.display()?;
    builder.write_between()?;
    Ok(format!("<span class=\"mc-trees\">{}</span>", builder.html))
}

/// Draws an argument as text with math between dollars, or else as math, which MathJax allows.
fn text_html(tokens: &[Token]) -> Converted<String> {
    if tokens.iter().all(|token| *token == SPACE) {
        return Ok(String::new());
    }
    let as_text = draw(&[&tokenise("\\text{"), tokens, &[CLOSE]].concat(), false);
    as_text.or_else(|reason| draw(tokens, false).map_err(|_| reason))
}

impl Builder {
    fn read(&mut self, token: Token, stream: &mut Stream) -> Converted<()> {
        let name = token.command().unwrap_or_default();
        let lacking = || format!("`{name}` lacks its argument");
        let line = |prefix: &str| {
            let style = name.strip_prefix(prefix)?.strip_suffix("Line")?;
            LINES.into_iter().find(|line| line.eq_ignore_ascii_case(style))
        };
        match name {
            "\\LeftLabel" | "\\LL" => {
                self.left_label = text_html(&stream.argument().ok_or_else(lacking)?)?
            }
            "\\RightLabel" | "\\RL" => {
                self.right_label = text_html(&stream.argument().ok_or_else(lacking)?)?
            }
            "\\rootAtTop" | "\\alwaysRootAtTop" => self.has_root_at_top = true,
            "\\DisplayProof" | "\\DP" => self.display()?,
            "\\insertBetweenHyps" => _ = stream.argument(),
            "\\begin" | "\\end" => self.environment(&token, stream)?,
            _ if IGNORED.contains(&name) || token == SPACE && !self.stack.is_empty() => {}
            _ if line("\\always").is_some() => self.usual_line = line("\\always"),
            _ if line("\\").is_some() => self.line = line("\\"),
            _ => match premise_count(name) {
                Some(count) if stream.accept('$') => self.infer(
                    name,
                    count,
                    draw(&stream.until(&[DOLLAR]).ok_or_else(lacking)?, false)?,
                )?,
                Some(count) => {
                    self.infer(name, count, text_html(&stream.argument().ok_or_else(lacking)?)?)?
                }
                None if self.stack.is_empty() => self.between.push(token),
                None => return Err(format!("`{}` is no command of bussproofs", Latex(&[token]))),
            },
        }
        Ok(())
    }

    fn environment(&mut self, side: &Token, stream: &mut Stream) -> Converted<()> {
        let name = stream.word().unwrap_or_default();
        if !name.ends_with("prooftree") {
            return Err(format!("a proof tree cannot be inside `{name}`"));
        } else if name == "scprooftree" && side.is("\\begin") {
            let _scale = stream.argument();
        }
        self.display()
    }

    /// Screen readers get words for what the lines and their places show.
    fn infer(&mut self, command: &str, count: usize, conclusion: String) -> Converted<()> {
        let conclusion = format!("<span class=\"mc-infer-conclusion\">{conclusion}</span>");
        if count == 0 {
            self.stack.push(Tree { html: conclusion, height: 1 });
            return Ok(());
        }
        let first = self.stack.len().checked_sub(count);
        let first = first.ok_or_else(|| format!("`{command}` has too few premises above it"))?;
        let premises = self.stack.split_off(first);
        let height = 1 + premises.iter().map(|premise| premise.height).max().unwrap_or(0);
        if height > MAX_HEIGHT {
            return Err(format!("the tree is more than {MAX_HEIGHT} lines high"));
        }
        let premises: String = premises.into_iter().map(|premise| premise.html).collect();
        let line = self.line.take().or(self.usual_line).unwrap_or("single");
        let label = |side: &str, label: &mut String| match std::mem::take(label) {
            none if none.is_empty() => none,
            html => format!("<span class=\"mc-{side}-label\">{html}</span>"),
        };
        let labels = label("left", &mut self.left_label) + &label("right", &mut self.right_label);
        let [_, above, therefore] = &self.words;
        let html = format!(
            "<span class=\"mc-infer\"><span class=\"mc-infer-premises\" role=\"group\" aria-label=\"{above}\">{premises}</span>\
             {labels}<span class=\"mc-infer-line mc-infer-line-{line}\" role=\"img\" aria-label=\"{therefore}\"></span>{conclusion}</span>"
        );
        self.stack.push(Tree { html, height });
        Ok(())
    }

    fn display(&mut self) -> Converted<()> {
        let Some(tree) = self.stack.pop() else { return Ok(()) };
        if !self.stack.is_empty() {
            return Err(format!(
                "the tree ends in {} parts that no inference joins",
                self.stack.len() + 1
            ));
        }
        self.write_between()?;
        let class = if std::mem::take(&mut self.has_root_at_top) { " mc-root-at-top" } else { "" };
        self.html += &format!(
            "<span class=\"mc-derivation{class}\" role=\"group\" aria-label=\"{}\">{}</span>",
            self.words[0], tree.html
        );
        Ok(())
    }

    fn write_between(&mut self) -> Converted<()> {
        self.html += &draw(&std::mem::take(&mut self.between), false)?;
        Ok(())
    }
}
