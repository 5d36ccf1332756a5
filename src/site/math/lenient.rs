//! Calls KaTeX, and if it refuses, tries again after mending LaTeX that other converters accept.

use super::tokens::{CLOSE, Latex, OPEN, SPACE, Stream, Token, tokenise};
use super::{Converted, katex};

/// The HTML, which is empty if there is nothing to draw.
pub fn draw(tokens: &[Token], is_display: bool) -> Converted<String> {
    if tokens.iter().all(|token| *token == SPACE) {
        return Ok(String::new());
    }
    katex::refuse_excess(tokens)?;
    katex::to_html(tokens, is_display)
        .or_else(|reason| katex::to_html(&mend(tokens), is_display).map_err(|_| reason))
}

fn mend(tokens: &[Token]) -> Vec<Token> {
    let (mut stream, mut mended) = (Stream::new(tokens.to_vec()), Vec::new());
    while let Some(token) = stream.next() {
        match token.command() {
            Some("\\color" | "\\textcolor") => {
                mended.extend([vec![token], colour(&mut stream)].concat())
            }
            Some("\\left" | "\\right" | "\\middle") => mended.extend(delimiter(token, &mut stream)),
            None if matches!(token, Token::Character('_' | '^')) => {
                mended.push(token);
                brace_script(&mut stream);
            }
            _ => mended.push(token),
        }
    }
    mended
}

/// `[rgb]{1, 0, 0}` as `{#ff0000}`.
fn colour(stream: &mut Stream) -> Vec<Token> {
    let Some(model) = stream.option() else { return Vec::new() };
    let value = stream.word().unwrap_or_default();
    let scale = if Latex(&model).to_string() == "rgb" { 255.0 } else { 1.0 };
    let byte = |part: &str| Some((part.trim().parse::<f64>().ok()? * scale).round() as u8);
    let bytes = value.split(',').map(|part| Some(format!("{:02x}", byte(part)?)));
    let digits = bytes.collect::<Option<String>>().filter(|_| value.contains(','));
    tokenise(&format!("{{#{}}}", digits.unwrap_or(value)))
}

/// A sign that cannot stretch, as in `\left\llbracket`, keeps its usual size.
fn delimiter(side: Token, stream: &mut Stream) -> Vec<Token> {
    stream.skip_spaces();
    if stream.peek().is_some_and(katex::is_delimiter) {
        vec![side]
    } else {
        vec![side, Token::Character('.')]
    }
}

/// `x_\max` as `x_{\max}`, and `x^\hat a` as `x^{\hat{a}}`.
fn brace_script(stream: &mut Stream) {
    stream.skip_spaces();
    let Some(name) = stream.peek().and_then(Token::command).map(String::from) else { return };
    let mut script = vec![OPEN];
    if name == "\\left" {
        let right = Token::Command("\\right".into());
        script.extend(stream.until(std::slice::from_ref(&right)).unwrap_or_default());
        script.push(right);
        script.extend(stream.argument().unwrap_or_default());
    } else {
        script.extend(stream.next());
        for _ in 0..katex::arity(&name) {
            script
                .extend([vec![OPEN], stream.argument().unwrap_or_default(), vec![CLOSE]].concat());
        }
    }
    script.push(CLOSE);
    stream.put_back(script);
}
