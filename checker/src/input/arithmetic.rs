//! The keys that say how the approximation is computed, and in what its error is measured.

use super::draft::Draft;
use super::fields::Key;
use super::graph::Arithmetic;
use super::span::{Parsed, Span};
use crate::statement::{Format, Unit};

const FORMATS: [(Option<Format>, &[&str]); 5] = [
    (
        Some(Format::Binary64),
        &["binary64", "double", "f64", "float64"],
    ),
    (
        Some(Format::Binary32),
        &["binary32", "single", "f32", "float32"],
    ),
    (
        Some(Format::Binary16),
        &["binary16", "half", "f16", "float16", "fp16"],
    ),
    (Some(Format::Bfloat16), &["bfloat16", "bf16"]),
    (Some(Format::E5m2), &["e5m2"]),
];
pub const REAL: [&str; 2] = ["real", "exact"];
pub const AS_WRITTEN: [&str; 2] = ["as-written", "as_written"];
const SWITCH: [(bool, &[&str]); 2] = [(true, &["true"]), (false, &["false"])];

#[derive(Clone, Copy, PartialEq)]
enum Measure {
    Absolute,
    Relative,
    Ulp,
}

const MEASURES: [(Measure, &[&str]); 3] = [
    (Measure::Absolute, &["absolute", "abs"]),
    (Measure::Relative, &["relative", "rel"]),
    (Measure::Ulp, &["ulp", "ulps"]),
];

/// The format that a key names. `exact` has its words for none.
pub fn format(draft: &Draft, key: Key, exact: &[&str]) -> Parsed<Option<Format>> {
    let mut choices = FORMATS.to_vec();
    choices.extend((!exact.is_empty()).then_some((None, exact)));
    Ok(draft.choice(key, &choices)?.flatten())
}

/// `None` for real arithmetic.
pub fn arithmetic(draft: &Draft) -> Parsed<Option<Arithmetic>> {
    let input = format(draft, Key::Input, &[])?;
    let fma = draft.choice(Key::Fma, &SWITCH)? == Some(true);
    if let Ok(Some(())) = draft.choice(Key::Arithmetic, &[((), &AS_WRITTEN)]) {
        return draft.place(Key::Arithmetic).fail("`as-written` needs typed code, such as a whole function; for a formula or a list, name a format");
    }
    let Some(operations) = format(draft, Key::Arithmetic, &REAL)? else {
        // A reader would take either key to mean that round-off is covered.
        return match [(Key::Input, input.is_some()), (Key::Fma, fma)]
            .iter()
            .find(|it| it.1)
        {
            Some(&(key, _)) => draft.place(key).fail(format!(
                "`{}` is about round-off, so `arithmetic` must name a format",
                key.name()
            )),
            None => Ok(None),
        };
    };
    Ok(Some(Arithmetic {
        operations,
        input: input.unwrap_or(operations),
        output: format(draft, Key::Output, &[])?.unwrap_or(operations),
        fma,
    }))
}

/// `computed` is the format of the approximation's result, if it rounds. `bound_in_ulps` is the
/// place of a bound with that unit.
pub fn unit(draft: &Draft, computed: Option<Format>, bound_in_ulps: Option<Span>) -> Parsed<Unit> {
    let output = computed.or(format(draft, Key::Output, &[])?);
    let place = bound_in_ulps.unwrap_or(draft.place(Key::Error));
    let unit = match (draft.choice(Key::Error, &MEASURES)?, bound_in_ulps) {
        (Some(Measure::Ulp), _) | (None, Some(_)) => {
            let cause = "an error in ulps needs a format: give `arithmetic` to include round-off, \
                         or `output` alone to leave it out";
            return output.map(Unit::Ulp).ok_or_else(|| place.mistake(cause));
        }
        (Some(_), Some(_)) => return place.fail("the bound is in ulps, but `error` is not `ulp`"),
        (Some(Measure::Relative), None) => Unit::Relative,
        (Some(Measure::Absolute) | None, None) => Unit::Absolute,
    };
    match draft.own.get(Key::Output).filter(|_| computed.is_none()) {
        Some(field) => field.value.span().fail(
            "in real arithmetic nothing is rounded, and `output` only names the format of an error \
             in ulps; give `arithmetic` to include round-off",
        ),
        None => Ok(unit),
    }
}
