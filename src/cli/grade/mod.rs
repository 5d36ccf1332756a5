mod feedback;
mod only;
mod results;
mod review;
mod summary;

use std::path::PathBuf;
use std::time::Instant;

use self::only::Only;
use self::results::{Results, Written};
use super::day::Day;
use super::inputs::read_input;
use super::outcome::{Failure, Outcome, Status};
use super::output::{refuse, resolved};
use super::report::{Format, print_faults, tally};
use super::site_arguments::SiteArguments;
use super::terminal::{self, Progress};
use crate::grade::by_hand::{self, MarksFile};
use crate::grade::similar::Similar;
use crate::grade::{self, Counting, Exercise, Layout, Marks};
use crate::site::{Build, Cache, Purpose};
use crate::words::counted;

const MOST_ERRORS: usize = 100;

const EXAMPLES: &str = "\
Examples:
  minicalc-site grade . hand-ins.zip --csv marks.csv --html report.html
  minicalc-site grade . hand-ins/ --only sheets/week-3.md --feedback feedback
  minicalc-site grade . download.zip --gradebook export.csv --column 'Week 3' --csv upload.csv
  minicalc-site grade . download.zip --marks by-hand.csv --feedback feedback
  minicalc-site grade . download.zip --marks by-hand.csv --review
  minicalc-site grade . anna.thy bo.json";

/// Mark hand-ins against the site's exercises
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The folder that has `content` in it
    site: PathBuf,
    /// A platform's download, a folder or zip with an entry for each student, or one student's own
    #[arg(value_name = "HANDIN", required = true)]
    hand_ins: Vec<PathBuf>,
    /// How the hand-ins are laid out [default: as their names show]
    #[arg(long, value_enum, value_name = "NAME")]
    layout: Option<Layout>,
    /// Which of a student's submissions counts
    #[arg(long, value_enum, default_value_t)]
    attempt: Counting,
    /// Points and comments by a person, as CSV: student, exercise, points, comment. May be repeated
    #[arg(long, value_name = "FILE")]
    marks: Vec<PathBuf>,
    /// Serve a page for marking by hand, which writes the last `--marks` file
    #[arg(long, requires = "marks")]
    review: bool,
    /// The port of the marking page [default: 4140, or the next that is free]
    #[arg(long, value_name = "N", requires = "review")]
    port: Option<u16>,
    /// List pairs of hand-ins that have more in common than the tasks explain
    #[arg(long)]
    similar: bool,
    #[command(flatten)]
    results: results::Arguments,
    /// With `json`, standard output is one object with all marks and notes
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Fail if there is a warning, or a row to look at
    #[arg(long)]
    deny_warnings: bool,
    /// Mark only the exercises of this page or section, named by its path under `content`
    #[arg(long, value_name = "PATH")]
    only: Option<String>,
    /// Mark the exercises of drafts too
    #[arg(long)]
    drafts: bool,
    #[command(flatten)]
    day: Day,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let start = Instant::now();
    let results = Results::plan(&arguments.results, &arguments.site, &arguments.hand_ins)?;
    let marks_files = match read_marks(arguments)? {
        Ok(files) => files,
        Err(errors) => return refuse_marks(&errors),
    };
    let site = SiteArguments {
        site: Some(arguments.site.clone()),
        drafts: arguments.drafts,
        solutions: false,
        day: arguments.day,
    };
    let build = site.build(Purpose::Grade, &site.load()?, &mut Cache::default());
    if build.has_errors() {
        print_faults(&build.faults);
        terminal::error(&format!(
            "nothing was marked, because the site has {}",
            tally(&build.faults)
        ));
        return Ok(Status::Faults);
    }
    let progress = Progress::new("Marking");
    let exercises = exercises(&build, arguments.only.as_deref())?;
    let all = build.sheets().flat_map(|(_, lesson)| &lesson.contents.exercises);
    let site_ids = all.map(|exercise| exercise.id.clone()).collect();
    let options = grade::Options {
        layout: arguments.layout,
        counting: arguments.attempt,
        keeps_texts: arguments.review || arguments.similar || results.show_proofs(),
        shows_progress: arguments.format == Format::Json,
        on_student: &|total| progress.advance(total),
    };
    let mut marks =
        grade::mark(exercises, &site_ids, &arguments.hand_ins, &options).map_err(Failure)?;
    drop(progress);
    if !marks_files.is_empty() {
        match by_hand::apply(&mut marks, &marks_files) {
            Ok(warnings) => marks.overview.warnings.extend(warnings),
            Err(errors) => return refuse_marks(&errors),
        }
    }
    if arguments.review {
        return start_review(arguments, marks, &build.title);
    }
    let similar = arguments.similar.then(|| grade::similar::find(&marks));
    let written = results.write(&mut marks, similar.as_ref(), &build.title)?;
    conclude(arguments, &marks, similar.as_ref(), &written, start)
}

