//! How far the work has come, for another thread to show.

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
    /// What a long count is doing, if one is running.
    pub counting: Option<String>,
}

impl Progress {
    /// That of the latest work in this process, whoever began it. [`Run::progress`] follows one run.
    pub fn now() -> Self {
        run::latest().progress()
    }
}

impl Run {
    /// How far this run has come. Ask from another thread than the one that works.
    pub fn progress(&self) -> Progress {
        Progress {
            trees: self.0.trees.load(Relaxed),
            done: self.0.trees_done.load(Relaxed),
            counting: arithmetic::progress::describe(&self.0),
        }
    }
}

pub fn expect(trees: u64) {
    run::begin(|state| {
        state.trees.store(trees, Relaxed);
        state.trees_done.store(0, Relaxed);
    });
}

pub fn advance(trees: u64) {
    run::current(|run| run.0.trees_done.fetch_add(trees, Relaxed));
}
