//! Tests of reading, from bytes or options to the claim or the message.

mod dandelion;
mod diagnostics;
mod files;
mod flags;
mod formulas;
mod library;
mod limits;
mod misreads;
mod programs;
mod properties;

use super::{Entry, InputError, read_claims};
use crate::statement::{Bound, Claim};
use flags::{Options, claim_from_options};

/// A claim on one line, with named values written out: function, approximation, interval, kind of error and bound.
fn summary(Claim { problem, bound }: &Claim) -> String {
    let bound = match bound {
        None => "none".into(),
        Some(Bound::Magnitude(magnitude)) => magnitude.to_string(),
        Some(Bound::Range(low, high)) => format!("{low} to {high}"),
    };
    let problem = problem.plain().map_or(problem.clone(), Into::into);
    let kind = &problem.unit.name()[..3];
    let [start, end] = &problem.interval_texts()[0];
    let (function, approximation) = (&problem.function, &problem.approximation);
    format!(
        "{function} | {approximation} | {} to {} | {kind} {bound}",
        start, end
    )
}

fn entries(file: impl AsRef<[u8]>) -> Vec<Entry> {
    read_claims("file", file.as_ref(), "".as_ref())
}

fn only(file: impl AsRef<[u8]>) -> Result<Claim, InputError> {
    let [entry] = <[Entry; 1]>::try_from(entries(file)).unwrap();
    assert_eq!(entry.label, None);
    entry.claim
}

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> String {
    summary(&only(file).unwrap())
}

fn options(approximation: &str) -> Options<'_> {
    Options {
        function: "0",
        approximation,
        interval: "[0, 1]",
        ..Options::default()
    }
}

fn approximation(text: &str) -> Result<String, InputError> {
    claim_from_options(&options(text)).map(|claim| claim.problem.approximation.to_string())
}

/// Each text must read as the same tree as the plain formula beside it.
#[track_caller]
fn assert_formulas(cases: &[(&str, &str)]) {
    let tree = |text: &str| {
        claim_from_options(&options(text))
            .map(|claim| summary(&claim))
            .map_err(|error| error.to_string())
    };
    let differs = |(text, plain): &&(&str, &str)| tree(plain).is_err() || tree(text) != tree(plain);
    let wrong: Vec<_> = cases
        .iter()
        .filter(differs)
        .map(|(text, plain)| (text, tree(text), plain))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Reading each input must fail with a message that holds the words beside it.
#[track_caller]
fn assert_refused<T, S: AsRef<str>>(
    read: impl Fn(S) -> Result<T, InputError>,
    cases: impl IntoIterator<Item = (S, &'static str)>,
) {
    let mut wrong = Vec::new();
    for (input, words) in cases {
        let start: String = input.as_ref().chars().take(200).collect();
        let message = read(input).err().map(|error| error.to_string());
        if !message
            .as_ref()
            .is_some_and(|message| message.contains(words))
        {
            wrong.push((start, words, message));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// A whole claim file, with `lines` in place of the lines that have the same keys.
fn file_with(lines: &str) -> String {
    let defaults = [
        ("function", "'exp(x)'"),
        ("coefficients", "[1, 1]"),
        ("interval", "[0, 1]"),
        ("bound", "1"),
    ];
    let replaced = lines.replace("approximation", "coefficients");
    let kept = defaults
        .iter()
        .filter(|(key, _)| !replaced.lines().any(|line| line.starts_with(key)));
    kept.map(|(key, value)| format!("{key} = {value}\n"))
        .collect::<String>()
        + lines
}
