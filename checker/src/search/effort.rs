//! The effort limit. It counts operations, not time, so a verdict does not depend on the machine.

use std::cell::Cell;

use super::tuning::{BASE_EFFORT, DEAREST_MODELS, EFFORT_PER_BIT, MOST_EFFORT};
use crate::numeric::meter;

/// In the meter's units.
const MILLISECOND: u64 = 1_000_000;

pub struct Effort<'a> {
    first_reading: u64,
    /// These two are in milliseconds.
    limit: u64,
    dearest_model: Cell<u64>,
    should_stop: &'a dyn Fn() -> bool,
}

impl<'a> Effort<'a> {
    pub fn new(accuracy: u32, should_stop: &'a dyn Fn() -> bool) -> Effort<'a> {
        Effort {
            first_reading: meter::reading(),
            limit: BASE_EFFORT + EFFORT_PER_BIT * u64::from(accuracy),
            dearest_model: Cell::new(0),
            should_stop,
        }
    }

    /// A large claim gets a limit to match, so that it has as many attempts as its degree needs.
    pub fn allow_for_models_of(&self, cost: u64) {
        self.dearest_model
            .set(self.dearest_model.get().max(cost / MILLISECOND));
    }

    pub fn is_past(&self, milliseconds: u64) -> bool {
        meter::reading() - self.first_reading > milliseconds * MILLISECOND
    }

    pub fn is_past_models(&self, count: u64) -> bool {
        self.is_past(count * self.dearest_model.get())
    }

    pub fn is_used_up(&self) -> bool {
        self.is_past(
            self.limit
                .max((DEAREST_MODELS * self.dearest_model.get()).min(MOST_EFFORT)),
        )
    }

    /// Whether the caller wants the search to end.
    pub fn is_stopped(&self) -> bool {
        (self.should_stop)()
    }
}
