//! A claim as the flags of the command give it.

use std::path::Path;

use crate::input::{Given, InputError, Setting, read_keys};
use crate::statement::Claim;

#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    pub function: &'a str,
    pub approximation: &'a str,
    pub interval: &'a str,
    pub bound: Option<&'a str>,
    pub relative: bool,
    pub round: Option<&'a str>,
    pub highest_first: bool,
    pub define: &'a [String],
}

pub fn claim_from_options(options: &Options) -> Result<Claim, InputError> {
    let keys = [
        ("function", Some(options.function)),
        ("approximation", Some(options.approximation)),
        ("interval", Some(options.interval)),
        ("bound", options.bound),
        ("error", options.relative.then_some("relative")),
        ("round", options.round),
        ("order", options.highest_first.then_some("highest-first")),
    ];
    let definitions = options.define.iter().map(|text| ("define", Some(&**text)));
    let given = |(key, text): (&str, Option<&str>)| {
        Some(Given {
            origin: format!("--{key}"),
            key: key.into(),
            setting: Setting::Text(text?.into()),
        })
    };
    let keys: Vec<_> = keys
        .into_iter()
        .chain(definitions)
        .flat_map(given)
        .collect();
    read_keys(&keys, Path::new("")).claim
}
