//! Examines traces and the archive that lists them.

use std::collections::{BTreeMap, BTreeSet};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::finding::{Finding, Status};
use crate::archive::{MANIFEST_NAME, Manifest, list_traces, read_trace};
use crate::statement::Claim;
use crate::trace::{Conclusion, Relation, Trace, relation};

pub struct Archive<'a> {
    folder: &'a Path,
    manifest: Option<Manifest>,
    present: BTreeMap<String, PathBuf>,
}

/// What the manifest says of a trace.
#[derive(Clone, Copy)]
pub enum Listing<'a> {
    NoManifest,
    Absent,
    Hash(&'a str),
}

impl<'a> Archive<'a> {
    /// Also gives what is wrong with the manifest, if anything.
    pub fn survey(folder: &'a Path) -> Result<(Archive<'a>, Option<Finding>), String> {
        let present = list_traces(folder)
            .map_err(|error| format!("cannot list {}: {error}", folder.display()))?;
        let absent = || Finding::new(Status::Missing, "the archive has no manifest".into());
        let (manifest, problem) = match Manifest::read(folder) {
            Ok(None) => (None, Some(absent())),
            Ok(manifest) => (manifest, None),
            Err(reason) => (None, Some(Finding::new(Status::Damaged, reason))),
        };
        let archive = Archive {
            folder,
            manifest,
            present: present.into_iter().collect(),
        };
        let path = folder.join(MANIFEST_NAME);
        Ok((archive, problem.map(|found| found.about_trace(&path))))
    }

    pub fn has_manifest_file(&self) -> bool {
        self.folder.join(MANIFEST_NAME).exists()
    }

    /// The traces that are listed or present, in order.
    pub fn names(&self) -> Vec<&str> {
        let listed = self.manifest.iter().flat_map(Manifest::names);
        let names: BTreeSet<_> = listed.chain(self.present.keys().map(|n| &**n)).collect();
        names.into_iter().collect()
    }

    pub fn path_of(&self, name: &str) -> PathBuf {
        let present = self.present.get(name).cloned();
        present.unwrap_or_else(|| self.folder.join(name))
    }

    pub fn listing_of(&self, name: &str) -> Listing<'_> {
        match &self.manifest {
            Some(manifest) => manifest
                .sha256_of(name)
                .map_or(Listing::Absent, Listing::Hash),
            None => Listing::NoManifest,
        }
    }
}

/// Replays the trace at `path` and holds it against the manifest and the claim.
pub fn examine(path: &Path, listing: Listing, claim: Option<&Claim>) -> Finding {
    let opened = read_trace(path).map(|bytes| Trace::open(&bytes));
    let finding = match (opened, listing) {
        (Ok(Ok((trace, theorem))), _) => {
            let mut finding = compare(&trace, claim);
            finding.sha256 = Some(theorem.sha256().into());
            match listing {
                Listing::Absent => finding.marked(Status::Unlisted, "it is not in the manifest"),
                Listing::Hash(listed) if listed != theorem.sha256() => finding.marked(
                    Status::Altered,
                    "it replays, but its hash is not the one in the manifest",
                ),
                _ => finding,
            }
        }
        (Ok(Err(rejection)), _) => {
            let finding = Finding::new(Status::Damaged, format!("replay refuses it: {rejection}"));
            match listing {
                Listing::Absent => finding.marked(Status::Unlisted, "it is not in the manifest"),
                _ => finding,
            }
        }
        (Err(error), Listing::Hash(_)) if error.kind() == ErrorKind::NotFound => {
            Finding::new(Status::Missing, "it is in the manifest, but gone".into())
        }
        (Err(error), _) if error.kind() == ErrorKind::NotFound => {
            Finding::new(Status::Missing, "there is no such trace".into())
        }
        (Err(error), _) => Finding::new(Status::Damaged, format!("cannot read it: {error}")),
    };
    finding.about_trace(path)
}

fn compare(trace: &Trace, claim: Option<&Claim>) -> Finding {
    match claim.map_or(Relation::Answers, |claim| relation(trace, claim)) {
        Relation::Answers => match &trace.conclusion {
            Conclusion::Proved { .. } => Finding::sound(Status::Proved),
            Conclusion::Bounded { .. } => Finding::sound(Status::Bounded),
            Conclusion::Refuted { witness, .. } => {
                let place = format!("it shows that the claim fails at x = {}", witness.point);
                Finding::new(Status::Refuted, place)
            }
        },
        Relation::OnlyEncloses => {
            let reason = "it comes from `pappus bound` and does not speak of the claimed bound";
            Finding::new(Status::Unproved, reason.into())
        }
        Relation::DiffersIn(parts) => {
            let reason = format!("it differs from the claim in the {}", parts.join(", the "));
            Finding::new(Status::Stale, reason)
        }
    }
}
