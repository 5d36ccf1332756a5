//! LaTeX as TeX reads it: commands and characters, with no comments.

use std::fmt::{self, Display};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Character(char),
    /// A command's name, with its backslash.
    Command(Arc<str>),
    /// Text that no macro changes: a `\verb`, or one of KaTeX's commands that `\let` has kept.
    Literal(Arc<str>),
}

pub const OPEN: Token = Token::Character('{');
pub const CLOSE: Token = Token::Character('}');
pub const SPACE: Token = Token::Character(' ');

impl Token {
    pub fn command(&self) -> Option<&str> {
        match self {
            Token::Command(name) | Token::Literal(name) => Some(name),
            Token::Character(_) => None,
        }
    }

    pub fn is(&self, command: &str) -> bool {
        self.command() == Some(command)
    }

    /// How it changes the depth of braces.
    pub fn nesting(&self) -> isize {
        isize::from(*self == OPEN) - isize::from(*self == CLOSE)
    }
}

/// The command that `text` starts with. `text` starts with a backslash.
pub fn command_at(text: &str) -> &str {
    let letters = text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let sign = text[1..].chars().next().map_or(0, char::len_utf8);
    &text[..1 + if letters > 0 { letters } else { sign }]
}

fn verbatim_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix("\\verb")?;
    let inside = inside.strip_prefix('*').unwrap_or(inside);
    let sign = inside.chars().next().filter(|sign| !sign.is_ascii_alphabetic())?;
    let (_, rest) = inside[sign.len_utf8()..].split_once(sign)?;
    Some(text.len() - rest.len())
}

pub fn tokenise(mut text: &str) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(text.len());
    while let Some(first) = text.chars().next() {
        let mut length = first.len_utf8();
        match first {
            '%' => length = text.find('\n').map_or(text.len(), |end| end + 1),
            '\\' => {
                let verbatim = verbatim_length(text);
                length = verbatim.unwrap_or_else(|| command_at(text).len());
                let name = text[..length].into();
                tokens.push(if verbatim.is_some() {
                    Token::Literal(name)
                } else {
                    Token::Command(name)
                });
            }
            _ if !first.is_ascii_whitespace() => tokens.push(Token::Character(first)),
            _ if tokens.last() != Some(&SPACE) => tokens.push(SPACE),
            _ => {}
        }
        text = &text[length..];
    }
    tokens
}

/// Displays tokens as LaTeX again.
pub struct Latex<'a>(pub &'a [Token]);

impl Display for Latex<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut is_after_word = false;
        for token in self.0 {
            match token {
                Token::Character(letter)
                    if is_after_word && (letter.is_alphabetic() || *letter == '@') =>
                {
                    write!(formatter, " {letter}")?
                }
                Token::Character(character) => character.fmt(formatter)?,
                Token::Command(name) | Token::Literal(name) => name.fmt(formatter)?,
            }
            is_after_word = token.command().is_some_and(|name| name.ends_with(char::is_alphabetic));
        }
        Ok(())
    }
}

/// Tokens to be read from the front, where a macro's text can also be put back.
pub struct Stream(Vec<Token>);

impl Stream {
    pub fn new(mut tokens: Vec<Token>) -> Stream {
        tokens.reverse();
        Stream(tokens)
    }

    pub fn put_back(&mut self, tokens: Vec<Token>) {
        self.0.extend(tokens.into_iter().rev());
    }

    pub fn peek(&self) -> Option<&Token> {
        self.0.last()
    }

    pub fn skip_spaces(&mut self) {
        while self.0.pop_if(|token| *token == SPACE).is_some() {}
    }

    /// Takes `character` if it is the next that is no space.
    pub fn accept(&mut self, character: char) -> bool {
        let position = self.0.iter().rposition(|token| *token != SPACE);
        let found = position.filter(|position| self.0[*position] == Token::Character(character));
        found.inspect(|position| self.0.truncate(*position)).is_some()
    }

    /// The tokens before the first `end` that is outside braces. `end` is consumed too.
    pub fn until(&mut self, end: &[Token]) -> Option<Vec<Token>> {
        let (mut taken, mut depth) = (Vec::new(), 0);
        loop {
            let token = self.next()?;
            let is_outside = depth == 0;
            depth += token.nesting();
            taken.push(token);
            if is_outside && taken.ends_with(end) {
                taken.truncate(taken.len() - end.len());
                return Some(taken);
            }
        }
    }

    /// One token, or what is in a pair of braces.
    pub fn argument(&mut self) -> Option<Vec<Token>> {
        self.skip_spaces();
        match self.next()? {
            OPEN => self.until(&[CLOSE]),
            CLOSE => None,
            token => Some(vec![token]),
        }
    }

    /// An argument that is a name.
    pub fn word(&mut self) -> Option<String> {
        Some(Latex(&self.argument()?).to_string().trim().to_string())
    }

    /// What is in square brackets, if they come next.
    pub fn option(&mut self) -> Option<Vec<Token>> {
        self.accept('[').then(|| self.until(&[Token::Character(']')]))?
    }
}

impl Iterator for Stream {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.0.pop()
    }
}
