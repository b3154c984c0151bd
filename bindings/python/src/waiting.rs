//! Work that leaves the interpreter free, and ends on Ctrl-C.

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::{PyFileExistsError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use treeplot::{Error, ErrorKind, Run, Spelling};

pyo3::import_exception!(treeplot, OutOfReach);

/// How long a signal may go unseen.
const PATIENCE: Duration = Duration::from_millis(50);

pub fn exception(error: Error) -> PyErr {
    let message = Spelling::Python.respell(&error.to_string());
    match error.kind() {
        ErrorKind::OutOfReach => OutOfReach::new_err(message),
        ErrorKind::Io(kind) => io::Error::new(kind, message).into(),
        ErrorKind::Protected => PyFileExistsError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

/// Runs `work` on another thread, since Python handles signals only on the one that called.
pub fn wait_for<T: Send + 'static>(
    python: Python<'_>,
    work: impl FnOnce() -> treeplot::Result<T> + Send + 'static,
) -> PyResult<T> {
    let interrupt = Run::default();
    let (sender, receiver) = mpsc::channel();
    let watched = interrupt.clone();
    std::thread::Builder::new().spawn(move || drop(sender.send(watched.run(work))))?;
    python.detach(move || {
        loop {
            match receiver.recv_timeout(PATIENCE) {
                Ok(result) => return result.map_err(exception),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("treeplot failed: see standard error"));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            // A daemon thread may still be waiting while the interpreter shuts down.
            if let Some(Err(signal)) = Python::try_attach(|python| python.check_signals()) {
                interrupt.raise();
                return Err(signal);
            }
        }
    })
}
