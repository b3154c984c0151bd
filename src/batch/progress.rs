//! How far the work has come, for another thread to show.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::arithmetic;

static TOTAL: AtomicU64 = AtomicU64::new(0);
static DONE: AtomicU64 = AtomicU64::new(0);

/// How far the latest work in this process has come.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Progress {
    /// How many [`Batch`](crate::Batch) are being worked through, or 0 before any are.
    pub trees: u64,
    /// How many of them are done.
    pub done: u64,
    /// What a long count is doing, if one is running.
    pub counting: Option<String>,
}

impl Progress {
    /// The state at this moment. Ask from another thread than the one that works.
    pub fn now() -> Self {
        let counting = arithmetic::progress::describe();
        Self { trees: TOTAL.load(Relaxed), done: DONE.load(Relaxed), counting }
    }
}

pub fn expect(trees: u64) {
    TOTAL.store(trees, Relaxed);
    DONE.store(0, Relaxed);
}

pub fn advance(trees: u64) {
    crate::interrupt::check();
    DONE.fetch_add(trees, Relaxed);
}
