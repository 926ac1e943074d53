//! Replay against traces from a sender who is not to be trusted. Nothing here uses the checker.
//!
//! These tests are one program, because a mutation run links every test program once a mutant.

mod archive;
mod command;
mod damage;
mod falsify;
mod falsify_code;
mod forgeries;
mod model;
mod printing;
mod printing2;
mod resources;
