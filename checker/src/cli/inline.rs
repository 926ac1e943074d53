//! A claim without a file: its flags, and the keys that they stand for.

use std::path::PathBuf;

use clap::Args;

use crate::input::{Given, Setting};

const FORMATS: [&str; 4] = ["binary64", "binary32", "binary16", "bfloat16"];
const ROUND_OFF: &str = "Its round-off";
const SOURCE_FILES: &str = "Its approximation from source files, which are then the operands";

#[derive(Args)]
#[command(next_help_heading = "A claim without a file")]
pub struct InlineClaim {
    /// The function, such as 'exp(x) - 1'
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    function: Option<String>,
    /// The approximation: an expression, or a list of coefficients
    #[arg(short = 'p', long, value_name = "EXPR", allow_hyphen_values = true)]
    approximation: Option<String>,
    /// The closed interval, such as '[-1/8, 1/8]' or '[4, inf]'; may be repeated
    #[arg(short, long, value_name = "[A, B]", allow_hyphen_values = true)]
    interval: Vec<String>,
    /// The bound on |error|, such as 2^-20 or '0.51 ulp', or a signed range '[LOW, HIGH]'
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    bound: Option<String>,
    /// The error is (p - f)/f, not p - f
    #[arg(long)]
    relative: bool,
    /// The error is (p - f)/ulp(f), in the format of the result
    #[arg(long, conflicts_with = "relative")]
    ulp: bool,
    /// Round each coefficient of the list to nearest first, as a compiler does
    #[arg(long, value_name = "FORMAT", value_parser = FORMATS)]
    round: Option<String>,
    /// The list of coefficients starts with the highest degree
    #[arg(long)]
    highest_first: bool,
    /// The list is in Chebyshev polynomials of the interval, or of --argument
    #[arg(long, value_name = "BASIS", value_parser = ["monomial", "chebyshev"])]
    basis: Option<String>,
    /// The list is in this formula, such as 'x*x', and not in x
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    argument: Option<String>,
    /// Name a formula for use in the others, such as 't = x*x'; may be repeated
    #[arg(long, value_name = "NAME = EXPR")]
    define: Vec<String>,

    /// Each operation rounds to this format; or 'real', or for --code 'as-written'
    #[arg(long, value_name = "FORMAT", help_heading = ROUND_OFF)]
    arithmetic: Option<String>,
    /// x is a number of this format [default: that of the arithmetic]
    #[arg(long, value_name = "FORMAT", value_parser = FORMATS, help_heading = ROUND_OFF)]
    input: Option<String>,
    /// The result is rounded to this format [default: that of the arithmetic]
    #[arg(long, value_name = "FORMAT", value_parser = FORMATS, help_heading = ROUND_OFF)]
    output: Option<String>,
    /// Horner's rule uses fused multiply-adds
    #[arg(long, help_heading = ROUND_OFF)]
    fma: bool,

    /// This function is the approximation
    #[arg(long, value_name = "FUNCTION", help_heading = SOURCE_FILES)]
    #[arg(conflicts_with_all = ["approximation", "symbol"])]
    code: Option<String>,
    /// This array holds the coefficients
    #[arg(long, value_name = "NAME", help_heading = SOURCE_FILES, conflicts_with = "approximation")]
    symbol: Option<String>,
    /// The parameter or local that stands for x [default: the first parameter]
    #[arg(long, value_name = "NAME", help_heading = SOURCE_FILES, requires = "code")]
    code_input: Option<String>,
    /// The local that holds the result [default: the returned value]
    #[arg(long, value_name = "NAME", help_heading = SOURCE_FILES, requires = "code")]
    code_result: Option<String>,
    /// The value of another parameter, a variable or a macro; may be repeated
    #[arg(long, value_name = "NAME=VALUE", help_heading = SOURCE_FILES, value_parser = assignment)]
    with: Vec<(String, String)>,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text
        .split_once('=')
        .ok_or("expected NAME=VALUE, such as y=0")?;
    Ok((name.trim().into(), value.trim().into()))
}

