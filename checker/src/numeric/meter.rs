//! Counts this thread's arithmetic, in units of roughly a nanosecond. The count depends only on the
//! sizes of the numbers, so it is the same on every machine.

use std::cell::Cell;

thread_local! {
    static WORK: Cell<u64> = const { Cell::new(0) };
}

/// Only the difference of two readings has a meaning.
pub fn reading() -> u64 {
    WORK.get()
}

pub fn add(work: u64) {
    WORK.set(WORK.get() + work);
}

fn operation(bits: usize) -> u64 {
    let words = bits as u64 / 64;
    80 + 30 * words + words * words / 4
}

/// An operation that gave a result of this many bits, before rounding.
pub(super) fn add_operation(bits: usize) {
    add(operation(bits));
}

/// What a product of this length costs beyond an operation on the bits that it keeps.
pub(super) fn add_dropped_bits(length: usize, dropped: usize) {
    add(operation(length) - operation(length - dropped));
}

/// Products of two intervals of this precision, added to a sum in place.
pub(super) fn add_products(count: u32, bits: usize) {
    let words = bits as u64 / 64;
    add(u64::from(count) * (60 + 20 * words + 2 * words * words));
}

/// Runs a computation without counting it.
pub(super) fn unmetered<T>(compute: impl FnOnce() -> T) -> T {
    let before = reading();
    let result = compute();
    WORK.set(before);
    result
}
