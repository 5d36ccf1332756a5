//! The whole site, as the audit of its files sees it.

use super::public::Withheld;
use crate::site::check::Include;
use crate::site::parse::Link;
use crate::site::read::{LessonSource, Settings, Sources, Theme, Unreleased};

pub struct Audited<'a> {
    pub source: &'a LessonSource,
    pub includes: &'a [Include],
    /// The links outside its withheld parts.
    pub links: &'a [Link],
    pub withheld: &'a Withheld,
}

pub struct Site<'a> {
    /// The published lessons.
    pub lessons: Vec<Audited<'a>>,
    pub unreleased: Vec<Audited<'a>>,
    pub unreleased_places: &'a Unreleased,
    /// Empty when drafts are published.
    pub drafts: &'a [LessonSource],
    pub settings: &'a Settings,
    pub theme: &'a Theme,
    pub sources: &'a Sources,
    pub shows_solutions: bool,
    pub shows_drafts: bool,
}
