//! Parallel maps, on as many threads as the system will give.
//!
//! The arithmetic, the batches and the renderers share out their work through this module and not through rayon
//! directly, because rayon panics when a thread is refused, as under a login node's process limit. With no
//! threads, as in WebAssembly, the same functions run on the caller's thread.

use std::cell::Cell;
use std::convert::Infallible;
use std::num::NonZero;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError, mpsc};
use std::thread;

use rayon::prelude::*;
use rayon::{ThreadBuilder, ThreadPoolBuilder};

/// Fewer items than this would be finished before other threads could start on them.
const MIN_PARALLEL_ITEMS: usize = 4;

/// The maximum number of threads for the process. It is fixed when it is first set or read.
static MAX_THREADS: OnceLock<usize> = OnceLock::new();

thread_local! {
    /// Whether this thread is inside [`alone`].
    static IS_ALONE: Cell<bool> = const { Cell::new(false) };
}

/// Does `work` without sharing any of it out, for when all the other threads are busy.
pub fn alone<T>(work: impl FnOnce() -> T) -> T {
    let was_alone = IS_ALONE.replace(true);
    let result = work();
    IS_ALONE.set(was_alone);
    result
}

/// Uses at most this many threads in the whole process, instead of one for each core. A
/// [`Run`](crate::Run) can have its own limit.
///
/// Only the first call counts, and only before any work has been shared out.
pub fn limit_threads(max_threads: usize) {
    MAX_THREADS.get_or_init(|| max_threads);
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

/// How many threads to ask for: the limit that was set, or `RAYON_NUM_THREADS`, or one for each core.
pub fn maximum() -> usize {
    *MAX_THREADS.get_or_init(|| {
        let from_environment =
            std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
        from_environment.or(thread::available_parallelism().ok()).map_or(1, NonZero::get)
    })
}

/// Starts rayon's global pool, and returns whether there is one.
///
/// The pool can be built only once, so the threads are started first, and it is built for those that did start.
fn start_pool() -> bool {
    let wanted = maximum();
    if wanted <= 1 {
        return false;
    }
    let idle_threads: Vec<_> = (0..wanted).map_while(|_| start_idle_thread()).collect();
    if idle_threads.is_empty() {
        return false;
    }

    let pool = ThreadPoolBuilder::new().num_threads(idle_threads.len()).spawn_handler(|worker| {
        idle_threads[worker.index()].send(worker).map_err(|_| std::io::ErrorKind::BrokenPipe.into())
    });
    // This fails if the program has built its own global pool, which is then used instead.
    let _ = pool.build_global();
    true
}

/// Starts a thread that waits to be sent a rayon worker. Returns `None` if the system refuses.
fn start_idle_thread() -> Option<mpsc::Sender<ThreadBuilder>> {
    let (sender, receiver) = mpsc::channel::<ThreadBuilder>();
    thread::Builder::new().spawn(move || receiver.recv().map(ThreadBuilder::run)).ok()?;
    Some(sender)
}

/// The results of `work` on each item, in order.
pub fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Sync + Send) -> Vec<R> {
    let worth_sharing = true;
    let Ok(results) = try_map_if(worth_sharing, items, |item| Ok::<R, Infallible>(work(item)));
    results
}

/// Like [`try_map`], but for a few long jobs, each of which is a task of its own. They stay on this thread unless
/// they are `worth_sharing`.
pub fn try_map_if<T: Send, R: Send, E: Send>(
    worth_sharing: bool,
    items: Vec<T>,
    work: impl Fn(T) -> Result<R, E> + Sync + Send,
) -> Result<Vec<R>, E> {
    if worth_sharing && items.len() > 1 && count() > 1 {
        items.into_par_iter().with_max_len(1).map(work).collect()
    } else {
        items.into_iter().map(work).collect()
    }
}

/// The results of `work` on each item, in order. It stops soon after the first error.
pub fn try_map<T: Send, R: Send, E: Send>(
    items: Vec<T>,
    work: impl Fn(T) -> Result<R, E> + Sync + Send,
) -> Result<Vec<R>, E> {
    if items.len() >= MIN_PARALLEL_ITEMS && count() > 1 {
        items.into_par_iter().map(work).collect()
    } else {
        items.into_iter().map(work).collect()
    }
}

/// Locks a mutex, even if it is poisoned. No value is ever left half changed under a lock.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
