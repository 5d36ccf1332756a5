//! Numbers a page's equations, and finds their labels.

use super::tokens::{Latex, SPACE, Stream, Token, tokenise};

/// Environments that make a display of their own, and the one that KaTeX draws each with.
const DISPLAYS: [(&str, Option<&str>); 9] = [
    ("equation", None),
    ("displaymath", None),
    ("align", Some("align*")),
    ("flalign", Some("align*")),
    ("eqnarray", Some("align*")),
    ("alignat", Some("alignat*")),
    ("gather", Some("gather*")),
    ("multline", Some("gather*")),
    ("multiline", Some("gather*")),
];

const AMPERSAND: Token = Token::Character('&');

/// An equation's number or tag, as LaTeX, and the labels that lead to it.
pub struct Tagged {
    pub tag: String,
    pub labels: Vec<String>,
}

/// Whether this is a math environment, which may stand in a page's text without dollars.
pub fn is_environment(name: &str) -> bool {
    let name = name.trim_end_matches('*');
    const INNER: [&str; 12] = [
        "aligned",
        "alignedat",
        "gathered",
        "split",
        "array",
        "cases",
        "dcases",
        "rcases",
        "CD",
        "subequations",
        "prooftree",
        "scprooftree",
    ];
    DISPLAYS.iter().any(|(known, _)| *known == name)
        || INNER.contains(&name)
        || name.ends_with("matrix")
}

pub struct Numbering<'a> {
    /// How many equations the page has numbered.
    pub count: &'a mut usize,
    pub tagged: Vec<Tagged>,
    pub needs_display: bool,
}

impl Numbering<'_> {
    /// Gives every numbered row a `\tag`, and takes out the labels.
    pub fn formula(&mut self, tokens: Vec<Token>) -> Vec<Token> {
        let (mut stream, mut formula, mut is_numbered) = (Stream::new(tokens), Vec::new(), false);
        while let Some(token) = stream.next() {
            if !token.is("\\begin") && !token.is("\\end") {
                formula.push(token);
                continue;
            }
            let name = stream.word().unwrap_or_default();
            let bare = name.trim_end_matches('*');
            let display = DISPLAYS.iter().find(|(known, _)| *known == bare);
            self.needs_display |= display.is_some() || ["split", "CD"].contains(&bare);
            match display {
                Some((_, None)) => is_numbered |= name == "equation",
                Some((_, Some(drawn_as))) if token.is("\\begin") => {
                    formula.extend(tokenise(&format!("\\begin{{{drawn_as}}}")));
                    formula.extend(self.rows(&name, &mut stream));
                    formula.extend(tokenise(&format!("\\end{{{drawn_as}}}")));
                }
                _ if bare == "subequations" => {}
                _ => formula.extend(tokenise(&format!("{}{{{name}}}", Latex(&[token])))),
            }
        }
        self.row(formula, is_numbered)
    }

    fn rows(&mut self, environment: &str, stream: &mut Stream) -> Vec<Token> {
        let (mut rows, mut numbered) = (split_rows(stream), Vec::new());
        rows.pop_if(|row| row.iter().all(|token| *token == SPACE));
        let last = rows.len().saturating_sub(1);
        for (position, mut row) in rows.into_iter().enumerate() {
            if environment.starts_with("eqnarray")
                && let Some(second) = (0..row.len()).filter(|it| row[*it] == AMPERSAND).nth(1)
            {
                row.remove(second);
            }
            let is_numbered = !environment.ends_with('*')
                && (position == last || !environment.starts_with("mult"));
            numbered.extend(self.row(row, is_numbered));
            numbered.extend((position < last).then(|| Token::Command("\\\\".into())));
        }
        numbered
    }

    /// A row with a label gets a number in any case, since something means to refer to it.
    fn row(&mut self, tokens: Vec<Token>, mut is_numbered: bool) -> Vec<Token> {
        let (mut stream, mut row) = (Stream::new(tokens), Vec::new());
        let (mut labels, mut tag, mut star) = (Vec::new(), None, "");
        while let Some(token) = stream.next() {
            match token.command() {
                // The tag of a row that has been numbered already.
                _ if matches!(token, Token::Literal(_)) => row.push(token),
                Some("\\label") => labels.extend(stream.word()),
                Some("\\nonumber" | "\\notag") => is_numbered = false,
                Some("\\tag") => {
                    star = if stream.accept('*') { "*" } else { "" };
                    tag = stream.word();
                }
                _ => row.push(token),
            }
        }
        if tag.is_none() && (is_numbered || !labels.is_empty()) {
            *self.count += 1;
            tag = Some(self.count.to_string());
        }
        if let Some(tag) = tag {
            row.push(Token::Literal("\\tag".into()));
            row.extend(tokenise(&format!("{star}{{{tag}}}")));
            self.needs_display = true;
            self.tagged.push(Tagged { tag, labels });
        }
        row
    }
}

/// The rows of the environment that has just begun. Its `\end` is consumed too.
fn split_rows(stream: &mut Stream) -> Vec<Vec<Token>> {
    let (mut rows, mut row, mut depth) = (Vec::new(), Vec::new(), 0);
    while let Some(token) = stream.next() {
        if depth == 0 && token.is("\\end") {
            stream.word();
            break;
        } else if depth == 0 && (token.is("\\\\") || token.is("\\cr")) {
            stream.accept('*');
            rows.push(std::mem::take(&mut row));
        } else {
            depth +=
                token.nesting() + isize::from(token.is("\\begin")) - isize::from(token.is("\\end"));
            row.push(token);
        }
    }
    rows.push(row);
    rows
}

/// Wraps a display in `aligned`, since MyST allows `&` with no environment around it.
pub fn aligned(tokens: &[Token]) -> Vec<Token> {
    let (rows, tag) =
        tokens.split_at(tokens.iter().position(|it| it.is("\\tag")).unwrap_or(tokens.len()));
    [&tokenise("\\begin{aligned}"), rows, &tokenise("\\end{aligned}"), tag].concat()
}
