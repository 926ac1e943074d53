//! A bar on standard error, if that is a terminal.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// A run shorter than this shows no bar.
const BAR_AFTER: Duration = Duration::from_millis(300);
const TEMPLATE: &str = "[{bar:30}] {human_pos}/{human_len} {msg}{elapsed}";

/// How far a claim about round-off has come in running its floats.
#[derive(Default)]
pub struct FloatCount {
    done: AtomicU64,
    planned: AtomicU64,
}

impl FloatCount {
    pub fn set(&self, done: u64, planned: u64) {
        self.done.store(done, Ordering::Relaxed);
        self.planned.store(planned, Ordering::Relaxed);
    }
}

pub struct Progress {
    started: Instant,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub fn new() -> Progress {
        let started = Instant::now();
        Progress { started, bar: None }
    }

    pub fn show_floats(&mut self, floats: &FloatCount) {
        let [done, planned] = [&floats.done, &floats.planned].map(|n| n.load(Ordering::Relaxed));
        match done < planned {
            true => self.show(done, planned, "floats "),
            false => self.show(done, planned, "floats; replay now runs them again "),
        }
    }

    pub fn show(&mut self, done: u64, total: u64, what: &'static str) {
        if total < 2 || self.started.elapsed() < BAR_AFTER {
            return;
        }
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template(TEMPLATE);
            ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr())
                .with_style(style.expect("the template is valid").progress_chars("=> "))
                .with_elapsed(self.started.elapsed())
        });
        bar.set_message(what);
        bar.set_length(total.max(done));
        bar.set_position(done);
    }

    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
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
