//! Converts a formula in two steps, so that a page knows all its labels before it draws references.

use super::equations::{self, Numbering, Tagged};
use super::lenient::draw;
use super::macros::Macros;
use super::tokens::{Stream, Token, tokenise};
use super::{Converted, trees};

/// Reads a page's formulas, in order.
pub struct Reader {
    macros: Macros,
    equations: usize,
}

/// A formula with its macros expanded and its equations numbered.
pub struct Formula {
    tokens: Vec<Token>,
    is_display: bool,
    pub tagged: Vec<Tagged>,
}

impl Reader {
    pub fn new(macros: &Macros) -> Reader {
        Reader { macros: macros.clone(), equations: 0 }
    }

    pub fn read(&mut self, latex: &str, is_display: bool) -> Converted<Formula> {
        let mut numbering =
            Numbering { count: &mut self.equations, tagged: Vec::new(), needs_display: is_display };
        let tokens = numbering.formula(self.macros.expand(latex)?);
        Ok(Formula { tokens, is_display: numbering.needs_display, tagged: numbering.tagged })
    }
}

impl Formula {
    /// The HTML is empty if the formula had only definitions. `resolve` gives a label's URL and
    /// tag.
    pub fn to_html(
        &self,
        resolve: impl FnMut(&str) -> Option<(String, String)>,
        tree_words: [&str; 3],
    ) -> Converted<String> {
        let tokens = with_links(self.tokens.clone(), resolve);
        let html = if trees::has_tree(&tokens) {
            trees::to_html(&tokens, tree_words)?
        } else if self.is_display {
            let lined_up = |reason| draw(&equations::aligned(&tokens), true).map_err(|_| reason);
            draw(&tokens, true).or_else(lined_up)?
        } else {
            return draw(&tokens, false);
        };
        Ok(if html.is_empty() {
            html
        } else {
            format!("<span class=\"mc-display\" tabindex=\"0\">{html}</span>")
        })
    }
}

fn with_links(
    tokens: Vec<Token>,
    mut resolve: impl FnMut(&str) -> Option<(String, String)>,
) -> Vec<Token> {
    let (mut stream, mut linked) = (Stream::new(tokens), Vec::new());
    while let Some(token) = stream.next() {
        let [open, close] = match token.command() {
            Some("\\eqref") => ["(", ")"],
            Some("\\ref") => ["", ""],
            _ => {
                linked.push(token);
                continue;
            }
        };
        match resolve(&stream.word().unwrap_or_default()) {
            Some((url, tag)) => {
                linked.extend(tokenise("{\\href{"));
                linked.extend(url.chars().map(Token::Character));
                linked.extend(tokenise(&format!("}}{{\\text{{{open}{tag}{close}}}}}}}")));
            }
            None => linked.extend(tokenise(&format!("\\text{{{open}??{close}}}"))),
        }
    }
    linked
}
