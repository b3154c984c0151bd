//! Work that leaves the interpreter free, and ends on Ctrl-C.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use treeplot::{Error, ErrorKind, Interrupt};

pyo3::import_exception!(treeplot, OutOfReach);

/// How long a signal may go unseen.
const PATIENCE: Duration = Duration::from_millis(50);

pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error.kind() {
        ErrorKind::OutOfReach => OutOfReach::new_err(message),
        ErrorKind::Io(kind) => io::Error::new(kind, message).into(),
        _ => PyValueError::new_err(message),
    }
}

/// Runs `work` on another thread, since Python handles signals only on the one that called.
/// It is given a flag that is set once nobody waits for it.
pub fn wait_for<T: Send + 'static>(
    python: Python<'_>,
    work: impl FnOnce(Arc<AtomicBool>) -> treeplot::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (interrupt, is_abandoned) = (Interrupt::default(), Arc::new(AtomicBool::new(false)));
    let (sender, receiver) = mpsc::channel();
    let (watched, flag) = (interrupt.clone(), is_abandoned.clone());
    std::thread::Builder::new().spawn(move || drop(sender.send(watched.run(|| work(flag)))))?;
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
                is_abandoned.store(true, Relaxed);
                return Err(signal);
            }
        }
    })
}

/// Ends a table that streams, which may run for minutes with no count to stop at.
pub struct Stoppable<Out> {
    pub out: Out,
    pub is_abandoned: Arc<AtomicBool>,
}

impl<Out: Write> Write for Stoppable<Out> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.is_abandoned.load(Relaxed) {
            true => Err(io::ErrorKind::BrokenPipe.into()),
            false => self.out.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
