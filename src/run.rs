//! One caller's work, with its own threads, its progress, and a way to stop it.

use std::cell::OnceCell;
use std::io;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex};
use std::time::Instant;

use crate::error::{Error, ErrorKind, Result};
use crate::threads::{self, locked};

thread_local! {
    /// The run that this thread was started for.
    static OWN: OnceCell<Run> = const { OnceCell::new() };
}
/// The run of all work that is done outside [`Run::run`].
static SHARED: LazyLock<Run> = LazyLock::new(Run::default);
/// The run that last began something worth showing.
static LATEST: Mutex<Option<Run>> = Mutex::new(None);

/// One caller's work. It has its own threads, and another thread can watch it or stop it without
/// touching any other run. Its clones are the same run.
///
/// ```
/// use treeplot::{Batch, Format, Options, Run, Tree};
///
/// let run = Run::with_threads(2);
/// let batch = Batch::parse(&["1..100"], false)?;
/// run.run(|| batch.write(Format::Newick, &Options::default(), std::io::sink()))?;
/// assert_eq!(run.progress().done, 100);
/// run.raise();
/// assert!(run.run(|| Tree::from_number(10_u64.pow(16))).is_err());
/// # Ok::<(), treeplot::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Run(pub(crate) Arc<State>);

/// The same as [`Run`].
pub type Interrupt = Run;

#[derive(Debug, Default)]
pub struct State {
    max_threads: Option<usize>,
    is_raised: AtomicBool,
    /// Whether some step has ended early for that reason.
    is_cut_short: AtomicBool,
    pub trees: AtomicU64,
    pub trees_done: AtomicU64,
    /// Where the running count ends, or 0.
    pub count_limit: AtomicU64,
    pub count_done: AtomicU64,
    /// The limit and the share done when a watcher first saw that count, and the time. The clock is
    /// the watcher's, since WebAssembly has none for the count to read.
    pub first_seen: Mutex<Option<(u64, f64, Instant)>>,
}

impl Run {
    /// A run on at most this many threads. The default has one for each core.
    pub fn with_threads(most: usize) -> Self {
        Self(Arc::new(State { max_threads: Some(most.max(1)), ..State::default() }))
    }

    /// Makes all work of this run end at its next step.
    pub fn raise(&self) {
        self.0.is_raised.store(true, Relaxed);
    }

    /// Does `work` on the run's threads. Once it is stopped, the error's kind is an interrupted I/O.
    pub fn run<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let run = self.clone();
        let join = move |_| OWN.with(|own| drop(own.set(run.clone())));
        let threads = self.0.max_threads.unwrap_or_else(threads::wanted);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        let pool = pool.start_handler(join).build().map_err(io::Error::other)?;
        let result = pool.install(work);
        // A step that makes do without a number may have taken the stop for one out of reach.
        if self.0.is_cut_short.load(Relaxed) { Err(stopped()) } else { result }
    }
}

fn stopped() -> Error {
    Error::new(ErrorKind::Io(io::ErrorKind::Interrupted), "the work was stopped")
}

/// Calls `action` with the run that this thread works for.
pub fn current<T>(action: impl FnOnce(&Run) -> T) -> T {
    OWN.with(|own| action(own.get().unwrap_or(&SHARED)))
}

/// Starts a piece of work that is worth showing. `reset` sets its counters.
pub fn begin(reset: impl FnOnce(&State)) {
    current(|run| {
        reset(&run.0);
        *locked(&LATEST) = Some(run.clone());
    });
}

pub fn latest() -> Run {
    locked(&LATEST).clone().unwrap_or_default()
}

/// Fails if this thread's run has been stopped.
pub fn ensure_not_stopped() -> Result<()> {
    current(|Run(state)| match state.is_raised.load(Relaxed) {
        true => {
            state.is_cut_short.store(true, Relaxed);
            Err(stopped())
        }
        false => Ok(()),
    })
}

/// A writer that fails once its run is stopped. A table may stream for minutes with no count to stop at.
pub(crate) struct Interruptible<Out>(pub Out);

impl<Out: io::Write> io::Write for Interruptible<Out> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // `write_all` would try again after an error of the kind `Interrupted`.
        ensure_not_stopped().map_err(io::Error::other)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
