//! A claim made ready for the search, with its interval and bound checked for sense.

mod constants;
mod prepared;
mod range;

pub use prepared::PreparedClaim;
pub use range::ClaimedRange;
