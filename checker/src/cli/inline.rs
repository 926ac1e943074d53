//! A claim without a file: its flags, and the keys that they stand for.

use clap::Args;

use crate::input::{Given, Setting};

#[derive(Args)]
#[command(next_help_heading = "A claim without a file")]
#[group(requires_all = ["function", "approximation", "interval"])]
pub struct InlineClaim {
    /// The function, such as 'exp(x) - 1'
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    pub function: Option<String>,
    /// The approximation: an expression, or a list of coefficients
    #[arg(short = 'p', long, value_name = "EXPR", allow_hyphen_values = true)]
    pub approximation: Option<String>,
    /// The closed interval, such as '[-1/8, 1/8]'
    #[arg(short, long, value_name = "[A, B]", allow_hyphen_values = true)]
    pub interval: Option<String>,
    /// The bound on |error|, or a signed range '[LOW, HIGH]'
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    pub bound: Option<String>,
    /// The error is (p - f)/f, not p - f
    #[arg(long)]
    pub relative: bool,
    /// Round each coefficient of the list to nearest first, as a compiler does
    #[arg(long, value_name = "FORMAT", value_parser = ["binary64", "binary32"])]
    pub round: Option<String>,
    /// The list of coefficients starts with the highest degree
    #[arg(long)]
    pub highest_first: bool,
    /// Name a formula for use in the others, such as 't = x*x'; may be repeated
    #[arg(long, value_name = "NAME = EXPR")]
    pub define: Vec<String>,
}

impl InlineClaim {
    pub fn keys(&self) -> Vec<Given> {
        let word = |is_set: bool, word: &str| is_set.then(|| word.to_owned());
        let texts = [
            ("function", self.function.clone()),
            ("approximation", self.approximation.clone()),
            ("interval", self.interval.clone()),
            ("bound", self.bound.clone()),
            ("error", word(self.relative, "relative")),
            ("round", self.round.clone()),
            ("order", word(self.highest_first, "highest-first")),
        ];
        let definitions = self
            .define
            .iter()
            .map(|text| ("define", Some(text.clone())));
        let given = |(key, text): (&str, Option<String>)| {
            Some(Given {
                origin: format!("--{key}"),
                key: key.into(),
                setting: Setting::Text(text?),
            })
        };
        let all = texts.into_iter().chain(definitions);
        all.filter_map(given).collect()
    }
}
