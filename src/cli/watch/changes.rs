//! Waits for the sources to change. File system events are quick, but may be lost silently, as
//! when Windows' buffer overflows. So a sweep also compares the sources with a snapshot.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use super::notices::{Notice, Notices};
use super::snapshot::Snapshot;
use crate::cli::outcome::{Outcome, cannot};
use crate::site::SOURCE_FOLDERS;

/// One save is several events. They are gathered until it has been quiet for this long.
const QUIET: Duration = Duration::from_millis(5);
const LONGEST_WAIT: Duration = Duration::from_millis(300);

/// The time between sweeps under `--poll`, and otherwise.
const POLL_INTERVAL: Duration = Duration::from_millis(250);
const SWEEP_INTERVAL: Duration = Duration::from_secs(2);

pub struct Changes {
    root: PathBuf,
    /// The files and folders at the top of the site that matter. The rest may be huge.
    wanted: BTreeSet<PathBuf>,
    snapshot: Snapshot,
    /// `None` when polling.
    notices: Option<Notices>,
}

impl Changes {
    pub fn watch(root: &Path, polls: bool) -> Outcome<Self> {
        let root = Path::new(".").join(root).canonicalize().map_err(cannot("watch", root))?;
        let wanted =
            SOURCE_FOLDERS.iter().chain(&["site.yaml", "site.yml"]).map(PathBuf::from).collect();
        let snapshot = Snapshot::new(root.clone(), polls);
        let notices = if polls { None } else { Some(Notices::start(&root)?) };
        let mut changes = Changes { root, wanted, snapshot, notices };
        changes.watch_folders();
        changes.sweep();
        Ok(changes)
    }

    /// Also watches these site paths from now on. The next sweep reports them, since they may have
    /// changed after the build read them.
    pub fn follow(&mut self, paths: &[String]) {
        let tops = paths.iter().filter_map(|path| Path::new(path).iter().next());
        self.wanted.extend(tops.map(PathBuf::from));
        self.watch_folders();
    }

    /// Waits for a change, and gives the changed paths from the site's folder.
    pub fn next(&mut self) -> Vec<PathBuf> {
        loop {
            let (noticed, has_overflowed) = self.wait();
            self.watch_folders();
            for path in &noticed {
                self.snapshot.refresh(path);
            }
            let mut changed = Vec::from_iter(noticed);
            if has_overflowed || changed.is_empty() {
                let missed = self.sweep();
                if has_overflowed || !missed.is_empty() {
                    self.restart_notices();
                }
                changed.extend(missed);
            }
            if !changed.is_empty() {
                return changed;
            }
        }
    }

    /// Waits until a save is over or a sweep is due. Returns the paths, and whether events were lost.
    fn wait(&mut self) -> (BTreeSet<PathBuf>, bool) {
        let mut noticed = BTreeSet::new();
        let Some(notices) = &mut self.notices else {
            sleep(POLL_INTERVAL);
            return (noticed, false);
        };
        let is_wanted = |path: &PathBuf| {
            path.iter().next().is_some_and(|top| self.wanted.contains(Path::new(top)))
        };
        let (mut deadline, mut first) = (Instant::now() + SWEEP_INTERVAL, None);
        while let Some(notice) = notices.next_before(deadline) {
            let Notice::Changed(paths) = notice else { return (noticed, true) };
            for path in paths.into_iter().filter(is_wanted) {
                noticed.insert(path);
                let now = Instant::now();
                deadline = (now + QUIET).min(*first.get_or_insert(now) + LONGEST_WAIT);
            }
        }
        (noticed, false)
    }

    fn sweep(&mut self) -> Vec<PathBuf> {
        self.wanted.iter().flat_map(|name| self.snapshot.refresh(name)).collect()
    }

    /// A folder that was made while notices were lost has no watch, and Windows drops the watch
    /// that overflowed. If the system gives no new one, polling takes over.
    fn restart_notices(&mut self) {
        if self.notices.take().is_some() {
            self.notices = Notices::start(&self.root).ok();
            self.watch_folders();
        }
    }

    fn watch_folders(&mut self) {
        if let Some(notices) = &mut self.notices {
            for name in &self.wanted {
                notices.follow(name);
            }
        }
    }
}
