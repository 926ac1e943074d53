//! Works on many claims at once and reports on them in order.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::exit::Failure;
use super::progress::{FloatCount, Progress};
use crate::api::stack::STACK_BYTES;

/// Results are printed this often. Waking up for each would cost a tenth of a typical proof.
const PRINT_EVERY: Duration = Duration::from_millis(40);
/// This many sources are split in a row, while the code for that is in the processor's cache.
const SPLIT_TOGETHER: usize = 16;
/// But fewer, if a thread would otherwise get less than this many batches.
const BATCHES_PER_THREAD: usize = 4;

pub struct Workers {
    pool: ThreadPool,
    /// For the work to fill in. It is shown if there is only one part.
    pub floats: FloatCount,
}

/// The result of part `part` of `parts` that source number `source` was split into.
struct Finished<R> {
    source: usize,
    part: usize,
    parts: usize,
    result: R,
}

impl Workers {
    pub fn new(jobs: Option<u16>) -> Result<Workers, Failure> {
        let cores = || thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let pool = ThreadPoolBuilder::new()
            .num_threads(jobs.map_or_else(cores, usize::from))
            .stack_size(STACK_BYTES)
            .build()
            .map_err(|error| format!("cannot start the worker threads: {error}"))?;
        let floats = FloatCount::default();
        Ok(Workers { pool, floats })
    }

    /// Splits each source into one or more parts, works on the parts, and prints their results in
    /// the order of the input. A failed write stops the work that has not begun.
    pub fn run<S: Sync, P: Send, R: Send>(
        &self,
        sources: &[S],
        split: impl Fn(usize, &S) -> Vec<P> + Sync,
        work: impl Fn(P) -> R + Sync,
        out: &mut dyn Write,
        mut print: impl FnMut(&mut dyn Write, R) -> io::Result<()>,
    ) -> io::Result<()> {
        let stopped = AtomicBool::new(false);
        let (split, work, stopped) = (&split, &work, &stopped);
        let (results, arrivals) = mpsc::channel();
        // Nothing is sent on this one: it wakes the printer when the last task drops its end.
        let (busy, idle) = mpsc::channel::<()>();
        let mut queue = InOrder::new(sources.len());
        let per_thread = sources.len() / self.pool.current_num_threads();
        let together = (per_thread / BATCHES_PER_THREAD).clamp(1, SPLIT_TOGETHER);
        self.pool.in_place_scope_fifo(|scope| {
            for (batch, items) in sources.chunks(together).enumerate() {
                let (results, busy) = (results.clone(), busy.clone());
                scope.spawn_fifo(move |scope| {
                    let wanted = items
                        .iter()
                        .take_while(|_| !stopped.load(Ordering::Relaxed));
                    for (source, item) in (batch * together..).zip(wanted) {
                        let split = split(source, item);
                        let parts = split.len();
                        for (part, input) in split.into_iter().enumerate() {
                            let (results, busy) = (results.clone(), busy.clone());
                            scope.spawn_fifo(move |_| {
                                if !stopped.load(Ordering::Relaxed) {
                                    let result = work(input);
                                    _ = results.send(Finished {
                                        source,
                                        part,
                                        parts,
                                        result,
                                    });
                                }
                                drop(busy);
                            });
                        }
                    }
                });
            }
            drop(busy);
            let mut progress = Progress::new();
            loop {
                let ended = idle.recv_timeout(PRINT_EVERY) == Err(RecvTimeoutError::Disconnected);
                arrivals.try_iter().for_each(|done| queue.insert(done));
                let printed = progress.suspend(|| {
                    while let Some(result) = queue.next() {
                        print(out, result)?;
                    }
                    out.flush()
                });
                if ended || printed.is_err() {
                    stopped.store(true, Ordering::Relaxed);
                    return printed;
                }
                match queue.expected {
                    1 => progress.show_floats(&self.floats),
                    parts => progress.show(queue.arrived as u64, parts as u64, ""),
                }
            }
        })
    }
}

/// Holds results back until all before them have come.
struct InOrder<R> {
    waiting: BTreeMap<(usize, usize), Finished<R>>,
    due: (usize, usize),
    arrived: usize,
    /// Grows as sources turn out to have many parts.
    expected: usize,
}

impl<R> InOrder<R> {
    fn new(sources: usize) -> InOrder<R> {
        InOrder {
            waiting: BTreeMap::new(),
            due: (0, 0),
            arrived: 0,
            expected: sources,
        }
    }

    fn insert(&mut self, done: Finished<R>) {
        self.arrived += 1;
        if done.part == 0 {
            self.expected += done.parts - 1;
        }
        self.waiting.insert((done.source, done.part), done);
    }

    fn next(&mut self) -> Option<R> {
        let done = self.waiting.remove(&self.due)?;
        self.due = match done.part + 1 == done.parts {
            true => (done.source + 1, 0),
            false => (done.source, done.part + 1),
        };
        Some(done.result)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_leave_in_input_order_however_they_arrive() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..50 {
            let sizes: Vec<_> = (0..8).map(|_| random.usize(1..4)).collect();
            let parts_of = |source: usize| (0..sizes[source]).map(move |part| (source, part));
            let ordered: Vec<_> = (0..sizes.len()).flat_map(parts_of).collect();
            let mut shuffled = ordered.clone();
            random.shuffle(&mut shuffled);
            let (mut queue, mut left) = (InOrder::new(sizes.len()), Vec::new());
            for (source, part) in shuffled {
                queue.insert(Finished {
                    source,
                    part,
                    parts: sizes[source],
                    result: (source, part),
                });
                left.extend(std::iter::from_fn(|| queue.next()));
            }
            assert_eq!(left, ordered);
            assert_eq!(queue.expected, ordered.len());
        }
    }
}
