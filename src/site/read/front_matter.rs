//! The settings between two `---` or `+++` lines at the top of a lesson.

use std::sync::Arc;

use jiff::civil::Date;
use serde_json::Value;

use super::calendar::{Calendar, Deadline, Due, When};
use super::fields::{Fields, Format, key_of};
use super::foreign_keys::is_foreign;
use super::settings::Assist;
use super::yaml::split_line;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::input::{Fault, SourceFile};
use crate::site::codes;
use crate::words::nearest_within;

const KEYS: [&str; 8] =
    ["release", "title", "order", "draft", "solutions", "assist", "extra", "published"];
const DATE: &str = "a date such as `2027-09-20`, with the year first, or a week such as `week 3`";
const DEADLINE: &str = "`2027-03-08`, `2027-03-08 12:00` or `week 3 friday 12:00`";
/// These are read too, but a key that is nearly one of them is no error.
const OTHER_NAMES: [&str; 5] = ["due", "weight", "nav_order", "sidebar_position", "publish"];

#[derive(Debug)]
pub struct FrontMatter {
    pub title: Option<String>,
    pub title_line: Span,
    pub order: Option<f64>,
    pub is_draft: bool,
    /// The page's own release date. A section around it may have a later one.
    pub release: Option<Date>,
    /// Whether the page shows its solutions on the day of the build.
    pub shows_solutions: bool,
    pub solutions_from: Option<Date>,
    pub solutions_line: Span,
    pub due: Option<Due>,
    pub due_line: Span,
    pub assist: Option<Assist>,
    pub partial: Option<u32>,
    pub extra: Value,
    /// Where the Markdown starts.
    pub body_start: usize,
}

