//! How many floats a trace may run (spec/format2.md, "Work").

use super::kernel::Kernel;

/// What the limit on a trace's work allows for running floats.
pub struct RunBudget {
    pub floats: u64,
    /// The bytes of a run piece pay for this many.
    pub window: u64,
}

impl RunBudget {
    pub fn new(kernel: &Kernel) -> RunBudget {
        let program = &kernel.problem.approximation;
        let steps = 4 * (program.nodes() + program.values.len() + 16);
        let each = steps as u64 * u64::from(kernel.bits / 64 + 8).pow(2);
        // A run piece has over 112 bytes, and a sixteenth of the most work is left for the others.
        let paid = ((112 << 20) / each).clamp(16, 4_096);
        RunBudget {
            floats: (15 << 34) / each,
            window: 1 << paid.ilog2(),
        }
    }
}
