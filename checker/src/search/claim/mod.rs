//! A claim made ready for the search, with its interval and bound checked for sense.

mod constants;
mod prepared;
mod range;
mod segment;

pub use constants::separated;
pub use prepared::PreparedClaim;
pub use range::ClaimedRange;
pub use segment::Segment;
