//! The results of `check` and `bound`, for people and as JSON.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::time::Instant;

use serde::{Serialize, Serializer};

use super::exit::Exit;
use super::figure::{shortened, with_power_of_two};
use super::round_off;
use super::terminal::{
    Palette, claim_title, counted, printable, titled, write_field, write_json_line,
};
use crate::numeric::decimal::Rounding;
use crate::outcome::{RoundOff, Verdict};
use crate::statement::Unit;

/// Digits of a bound on a claim's one line.
const COMPACT_DIGITS: usize = 6;

/// One claim's result. The fields that are serialised are those of docs/commands.md.
#[derive(Serialize)]
pub struct Row {
    pub claim: String,
    pub label: Option<String>,
    #[serde(serialize_with = "as_word")]
    pub verdict: Verdict,
    pub lower: Option<String>,
    pub upper: Option<String>,
    pub witness: Option<String>,
    pub trace: Option<String>,
    pub sha256: Option<String>,
    pub message: Option<String>,
    pub seconds: f64,
    pub replay_seconds: Option<f64>,
    pub trace_bytes: Option<usize>,
    #[serde(serialize_with = "as_name")]
    pub unit: Option<Unit>,
    #[serde(serialize_with = "round_off::as_json")]
    pub round_off: Option<RoundOff>,
    /// The file that the message starts with.
    #[serde(skip)]
    pub located_in: Option<String>,
    /// Present if the claim is to be shown in full.
    #[serde(skip)]
    pub detail: Option<Detail>,
}

pub enum Detail {
    /// With the theorem, if there is one.
    Decided(Option<String>),
    /// The claim's faulty line with a caret.
    Unreadable(String),
}

fn as_word<S: Serializer>(verdict: &Verdict, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(verdict)
}

fn as_name<S: Serializer>(unit: &Option<Unit>, serializer: S) -> Result<S::Ok, S::Error> {
    unit.as_ref().map(Unit::name).serialize(serializer)
}

impl Row {
    pub fn add_to_message(&mut self, remark: &str) {
        self.message = Some(match self.message.take() {
            Some(message) => format!("{message}; {remark}"),
            None => remark.into(),
        });
    }

    /// What follows a figure that is no plain number.
    fn unit_words(&self) -> &'static str {
        match self.unit {
            Some(Unit::Ulp(_)) => " ulp",
            Some(Unit::Weighted(_)) => " of the bound",
            Some(Unit::Absolute | Unit::Relative) | None => "",
        }
    }

    fn figure(&self, text: &str, digits: Option<usize>, rounding: Rounding) -> String {
        match self.unit_words() {
            "" => with_power_of_two(text, digits, rounding),
            unit => shortened(text, digits, rounding) + unit,
        }
    }

    fn lower(&self, digits: Option<usize>) -> Option<String> {
        Some(self.figure(self.lower.as_ref()?, digits, Rounding::Down))
    }

    fn upper(&self, digits: Option<usize>) -> Option<String> {
        Some(self.figure(self.upper.as_ref()?, digits, Rounding::Up))
    }

    fn summary(&self) -> String {
        let digits = Some(COMPACT_DIGITS);
        let bound = match Exit::from(self.verdict) {
            Exit::Success => self
                .upper(digits)
                .map(|upper| format!("|error| <= {upper}")),
            _ => None,
        };
        let message = self.message.as_deref().map(|text| printable(text).into());
        let parts: Vec<String> = bound.into_iter().chain(message).collect();
        parts.join("; ")
    }

    fn write_fields(&self, out: &mut dyn Write, theorem: Option<&str>) -> io::Result<()> {
        let place = match self.verdict {
            Verdict::Refuted => "fails at",
            _ => "peak near",
        };
        let safe = |text: &Option<String>| text.as_deref().map(|text| printable(text).into_owned());
        let extent = [("<=", self.upper(None)), (">=", self.lower(None))]
            .map(|(sign, value)| value.map(|value| format!("{sign} {value}\n")));
        let unwritten = self.sha256.as_ref().map(|_| "not written".into());
        let found = self.round_off.as_ref();
        let result = found.and_then(round_off::at_witness).unwrap_or_default();
        let shares = found.map(|found| round_off::fields(found, self.unit_words()));
        let head = [
            ("theorem", theorem.map(String::from)),
            ("max |error|", Some(extent.into_iter().flatten().collect())),
        ];
        let tail = [
            (
                place,
                self.witness.as_ref().map(|x| format!("x = {x}{result}")),
            ),
            (
                if theorem.is_some() { "note" } else { "reason" },
                safe(&self.message),
            ),
            ("trace", safe(&self.trace).or(unwritten)),
            ("sha256", self.sha256.clone()),
        ];
        for (name, value) in head
            .into_iter()
            .chain(shares.into_iter().flatten())
            .chain(tail)
        {
            write_field(out, name, value.unwrap_or_default())?;
        }
        Ok(())
    }
}

/// Prints rows and keeps count of them.
pub struct Printer {
    json: bool,
    palette: Palette,
    started: Instant,
    counts: BTreeMap<(Exit, String), usize>,
}

impl Printer {
    pub fn new(json: bool) -> Printer {
        Printer {
            json,
            palette: Palette::of_stdout(),
            started: Instant::now(),
            counts: BTreeMap::new(),
        }
    }

    /// Counts a result that goes by this word, and prints it as JSON or as one line.
    pub fn print_line(
        &mut self,
        out: &mut dyn Write,
        (exit, word): (Exit, String),
        json: &impl Serialize,
        text: impl FnOnce() -> String,
    ) -> io::Result<()> {
        if self.json {
            write_json_line(out, json)?;
        } else {
            let word = self.palette.paint(exit, format_args!("{word:<9}"));
            writeln!(out, "{word} {}", text())?;
        }
        *self.counts.entry((exit, word)).or_default() += 1;
        Ok(())
    }

    pub fn print_row(&mut self, out: &mut dyn Write, row: &Row) -> io::Result<()> {
        let title = || claim_title(&row.claim, row.label.as_deref());
        let kind = (row.verdict.into(), row.verdict.to_string());
        match &row.detail {
            None => self.print_line(out, kind, row, || {
                titled(&title(), &row.summary(), row.located_in.as_deref())
            }),
            Some(Detail::Decided(theorem)) => {
                writeln!(out, "{}: {}", self.palette.paint(kind.0, &kind.1), title())?;
                *self.counts.entry(kind).or_default() += 1;
                row.write_fields(out, theorem.as_deref())
            }
            Some(Detail::Unreadable(diagnostic)) => {
                *self.counts.entry(kind).or_default() += 1;
                writeln!(out, "{}", diagnostic.trim_end())
            }
        }
    }

    /// Prints the closing count, if there were several results, and gives the exit code.
    pub fn finish(self, out: &mut dyn Write, noun: &str) -> io::Result<Exit> {
        let total = self.counts.values().sum();
        if total > 1 && !self.json {
            let part = |((exit, word), count): (&(Exit, String), &usize)| {
                self.palette.paint(*exit, format_args!("{count} {word}"))
            };
            let parts: Vec<_> = self.counts.iter().map(part).collect();
            let (total, seconds) = (counted(total, noun), self.started.elapsed().as_secs_f64());
            writeln!(out, "\n{total} in {seconds:.2} s: {}", parts.join(", "))?;
        }
        out.flush()?;
        // A run without a single result has shown nothing to be true.
        let exits = self.counts.keys().map(|(exit, _)| *exit);
        Ok(exits.max().unwrap_or(Exit::Error))
    }
}
