//! `site.yaml`, in which everything is optional.

use std::sync::Arc;

use jiff::civil::Date;
use serde_json::Value;

use super::calendar::{Calendar, parse_date};
use super::fields::{Fields, Format};
use super::labels::Labels;
use super::macros;
use super::sources::Sources;
use crate::diagnostic::{Code, Span};
use crate::input::{Fault, SourceFile};
use crate::logic::isabelle::Names;
use crate::site::codes;
use crate::site::math::Macros;
use crate::site::paths::{self, stable_hash};

/// How much an editor helps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Assist {
    /// The editor says what is wrong and why, and writes nothing.
    #[default]
    Check,
    /// The editor also searches for proofs, gives hints and writes steps.
    Guided,
}

impl Assist {
    pub const CHOICES: [(&str, Assist); 2] =
        [(Assist::Check.name(), Assist::Check), (Assist::Guided.name(), Assist::Guided)];

    pub const fn name(self) -> &'static str {
        match self {
            Assist::Check => "check",
            Assist::Guided => "guided",
        }
    }
}

#[derive(Debug)]
pub struct Settings {
    pub title: Option<String>,
    pub id: Option<String>,
    pub language: String,
    pub labels: Labels,
    pub theme: String,
    pub assist: Assist,
    /// The percentage of its points that an incomplete proof can earn.
    pub partial: u32,
    /// How theories write names. A published `MiniCalc.thy` or `MainProof.thy` overrules this.
    pub isabelle: Option<Names>,
    pub macros: Macros,
    /// The site path of the `.tex` file that `macros` names, if it names one.
    pub macros_file: Option<String>,
    /// The course's own kinds of `[!KIND]`.
    pub boxes: Vec<String>,
    pub calendar: Calendar,
    /// The errors that `warn` makes warnings.
    lowered: Vec<Code>,
    pub extra: Value,
    pub file: Arc<SourceFile>,
    pub assist_line: Span,
    pub theme_line: Span,
    pub isabelle_line: Span,
}

impl Settings {
    pub fn read(sources: &Sources, today: Date, faults: &mut Vec<Fault>) -> Settings {
        const NAME: &str = "site.yaml";
        const DATE: &str = "a date such as `2027-09-06`, with the year first";
        let file = sources.has_file(NAME).then(|| sources.read_text(NAME, faults)).flatten();
        let file = file.unwrap_or_else(|| SourceFile::new(sources.disk_path(NAME), ""));
        let mut fields = Fields::parse(&file, Span::new(0, file.text.len()), Format::Yaml, faults);
        let styles = [Names::Strings, Names::Numbers].map(|style| (style.name(), style));
        let lowerable =
            [codes::BAD_MATH, codes::BROKEN_LINK, codes::BROKEN_ANCHOR].map(|it| (it.name, it));
        let given = fields.any("macros");
        let (macros, in_macros) = macros::read(&given, &file, fields.place("macros"), sources);
        let language = fields.text("language").unwrap_or_else(|| "en".into());
        let (labels, refusals) = Labels::new(&language, &fields.map("labels"));
        fields.report(Some("labels"), refusals);
        let settings = Settings {
            macros,
            macros_file: given.as_str().and_then(|name| paths::join("", name)),
            title: fields.text("title"),
            id: fields.text("id"),
            language,
            labels,
            theme: fields.text("theme").unwrap_or_else(|| "default".into()),
            assist: fields.choice("assist", Assist::CHOICES).unwrap_or_default(),
            partial: fields.percentage("partial").unwrap_or_default(),
            isabelle: fields.choice("isabelle", styles),
            lowered: fields.several("warn", &lowerable, "No other code can be lowered"),
            calendar: Calendar { start: fields.parsed("start", DATE, parse_date), today },
            boxes: fields.words("boxes"),
            extra: fields.any("extra"),
            assist_line: fields.place("assist"),
            theme_line: fields.place("theme"),
            isabelle_line: fields.place("isabelle"),
            file: file.clone(),
        };
        fields.finish(|_| Some(codes::UNKNOWN_KEY));
        faults.extend(in_macros);
        settings
    }

    pub fn lower(&self, faults: &mut [Fault]) {
        for fault in faults.iter_mut().filter(|it| self.lowered.contains(&it.diagnostic.code)) {
            fault.diagnostic.code = fault.diagnostic.code.lowered();
        }
    }

    /// The id that saved work is kept under. By default it comes from the course's title, or else
    /// from `home`, which is the home page's.
    pub fn course_id(&self, home: Option<&str>) -> String {
        let title = self.title.as_deref().or(home).unwrap_or("Home");
        self.id
            .clone()
            .unwrap_or_else(|| format!("{}-{:08x}", paths::slug(title), stable_hash(&[title])))
    }
}
