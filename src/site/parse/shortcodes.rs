//! Hugo's `{{< name … >}}` and `{{% name … %}}`, and Liquid's `{% name … %}` and `{{ name }}`.

const LONGEST: usize = 1_000;

pub struct Shortcode<'a> {
    /// In a closing tag, the name includes the `/` or `end`.
    pub name: &'a str,
    pub arguments: &'a str,
    pub length: usize,
}

impl<'a> Shortcode<'a> {
    /// The shortcode that `text` starts with.
    pub fn at(text: &'a str) -> Option<Shortcode<'a>> {
        const PAIRS: [[&str; 2]; 4] = [["{{<", ">}}"], ["{{%", "%}}"], ["{%", "%}"], ["{{", "}}"]];
        let [opener, closer] = PAIRS.into_iter().find(|[opener, _]| text.starts_with(opener))?;
        let rest = &text[opener.len()..text.floor_char_boundary(LONGEST)];
        let inside = rest.split("{{").next()?.split("{%").next()?.split_once(closer)?.0;
        let words = inside.trim_matches(['-', ' ', '\n']);
        let (name, arguments) = words.split_once(char::is_whitespace).unwrap_or((words, ""));
        let length = opener.len() + inside.len() + closer.len();
        Some(Shortcode { name, arguments: arguments.trim(), length })
    }
}
