//! Work on several threads, or on as many as the system will give.
//!
//! Left to itself, rayon panics when a thread is refused, as under a login node's process limit.

use std::cell::Cell;
use std::convert::Infallible;
use std::num::NonZero;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, mpsc};
use std::thread;

use rayon::prelude::*;
use rayon::{ThreadBuilder, ThreadPoolBuilder};

static WANTED: OnceLock<usize> = OnceLock::new();

thread_local! {
    static IS_ALONE: Cell<bool> = const { Cell::new(false) };
}

/// Does `work` as if there were no other thread, because all have work of their own.
pub fn alone<T>(work: impl FnOnce() -> T) -> T {
    let before = IS_ALONE.replace(true);
    let result = work();
    IS_ALONE.set(before);
    result
}

/// Uses at most this many threads in the whole process, instead of one for each core. A
/// [`Run`](crate::Run) can have its own limit.
///
/// Only the first call counts, and only before any work has been shared out.
pub fn limit_threads(most: usize) {
    WANTED.get_or_init(|| most);
}

/// How many threads share the work. The first call starts them.
pub fn count() -> usize {
    static HAS_POOL: OnceLock<bool> = OnceLock::new();
    if IS_ALONE.get() {
        return 1;
    }
    let has_pool = rayon::current_thread_index().is_some() || *HAS_POOL.get_or_init(start_pool);
    if has_pool { rayon::current_num_threads() } else { 1 }
}

pub fn wanted() -> usize {
    *WANTED.get_or_init(|| {
        let told = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
        told.or(thread::available_parallelism().ok()).map_or(1, NonZero::get)
    })
}

/// The threads come first and the pool is built to their number, since it gets only one try.
fn start_pool() -> bool {
    let wanted = wanted();
    let start = |_| {
        let (sender, receiver) = mpsc::channel::<ThreadBuilder>();
        thread::Builder::new().spawn(move || receiver.recv().map(ThreadBuilder::run)).ok()?;
        Some(sender)
    };
    let waiting: Vec<_> = (0..if wanted > 1 { wanted } else { 0 }).map_while(start).collect();
    if waiting.is_empty() {
        return false;
    }
    let pool = ThreadPoolBuilder::new().num_threads(waiting.len()).spawn_handler(|worker| {
        waiting[worker.index()].send(worker).map_err(|_| std::io::ErrorKind::BrokenPipe.into())
    });
    // This fails if the program has built its own pool, which then serves.
    let _ = pool.build_global();
    true
}

/// The results of `work` on each item, in order.
pub fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Sync + Send) -> Vec<R> {
    let Ok(results) = try_map_if(true, items, |item| Ok::<R, Infallible>(work(item)));
    results
}

/// [`try_map`] for a few long jobs. They stay on this thread unless they are `worth_sharing`.
pub fn try_map_if<T: Send, R: Send, E: Send>(
    worth_sharing: bool,
    items: Vec<T>,
    work: impl Fn(T) -> Result<R, E> + Sync + Send,
) -> Result<Vec<R>, E> {
    match worth_sharing && items.len() > 1 && count() > 1 {
        true => items.into_par_iter().with_max_len(1).map(work).collect(),
        false => items.into_iter().map(work).collect(),
    }
}

/// Runs `work` on each item, and stops soon after the first error.
pub fn try_map<T: Send, R: Send, E: Send>(
    items: Vec<T>,
    work: impl Fn(T) -> Result<R, E> + Sync + Send,
) -> Result<Vec<R>, E> {
    // A few items are done before threads could start.
    match items.len() >= 4 && count() > 1 {
        true => items.into_par_iter().map(work).collect(),
        false => items.into_iter().map(work).collect(),
    }
}

/// No value is ever left half changed under a lock, so a poisoned one serves as well.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
