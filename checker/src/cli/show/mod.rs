//! `pappus show`: what a trace records.

mod json;
mod numbers;
mod table;
mod text;

use std::io::Write;

use super::args::ShowOptions;
use super::exit::{Exit, Failure};
use super::replayed::Replayed;
use super::terminal::{self, counted};

pub fn run(options: &ShowOptions) -> Result<Exit, Failure> {
    let replayed = Replayed::open(&options.trace)?;
    let count = replayed.pieces().len();
    let in_detail = match options.piece {
        Some(number) if (1..=count).contains(&number) => number - 1..number,
        Some(number) => {
            let pieces = counted(count, "piece");
            return Err(format!("there is no piece {number}: the trace has {pieces}").into());
        }
        None if options.verbose => 0..count,
        None => 0..0,
    };
    let mut out = terminal::stdout();
    if options.json {
        terminal::write_json_line(&mut out, &json::describe(&replayed))?;
    } else {
        text::write_summary(&mut out, &replayed)?;
        if options.piece.is_none() {
            table::write(&mut out, &replayed.trace)?;
        }
        for index in in_detail {
            text::write_piece(&mut out, index + 1, &replayed.pieces()[index])?;
        }
    }
    out.flush()?;
    Ok(Exit::Success)
}
