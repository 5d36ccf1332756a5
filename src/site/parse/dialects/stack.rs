//! The boxes that are open at a line: what will close each, and how it changes the line's indent.

use crate::site::parse::lines::quote_depth;

/// A fence's sign, and how many of them it has.
pub type Fence = (char, usize);

pub fn fence(line: &str) -> Option<(Fence, &str)> {
    let sign = line.chars().next().filter(|sign| "`~:/".contains(*sign))?;
    let rest = line.trim_start_matches(sign);
    let length = line.len() - rest.len();
    (length >= 3).then(|| ((sign, length), rest.trim()))
}

pub enum Closer {
    Fence(Fence),
    /// A line that is indented less than the body. The number is the body's indent, once known.
    Outdent(Option<usize>),
    Blank,
    /// The `\end` of this LaTeX environment.
    Environment(String),
    List {
        name: String,
        marker: &'static str,
        has_item: bool,
    },
    Shortcode(String),
    /// MyST's `{kind-end}`.
    Gate(String),
    /// A line that does not start with `|`.
    Bars,
}

impl Closer {
    /// The name in the closing tag, if a tag closes the box.
    pub fn name(&self) -> Option<&str> {
        match self {
            Closer::Environment(name)
            | Closer::List { name, .. }
            | Closer::Shortcode(name)
            | Closer::Gate(name) => Some(name),
            _ => None,
        }
    }
}

pub struct Open {
    /// The number of its markers. A list or fence that makes no box has none.
    pub number: Option<usize>,
    pub closer: Closer,
    /// The indent and blockquote signs that start each of its lines.
    pub prefix: String,
    pub is_solution: bool,
}

const TAB: usize = 4;

pub fn with_spaces(prefix: &str) -> String {
    prefix.chars().fold(String::new(), |prefix, sign| match sign {
        '\t' => format!("{prefix}{}", " ".repeat(TAB - prefix.len() % TAB)),
        _ => format!("{prefix}{sign}"),
    })
}

impl Open {
    /// An entry that makes no box, and is tracked only to recognise its closing line.
    pub fn unmarked(closer: Closer, prefix: String) -> Open {
        Open { number: None, closer, prefix, is_solution: false }
    }

    /// Whether a line with this prefix is in a quote that started inside the box.
    pub fn has_quote_around(&self, prefix: &str) -> bool {
        quote_depth(prefix) > quote_depth(&self.prefix)
    }

    /// Removes the box's own indent from a line's prefix. Returns whether the line is in the box.
    pub fn outdent(&mut self, prefix: &mut String, is_code: bool) -> bool {
        let column = self.prefix.len();
        let indent = prefix.bytes().skip(column).take_while(|sign| *sign == b' ').count();
        match &mut self.closer {
            Closer::Outdent(_) if indent == 0 => return false,
            Closer::Outdent(width) => {
                _ = prefix.drain(column..column + indent.min(*width.get_or_insert(indent.min(TAB))))
            }
            Closer::Environment(_) if !is_code => {
                _ = prefix.drain(column.min(prefix.len())..(column + indent).min(prefix.len()))
            }
            Closer::List { marker, has_item, .. } => {
                *prefix =
                    self.prefix.clone() + &" ".repeat(if *has_item { marker.len() } else { 0 })
            }
            _ => {}
        }
        true
    }
}
