//! Tests that drive the built programs. Each module covers one thing a user does.
#![cfg(test)]

mod archive;
mod audit_page;
mod claims_manual;
mod commands;
mod desk;
mod differential;
mod export;
mod frozen_examples;
mod layers;
mod pasted_code;
mod programs;
mod python_replay;
mod reach;
mod reference;
mod report;
mod show;
mod source_files;
mod terminal;
mod verdicts;
mod verify;
mod views;
