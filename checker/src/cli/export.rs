//! `pappus export`: a trace's theorem for a proof assistant.

use super::args::ExportOptions;
use super::destination::Destination;
use super::exit::{Exit, Failure};
use super::show::Replayed;
use crate::coq;

pub fn run(options: &ExportOptions) -> Result<Exit, Failure> {
    let destination = Destination::new(options.out.as_deref())?;
    let replayed = Replayed::open(&options.trace)?;
    let script = coq::export(&replayed.trace, &replayed.theorem)
        .map_err(|reason| format!("cannot export {}: {reason}", options.trace.display()))?;
    destination.write(&script)?;
    Ok(Exit::Success)
}
