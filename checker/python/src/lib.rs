//! `pappus._native`: the Rust API, one to one. The Python files beside it give it its manners.

mod claim;
mod interruptible;
mod theorem;

/// The very source of `pappus-replay`, so that the wheel's command cannot differ from it.
#[allow(dead_code)]
#[path = "../../../replay/src/main.rs"]
mod replay_command;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::claim::{Claim, Outcome, build, read_file};
    #[pymodule_export]
    use crate::theorem::{Theorem, replay, report};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_pappus(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| pappus::run_command(arguments))
    }

    #[pyfunction]
    fn run_replay(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| crate::replay_command::run(&arguments))
    }
}
