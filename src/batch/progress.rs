//! Counts the trees of a batch that are done, so that another thread can show the progress.
//!
//! The counters are atomics in the current [`Run`], which is the state that all threads of one job share. A batch calls
//! [`start`] and [`advance`], and a front end reads a [`Progress`].

use std::sync::atomic::Ordering::Relaxed;

use crate::arithmetic;
use crate::run::{self, Run};

/// How far some work has come.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Progress {
    /// How many trees its [`Batch`](crate::Batch) has, or 0 before one has begun.
    pub trees: u64,
    /// How many of them are done.
    pub done: u64,
    /// A description of the long count of primes or other numbers that is running, if there is one.
    pub counting: Option<String>,
}

impl Progress {
    /// The progress of the latest work in this process, on any thread. [`Run::progress`] follows one run.
    pub fn now() -> Self {
        run::latest().progress()
    }
}

impl Run {
    /// How far this run has come. Call it from a thread other than the one that does the work.
    pub fn progress(&self) -> Progress {
        let state = &self.0;
        Progress {
            trees: state.trees.load(Relaxed),
            done: state.trees_done.load(Relaxed),
            counting: arithmetic::progress::describe(state),
        }
    }
}

/// Resets the counters for a batch of this many trees.
pub fn start(trees: u64) {
    run::begin(|state| {
        state.trees.store(trees, Relaxed);
        state.trees_done.store(0, Relaxed);
    });
}

/// Records that this many more trees are done.
pub fn advance(trees: u64) {
    run::current(|run| run.0.trees_done.fetch_add(trees, Relaxed));
}
