//! A run is one caller's work, with its own threads, its progress, and a flag that cancels it.
//!
//! A front end wraps its work in [`Run::run`]. Each thread of that run remembers the run in a thread-local, so
//! the arithmetic and the batches can report progress and check for cancellation without being passed a handle.
//! Work outside any run belongs to one shared run, which is never cancelled.

use std::cell::OnceCell;
use std::io;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex};
use std::time::Instant;

use crate::arithmetic::CountCache;
use crate::error::{Error, ErrorKind, Result};
#[cfg(feature = "png")]
use crate::render::picture::png::StampCache;
use crate::threads::{self, locked};

thread_local! {
    /// The run that this thread was started for.
    static THREAD_RUN: OnceCell<Run> = const { OnceCell::new() };
}
/// The run of all work that is done outside [`Run::run`].
static SHARED_RUN: LazyLock<Run> = LazyLock::new(Run::default);
/// The run that most recently began work whose progress is worth showing.
static LATEST_RUN: Mutex<Option<Run>> = Mutex::new(None);

/// One caller's work. It has its own threads, and another thread can watch it or cancel it without
/// touching any other run. Its clones are the same run.
///
/// ```
/// use treeplot::{Batch, Format, Options, Run, Tree};
///
/// let run = Run::with_threads(2);
/// let labels_are_names = false;
/// let batch = Batch::parse(&["1..100"], labels_are_names)?;
/// run.run(|| batch.write(Format::Newick, &Options::default(), std::io::sink()))?;
/// assert_eq!(run.progress().done, 100);
/// run.cancel();
/// assert!(run.is_cancelled());
/// assert!(run.run(|| Tree::from_number(10_u64.pow(16))).is_err());
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Run(pub(crate) Arc<State>);

/// The earlier name of [`Run`].
pub type Interrupt = Run;

/// What the clones of a run share.
#[derive(Debug, Default)]
pub struct State {
    max_threads: Option<usize>,
    is_cancelled: AtomicBool,
    /// Whether some step has ended early because the run was cancelled.
    is_cut_short: AtomicBool,
    /// The number of trees in the current batch.
    pub trees: AtomicU64,
    pub trees_done: AtomicU64,
    /// The number up to which the arithmetic is now counting, as when it counts primes. It is 0 between counts.
    pub count_limit: AtomicU64,
    /// The share of that count that is done, in the ticks that `arithmetic::progress` defines.
    pub count_done: AtomicU64,
    /// When a watching thread first saw that count. The watcher reads the clock, since in WebAssembly there is
    /// none for the count to read.
    pub first_seen: Mutex<Option<Sighting>>,
    /// The results of the slow counts that this run has made.
    pub counts: CountCache,
    /// The shapes that this run has rasterised, which all of its PNGs share.
    #[cfg(feature = "png")]
    pub stamps: StampCache,
}

/// How far a count had come at one moment, from which its speed is measured.
#[derive(Debug, Clone, Copy)]
pub struct Sighting {
    /// The number up to which it counts.
    pub limit: u64,
    /// The share that was done, from 0 to 1.
    pub done: f64,
    pub time: Instant,
}

impl Run {
    /// A run on at most this many threads. The default has one for each core.
    pub fn with_threads(max_threads: usize) -> Self {
        Self(Arc::new(State { max_threads: Some(max_threads.max(1)), ..State::default() }))
    }

    /// Makes all work of this run end at its next step. A cancelled run stays cancelled.
    pub fn cancel(&self) {
        self.state().is_cancelled.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called on this run or on a clone of it.
    pub fn is_cancelled(&self) -> bool {
        self.state().is_cancelled.load(Relaxed)
    }

    /// The earlier name of [`cancel`](Self::cancel).
    pub fn raise(&self) {
        self.cancel();
    }

    /// Does `work` on the run's threads. If it is cancelled, the error's kind is an interrupted I/O.
    pub fn run<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let run = self.clone();
        let join_the_run = move |_thread_index| {
            THREAD_RUN.with(|thread_run| {
                thread_run.get_or_init(|| run.clone());
            });
        };
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.state().max_threads.unwrap_or_else(threads::maximum))
            .start_handler(join_the_run)
            .build()
            .map_err(io::Error::other)?;

        let result = pool.install(work);
        // A step that can do without a number may have mistaken the cancellation for a number that is out of
        // reach, and gone on. Its result must not be returned.
        if self.state().is_cut_short.load(Relaxed) {
            return Err(cancellation_error());
        }
        result
    }

    pub(crate) fn state(&self) -> &State {
        &self.0
    }
}

fn cancellation_error() -> Error {
    Error::new(ErrorKind::Io(io::ErrorKind::Interrupted), "the work was stopped")
}

/// Calls `action` with the run that this thread works for.
pub fn current<T>(action: impl FnOnce(&Run) -> T) -> T {
    THREAD_RUN.with(|thread_run| action(thread_run.get().unwrap_or(&SHARED_RUN)))
}

/// Starts a piece of work whose progress is worth showing. `reset` sets its counters.
pub fn begin(reset: impl FnOnce(&State)) {
    current(|run| {
        reset(run.state());
        *locked(&LATEST_RUN) = Some(run.clone());
    });
}

/// The run that most recently called [`begin`], or an idle one.
pub fn latest() -> Run {
    locked(&LATEST_RUN).clone().unwrap_or_default()
}

/// Fails if this thread's run has been cancelled.
pub fn ensure_not_cancelled() -> Result<()> {
    current(|run| {
        if !run.is_cancelled() {
            return Ok(());
        }
        run.state().is_cut_short.store(true, Relaxed);
        Err(cancellation_error())
    })
}

/// A writer that fails once its run is cancelled. A table may stream for minutes without any other check.
pub(crate) struct Interruptible<Out>(pub Out);

impl<Out: io::Write> io::Write for Interruptible<Out> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // `write_all` would try again after an error of the kind `Interrupted`.
        ensure_not_cancelled().map_err(io::Error::other)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
