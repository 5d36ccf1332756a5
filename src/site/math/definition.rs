//! Reads one macro's definition, and puts arguments into its text.

use super::tokens::{CLOSE, Latex, OPEN, Stream, Token, tokenise};

const HASH: Token = Token::Character('#');

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Macro {
    /// The tokens that a `\def` requires before the first argument.
    opening: Vec<Token>,
    /// For each argument, the tokens that end it in a `\def`. There are usually none.
    ends: Vec<Vec<Token>>,
    /// The default value of the first argument, which makes that argument optional.
    default: Option<Vec<Token>>,
    body: Vec<Token>,
}

/// The number of the argument that a `#` before this token stands for.
fn parameter(token: &Token) -> Option<usize> {
    match token {
        Token::Character(digit @ '1'..='9') => Some(*digit as usize - '0' as usize),
        _ => None,
    }
}

impl Macro {
    /// A macro that takes as many arguments as its text uses.
    pub fn of_text(text: &str) -> Macro {
        let body = tokenise(text);
        let used =
            body.windows(2).filter(|pair| pair[0] == HASH).filter_map(|it| parameter(&it[1]));
        Macro { ends: vec![Vec::new(); used.max().unwrap_or(0)], body, ..Macro::default() }
    }

    pub fn of_token(token: Token) -> Macro {
        Macro { body: vec![token], ..Macro::default() }
    }

    /// Reads `[2][default]{text}`.
    pub fn read_command(stream: &mut Stream) -> Option<Macro> {
        let count = match stream.option() {
            Some(digits) => Latex(&digits).to_string().trim().parse().ok().filter(|it| *it <= 9)?,
            None => 0,
        };
        let default = stream.option();
        let ends = vec![Vec::new(); count];
        Some(Macro { opening: Vec::new(), ends, default, body: stream.argument()? })
    }

    /// Reads `#1#2{text}`.
    pub fn read_def(stream: &mut Stream) -> Option<Macro> {
        stream.skip_spaces();
        let pattern = stream.until(&[OPEN])?;
        let mut parts = pattern.split(|token| *token == HASH);
        let opening = parts.next()?.to_vec();
        let ends = parts.map(|part| Some(part.get(1..)?.to_vec())).collect::<Option<_>>()?;
        Some(Macro { opening, ends, default: None, body: stream.until(&[CLOSE])? })
    }

    /// Reads the `{name}` of `\DeclareMathOperator`.
    pub fn read_operator(stream: &mut Stream, has_limits: bool) -> Option<Macro> {
        let opening = tokenise(if has_limits { "\\operatorname*{" } else { "\\operatorname{" });
        Some(Macro {
            body: [opening, stream.argument()?, vec![CLOSE]].concat(),
            ..Macro::default()
        })
    }

    pub fn arguments(&self, stream: &mut Stream) -> Option<Vec<Vec<Token>>> {
        if !self.opening.is_empty() {
            stream.until(&self.opening)?;
        }
        let argument = |(position, end): (usize, &Vec<Token>)| match &self.default {
            Some(default) if position == 0 => stream.option().or_else(|| Some(default.clone())),
            _ if end.is_empty() => stream.argument(),
            _ => stream.until(end),
        };
        self.ends.iter().enumerate().map(argument).collect()
    }

    /// The expansion with these arguments, unless it has more than `most` tokens.
    pub fn apply(&self, arguments: &[Vec<Token>], most: usize) -> Option<Vec<Token>> {
        let (mut text, mut body) = (Vec::new(), self.body.iter().peekable());
        while let Some(token) = body.next() {
            let number = body.peek().filter(|_| *token == HASH).and_then(|next| parameter(next));
            if let Some(argument) = number.and_then(|number| arguments.get(number - 1)) {
                body.next();
                text.extend_from_slice(argument);
            } else {
                // `##` is how a macro writes a `#` of one that it defines.
                body.next_if(|next| *token == HASH && **next == HASH);
                text.push(token.clone());
            }
            if text.len() > most {
                return None;
            }
        }
        Some(text)
    }
}
