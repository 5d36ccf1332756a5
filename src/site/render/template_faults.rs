//! Turns Tera's errors into faults at a line of a template.

use tera::{ErrorKind, Tera};

use crate::diagnostic::{Diagnostic, Span};
use crate::input::{Fault, SourceFile};
use crate::site::codes;
use crate::site::read::Theme;

/// Tera stops at the first template that does not parse, so each is also parsed alone.
pub fn load_faults(theme: &Theme, error: &tera::Error) -> Vec<Fault> {
    let alone = theme
        .templates
        .iter()
        .filter_map(|(name, file)| Tera::new().add_raw_template(name, &file.text).err());
    let syntax_errors = alone.filter(|error| matches!(error.kind(), ErrorKind::SyntaxError(_)));
    let faults: Vec<Fault> = syntax_errors.map(|error| fault(theme, &error)).collect();
    if faults.is_empty() { vec![fault(theme, error)] } else { faults }
}

pub fn fault(theme: &Theme, error: &tera::Error) -> Fault {
    let text = error.to_string();
    let mention = |template: &str, word: &str| {
        let start = theme.templates.get(template).and_then(|file| file.text.find(word));
        start.map_or(Span::default(), |start| Span::new(start, start + word.len()))
    };
    let (name, span, message) = match error.kind() {
        ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => {
            (report.filename(), report.span().range.clone().into(), report.message())
        }
        ErrorKind::MissingParent { current, parent } => {
            (&**current, mention(current, parent), &*text)
        }
        ErrorKind::CircularExtend { tpl, .. } => (&**tpl, mention(tpl, "extends"), &*text),
        ErrorKind::CircularInclude { tpl, .. } => (&**tpl, mention(tpl, "include"), &*text),
        _ => located_in_text(theme, &text),
    };
    let file = theme.templates.get(name).or(theme.templates.values().last()).cloned();
    let help = "mend the template. The manual's page on themes lists the variables";
    let file = file.unwrap_or_else(|| SourceFile::new(name, ""));
    file.fault(
        Diagnostic::new(codes::TEMPLATE, span, message.lines().next().unwrap_or_default())
            .help(help),
    )
}

/// Tera gives some errors, such as an unknown filter, only as text with ` --> name:line:column` in it.
fn located_in_text<'a>(theme: &'a Theme, report: &'a str) -> (&'a str, Span, &'a str) {
    let place = report.split_once("--> ").and_then(|(_, rest)| {
        let (name, line) = rest.lines().next()?.rsplit_once(':')?.0.rsplit_once(':')?;
        Some((name, theme.templates.get(name)?.line_span(line.parse().ok()?)))
    });
    let named =
        || theme.templates.keys().find(|name| report.contains(*name)).map_or("", String::as_str);
    let (name, span) = place.unwrap_or_else(|| (named(), Span::default()));
    (name, span, report.trim_start_matches("error: "))
}