/// Results would be out of date with the first change, so none is written.
fn start_review(arguments: &Arguments, marks: Marks, course: &str) -> Outcome {
    for warning in summary::warnings(&marks, None) {
        terminal::warning(&summary::one_line(&warning));
    }
    if arguments.results.paths().next().is_some()
        || arguments.similar
        || arguments.format == Format::Json
    {
        terminal::warning("`--review` writes no results. Afterwards, run this again without it");
    }
    review::serve(marks, &arguments.marks, course, arguments.port)
}

/// The inner error has the faults of all the files.
fn read_marks(arguments: &Arguments) -> Outcome<Result<Vec<MarksFile>, Vec<String>>> {
    let (mut files, mut errors) = (Vec::new(), Vec::new());
    for path in &arguments.marks {
        if arguments.results.paths().any(|result| resolved(result) == resolved(path)) {
            return refuse(path, "is a marks file, which no result may replace");
        }
        if arguments.review && arguments.marks.last() == Some(path) {
            review::allow(path, &arguments.site, &arguments.hand_ins)?;
            if !path.exists() {
                continue;
            }
        }
        match MarksFile::read(path, &read_input(path)?) {
            Ok(file) => files.push(file),
            Err(found) => errors.extend(found),
        }
    }
    Ok(if errors.is_empty() { Ok(files) } else { Err(errors) })
}

fn refuse_marks(errors: &[String]) -> Outcome {
    for error in errors.iter().take(MOST_ERRORS) {
        terminal::error(&summary::one_line(error));
    }
    let count = counted(errors.len(), "error");
    terminal::error(&format!("nothing was written, because the marks have {count}"));
    Ok(Status::Faults)
}

fn conclude(
    arguments: &Arguments,
    marks: &Marks,
    similar: Option<&Similar>,
    written: &Written,
    start: Instant,
) -> Outcome {
    let gradebook = written.gradebook.as_ref();
    let warnings = summary::warnings(marks, gradebook);
    let unmatched = gradebook.map_or(0, |filled| filled.unmatched.len());
    if arguments.format == Format::Json {
        let mut json = grade::results::to_json(marks, gradebook, &written.pages);
        if let Some(similar) = similar {
            json["similar"] = serde_json::json!(similar);
        }
        terminal::print(format!("{json}\n"))?;
    } else {
        let (students, exercises) =
            (counted(marks.rows.len(), "student"), counted(marks.exercises.len(), "exercise"));
        terminal::print(format!(
            "{}\n{}Marked {students} on {exercises} in {}\n{}{}",
            summary::table(marks),
            summary::layouts(marks),
            terminal::seconds(start),
            gradebook.map(summary::gradebook).unwrap_or_default(),
            summary::advice(&marks.overview.notes)
        ))?;
    }
    for warning in &warnings {
        terminal::warning(&summary::one_line(warning));
    }
    if let Some(filled) = gradebook {
        summary::print_unmatched(filled);
    }
    if arguments.format == Format::Text {
        terminal::print(similar.map(summary::similar).unwrap_or_default())?;
        terminal::print(summary::to_look_at(marks, warnings.len(), unmatched))?;
    }
    let has_warnings = !warnings.is_empty() || marks.rows_to_look_at() > 0;
    Ok(Status::success_if(unmatched == 0 && !(arguments.deny_warnings && has_warnings)))
}

fn exercises(build: &Build, only: Option<&str>) -> Outcome<Vec<Exercise>> {
    let only = Only::new(only);
    let chosen = build.sheets().filter(|(_, lesson)| only.chooses(&lesson.source));
    let exercises: Vec<_> =
        chosen.flat_map(|(title, it)| Exercise::all_of(&title.text, it)).collect();
    if exercises.is_empty() { Err(only.nothing_to_mark(build)) } else { Ok(exercises) }
}
