//! Long work that frees the interpreter and stops on Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::persistence::ShouldStop;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(25);
/// The work gets as much stack as a main thread has.
const STACK_SIZE: usize = 8 << 20;

/// Does `work` on a thread of its own, because only Python's main thread can see a signal. After a signal, this
/// raises at once and tells the work to stop. Whatever the work then returns is dropped.
pub(super) fn interruptible<T: Send + 'static>(
    python: Python<'_>,
    work: impl FnOnce(ShouldStop<'_>) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = mpsc::channel();
    let is_interrupted = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_interrupted);
    thread::Builder::new()
        .name("homtrim".into())
        .stack_size(STACK_SIZE)
        .spawn(move || _ = sender.send(work(&|| flag.load(Ordering::Relaxed))))?;
    python.detach(move || {
        loop {
            match receiver.recv_timeout(SIGNAL_INTERVAL) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("HomTrim met a fault of its own, which it has printed"));
                }
                Err(RecvTimeoutError::Timeout) => {
                    // Attaching fails while the interpreter shuts down, and then there are no signals to check.
                    if let Some(Err(interruption)) = Python::try_attach(|python| python.check_signals()) {
                        is_interrupted.store(true, Ordering::Relaxed);
                        return Err(interruption);
                    }
                }
            }
        }
    })
}
