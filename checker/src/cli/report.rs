//! `pappus report`: traces as one HTML page.

use std::collections::{BTreeMap, HashSet};
use std::io::{self, ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};

use super::args::ReportOptions;
use super::attribution::GivenClaims;
use super::batch::Workers;
use super::destination::Destination;
use super::exit::{Exit, Failure};
use super::file_kind::{FileKind, classify};
use super::replayed::Replayed;
use super::sources::Sources;
use super::terminal::{self, printable, printable_path};
use crate::archive::{MANIFEST_NAME, Manifest, list_traces, read_trace};
use crate::report::{self, Entry};
use crate::trace::Trace;

/// A line of the report that is still to be worked out.
struct Candidate {
    path: PathBuf,
    expectation: Expectation,
}

enum Expectation {
    Nothing,
    /// The manifest lists this hash.
    Hash(String),
    /// The status, and why it is not even worth replaying.
    Defect(&'static str, String),
}

pub fn run(options: &ReportOptions) -> Result<Exit, Failure> {
    let destination = Destination::new(options.out.as_deref())?;
    if options.out.is_none() && io::stdout().is_terminal() {
        let advice = "a report is not for the terminal: add --out FILE, or redirect the output";
        return Err(advice.to_owned().into());
    }
    if options.svg {
        destination.write(&plot_alone(&options.paths)?)?;
        return Ok(Exit::Success);
    }
    let (claims, evidence) = divide(options);
    let sources = Sources::find(&claims);
    sources.tell_skipped();
    let claims = GivenClaims::read(&sources);
    let mut candidates: Vec<_> = evidence.iter().flat_map(|p| candidates(p)).collect();
    let mut seen = HashSet::new();
    candidates.retain(|candidate| {
        let is_bare = matches!(candidate.expectation, Expectation::Nothing);
        seen.insert((candidate.path.clone(), is_bare))
    });
    let mut entries = Vec::new();
    Workers::new(options.jobs)?.run(
        &candidates,
        |index, _| vec![&candidates[index]],
        |candidate| candidate.examine(&claims),
        &mut io::sink(),
        |_, entry| {
            entries.push(entry);
            Ok(())
        },
    )?;
    entries.extend(claims.defects(evidence.iter().any(|path| path.is_dir())));
    let mut exit = Exit::Success;
    for complaint in entries.iter().filter_map(Entry::complaint) {
        terminal::tell("error", &complaint);
        exit = Exit::Error;
    }
    destination.write(&report::page(&entries))?;
    Ok(exit)
}

/// The claims and the evidence. As for `verify`, claims may stand before the last operand.
fn divide(options: &ReportOptions) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let (last, earlier) = options.paths.split_last().expect("clap requires a path");
    let (mut claims, mut evidence): (Vec<_>, Vec<_>) = earlier
        .iter()
        .cloned()
        .partition(|path| holds_only_claims(path));
    claims.extend_from_slice(&options.claims);
    evidence.push(last.clone());
    (claims, evidence)
}

fn holds_only_claims(path: &Path) -> bool {
    if !path.is_dir() {
        return matches!(classify(path), FileKind::Claims);
    }
    list_traces(path).is_ok_and(|traces| traces.is_empty())
        && !path.join(MANIFEST_NAME).exists()
        && Sources::find(&[path.into()]).files().next().is_some()
}

fn plot_alone(paths: &[PathBuf]) -> Result<String, String> {
    match paths {
        [path] if !path.is_dir() => report::standalone_plot(&Replayed::open(path)?.trace)
            .ok_or_else(|| format!("cannot evaluate the constants of {}", path.display())),
        _ => Err("--svg draws one plot, so it takes exactly one trace".into()),
    }
}

/// The trace itself, or the traces that a folder holds or its manifest lists.
fn candidates(operand: &Path) -> Vec<Candidate> {
    let candidate = |path: PathBuf, expectation| Candidate { path, expectation };
    let defect = |path, status, reason| candidate(path, Expectation::Defect(status, reason));
    if !operand.is_dir() {
        return vec![candidate(operand.into(), Expectation::Nothing)];
    }
    let mut traces: BTreeMap<_, _> = match list_traces(operand) {
        Ok(traces) => traces.into_iter().collect(),
        Err(error) => {
            let reason = format!("cannot list it: {error}");
            return vec![defect(operand.into(), "error", reason)];
        }
    };
    let mut found = Vec::new();
    let manifest = Manifest::read(operand).unwrap_or_else(|reason| {
        found.push(defect(operand.join(MANIFEST_NAME), "damaged", reason));
        None
    });
    for name in manifest.iter().flat_map(Manifest::names) {
        let path = operand.join(name);
        traces.entry(name.into()).or_insert(path);
    }
    if traces.is_empty() {
        found.push(defect(operand.into(), "error", "it holds no trace".into()));
    }
    for (name, path) in traces {
        found.push(match manifest.as_ref().map(|m| m.sha256_of(&name)) {
            None => candidate(path, Expectation::Nothing),
            Some(Some(sha256)) => candidate(path, Expectation::Hash(sha256.into())),
            Some(None) => defect(path, "unlisted", "it is not in the manifest".into()),
        });
    }
    found
}

impl Candidate {
    fn examine(&self, claims: &GivenClaims) -> Entry {
        let name = || printable_path(&self.path);
        let defect =
            |status, reason: &str| Entry::of_defect(name(), status, printable(reason).into());
        let listed = match &self.expectation {
            Expectation::Nothing => None,
            Expectation::Hash(sha256) => Some(sha256),
            Expectation::Defect(status, reason) => return defect(status, reason),
        };
        match read_trace(&self.path).map(|bytes| Trace::open(&bytes)) {
            Ok(Ok((_, theorem))) if listed.is_some_and(|hash| hash != theorem.sha256()) => defect(
                "altered",
                "it replays, but its hash is not the one in the manifest",
            ),
            Ok(Ok((trace, theorem))) => {
                let text = theorem.to_string();
                let mut entry = Entry::of_trace(name(), &trace, text, theorem.sha256());
                if !claims.is_empty() {
                    entry.attribute(claims.of(&trace, &self.path));
                }
                entry
            }
            Ok(Err(rejection)) => defect("damaged", &format!("replay refuses it: {rejection}")),
            Err(error) if error.kind() == ErrorKind::NotFound => match listed {
                Some(_) => defect("missing", "it is in the manifest, but gone"),
                None => defect("missing", "there is no such trace"),
            },
            Err(error) => defect("damaged", &format!("cannot read it: {error}")),
        }
    }
}
