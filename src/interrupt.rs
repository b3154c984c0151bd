//! Work that another thread can call off.

use std::cell::OnceCell;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::error::{Error, ErrorKind, Result};

thread_local! {
    static WATCHED: OnceCell<Interrupt> = const { OnceCell::new() };
}

/// What unwinds the work, so that no count has to pass an error up through its loops.
struct CalledOff;

/// A way to stop long work from another thread. Its clones are the same interrupt.
///
/// ```
/// use treeplot::{Interrupt, Tree};
///
/// let interrupt = Interrupt::default();
/// assert!(interrupt.run(|| Tree::from_number(10_u64.pow(9))).is_ok());
/// interrupt.raise();
/// assert!(interrupt.run(|| Tree::from_number(10_u64.pow(16))).is_err());
/// ```
#[derive(Debug, Clone, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Makes all work under this interrupt end at its next step.
    pub fn raise(&self) {
        self.0.store(true, Relaxed);
    }

    /// Does `work` on threads of its own. Once it is stopped, the error's kind is an interrupted I/O.
    ///
    /// In a program built with `panic = "abort"`, the work always runs to its end.
    pub fn run<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let interrupt = self.clone();
        let watch = move |_| WATCHED.with(|watched| drop(watched.set(interrupt.clone())));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(crate::threads::wanted());
        let pool = pool.start_handler(watch).build().map_err(io::Error::other)?;
        match catch_unwind(AssertUnwindSafe(|| pool.install(work))) {
            Ok(result) => result,
            Err(cause) if cause.is::<CalledOff>() => {
                Err(Error::new(ErrorKind::Io(io::ErrorKind::Interrupted), "the work was stopped"))
            }
            Err(cause) => resume_unwind(cause),
        }
    }
}

/// Ends the work on this thread if it has been called off.
pub(crate) fn check() {
    let is_raised =
        |watched: &OnceCell<Interrupt>| watched.get().is_some_and(|it| it.0.load(Relaxed));
    if cfg!(panic = "unwind") && WATCHED.with(is_raised) {
        resume_unwind(Box::new(CalledOff));
    }
}

/// A writer that stops work that is called off. A table may stream for minutes with no count to stop at.
pub(crate) struct Interruptible<Out>(pub Out);

impl<Out: io::Write> io::Write for Interruptible<Out> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // A buffer that is dropped while the work unwinds still writes what it holds.
        if !std::thread::panicking() {
            check();
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
