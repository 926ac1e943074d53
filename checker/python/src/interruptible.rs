//! Long work that neither holds the GIL nor ignores Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use pyo3::prelude::*;

const LOOK_FOR_SIGNALS_EVERY: Duration = Duration::from_millis(40);

/// Python handles signals only in its main thread, so the work gets another. After a signal its
/// flag is set and nobody waits for it, since a replay does not look at the flag.
pub fn run<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&AtomicBool) -> T + Send + 'static,
) -> PyResult<T> {
    let is_abandoned = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_abandoned);
    // Nothing is sent: dropping the sender says that the work has ended, in whatever way.
    let (busy, mut idle) = mpsc::channel::<()>();
    let worker = thread::Builder::new().spawn(move || {
        let _busy = busy;
        work(&flag)
    })?;
    loop {
        let idle = &mut idle;
        let waited = py.detach(move || idle.recv_timeout(LOOK_FOR_SIGNALS_EVERY));
        if waited == Err(RecvTimeoutError::Disconnected) {
            return Ok(worker.join().unwrap_or_else(|p| panic::resume_unwind(p)));
        }
        py.check_signals()
            .inspect_err(|_| is_abandoned.store(true, Ordering::Relaxed))?;
    }
}
