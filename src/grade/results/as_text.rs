//! Makes a feedback page readable in a text editor as well as in a browser. Canvas gives feedback
//! the name of the student's own file, such as `Week_3.thy`, so that is where it will be opened.

use html5gum::{Token, Tokenizer};

const CHARSET: &str = "<meta charset=\"utf-8\">\n";

const HOW_TO_READ: &str = "\
This is your feedback, and not your own file: Canvas has given it the same name.
Read it below, or rename this file to feedback.html and open it in a browser.";

/// Adds the page's text in a comment at its top. A browser needs the character set before it.
pub fn with_text_first(page: &str) -> String {
    // Without angle brackets, no student's text can end the comment.
    let text = text_of_main(page).replace('<', "‹").replace('>', "›");
    let comment = format!("<!--\n\n{HOW_TO_READ}\n{text}\n(The rest is for the browser.)\n-->\n");
    page.replacen(CHARSET, &format!("{CHARSET}{comment}"), 1)
}

/// The templates put each block on a line of its own, so the page's line ends are kept.
fn text_of_main(page: &str) -> String {
    let (mut text, main) = (String::new(), page.split_once("<main>").unwrap_or_default().1);
    // The further lines of a message are indented like its first.
    let mut line_end = "\n";
    for token in Tokenizer::new(main).flatten() {
        match token {
            Token::String(part) => text += &String::from_utf8_lossy(&part).replace('\n', line_end),
            Token::StartTag(tag) => {
                let attribute = |name: &str| {
                    tag.attributes.get(name.as_bytes()).map(|it| String::from_utf8_lossy(it))
                };
                match &tag.name[..] {
                    b"h2" | b"h3" => text += "\n== ",
                    b"mark" => text.push('»'),
                    b"code" => text.push('`'),
                    _ => {}
                }
                if let Some(line) = attribute("data-line") {
                    text += &format!("{line:>4} | ");
                } else if attribute("class").is_some_and(|it| it.starts_with("message")) {
                    text += "     ^ ";
                    line_end = "\n       ";
                }
            }
            Token::EndTag(tag) if &tag.name[..] == b"div" => line_end = "\n",
            Token::EndTag(tag) if &tag.name[..] == b"mark" => text.push('«'),
            Token::EndTag(tag) if &tag.name[..] == b"code" => text.push('`'),
            _ => {}
        }
    }
    text
}
