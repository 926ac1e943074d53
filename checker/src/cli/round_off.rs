//! Where the error of rounded code comes from, for people and as JSON.

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::terminal::counted;
use crate::outcome::RoundOff;

pub fn as_json<S: Serializer>(found: &Option<RoundOff>, out: S) -> Result<S::Ok, S::Error> {
    let cost =
        |(operation, cost): &(String, String)| json!({ "operation": operation, "cost": cost });
    let object = |found: &RoundOff| {
        json!({
            "approximation": found.approximation,
            "rounding": found.rounding,
            "costliest": found.costliest.iter().map(cost).collect::<Value>(),
            "computed": found.computed,
            "error": found.error_at_witness,
            "floats_run": found.floats_run,
        })
    };
    found.as_ref().map(object).serialize(out)
}

/// Each name with its text. `unit` follows each figure.
pub fn fields(found: &RoundOff, unit: &str) -> [(&'static str, Option<String>); 3] {
    let shares = found.approximation.as_ref().zip(found.rounding.as_ref());
    let shares = shares.map(|(approximation, rounding)| {
        format!(
            "about {approximation}{unit} from the approximation, {rounding}{unit} from round-off"
        )
    });
    let width = found
        .costliest
        .iter()
        .map(|(_, cost)| cost.len())
        .max()
        .unwrap_or(0);
    let line =
        |(operation, cost): &(String, String)| format!("{cost:>width$}{unit}  {operation}\n");
    let run = |count| format!("{}, one by one", counted(count as usize, "float"));
    [
        ("of which", shares),
        (
            "costliest",
            Some(found.costliest.iter().map(line).collect()),
        ),
        (
            "run",
            Some(found.floats_run).filter(|count| *count > 0).map(run),
        ),
    ]
}

/// What follows x in the line of a witness.
pub fn at_witness(found: &RoundOff) -> Option<String> {
    Some(format!(
        ", where the code gives {}",
        found.computed.as_ref()?
    ))
}
