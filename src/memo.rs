//! Remembers the results of searches, so that threads and builds that need one make it once.

use std::hash::Hash;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

type Slot<V> = Arc<OnceLock<Arc<V>>>;

pub struct Memo<K, V>(Mutex<FxHashMap<K, Slot<V>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(Mutex::default())
    }
}

impl<K: Clone + Eq + Hash, V> Memo<K, V> {
    /// Other keys do not wait for the search.
    pub fn get(&self, key: &K, search: impl FnOnce() -> V) -> Arc<V> {
        let mut slots = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = slots.entry(key.clone()).or_default().clone();
        drop(slots);
        slot.get_or_init(|| Arc::new(search())).clone()
    }

    pub fn count(&self) -> usize {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).len()
    }
}
