//! Finds the file that a wiki link names by the end of its path.

use rustc_hash::FxHashMap;

use crate::memo::Memo;
use crate::site::paths;

/// For each folder, the shallowest of some files under it: how far below it is, and its position.
type Shallowest = FxHashMap<String, (usize, usize)>;

/// Thousands of files may have one name, so a lookup must not go through them all.
pub struct NameIndex {
    paths: Vec<String>,
    /// Positions in `paths`, under each ending of whole parts, in lower case.
    by_ending: FxHashMap<String, Vec<usize>>,
    shallowest: Memo<String, Shallowest>,
}

impl NameIndex {
    pub fn new(paths: Vec<String>) -> Self {
        let mut by_ending: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        for (position, path) in paths.iter().map(|path| path.to_lowercase()).enumerate() {
            for start in path.match_indices('/').map(|(slash, _)| slash + 1).chain([0]) {
                by_ending.entry(path[start..].into()).or_default().push(position);
            }
        }
        NameIndex { paths, by_ending, shallowest: Memo::default() }
    }

    /// Of the files with this ending, in any case, the first that is fewest folders from `lesson`.
    pub fn nearest(&self, ending: &str, lesson: &str) -> Option<&str> {
        let ending = ending.trim_start_matches('/').to_lowercase();
        let named = self.by_ending.get(&ending)?;
        let shallowest = self.shallowest.get(&ending, || {
            let mut shallowest = Shallowest::default();
            for &position in named {
                for (down, folder) in paths::folders_around(&self.paths[position]).enumerate() {
                    let best = shallowest.entry(folder.into()).or_insert((down, position));
                    *best = (*best).min((down, position));
                }
            }
            shallowest
        });
        let routes = paths::folders_around(lesson).enumerate().filter_map(|(up, folder)| {
            shallowest.get(folder).map(|(down, position)| (up + down, *position))
        });
        routes.min().map(|(_, position)| self.paths[position].as_str())
    }
}
