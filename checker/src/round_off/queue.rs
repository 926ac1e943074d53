//! The segments that wait to be refined.

use std::collections::BTreeMap;

use super::segment::Segment;
use super::target::Height;
use crate::numeric::Interval;

/// Segments by their height. Among equals the newest comes first, which follows a trouble spot down.
#[derive(Default)]
pub struct Queue {
    segments: BTreeMap<(Height, u64), Segment>,
    arrivals: u64,
    /// How many floats the segments hold.
    pub floats: u128,
}

impl Queue {
    pub fn push(&mut self, segment: Segment, measure: impl Fn(&Interval) -> Interval) {
        let height = segment
            .range
            .as_ref()
            .map(|range| Height::of(&measure(range)));
        self.arrivals += 1;
        self.floats += u128::from(segment.ranks.count());
        (self.segments).insert((height.unwrap_or(Height::UNKNOWN), self.arrivals), segment);
    }

    pub fn pop(&mut self) -> Option<Segment> {
        let (_, segment) = self.segments.pop_last()?;
        self.floats -= u128::from(segment.ranks.count());
        Some(segment)
    }

    pub fn into_segments(self) -> Vec<Segment> {
        self.segments.into_values().collect()
    }
}
