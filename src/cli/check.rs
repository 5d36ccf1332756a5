use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use super::day::Day;
use super::inputs::{files_under, is_site, read_input};
use super::outcome::{Outcome, Status, cannot};
use super::report::{ReportArguments, tally};
use super::site_arguments::SiteArguments;
use super::terminal;
use crate::diagnostic::{Diagnostic, Span};
use crate::input::{self, Fault, SourceFile};
use crate::logic::{CheckedProof, Verdict, check_source, codes, isabelle};
use crate::site::check::ProofRecord;
use crate::site::{self, Cache, Depth, Purpose, Sources};
use crate::words::counted;

const EXAMPLES: &str = "\
Examples:
  minicalc-site check                          Check the site in this folder
  minicalc-site check proof.mc Week_3.thy      Check MiniCalc source and an Isabelle file
  minicalc-site check - --format json          Check standard input, for a script";

/// Check sites, lessons, Isabelle files and MiniCalc source, and write nothing
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// What to check, or `-` for standard input [default: the site in the current folder]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Check the drafts too. Unreleased pages are always checked
    #[arg(long)]
    drafts: bool,
    #[command(flatten)]
    day: Day,
    #[command(flatten)]
    report: ReportArguments,
}

#[derive(Default)]
pub struct Findings {
    pub proofs: Vec<ProofRecord>,
    pub faults: Vec<Fault>,
    drafts: bool,
    day: Day,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let start = Instant::now();
    let mut findings =
        Findings { drafts: arguments.drafts, day: arguments.day, ..Findings::default() };
    if arguments.paths.is_empty() {
        findings.site(None)?;
    }
    for path in &arguments.paths {
        if path.is_dir() { findings.folder(path)? } else { findings.file(path)? }
    }
    let Findings { proofs, faults, .. } = &findings;
    arguments.report.report(proofs, faults)?;
    let count = |verdict: Verdict| {
        let count = proofs.iter().filter(|proof| proof.verdict == verdict).count();
        (count > 0).then(|| format!("{count} {}", verdict.name()))
    };
    let verdicts: Vec<String> = [Verdict::Proved, Verdict::Unfinished, Verdict::Wrong]
        .into_iter()
        .filter_map(count)
        .collect();
    let verdicts =
        if verdicts.is_empty() { String::new() } else { format!(" ({})", verdicts.join(", ")) };
    let (checked, time) = (counted(proofs.len(), "proof"), terminal::seconds(start));
    arguments
        .report
        .summarise(&format!("Checked {checked}{verdicts} in {time}: {}", tally(faults)))?;
    Ok(Status::success_if(arguments.report.accepts(faults)))
}

impl Findings {
    fn site(&mut self, root: Option<&Path>) -> Outcome<()> {
        let site = SiteArguments {
            site: root.map(PathBuf::from),
            solutions: false,
            drafts: self.drafts,
            day: self.day,
        };
        let build = site.build(Purpose::Check, &site.load()?, &mut Cache::default());
        self.proofs.extend(build.proofs());
        self.faults.extend(build.faults);
        Ok(())
    }

    /// A folder that is not a site is checked file by file.
    fn folder(&mut self, folder: &Path) -> Outcome<()> {
        let files = if is_site(folder) {
            Vec::new()
        } else {
            files_under(folder, &["md", "markdown", "mc", "thy"])?
        };
        if files.is_empty() {
            self.site(Some(folder))
        } else {
            files.iter().try_for_each(|file| self.file(file))
        }
    }

    fn file(&mut self, path: &Path) -> Outcome<()> {
        let Some(file) = input::read_text(path, read_input(path)?, &mut self.faults) else {
            let wrong =
                ProofRecord { file: SourceFile::new(path, ""), offset: 0, verdict: Verdict::Wrong };
            self.proofs.extend((!input::is_markdown(path)).then_some(wrong));
            return Ok(());
        };
        if input::is_markdown(path) {
            return self.lesson(file);
        }
        if input::is_isabelle(&file) {
            self.theory(&file);
        } else {
            self.add(&file, &check_source(&file.text).proofs);
        }
        Ok(())
    }

    fn theory(&mut self, file: &Arc<SourceFile>) {
        let lemmas = isabelle::read(&file.text);
        let proofs: Vec<_> = lemmas.into_iter().map(|lemma| lemma.checked).collect();
        if proofs.is_empty() {
            let message = "this theory has no lemma about `⊩`";
            let error = Diagnostic::new(codes::NO_PROOF, Span::default(), message)
                .help("paste the text that MiniCalc gives, outside any comment");
            return self.faults.push(file.fault(error));
        }
        self.add(file, &proofs);
        let rejections = isabelle::rejections(&file.text, input::theory_stem(&file.path));
        self.faults.extend(rejections.into_iter().map(|warning| file.fault(warning)));
    }

    /// Adds proofs that are all meant to be proved.
    pub fn add(&mut self, file: &Arc<SourceFile>, proofs: &[CheckedProof]) {
        for checked in proofs {
            self.proofs.push(ProofRecord {
                file: file.clone(),
                offset: checked.proof.span.start,
                verdict: checked.verdict,
            });
            let diagnostics = checked.diagnostics.iter().cloned().chain(checked.unfinished_error());
            self.faults.extend(diagnostics.map(|diagnostic| file.fault(diagnostic)));
        }
    }

    /// Checks one lesson alone. Its `file=` options may name any file in its site, or, if it is in
    /// none, in its own folder.
    fn lesson(&mut self, file: Arc<SourceFile>) -> Outcome<()> {
        let find_content =
            |path: &Path| path.ancestors().find(|it| it.ends_with("content")).map(PathBuf::from);
        let absolute = std::path::absolute(&file.path).map_err(cannot("read", &file.path))?;
        let path = if find_content(&file.path).is_none() && find_content(&absolute).is_some() {
            &absolute
        } else {
            &file.path
        };
        let content = find_content(path);
        let root = content.as_ref().unwrap_or(path).parent().unwrap_or(Path::new(""));
        let sources = Sources::unlisted(root).map_err(cannot("read", root))?;
        let parts = path.strip_prefix(root).unwrap_or(path).iter().map(|it| it.to_string_lossy());
        let (path, today) = (parts.collect::<Vec<_>>().join("/"), self.day.get());
        let lesson = site::check_lesson(&sources, &path, file.clone(), today, Depth::Math);
        self.proofs.extend(lesson.proofs);
        self.faults.extend(lesson.faults);
        Ok(())
    }
}
