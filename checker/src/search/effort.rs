//! The effort limit. It counts operations, not time, so a verdict does not depend on the machine.

use std::time::Instant;

/// One unit is roughly a nanosecond on a current processor.
pub const MILLISECOND: u64 = 1_000_000;

pub struct Effort {
    spent: u64,
    limit: u64,
    deadline: Option<Instant>,
}

/// The cost of this many products of two intervals, each with its sum.
pub fn of_products(count: u64, bits: u32) -> u64 {
    let words = u64::from(bits / 64);
    count * (130 + 25 * words + words * words)
}

/// The cost of building a Sturm sequence.
pub fn of_sturm(degree: usize, coefficient_bits: usize) -> u64 {
    let words = (degree * coefficient_bits / 64) as u64;
    (degree * degree) as u64 * (300 + 4 * words * words)
}

impl Effort {
    pub fn new(accuracy: u32, deadline: Option<Instant>) -> Effort {
        let limit = (2_000 + 10 * u64::from(accuracy)) * MILLISECOND;
        Effort {
            spent: 0,
            limit,
            deadline,
        }
    }

    pub fn spend(&mut self, cost: u64) {
        self.spent += cost;
    }

    pub fn is_past(&self, milliseconds: u64) -> bool {
        self.spent > milliseconds * MILLISECOND
    }

    pub fn is_used_up(&self) -> bool {
        self.spent > self.limit
    }

    pub fn timed_out(&self) -> bool {
        self.deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
    }
}
