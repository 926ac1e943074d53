//! Room for recursion.

use std::{panic, thread};

/// Expressions nest up to 900 deep, which can be too much for the caller's own thread.
pub const STACK_BYTES: usize = 32 << 20;

pub fn with_room<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| {
        let roomy = thread::Builder::new().stack_size(STACK_BYTES);
        match roomy.spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|p| panic::resume_unwind(p)),
            // Some targets have no threads.
            Err(_) => work(),
        }
    })
}
