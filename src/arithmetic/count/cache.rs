//! Remembers the results of slow counts, so that drawing a number again, as in another style or format, is quick.
//!
//! Each [`Run`](crate::Run) owns one cache, which all its threads share.

use std::sync::Mutex;

use rustc_hash::FxHashMap;

use crate::threads::locked;

/// A count up to less than this takes a few milliseconds at most, and is not worth a lock.
pub const MIN_CACHED_LIMIT: u64 = 1 << 32;
/// The cache is cleared when it has this many entries, which bounds its memory.
const MAX_ENTRIES: usize = 1 << 14;

/// How many numbers of a type there are up to a limit, for each limit and type that was counted.
#[derive(Debug, Default)]
pub struct CountCache(Mutex<FxHashMap<(u64, u32), u64>>);

impl CountCache {
    /// Returns the count for each of `types`, or `None` unless all of them are known.
    pub fn get(&self, limit: u64, types: &[u32]) -> Option<Vec<u64>> {
        let counts = locked(&self.0);
        types.iter().map(|&kind| counts.get(&(limit, kind)).copied()).collect()
    }

    /// Stores one count for each of `types`.
    pub fn insert(&self, limit: u64, types: &[u32], new_counts: &[u64]) {
        let mut counts = locked(&self.0);
        if counts.len() >= MAX_ENTRIES {
            counts.clear();
        }
        for (&kind, &count) in types.iter().zip(new_counts) {
            counts.insert((limit, kind), count);
        }
    }
}
