//! Waits for the sources to change. Folders are watched, not files, since editors save by putting a
//! new file in the old one's place.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::event::{MetadataKind, ModifyKind};
use notify::{
    Config, ErrorKind, Event, EventKind, PollWatcher, RecommendedWatcher, RecursiveMode, Watcher,
};

use crate::cli::outcome::{Failure, Outcome, cannot};
use crate::cli::terminal;
use crate::input::is_litter;
use crate::site::SOURCE_FOLDERS;

/// One save is several events. They are gathered until it has been quiet for this long.
const QUIET: Duration = Duration::from_millis(5);
const LONGEST_WAIT: Duration = Duration::from_millis(300);
const POLL_INTERVAL: Duration = Duration::from_millis(250);

pub struct Changes {
    root: PathBuf,
    watcher: Box<dyn Watcher>,
    events: Receiver<notify::Result<Event>>,
    /// The files and folders at the top of the site that matter. The rest may be huge.
    wanted: BTreeSet<PathBuf>,
    watched: BTreeSet<PathBuf>,
}

impl Changes {
    pub fn watch(root: &Path, polls: bool) -> Outcome<Self> {
        let root = Path::new(".").join(root).canonicalize().map_err(cannot("watch", root))?;
        let (sender, events) = mpsc::channel();
        let failure =
            |error| Failure(format!("cannot watch `{}`: {error}. Try `--poll`", root.display()));
        // A link may lead anywhere. Those that stay in the site are followed by their targets' names.
        let config = Config::default().with_follow_symlinks(false);
        // Network drives keep times coarsely, so two quick saves may differ only in their contents.
        let polling = config.with_poll_interval(POLL_INTERVAL).with_compare_contents(true);
        let mut watcher: Box<dyn Watcher> = if polls {
            Box::new(PollWatcher::new(sender, polling).map_err(failure)?)
        } else {
            Box::new(RecommendedWatcher::new(sender, config).map_err(failure)?)
        };
        watcher.watch(&root, RecursiveMode::NonRecursive).map_err(failure)?;
        let wanted =
            SOURCE_FOLDERS.iter().chain(&["site.yaml", "site.yml"]).map(PathBuf::from).collect();
        let mut changes = Changes { root, watcher, events, wanted, watched: BTreeSet::new() };
        changes.follow(Vec::new());
        Ok(changes)
    }

    /// Also watches these site paths from now on.
    pub fn follow(&mut self, paths: Vec<String>) {
        self.wanted
            .extend(paths.iter().filter_map(|path| path.split('/').next()).map(PathBuf::from));
        for name in &self.wanted {
            let folder = self.root.join(name);
            if folder.is_dir()
                && self.watched.insert(name.clone())
                && let Err(error) = self.watcher.watch(&folder, RecursiveMode::Recursive)
            {
                terminal::error(&format!(
                    "cannot watch `{}`: {error}. Try `--poll`",
                    folder.display()
                ));
            }
        }
    }

    /// Waits for a change, and gives the changed paths from the site's folder.
    pub fn next(&mut self) -> Outcome<Vec<PathBuf>> {
        let mut changed = Vec::new();
        while changed.is_empty() {
            let event = self.events.recv().map_err(|_| Failure("watching has stopped".into()))?;
            self.note(event, &mut changed);
        }
        let (start, mut latest) = (Instant::now(), Instant::now());
        while start.elapsed() < LONGEST_WAIT
            && let Ok(event) = self.events.recv_timeout(QUIET.saturating_sub(latest.elapsed()))
        {
            let before = changed.len();
            self.note(event, &mut changed);
            latest = if changed.len() > before { Instant::now() } else { latest };
        }
        self.follow(Vec::new());
        changed.dedup();
        Ok(changed)
    }

    fn note(&mut self, event: notify::Result<Event>, changed: &mut Vec<PathBuf>) {
        let event = match event {
            Ok(event) => event,
            Err(error) if matches!(error.kind, ErrorKind::MaxFilesWatch) => {
                return terminal::error(
                    "the system can watch no more folders, so saves may be missed. Try `--poll`",
                );
            }
            // Others are about a file that went away while it was looked at, which has its own event.
            Err(_) => return,
        };
        if event.need_rescan() {
            return changed.push(PathBuf::new());
        }
        if matches!(
            event.kind,
            EventKind::Access(_)
                | EventKind::Modify(ModifyKind::Metadata(MetadataKind::AccessTime))
        ) {
            return;
        }
        let is_replaced = matches!(
            event.kind,
            EventKind::Create(_) | EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_))
        );
        for path in event.paths.iter().filter_map(|path| path.strip_prefix(&self.root).ok()) {
            let is_wanted =
                path.iter().next().is_some_and(|top| self.wanted.contains(Path::new(top)));
            // When polling, a folder's time changes with each file in it, litter too.
            let is_folder_time = !is_replaced && self.root.join(path).is_dir();
            if is_wanted
                && !is_folder_time
                && !path.iter().any(|part| is_litter(&part.to_string_lossy()))
            {
                changed.push(path.into());
            }
            // A watch goes with its folder, so a new folder of the same name needs a new one.
            if is_replaced && self.watched.remove(path) {
                _ = self.watcher.unwatch(&self.root.join(path));
            }
        }
    }
}
