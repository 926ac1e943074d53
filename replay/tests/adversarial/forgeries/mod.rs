//! Traces with valid hashes that lie, each refused for the expected reason. Where it can be done,
//! the statement is really false and only one check stands in its way. An honest neighbour shows
//! that the forgery is otherwise in order, or that a limit is where the specification puts it.
//!
//! If `PAPPUS_FORGERIES` names a folder, all of them are also written there for other replays.

mod bytes;
mod definedness;
mod format2;
mod pieces;
mod roots;
mod sizes;
mod statement;
mod sturm;
mod values;
mod work;

use crate::model::Trace;
use std::{env, fs, path::Path};

const REVERSED: &str = "the interval is reversed";
const MISSTATED: &str = "the error at the witness is misstated";
const DIVISOR: &str = "a divisor may be zero";
const UNDEFINED: &str = "a value is undefined";
const DOMAIN: &str = "an argument may leave its domain";
const REMAINDER: &str = "a Taylor remainder is too small";
const LEAVES_RANGE: &str = "the error polynomial leaves its recorded range";

fn outcome(name: &str, file: &[u8]) -> Result<(), String> {
    if let Some(folder) = env::var_os("PAPPUS_FORGERIES") {
        fs::create_dir_all(&folder).unwrap();
        fs::write(Path::new(&folder).join(format!("{name}.trace")), file).unwrap();
    }
    let theorem = pappus_replay::replay(file);
    theorem.map(drop).map_err(|reason| reason.to_string())
}

#[track_caller]
fn refused_file(name: &str, file: &[u8], reason: &str) {
    assert_eq!(outcome(name, file), Err(reason.into()), "{name}");
}

#[track_caller]
fn refused(name: &str, trace: Trace, reason: &str) {
    refused_file(name, &trace.file(), reason);
}

#[track_caller]
fn piece_refused(name: &str, trace: Trace, reason: &str) {
    refused(name, trace, &format!("piece 1: {reason}"));
}

#[track_caller]
fn accepted(name: &str, trace: Trace) {
    let name = format!("honest-{name}");
    assert_eq!(outcome(&name, &trace.file()), Ok(()), "{name}");
}

/// For a trace that is within the limits, but would take long to verify or is not a proof.
#[track_caller]
fn admitted(name: &str, trace: Trace) {
    refused(&format!("within-{name}"), trace.reversed(), REVERSED);
}