impl FrontMatter {
    pub fn read(
        file: &Arc<SourceFile>,
        calendar: Calendar,
        faults: &mut Vec<Fault>,
    ) -> FrontMatter {
        let Place { settings, format, body_start } = locate(&file.text).unwrap_or_else(|error| {
            faults.push(file.fault(*error));
            Place::NONE
        });
        let mut fields = Fields::parse(file, settings, format, faults);
        let orders =
            ["order", "weight", "nav_order", "sidebar_position"].map(|key| fields.number(key));
        let is_published = ["published", "publish"].map(|key| fields.flag(key));
        if fields.is_empty("release") {
            fields.refuse("release", "`release` has no date", format!("write {DATE}"));
        }
        let release = fields.parsed("release", DATE, When::parse);
        let solutions =
            fields.parsed("solutions", &format!("`hidden`, `shown`, {DATE}"), Solutions::parse);
        let solutions_from = match solutions {
            Some(Solutions::From(when)) => date(&mut fields, "solutions", when, calendar),
            _ => None,
        };
        let deadline = fields.parsed("due", DEADLINE, Deadline::parse);
        let front = FrontMatter {
            due: deadline.and_then(|it| Some(it.on(date(&mut fields, "due", it.day, calendar)?))),
            due_line: deadline.map(|_| fields.place("due")).unwrap_or_default(),
            title: fields.text("title"),
            title_line: if body_start == 0 { settings } else { fields.place("title") },
            order: orders.into_iter().flatten().next(),
            is_draft: fields.flag("draft") == Some(true) || is_published.contains(&Some(false)),
            release: release.and_then(|when| date(&mut fields, "release", when, calendar)),
            shows_solutions: solutions == Some(Solutions::Shown)
                || solutions_from.is_some_and(|date| date <= calendar.today),
            solutions_from,
            solutions_line: solutions.map(|_| fields.place("solutions")).unwrap_or_default(),
            assist: fields.choice("assist", Assist::CHOICES),
            partial: fields.percentage("partial"),
            extra: fields.any("extra"),
            body_start,
        };
        fields.finish(judge);
        front
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Solutions {
    Hidden,
    Shown,
    From(When),
}

impl Solutions {
    fn parse(text: &str) -> Option<Solutions> {
        match &*text.to_lowercase() {
            "hidden" => Some(Solutions::Hidden),
            "shown" => Some(Solutions::Shown),
            _ => When::parse(text).map(Solutions::From),
        }
    }
}

fn date(fields: &mut Fields, key: &str, when: When, calendar: Calendar) -> Option<Date> {
    let date = calendar.date(when);
    if date.is_none() {
        let help = "give the first day of week 1 in `site.yaml`, as in `start: 2027-09-06`";
        fields.refuse(key, "this is a week, but the course has no `start`", help);
    }
    date
}

/// The code for an unknown key. A likely typo of one of our keys is an error, since it may be
/// `draft`.
fn judge(key: &str) -> Option<Code> {
    let is_slip = nearest_within(key, KEYS, if key.len() > 7 { 2 } else { 1 }).is_some()
        || key.to_lowercase().starts_with("releas");
    (!is_foreign(key))
        .then(|| if is_slip { codes::UNKNOWN_KEY } else { codes::UNKNOWN_KEY.lowered() })
}

pub struct Place {
    settings: Span,
    format: Format,
    pub body_start: usize,
}

impl Place {
    const NONE: Place =
        Place { settings: Span { start: 0, end: 0 }, format: Format::Yaml, body_start: 0 };
}

/// Finds the front matter. A lesson may also start with a `---` rule, so the lines after it count
/// as YAML only if they are blank or start with a `key:`.
pub fn locate(text: &str) -> Result<Place, Box<Diagnostic>> {
    let mut end = 0;
    let lines = text.split_inclusive('\n').map(|line| {
        end += line.len();
        (line.trim_end(), end - line.len(), end)
    });
    let mut lines = lines.skip_while(|(line, ..)| line.is_empty());
    let Some((opener, opener_start, yaml_start)) = lines.next() else {
        return Ok(Place::NONE);
    };
    let error = |message: &str, help: &str| {
        let span = Span::new(opener_start, opener_start + opener.len());
        Err(Diagnostic::new(codes::BAD_YAML, span, message).help(help).into())
    };
    let sets_known_key = |line: &str| {
        key_of(line).is_some_and(|key| {
            KEYS.contains(&key)
                || OTHER_NAMES.contains(&key)
                || is_foreign(key) && key.starts_with(char::is_lowercase)
        })
    };
    let unclosed = || {
        let help = format!("end it with a line that has only `{opener}`");
        error("this front matter is never closed", &help)
    };
    let place = |format, end, body_start| Place {
        settings: Span::new(yaml_start, end),
        format,
        body_start,
    };
    if opener == "+++" {
        let Some((_, start, end)) = lines.find(|(line, ..)| *line == "+++") else {
            return unclosed();
        };
        return Ok(place(Format::Toml, start, end));
    } else if opener != "---" {
        let is_dashes = opener.trim_start().chars().all(|it| "-–—".contains(it));
        if is_dashes && lines.next().is_some_and(|(line, ..)| sets_known_key(line.trim_start())) {
            return error("this does not open front matter", "use exactly `---`, with no indent");
        }
        return Ok(Place::NONE);
    }
    let (mut first_entry, mut has_comment) = (None, false);
    for (line, start, end) in lines {
        if line == "---" || line == "..." {
            // Text under a rule and a blank line, as in `Note: read this`, is prose.
            let is_yaml = first_entry.map_or(!has_comment, |(entry, entry_start)| {
                sets_known_key(entry) || (split_line(entry).is_some() && entry_start == yaml_start)
            });
            return Ok(if is_yaml { place(Format::Yaml, start, end) } else { Place::NONE });
        } else if line.starts_with('#') {
            has_comment = true;
        } else if !line.is_empty() {
            first_entry.get_or_insert((line.trim_start(), start));
        }
    }
    if first_entry.is_some_and(|(entry, _)| sets_known_key(entry)) {
        unclosed()
    } else {
        Ok(Place::NONE)
    }
}
