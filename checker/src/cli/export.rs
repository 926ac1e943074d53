//! `pappus export`: a trace's theorem for a proof assistant.

use std::path::Path;

use super::args::ExportOptions;
use super::destination::Destination;
use super::exit::{Exit, Failure};
use super::replayed::Replayed;
use super::terminal::tell;
use crate::coq;

pub fn run(options: &ExportOptions) -> Result<Exit, Failure> {
    let destination = Destination::new(options.out.as_deref())?;
    let replayed = Replayed::open(&options.trace)?;
    let script = coq::export(&replayed.trace, &replayed.theorem)
        .map_err(|reason| format!("cannot export {}: {reason}", options.trace.display()))?;
    destination.write(&script)?;
    // A pipe or a device is not what coqc will be given.
    if let Some(file) = options.out.as_deref().filter(|out| is_named_file(out))
        && !coq::is_file_name(file)
    {
        let rule = "it wants a letter, then letters, digits or _, and then .v";
        let name = file.display();
        tell(
            "warning",
            &format!("coqc will refuse the name {name}: {rule}"),
        );
    }
    Ok(Exit::Success)
}

fn is_named_file(out: &Path) -> bool {
    out.is_file() && !out.starts_with("/dev")
}
