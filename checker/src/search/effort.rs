//! The effort limit. It counts operations, not time, so a verdict does not depend on the machine.

use std::time::Instant;

use crate::numeric::meter;

/// In the meter's units.
const MILLISECOND: u64 = 1_000_000;

pub struct Effort {
    first_reading: u64,
    limit: u64,
    deadline: Option<Instant>,
}

impl Effort {
    pub fn new(accuracy: u32, deadline: Option<Instant>) -> Effort {
        Effort {
            first_reading: meter::reading(),
            limit: 1_800 + 10 * u64::from(accuracy),
            deadline,
        }
    }

    pub fn is_past(&self, milliseconds: u64) -> bool {
        meter::reading() - self.first_reading > milliseconds * MILLISECOND
    }

    pub fn is_used_up(&self) -> bool {
        self.is_past(self.limit)
    }

    pub fn timed_out(&self) -> bool {
        self.deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
    }
}
