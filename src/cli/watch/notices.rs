//! File system events. Folders are watched, not files, since editors save by putting
//! a new file in the old one's place.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::Instant;

use notify::event::{MetadataKind, ModifyKind};
use notify::{Config, ErrorKind, Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use crate::cli::outcome::{Failure, Outcome};
use crate::cli::terminal;
use crate::input::is_litter;

pub enum Notice {
    /// Paths from the site's folder. There may be none.
    Changed(Vec<PathBuf>),
    Overflow,
}

pub struct Notices {
    root: PathBuf,
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    watched: BTreeSet<PathBuf>,
}

impl Notices {
    pub fn start(root: &Path) -> Outcome<Notices> {
        let (sender, events) = mpsc::channel();
        let failure = |error| Failure(cannot_watch(root, &error));
        // A symbolic link may lead anywhere. Targets inside the site are watched under their own names.
        let config = Config::default().with_follow_symlinks(false);
        let mut watcher = RecommendedWatcher::new(sender, config).map_err(failure)?;
        watcher.watch(root, RecursiveMode::NonRecursive).map_err(failure)?;
        Ok(Notices { root: root.into(), watcher, events, watched: BTreeSet::new() })
    }

    /// Also watches all that is in this folder at the top of the site, if there is one.
    pub fn follow(&mut self, name: &Path) {
        let folder = self.root.join(name);
        if folder.is_dir()
            && self.watched.insert(name.into())
            && let Err(error) = self.watcher.watch(&folder, RecursiveMode::Recursive)
        {
            terminal::error(&cannot_watch(&folder, &error));
        }
    }

    pub fn next_before(&mut self, deadline: Instant) -> Option<Notice> {
        let patience = deadline.checked_duration_since(Instant::now())?;
        Some(match self.events.recv_timeout(patience).ok()? {
            Ok(event) if event.need_rescan() => Notice::Overflow,
            Ok(event) => Notice::Changed(self.changed_by(&event)),
            Err(error) => {
                // Other errors mean that a file vanished as it was read, which has its own event.
                if matches!(error.kind, ErrorKind::MaxFilesWatch) {
                    terminal::error(
                        "the system can watch no more folders, so saves may show late. Try `--poll`",
                    );
                }
                Notice::Changed(Vec::new())
            }
        })
    }

    fn changed_by(&mut self, event: &Event) -> Vec<PathBuf> {
        let is_replaced = match event.kind {
            EventKind::Access(_)
            | EventKind::Modify(ModifyKind::Metadata(MetadataKind::AccessTime)) => {
                return Vec::new();
            }
            EventKind::Create(_)
            | EventKind::Remove(_)
            | EventKind::Modify(ModifyKind::Name(_)) => true,
            _ => false,
        };
        let mut changed = Vec::new();
        for path in event.paths.iter().filter_map(|path| path.strip_prefix(&self.root).ok()) {
            // Windows reports a folder as modified whenever a file in it is, even a temporary one.
            let is_folder_time = !is_replaced && self.root.join(path).is_dir();
            if !is_folder_time && !path.iter().any(|part| is_litter(&part.to_string_lossy())) {
                changed.push(path.into());
            }
            // A watch ends when its folder is removed, so a new folder of that name needs another.
            if is_replaced && self.watched.remove(path) {
                _ = self.watcher.unwatch(&self.root.join(path));
            }
        }
        changed
    }
}

fn cannot_watch(folder: &Path, error: &notify::Error) -> String {
    format!("cannot watch `{}`: {error}. Try `--poll`", folder.display())
}
