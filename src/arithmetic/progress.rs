//! How far the running count has come, for another thread to show.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use super::narrow::floor;
use crate::number::grouped;

/// Smaller counts are over before anyone could read about them, and may run side by side.
const SHOWN_FROM: u64 = 1 << 40;
const WHOLE: f64 = 1e12;

/// Where the count ends, or 0.
static LIMIT: AtomicU64 = AtomicU64::new(0);
/// Out of [`WHOLE`].
static DONE: AtomicU64 = AtomicU64::new(0);

/// A count, which is on show until it is dropped.
pub(super) struct Counting(Part);

impl Counting {
    pub fn up_to(limit: u64) -> Self {
        crate::interrupt::check();
        if limit < SHOWN_FROM {
            return Self(Part(0.0));
        }
        DONE.store(0, Relaxed);
        LIMIT.store(limit, Relaxed);
        Self(Part(1.0))
    }

    pub fn whole(&self) -> Part {
        self.0
    }
}

impl Drop for Counting {
    fn drop(&mut self) {
        if self.0.0 > 0.0 {
            LIMIT.store(0, Relaxed);
        }
    }
}

/// Some of a count's work, as a share of its expected time.
#[derive(Clone, Copy)]
pub(super) struct Part(f64);

impl Part {
    pub fn share(self, share: f64) -> Self {
        Self(self.0 * share)
    }

    /// Another `share` of this part is done.
    pub fn advance(self, share: f64) {
        crate::interrupt::check();
        DONE.fetch_add(floor(self.0 * share * WHOLE), Relaxed);
    }
}

/// What the running count is doing, if there is one.
pub fn describe() -> Option<String> {
    // The clock is the watcher's, since WebAssembly has none for the count to read.
    static FIRST_SEEN: Mutex<Option<(u64, f64, Instant)>> = Mutex::new(None);
    let (limit, done) = (LIMIT.load(Relaxed), DONE.load(Relaxed) as f64 / WHOLE);
    let mut first_seen = crate::threads::locked(&FIRST_SEEN);
    first_seen.take_if(|&mut (seen, seen_done, _)| seen != limit || seen_done > done);
    if limit == 0 {
        return None;
    }
    if done > 0.99 {
        return Some(format!("counting up to {}: adding up", grouped(limit)));
    }
    let (_, seen_done, since) = *first_seen.get_or_insert_with(|| (limit, done, Instant::now()));
    let left = (done - seen_done >= 0.03)
        .then(|| time_left(since.elapsed().as_secs_f64() * (1.0 - done) / (done - seen_done)));
    let (limit, percent) = (grouped(limit), 100.0 * done);
    Some(format!("counting up to {limit}: {percent:.0}%{}", left.unwrap_or_default()))
}

fn time_left(seconds: f64) -> String {
    match seconds {
        ..90.0 => format!(", about {:.0} s left", seconds.ceil()),
        _ => format!(", about {:.0} min left", seconds / 60.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_left_is_in_seconds_and_then_minutes() {
        assert_eq!([0.2, 200.0].map(time_left), [", about 1 s left", ", about 3 min left"]);
    }
}
