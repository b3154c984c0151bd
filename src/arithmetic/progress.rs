//! How far the running count has come, for another thread to show.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

static LIMIT: AtomicU64 = AtomicU64::new(0);
static STEPS: AtomicUsize = AtomicUsize::new(0);
static DONE: AtomicUsize = AtomicUsize::new(0);

/// A count up to `limit` starts to sieve, in `steps` parts.
pub(super) fn begin(limit: u64, steps: usize) {
    LIMIT.store(limit, Relaxed);
    STEPS.store(steps, Relaxed);
    DONE.store(0, Relaxed);
}

pub(super) fn step() {
    crate::interrupt::check();
    DONE.fetch_add(1, Relaxed);
}

/// Marks the end of a count when it is dropped.
pub(super) struct Counting;

impl Drop for Counting {
    fn drop(&mut self) {
        STEPS.store(0, Relaxed);
    }
}

/// What the running count is doing, if there is one.
pub fn describe() -> Option<String> {
    let (done, steps) = (DONE.load(Relaxed), STEPS.load(Relaxed));
    let limit = crate::number::grouped(LIMIT.load(Relaxed));
    Some(match (100 * done).checked_div(steps)? {
        percent @ ..100 => format!("counting up to {limit}: sieving, {percent}%"),
        _ => format!("counting up to {limit}: adding up"),
    })
}
