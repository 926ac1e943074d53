//! Works on many claims at once and reports on them in order.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::exit::Failure;
use crate::api::stack::STACK_BYTES;

/// Results are printed this often. Waking up for each would cost a tenth of a typical proof.
const PRINT_EVERY: Duration = Duration::from_millis(40);
/// A run shorter than this shows no progress bar.
const BAR_AFTER: Duration = Duration::from_millis(300);

pub struct Workers(ThreadPool);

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
        Ok(Workers(pool))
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
        self.0.in_place_scope_fifo(|scope| {
            for (source, item) in sources.iter().enumerate() {
                let (results, busy) = (results.clone(), busy.clone());
                scope.spawn_fifo(move |scope| {
                    if stopped.load(Ordering::Relaxed) {
                        return;
                    }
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
                progress.show(queue.arrived, queue.expected);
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

/// A bar on standard error, if that is a terminal.
struct Progress {
    started: Instant,
    bar: Option<ProgressBar>,
}

impl Progress {
    fn new() -> Progress {
        let started = Instant::now();
        Progress { started, bar: None }
    }

    fn show(&mut self, done: usize, total: usize) {
        if total < 2 || self.started.elapsed() < BAR_AFTER {
            return;
        }
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("[{bar:30}] {pos}/{len} {elapsed}");
            ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr())
                .with_style(style.expect("the template is valid").progress_chars("=> "))
                .with_elapsed(self.started.elapsed())
        });
        bar.set_length(total.max(done) as u64);
        bar.set_position(done as u64);
    }

    fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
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
