//! Runs library calls for the extension module, and turns their errors into Python exceptions.
//!
//! A call can take minutes. So it runs without the interpreter's lock, which lets other Python
//! threads continue, and Ctrl-C interrupts it.

use std::io;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::{PyFileExistsError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use treeplot::{Error, ErrorKind, Run, Spelling};

pyo3::import_exception!(treeplot, OutOfReach);

/// The maximum delay before a signal such as Ctrl-C is noticed.
const SIGNAL_CHECK_INTERVAL: Duration = Duration::from_millis(50);

/// The Python exception for a library error. Its message writes options as keyword arguments.
pub fn to_exception(error: Error) -> PyErr {
    let message = Spelling::Python.format(error.diagnostic());
    match error.kind() {
        ErrorKind::OutOfReach => OutOfReach::new_err(message),
        ErrorKind::Io(kind) => io::Error::new(kind, message).into(),
        ErrorKind::Protected => PyFileExistsError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

/// Runs `work` on a new thread and returns its result. The calling thread only waits, because
/// Python's signal handlers have to run on it.
pub fn wait_for<T: Send + 'static>(
    python: Python<'_>,
    work: impl FnOnce() -> treeplot::Result<T> + Send + 'static,
) -> PyResult<T> {
    // A `Run` is the handle by which this thread can cancel the work.
    let run = Run::default();
    let worker_run = run.clone();
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        // Sending fails after an interrupt, when nobody is waiting for the result.
        let _ = sender.send(worker_run.run(work));
    })?;

    python.detach(move || receive_or_interrupt(&receiver, &run))
}

/// Waits for the worker's result. If a signal handler raises an exception first, cancels `run`
/// and returns that exception.
fn receive_or_interrupt<T>(receiver: &Receiver<treeplot::Result<T>>, run: &Run) -> PyResult<T> {
    loop {
        match receiver.recv_timeout(SIGNAL_CHECK_INTERVAL) {
            Ok(result) => return result.map_err(to_exception),
            // The worker has panicked.
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("treeplot failed: see standard error"));
            }
            Err(RecvTimeoutError::Timeout) => {}
        }

        // Taking the interpreter's lock can fail, since a daemon thread may still be waiting here at shutdown.
        if let Some(Err(exception)) = Python::try_attach(|python| python.check_signals()) {
            run.cancel();
            return Err(exception);
        }
    }
}
