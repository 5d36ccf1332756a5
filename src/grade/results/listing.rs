//! Draws an answer's lines, with each message under the place that it points to.

use std::fmt::Write;

use crate::grade::judge::{Excerpt, Message};
use crate::html::{self, Escaped};

pub fn listing(excerpt: &Excerpt) -> String {
    if excerpt.is_prose {
        return format!("<p class=\"prose\">{}</p>", Escaped(&excerpt.text));
    }
    let mut out = String::from("<div class=\"listing\">\n");
    let mut start = 0;
    for (number, line) in (excerpt.first_line..).zip(excerpt.text.split('\n')) {
        let end = start + line.len();
        let mut places = excerpt.messages.iter().filter_map(|it| it.place.clone());
        _ = write!(out, "<div class=\"line\" data-line=\"{number}\">");
        match places.find(|place| place.start <= end && place.end >= start) {
            Some(place) => {
                let (from, to) = (place.start.max(start) - start, place.end.min(end) - start);
                let [before, marked, after] =
                    [&line[..from], &line[from..to], &line[to..]].map(Escaped);
                _ = write!(out, "{before}<mark>{marked}</mark>{after}");
            }
            None => _ = write!(out, "{}", Escaped(line)),
        }
        out += "</div>\n";
        for message in &excerpt.messages {
            let last = message.place.as_ref().map_or(excerpt.text.len(), |place| place.end);
            if (start..=end).contains(&last) {
                write_message(&mut out, message);
            }
        }
        start = end + 1;
    }
    out + "</div>"
}

fn write_message(out: &mut String, Message { diagnostic, labels, .. }: &Message) {
    let (class, code) = (diagnostic.code.severity.name(), diagnostic.code.name);
    let text = html::Message(&diagnostic.message);
    _ = write!(out, "<div class=\"message {class}\"><strong>{code}:</strong> {text}");
    for (line, label) in labels {
        _ = write!(out, "<br>\n<span class=\"muted\">line {line}</span> {}", html::Message(label));
    }
    if let Some(help) = &diagnostic.help {
        _ = write!(out, "<br>\n<strong>help:</strong> {}", html::Message(help));
    }
    *out += "</div>\n";
}
