//! Saving new traces and retiring old ones, beside their claims or in an archive.

use std::collections::HashSet;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::files::{read_trace, write_atomically};
use super::names::{Stem, inline_name, labelled_name, require_own_names};
use super::open::OpenArchive;
use super::portable::obstacle;
use crate::outcome::Evidence;
use crate::statement::Claim;
use crate::trace::{Relation, Trace, relation};

/// The part of the magic that survives a conversion of line ends.
const SIGNATURE: &[u8] = b"PAPPUS";

pub enum Store {
    BesideClaims,
    Archive(Box<OpenArchive>),
}

/// What stands under a trace's name.
enum Occupant {
    Nothing,
    Trace(Vec<u8>),
    /// Somebody else's file, which is never removed.
    Foreign,
}

impl Occupant {
    fn of(path: &Path) -> io::Result<Occupant> {
        match read_trace(path) {
            Ok(bytes) if is_ours(&bytes) => Ok(Occupant::Trace(bytes)),
            Ok(_) => Ok(Occupant::Foreign),
            Err(error) => match error.kind() {
                ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::InvalidFilename => {
                    Ok(Occupant::Nothing)
                }
                ErrorKind::FileTooLarge | ErrorKind::Other => Ok(Occupant::Foreign),
                _ => Err(error),
            },
        }
    }
}

/// A power cut can leave a new trace empty.
fn is_ours(bytes: &[u8]) -> bool {
    let rest = bytes.strip_prefix(SIGNATURE);
    bytes.is_empty() || rest.is_some_and(|rest| matches!(rest.first(), Some(b'\r' | b'\n')))
}

impl Store {
    fn archive(&self) -> Option<&OpenArchive> {
        match self {
            Store::BesideClaims => None,
            Store::Archive(archive) => Some(archive),
        }
    }

    /// Gives each claim file the stem of its traces, or the reason why it can have none.
    pub fn admit(&self, files: &[&Path]) -> Result<Vec<Result<Stem, String>>, String> {
        let own_names: Vec<_> = files.iter().map(|file| require_own_names(file)).collect();
        let named = files.iter().zip(&own_names).filter(|(_, own)| own.is_ok());
        let named: Vec<_> = named.map(|(file, _)| *file).collect();
        let mut stems = match self.archive() {
            Some(archive) => archive.admit(&named)?,
            None => named.iter().map(|file| Ok(Stem::of(file))).collect(),
        }
        .into_iter();
        let stem_for = |own: Result<(), String>| own.and_then(|()| stems.next().expect("one each"));
        Ok(own_names.into_iter().map(stem_for).collect())
    }

    /// Where the trace of a claim without a file goes, if anywhere.
    pub fn inline_path(&self, evidence: &Evidence) -> Option<PathBuf> {
        let name = inline_name(evidence.theorem.sha256());
        Some(self.archive()?.folder.join(name))
    }

    pub fn save(&self, path: &Path, evidence: &Evidence) -> io::Result<()> {
        let is_listed = || self.archive().is_some_and(|archive| archive.lists(path));
        match Occupant::of(path)? {
            Occupant::Trace(old) if old == evidence.bytes => {}
            // Under a name that the manifest lists, it is a damaged trace.
            Occupant::Foreign if !is_listed() => {
                return Err(io::Error::other("a file that is not a trace has that name"));
            }
            _ => self.write(path, &evidence.bytes)?,
        }
        self.set_listing(path, Some(evidence.theorem.sha256()));
        Ok(())
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        // Beside a claim, only a label is a name that the claim's own file does not have already.
        let own_name = match self.archive() {
            Some(archive) => Some(archive.name_of(path)),
            None => labelled_name(path),
        };
        if let Some(obstacle) = own_name.as_deref().and_then(obstacle) {
            return Err(io::Error::other(format!("{obstacle}; rename the claim")));
        }
        if let Some(archive) = self.archive() {
            return archive.write(path, bytes);
        }
        match write_atomically(path, bytes) {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                fs::create_dir_all(path.parent().unwrap_or(path))?;
                write_atomically(path, bytes)
            }
            other => other,
        }
    }

    /// Removes the trace at `path`, unless it replays and is about `claim` as it now reads.
    /// Says whether such a trace stays.
    pub fn retire(&self, path: &Path, claim: Option<&Claim>) -> Result<bool, String> {
        let stuck = |error| format!("cannot remove the old trace {}: {error}", path.display());
        let occupant = Occupant::of(path).map_err(stuck)?;
        if let (Occupant::Trace(bytes), Some(claim)) = (&occupant, claim)
            && let Ok((trace, theorem)) = Trace::open(bytes)
            && !matches!(relation(&trace, claim), Relation::DiffersIn(_))
        {
            self.set_listing(path, Some(theorem.sha256()));
            return Ok(true);
        }
        self.set_listing(path, None);
        if let Occupant::Trace(_) = occupant {
            match fs::remove_file(path) {
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(stuck(error)),
                _ => {}
            }
        }
        Ok(false)
    }

    /// Removes the traces of claims that the file no longer holds.
    pub fn retire_all_but(&self, stem: &Stem, labels: &[Option<&str>]) -> Result<(), String> {
        let table = stem.table_folder();
        let mut old = match self.archive() {
            Some(archive) => archive.listed_in(&table),
            None => Vec::new(),
        };
        if let Ok(entries) = fs::read_dir(&table) {
            let paths = entries.flatten().map(|entry| entry.path());
            old.extend(paths.filter(|path| path.extension().is_some_and(|end| end == "trace")));
        }
        if labels != [None] {
            old.push(stem.trace(None));
        }
        if old.is_empty() {
            return Ok(());
        }
        let current: HashSet<_> = labels.iter().map(|label| stem.trace(*label)).collect();
        for path in old.iter().filter(|path| !current.contains(*path)) {
            self.retire(path, None)?;
        }
        if labels == [None] {
            // This fails, rightly, if anything else is in it.
            _ = fs::remove_dir(table);
        }
        Ok(())
    }

    fn set_listing(&self, path: &Path, sha256: Option<&str>) {
        if let Some(archive) = self.archive() {
            archive.set_listing(path, sha256);
        }
    }

    /// Removes the archived traces of claim files that are gone, and gives their paths.
    pub fn prune(&self, checked: &[&Stem]) -> Result<Vec<PathBuf>, String> {
        let Some(archive) = self.archive() else {
            return Ok(Vec::new());
        };
        let checked: HashSet<_> = checked.iter().map(|stem| stem.0.as_path()).collect();
        let orphans = archive.orphans(|stem| checked.contains(stem));
        for orphan in &orphans {
            self.retire(orphan, None)?;
            let folders = orphan.ancestors().skip(1);
            folders
                .take_while(|folder| *folder != archive.folder)
                .all(|folder| fs::remove_dir(folder).is_ok());
        }
        Ok(orphans)
    }

    pub fn close(self) -> Result<(), String> {
        self.archive().map_or(Ok(()), OpenArchive::write_manifest)
    }
}
