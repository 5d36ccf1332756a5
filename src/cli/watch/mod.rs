//! The live preview. It serves from memory, and never touches a built site.

mod changes;
mod errors;
mod notices;
mod server;
mod snapshot;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::Instant;

use super::outcome::{Failure, Outcome};
use super::report::{print_faults, tally};
use super::site_arguments::SiteArguments;
use super::{build, terminal};
use crate::site::{Build, Cache, Content, Purpose, Sources, paths};
use crate::words::counted;
use changes::Changes;
use errors::Errors;
use server::Server;

const EXAMPLES: &str = "\
Examples:
  minicalc-site watch --open
  minicalc-site watch my-course --solutions --drafts
  minicalc-site watch --poll          On a network drive, or under WSL";

/// Show each save at once in the browser
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    site: SiteArguments,
    /// The port to serve on [default: 4040, or the next that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Look for changes several times a second, where the system does not report them
    #[arg(long)]
    poll: bool,
    /// Open the preview in the browser
    #[arg(long)]
    open: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    arguments.site.load()?;
    // Watching starts before the first build, so that no save is missed.
    let mut changes = Changes::watch(arguments.site.root(), arguments.poll)?;
    let mut preview = Preview {
        site: &arguments.site,
        server: Server::start(arguments.port)?,
        cache: Cache::default(),
        last: None,
    };
    preview.update(&mut changes, &[]);
    let url = preview.server.url.clone();
    terminal::print(format!("Serving at {url} (Ctrl-C stops it)\n"))?;
    if let Some(notice) = arguments.site.staff_notice() {
        terminal::remark(&notice);
    }
    if arguments.open
        && let Err(error) = open::that_detached(&url)
    {
        terminal::error(&format!("cannot open a browser: {error}"));
    }
    loop {
        let changed = changes.next();
        preview.update(&mut changes, &changed);
    }
}

struct Preview<'a> {
    site: &'a SiteArguments,
    server: Server,
    cache: Cache,
    last: Option<Build>,
}

impl Preview<'_> {
    /// `changed` are paths from the site's folder.
    fn update(&mut self, changes: &mut Changes, changed: &[PathBuf]) {
        let start = Instant::now();
        let sources = match self.site.load() {
            Ok(sources) => sources,
            Err(Failure(message)) => {
                terminal::error(&message);
                return self.server.show_errors(Errors::everywhere(message));
            }
        };
        let build = self.site.build(Purpose::Publish, &sources, &mut self.cache);
        changes.follow(&dependencies(&sources, &build));
        if !self.is_news(&build, changed) {
            return;
        }
        // A broken template leaves no page to show.
        let summary = if build.files.contains_key("index.html") {
            self.server.show_site(build.files.clone(), Errors::of(&build));
            let (contents, rendered) = (build::contents(&build), counted(build.rendered, "file"));
            let errors = build.has_errors().then(|| format!(", with {}", tally(&build.faults)));
            let (time, errors) = (terminal::seconds(start), errors.unwrap_or_default());
            format!("Built {contents} in {time} ({rendered} rendered){errors}")
        } else {
            self.server.show_errors(Errors::of(&build));
            format!("The preview stays as it was, because of {}", tally(&build.faults))
        };
        print_faults(&build.faults);
        terminal::remark(&summary);
        let is_same_schedule =
            self.last.as_ref().is_some_and(|last| last.upcoming == build.upcoming);
        if let Some(schedule) =
            build::schedule(&build).filter(|_| !self.site.drafts && !is_same_schedule)
        {
            terminal::remark(&terminal::printable(&format!(
                "{schedule}. `--drafts` shows the pages"
            )));
        }
        self.last = Some(build);
    }

    /// Whether the build differs from the last. An editor's temporary file starts one that does not.
    fn is_news(&self, build: &Build, changed: &[PathBuf]) -> bool {
        let Some(last) = &self.last else { return true };
        let changed: BTreeSet<_> = changed.iter().map(|it| self.site.root().join(it)).collect();
        let is_changed = |path: &Path| path.ancestors().any(|it| changed.contains(it));
        let faults = |build: &Build| {
            build.faults.iter().map(|fault| fault.diagnostic.clone()).collect::<Vec<_>>()
        };
        let is_changed_copy = |it: &Content| matches!(it, Content::OnDisk(it) if is_changed(it));
        build.rendered > 0
            || build.all_lessons().any(|lesson| is_changed(&lesson.source.file.path))
            || build.files.values().any(is_changed_copy)
            || build.files != last.files
            || faults(build) != faults(last)
    }
}

/// The site paths that the build read, or tried to, and that may be outside the source folders.
fn dependencies(sources: &Sources, build: &Build) -> Vec<String> {
    let mut read = Vec::from_iter(sources.link_targets.iter().chain(&build.macros_file).cloned());
    for lesson in build.all_lessons() {
        for include in &lesson.includes {
            read.extend(paths::join(paths::parent(&lesson.source.path), &include.relative));
            read.extend(include.file.iter().map(|file| file.real_path.clone()));
        }
    }
    read
}
