//! Tests that drive the built programs. Each module covers one thing a user does.
#![cfg(test)]

mod claims_manual;
mod programs;
