//! The arguments that choose a site, and building it as they say.

use std::path::{Path, PathBuf};

use super::day::Day;
use super::outcome::{Outcome, cannot};
use super::terminal::Progress;
use crate::input::STACK_BYTES;
use crate::site::{self, Build, BuildOptions, Cache, Purpose, Sources};

/// Which site, and what of it to publish.
#[derive(clap::Args)]
pub struct SiteArguments {
    /// The folder that has `content` in it [default: the current folder]
    #[arg(value_hint = clap::ValueHint::DirPath)]
    pub site: Option<PathBuf>,
    /// Publish the solutions too
    #[arg(long)]
    pub solutions: bool,
    /// Publish the drafts and the unreleased pages too
    #[arg(long)]
    pub drafts: bool,
    #[command(flatten)]
    pub day: Day,
}

impl SiteArguments {
    /// The site's folder. It is empty for the current one, so that paths in messages have no `./`.
    pub fn root(&self) -> &Path {
        self.site.as_deref().unwrap_or(Path::new(""))
    }

    /// The warning for a build that students must not get.
    pub fn staff_notice(&self) -> Option<String> {
        let parts =
            [(self.solutions, "the solutions"), (self.drafts, "the drafts and unreleased pages")];
        let shown: Vec<_> = parts.iter().filter(|(is_shown, _)| *is_shown).map(|it| it.1).collect();
        (!shown.is_empty())
            .then(|| format!("Staff copy: it has {}. Do not hand it out", shown.join(" and ")))
    }

    pub fn load(&self) -> Outcome<Sources> {
        // This fails only if the thread pool has been started already.
        _ = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build_global();
        Sources::load(self.root()).map_err(cannot("read the site", self.root()))
    }

    pub fn build(&self, purpose: Purpose, sources: &Sources, cache: &mut Cache) -> Build {
        let progress = Progress::new("Checking lessons");
        let on_lesson = |total| progress.advance(total);
        let options = BuildOptions {
            purpose,
            solutions: self.solutions,
            drafts: self.drafts,
            today: self.day.get(),
            on_lesson: Some(&on_lesson),
        };
        site::build(sources, options, cache)
    }
}
