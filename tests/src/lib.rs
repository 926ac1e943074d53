//! Tests that drive the built programs. Each module covers one thing a user does.
#![cfg(test)]

mod archive;
mod audit_page;
mod claims_manual;
mod commands;
mod desk;
mod programs;
mod show;
mod terminal;
mod verify;