fn text(given: &Option<String>) -> Option<Setting> {
    given.clone().map(Setting::Text)
}

impl InlineClaim {
    /// The claim's keys, or none if the operands are claim files.
    pub fn keys(&self, operands: &[PathBuf]) -> Result<Option<Vec<Given>>, String> {
        let keys = self.given(operands);
        let reads_source = self.code.is_some() || self.symbol.is_some();
        if !reads_source && !self.with.is_empty() {
            return Err("--with goes with --code or --symbol".into());
        }
        match (keys.first(), operands.first()) {
            (None, _) => return Ok(None),
            (_, None) if reads_source => {
                return Err("name the source file too, as in `pappus bound sin.c --code f`".into());
            }
            (Some(first), Some(file)) if !reads_source => {
                return Err(format!(
                    "{} is for a claim without a file; if {} is a source file, add --code FUNCTION",
                    first.origin,
                    file.display()
                ));
            }
            _ => {}
        }
        let required = [
            (self.function.is_some(), "--function"),
            (
                self.approximation.is_some() || reads_source,
                "--approximation",
            ),
            (!self.interval.is_empty(), "--interval"),
        ];
        match required.into_iter().find(|(is_given, _)| !is_given) {
            Some((_, flag)) => Err(format!("a claim without a file needs {flag}")),
            None => Ok(Some(keys)),
        }
    }

    fn given(&self, files: &[PathBuf]) -> Vec<Given> {
        let word = |is_set: bool, word: &str| is_set.then(|| Setting::Text(word.into()));
        let intervals = match &self.interval[..] {
            [] | [_] => self.interval.first().cloned(),
            several => Some(format!("[{}]", several.join(", "))),
        };
        let from_source =
            |key, name: &Option<String>| Some(self.source(files, key, name.as_ref()?));
        let flags = [
            ("function", "function", text(&self.function)),
            ("approximation", "approximation", text(&self.approximation)),
            ("code", "code", from_source("function", &self.code)),
            (
                "symbol",
                "coefficients",
                from_source("symbol", &self.symbol),
            ),
            ("interval", "interval", text(&intervals)),
            ("bound", "bound", text(&self.bound)),
            ("relative", "error", word(self.relative, "relative")),
            ("ulp", "error", word(self.ulp, "ulp")),
            ("round", "round", text(&self.round)),
            (
                "highest-first",
                "order",
                word(self.highest_first, "highest-first"),
            ),
            ("basis", "basis", text(&self.basis)),
            ("argument", "argument", text(&self.argument)),
            ("arithmetic", "arithmetic", text(&self.arithmetic)),
            ("input", "input", text(&self.input)),
            ("output", "output", text(&self.output)),
            ("fma", "fma", word(self.fma, "true")),
        ];
        let definitions = self
            .define
            .iter()
            .map(|text| ("define", "define", word(true, text)));
        let given = |(flag, key, setting): (&str, &str, Option<Setting>)| {
            Some(Given {
                origin: format!("--{flag}"),
                key: key.into(),
                setting: setting?,
            })
        };
        flags
            .into_iter()
            .chain(definitions)
            .filter_map(given)
            .collect()
    }

    /// The table of `code` or `coefficients`, in which `key` holds `name`.
    fn source(&self, files: &[PathBuf], key: &str, name: &str) -> Setting {
        let files = files
            .iter()
            .map(|file| Setting::Text(file.to_string_lossy().into()));
        let values = self.with.iter().cloned();
        let values: Vec<_> = values
            .map(|(name, value)| (name, Setting::Text(value)))
            .collect();
        let entries = [
            ("file", Some(Setting::List(files.collect()))),
            (key, Some(Setting::Text(name.into()))),
            ("input", text(&self.code_input)),
            ("result", text(&self.code_result)),
            (
                "with",
                (!values.is_empty()).then_some(Setting::Table(values)),
            ),
        ];
        let entry = |(key, setting): (&str, Option<Setting>)| Some((key.into(), setting?));
        Setting::Table(entries.into_iter().filter_map(entry).collect())
    }
}
