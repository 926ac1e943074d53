//! The flags, and the text of `--help`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueHint, value_parser};
use clap_complete::Shell;

use super::inline::InlineClaim;
use crate::statement::limits::ACCURACY_BITS;

const MAX_JOBS: i64 = 1024;

const OVERVIEW: &str = "\
Examples:
  pappus check -f 'exp(x)' -p '1 + x + x^2/2' -i '[0, 1/8]' -b 4e-4
  pappus bound k_cosf.c --code __cosdf -f 'cos(x)' -i '[-pi/4, pi/4]' --ulp
  pappus bound exp.toml                 how large is the error?
  pappus check claims/ --out evidence/  prove them all, and archive the proofs
  pappus verify claims/ evidence/       confirm the archive on any machine";

const CHECK_HELP: &str = "\
Examples:
  pappus check exp.toml
  pappus check claims/ --out evidence/
  pappus check -f 'sin(x)' -p 'x - x^3/6' -i '[-1/4, 1/4]' -b 2^-14 --relative

A claim file:
  function = \"exp(x)\"
  coefficients = [\"1\", \"1\", \"1/2\"]   # constant term first
  interval = [\"0\", \"1/8\"]
  bound = \"4e-4\"

Exit code: 2 for any error, else 1 if any claim is refuted, else 3 if any is undecided, else 0.";

const BOUND_HELP: &str = "\
Examples:
  pappus bound exp.toml
  pappus bound k_cosf.c --code __cosdf -f 'cos(x)' -i '[-pi/4, pi/4]' --ulp
  pappus bound --bits 80 -f 'log(1 + x)' -p 'x - x^2/2' -i '[-1/16, 1/16]'

Exit code: 2 for any error, else 3 if any claim is undecided, else 0.";

const VERIFY_HELP: &str = "\
Examples:
  pappus verify claims/ evidence/   every claim has its proof, and the archive holds no other
  pappus verify exp.toml exp.trace  this trace proves this claim
  pappus verify evidence/           the archive is intact and every trace replays

Exit code: 2 if anything is amiss, else 1 if any trace is a refutation, else 0.";

const SHOW_HELP: &str = "\
Examples:
  pappus show exp.trace
  pappus show --piece 1 exp.trace
  pappus show --json exp.trace";

const REPORT_HELP: &str = "\
Examples:
  pappus report evidence/ --out report.html
  pappus report claims/ evidence/ --out report.html   with the source of each claim
  pappus report --svg exp.trace --out exp.svg

Exit code: 2 if any trace does not count, which the page then names, else 0.";

const EXPORT_HELP: &str = "\
Example:
  pappus export --coq exp.trace --out Exp.v && coqc Exp.v

Exit code: 0 if the theorem was written, a refutation too, else 2.";

const COMPLETIONS_HELP: &str = "\
Example:
  pappus completions bash > ~/.local/share/bash-completion/completions/pappus";

/// Proves or refutes the error bound of an approximation, for every real x in an interval
#[derive(Parser)]
#[command(name = "pappus", version, after_help = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Prove or refute claims, and write a trace for each
    #[command(after_help = CHECK_HELP)]
    Check(DecideOptions),
    /// Prove how large the maximum error is, whatever bound is claimed
    #[command(after_help = BOUND_HELP)]
    Bound {
        /// Accuracy: upper - lower <= upper * 2^-N [default: 30; with round-off, what is quick]
        #[arg(long, value_name = "N")]
        #[arg(value_parser = value_parser!(u32).range(1..=i64::from(ACCURACY_BITS)))]
        bits: Option<u32>,
        #[command(flatten)]
        options: DecideOptions,
    },
    /// Replay traces, and confirm that they prove the given claims
    #[command(after_help = VERIFY_HELP, override_usage = "pappus verify [OPTIONS] [CLAIMS]... <EVIDENCE>")]
    Verify(VerifyOptions),
    /// List what a trace records
    #[command(after_help = SHOW_HELP)]
    Show(ShowOptions),
    /// Write an HTML page with each trace's theorem and a plot of its error
    #[command(after_help = REPORT_HELP)]
    Report(ReportOptions),
    /// Write a trace's theorem as a lemma that a proof assistant proves anew
    #[command(after_help = EXPORT_HELP)]
    Export(ExportOptions),
    /// Print a completion script for a shell
    #[command(after_help = COMPLETIONS_HELP)]
    Completions { shell: Shell },
}

#[derive(Args)]
pub struct BatchOptions {
    /// Print one line of JSON for each result
    #[arg(long)]
    pub json: bool,
    /// Work on N claims at once [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = value_parser!(u16).range(1..=MAX_JOBS))]
    pub jobs: Option<u16>,
}

#[derive(Args)]
pub struct DecideOptions {
    /// Claim files, folders of them, or - for standard input; with --code, source files
    #[arg(value_name = "FILE_OR_FOLDER", required_unless_present = "InlineClaim")]
    pub claims: Vec<PathBuf>,
    /// Write the traces and a manifest to this folder, not beside the claims
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out: Option<PathBuf>,
    /// Build and replay each trace, but write nothing
    #[arg(long, conflicts_with = "out")]
    pub no_trace: bool,
    /// Leave a claim undecided after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Make it an error if rounding the decimals to binary64 would turn a result
    #[arg(long)]
    pub strict: bool,
    /// Show every claim in full, even among many
    #[arg(short, long, conflicts_with = "json")]
    pub verbose: bool,
    #[command(flatten)]
    pub batch: BatchOptions,
    #[command(flatten)]
    pub inline: InlineClaim,
}

#[derive(Args)]
pub struct VerifyOptions {
    /// Claim files or folders, if any, and then an archive or a trace
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub batch: BatchOptions,
}

#[derive(Args)]
pub struct ShowOptions {
    /// The trace, which is replayed first
    #[arg(value_hint = ValueHint::FilePath)]
    pub trace: PathBuf,
    /// List the objects of every piece
    #[arg(short, long)]
    pub verbose: bool,
    /// List the objects of this piece, counted from 1
    #[arg(long, value_name = "N", conflicts_with = "verbose")]
    pub piece: Option<usize>,
    /// Print every object exactly, as JSON
    #[arg(long, conflicts_with_all = ["verbose", "piece"])]
    pub json: bool,
}

#[derive(Args)]
pub struct ReportOptions {
    /// Traces, archives or other folders of traces; each trace is replayed first
    #[arg(value_name = "TRACE_OR_ARCHIVE", required = true)]
    pub paths: Vec<PathBuf>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub out: Option<PathBuf>,
    /// Also show where these claims come from; may be repeated
    #[arg(long, value_name = "FILE_OR_FOLDER", conflicts_with = "svg")]
    pub claims: Vec<PathBuf>,
    /// Write only the plot of one trace, as an SVG file
    #[arg(long)]
    pub svg: bool,
    /// Work on N traces at once [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = value_parser!(u16).range(1..=MAX_JOBS))]
    pub jobs: Option<u16>,
}

#[derive(Args)]
pub struct ExportOptions {
    /// The trace, which is replayed first
    #[arg(value_hint = ValueHint::FilePath)]
    pub trace: PathBuf,
    /// For Coq, with a proof by CoqInterval
    #[arg(long, required = true)]
    pub coq: bool,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub out: Option<PathBuf>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let positive = text.parse().ok().filter(|seconds| *seconds > 0.0);
    positive
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a positive number of seconds, such as 10 or 0.5")
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_flags_are_consistent() {
        super::Arguments::command().debug_assert();
    }
}
