//! The search and replay against arithmetic that shares nothing with either.

mod claims;
mod programs;
mod random;
mod reference;
