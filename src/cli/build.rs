use std::path::PathBuf;
use std::time::Instant;

use super::outcome::{Outcome, Status};
use super::output::{self, Destination};
use super::report::{Format, ReportArguments, tally};
use super::site_arguments::SiteArguments;
use super::terminal;
use crate::site::{Build, Cache, Purpose, Release};
use crate::words::counted;

const MOST_NAMED: usize = 5;

const EXAMPLES: &str = "\
Examples:
  minicalc-site build                          Write this folder's site to `public`
  minicalc-site build --zip course.zip         Also make the zip for students
  minicalc-site build --date 2027-09-20        The site as it will be on that day
  minicalc-site build --solutions -o staff     A copy with the solutions";

/// Check every proof and write the site
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    site: SiteArguments,
    /// Where to write the site [default: SITE/public]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Also write the site as a zip
    #[arg(long, value_name = "FILE")]
    zip: Option<PathBuf>,
    #[command(flatten)]
    report: ReportArguments,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let start = Instant::now();
    let sources = arguments.site.load()?;
    let folder = arguments.output.clone().unwrap_or_else(|| arguments.site.root().join("public"));
    let destination = Destination::new(arguments.site.root(), &folder, arguments.zip.as_deref())?;
    let mut cache = Cache::default();
    let build = arguments.site.build(Purpose::Publish, &sources, &mut cache);
    arguments.report.report(&build.proofs(), &build.faults)?;
    if !arguments.report.accepts(&build.faults) {
        terminal::error(&format!("nothing was written, because of {}", tally(&build.faults)));
        return Ok(Status::Faults);
    }
    let output::Sizes { site, zip } = destination.write(&build.files, arguments.site.day.get())?;
    let mut places = format!("{} ({})", folder.display(), terminal::size(site));
    if let Some((path, size)) = arguments.zip.as_ref().zip(zip) {
        places += &format!(" and {} ({})", path.display(), terminal::size(size));
    }
    let solutions = if arguments.site.solutions { ", with solutions" } else { "" };
    arguments.report.summarise(&format!(
        "Built {} in {}: {places}{solutions}{}",
        contents(&build),
        terminal::seconds(start),
        withheld(&build)
    ))?;
    if let Some(schedule) = schedule(&build).filter(|_| !arguments.site.drafts) {
        arguments.report.summarise(&schedule)?;
    }
    match arguments.site.staff_notice() {
        Some(notice) if arguments.report.format == Format::Json => terminal::remark(&notice),
        Some(notice) => arguments.report.summarise(&notice)?,
        None => {}
    }
    // The process is about to end, and freeing a large site piece by piece would only delay that.
    std::mem::forget((build, cache));
    Ok(Status::Success)
}

/// `. Withheld 4 solutions and 1 page`
fn withheld(build: &Build) -> String {
    let solutions = build.lessons.iter().map(|lesson| lesson.withheld.solutions).sum();
    format!(
        ". Withheld {} and {}",
        counted(solutions, "solution"),
        counted(build.drafts.len() + build.unreleased.len(), "page")
    )
}

/// The summary line that says how much is unreleased, and what comes out next.
pub fn schedule(Build { upcoming, .. }: &Build) -> Option<String> {
    let Release { date, week, .. } = upcoming.first()?;
    let name = |release: &Release| {
        let path = release.path.trim_start_matches("content/");
        if release.is_solutions { format!("the solutions of {path}") } else { path.into() }
    };
    let mut next: Vec<_> = upcoming.iter().take_while(|it| it.date == *date).map(name).collect();
    if next.len() > MOST_NAMED {
        let others = format!("{} more", next.len() - MOST_NAMED);
        next.splice(MOST_NAMED.., [others]);
    }
    let solutions = upcoming.iter().filter(|release| release.is_solutions).count();
    let held = [("", upcoming.len() - solutions), ("the solutions of ", solutions)];
    let held: Vec<_> = held
        .iter()
        .filter(|(_, count)| *count > 0)
        .map(|(what, count)| format!("{what}{}", counted(*count, "page")))
        .collect();
    Some(format!(
        "Held back by date: {}. The next release is on {date}{}: {}",
        held.join(" and "),
        week.map(|week| format!(" (week {week})")).unwrap_or_default(),
        next.join(", ")
    ))
}

/// `3 pages, 5 proofs, 2 exercises`
pub fn contents(build: &Build) -> String {
    let proofs = build.lessons.iter().map(|lesson| lesson.proofs.len()).sum();
    let exercises = build.lessons.iter().map(|lesson| lesson.contents.exercises.len()).sum();
    format!(
        "{}, {}, {}",
        counted(build.outline.pages.len(), "page"),
        counted(proofs, "proof"),
        counted(exercises, "exercise")
    )
}
