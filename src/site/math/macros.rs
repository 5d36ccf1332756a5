//! Expands macros. KaTeX could, but it has no optional arguments, does not see into a proof tree,
//! and counts only expansions, so one that doubles its argument would fill the memory.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::definition::Macro;
use super::tokens::{CLOSE, Latex, OPEN, Stream, Token, command_at, tokenise};
use super::{Converted, extra_commands};

/// The tokens that macros may make in one formula.
const MAX_EXPANSION: usize = 50_000;

pub const DEFINERS: [&str; 11] = [
    "\\newcommand",
    "\\renewcommand",
    "\\providecommand",
    "\\DeclareRobustCommand",
    "\\DeclareMathOperator",
    "\\def",
    "\\gdef",
    "\\edef",
    "\\xdef",
    "\\let",
    "\\global",
];

type Table = BTreeMap<Arc<str>, Macro>;

static EXTRA: LazyLock<Table> = LazyLock::new(|| {
    extra_commands::all().map(|(name, text)| (name.into(), Macro::of_text(&text))).collect()
});

/// The site's macros, and over them those that a page has defined so far.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Macros {
    site: Arc<Table>,
    page: Table,
}

impl Macros {
    /// The definitions in a LaTeX file, and the name and the fault of what cannot be read there.
    pub fn of_preamble(text: &str) -> (Macros, Vec<(String, String)>) {
        let (mut stream, mut macros, mut unread) =
            (Stream::new(tokenise(text)), Macros::default(), Vec::new());
        while let Some(token) = stream.next() {
            match token.command() {
                Some(name) if DEFINERS.contains(&name) => {
                    let problem = macros.read_definition(name, &mut stream).err();
                    unread.extend(
                        problem.map(|reason| {
                            (reason.split('`').nth(1).unwrap_or(name).into(), reason)
                        }),
                    );
                }
                Some(name @ ("\\input" | "\\include")) => {
                    unread.push((name.into(), format!("`{name}` is not followed")))
                }
                // Skip the arguments of other commands, since definitions inside them are local.
                None if token == OPEN => _ = stream.until(&[CLOSE]),
                _ => {}
            }
        }
        (Macros { site: Arc::new(macros.page), page: Table::new() }, unread)
    }

    /// Returns `false` if `name`, with or without its backslash, is not a single command.
    pub fn define_for_site(&mut self, name: &str, text: &str) -> bool {
        let name = format!("\\{}", name.strip_prefix('\\').unwrap_or(name));
        let is_command = name.len() > 1 && command_at(&name) == name;
        if is_command {
            Arc::make_mut(&mut self.site).insert(name.into(), Macro::of_text(text));
        }
        is_command
    }

    /// Records the definitions in a formula, and ignores any fault in it.
    pub fn learn(&mut self, latex: &str) {
        if DEFINERS.iter().any(|definer| latex.contains(definer)) {
            _ = self.expand(latex);
        }
    }

    /// Whether an author has defined it.
    pub fn defines(&self, name: &str) -> bool {
        self.page.contains_key(name) || self.site.contains_key(name)
    }

    fn get(&self, name: &str) -> Option<&Macro> {
        self.page.get(name).or_else(|| self.site.get(name)).or_else(|| EXTRA.get(name))
    }

    /// Records the formula's definitions, which stay in force, and expands the rest.
    pub(super) fn expand(&mut self, latex: &str) -> Converted<Vec<Token>> {
        let (mut stream, mut expanded) = (Stream::new(tokenise(latex)), Vec::new());
        let mut room = MAX_EXPANSION;
        while let Some(token) = stream.next() {
            let Token::Command(name) = &token else {
                expanded.push(token);
                continue;
            };
            if let Some(definition) = self.get(name) {
                let arguments = definition.arguments(&mut stream);
                let arguments = arguments.ok_or_else(|| format!("`{name}` lacks an argument"))?;
                let text = definition.apply(&arguments, room).filter(|text| text.len() < room);
                let text = text.ok_or_else(|| format!("`{name}` expands without end"))?;
                room -= 1 + text.len();
                stream.put_back(text);
            } else if DEFINERS.contains(&&**name) {
                self.read_definition(name, &mut stream)?;
            } else {
                expanded.push(token);
            }
        }
        Ok([self.row_spacing(&expanded), expanded].concat())
    }

    /// Passes on `\arraystretch`, the one macro that KaTeX itself reads when it draws an array.
    fn row_spacing(&self, formula: &[Token]) -> Vec<Token> {
        let stretch =
            self.get("\\arraystretch").filter(|_| formula.iter().any(|it| it.is("\\begin")));
        let factor =
            stretch.and_then(|it| Latex(&it.apply(&[], 10)?).to_string().parse::<f32>().ok());
        factor.map_or(Vec::new(), |factor| tokenise(&format!("\\def\\arraystretch{{{factor}}}")))
    }

    fn read_definition(&mut self, definer: &str, stream: &mut Stream) -> Converted<()> {
        if definer == "\\global" {
            return Ok(());
        }
        let is_starred = stream.accept('*');
        let name = stream.word().filter(|name| name.starts_with('\\'));
        let name = name.ok_or_else(|| format!("`{definer}` needs a name, such as `\\holds`"))?;
        let definition = match definer {
            "\\let" => self.read_alias(stream),
            "\\DeclareMathOperator" => Macro::read_operator(stream, is_starred),
            _ if definer.ends_with("def") => Macro::read_def(stream),
            _ => Macro::read_command(stream),
        };
        let definition =
            definition.ok_or_else(|| format!("the definition of `{name}` is not complete"))?;
        if definer != "\\providecommand" || !self.defines(&name) {
            self.page.insert(name.into(), definition);
        }
        Ok(())
    }

    /// Reads the right side of a `\let`, which keeps that token's present meaning.
    fn read_alias(&self, stream: &mut Stream) -> Option<Macro> {
        stream.accept('=');
        stream.skip_spaces();
        Some(match stream.next()? {
            Token::Command(name) if !DEFINERS.contains(&&*name) => {
                self.get(&name).cloned().unwrap_or(Macro::of_token(Token::Literal(name)))
            }
            other => Macro::of_token(other),
        })
    }
}
