//! An archive that one call is writing to.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use fs4::{FileExt, TryLockError};

use super::claim_folders::ClaimFolders;
use super::files::{PARTIAL_SUFFIX, write_by_way_of};
use super::manifest::{MANIFEST_NAME, Manifest};
use super::names::{Stem, claim_file_of, is_inline, slashed, stem_in};
use super::selection::Selection;

/// Holds the lock, the record of the claims' folders and partial files. None of it is evidence.
const WORK_FOLDER: &str = ".pappus";
const RECORD_NAME: &str = "claim-folders";
const UNLISTABLE: &str = "a manifest cannot list a name that has a control character or a \
                          backslash, or is not Unicode; rename it";

pub struct OpenArchive {
    pub(super) folder: PathBuf,
    work_folder: PathBuf,
    is_new: bool,
    selection: Selection,
    claim_folders: ClaimFolders,
    manifest: Mutex<Manifest>,
    /// Released when the process ends, however it ends.
    _lock: File,
}

impl OpenArchive {
    /// Calls `before_waiting` if another process is writing to the archive.
    pub fn new(
        folder: &Path,
        selection: Selection,
        before_waiting: impl FnOnce(),
    ) -> Result<OpenArchive, String> {
        let unusable = |error| format!("cannot write to {}: {error}", folder.display());
        let is_new = !folder.exists();
        let work_folder = folder.join(WORK_FOLDER);
        fs::create_dir_all(&work_folder).map_err(unusable)?;
        let lock = lock(&work_folder.join("lock"), before_waiting).map_err(unusable)?;
        remove_partial_files(&work_folder).map_err(unusable)?;
        let manifest = Manifest::read(folder).map_err(|reason| {
            format!(
                "{} is not a manifest of traces ({reason}); move it away or choose another --out",
                folder.join(MANIFEST_NAME).display()
            )
        })?;
        let manifest = manifest.unwrap_or_default();
        let (record, absolute) = (work_folder.join(RECORD_NAME), selection.absolute(folder));
        let claim_folders =
            ClaimFolders::recall(&record, &absolute, &manifest, &selection).map_err(unusable)?;
        Ok(OpenArchive {
            folder: folder.to_owned(),
            work_folder,
            is_new,
            selection,
            claim_folders,
            manifest: Mutex::new(manifest),
            _lock: lock,
        })
    }

    /// Gives each claim file its stem in the archive, or the reason why it can have none.
    pub(super) fn admit(&self, files: &[&Path]) -> Result<Vec<Result<Stem, String>>, String> {
        let manifest = self.manifest();
        let folded = |name: &str| stem_in(name).to_lowercase();
        let listed: HashMap<_, _> = manifest.names().map(|name| (folded(name), name)).collect();
        let mut taken = HashMap::new();
        let mut stems = Vec::with_capacity(files.len());
        for file in files {
            let absolute = self.selection.absolute(file);
            let stem = Stem::of(self.claim_folders.mirrored(&absolute));
            let name = slashed(&stem.trace(None));
            let key = folded(&name);
            let listed_as = listed.get(&key).copied();
            let same_case = listed_as.is_some_and(|old| stem_in(old) == stem_in(&name));
            self.require_no_namesake(&absolute, &name, same_case)?;
            let listed_twin = listed_as.filter(|_| !same_case);
            let twin = listed_twin.and_then(|old| self.rival(&absolute, old));
            let twin = twin.or_else(|| {
                let first = taken.entry(key).or_insert_with(|| absolute.clone());
                (*first != absolute).then(|| first.clone())
            });
            stems.push(match twin {
                Some(twin) => Err(format!(
                    "its trace and that of {} would be one file where letter case is ignored; \
                     rename one of them",
                    twin.display()
                )),
                None if !Manifest::can_list(&name) => Err(UNLISTABLE.into()),
                None => Ok(Stem(self.folder.join(stem.0))),
            });
        }
        let record = self
            .claim_folders
            .to_record(&self.selection.absolute(&self.folder));
        self.update(&self.work_folder.join(RECORD_NAME), &record)?;
        Ok(stems)
    }

    /// Another claim file than `file` that the trace `name` could belong to.
    fn rival(&self, file: &Path, name: &str) -> Option<PathBuf> {
        let mut owners = self.claim_folders.owners(name);
        owners.find(|owner| !is_same_file(owner, file))
    }

    /// A listed trace may be that of a claim under another folder, and an unlisted one that of a
    /// claim which lies beside it.
    fn require_no_namesake(&self, file: &Path, name: &str, is_listed: bool) -> Result<(), String> {
        let namesake = match is_listed {
            true if self.claim_folders.are_several() => self.rival(file, name),
            false if !self.is_new => {
                claim_file_of(&self.folder, name).filter(|beside| !is_same_file(beside, file))
            }
            _ => None,
        };
        namesake.map_or(Ok(()), |namesake| {
            Err(format!(
                "{} and {} would share the trace {}; choose another --out, or check a folder that \
                 holds both",
                file.display(),
                namesake.display(),
                self.folder.join(name).display()
            ))
        })
    }

    pub(super) fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        match write_by_way_of(&self.work_folder, path, bytes) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                fs::create_dir_all(path.parent().unwrap_or(path))?;
                write_by_way_of(&self.work_folder, path, bytes)
            }
            other => other,
        }
    }

    fn update(&self, path: &Path, text: &str) -> Result<(), String> {
        if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
            return Ok(());
        }
        self.write(path, text.as_bytes())
            .map_err(|error| format!("cannot write {}: {error}", path.display()))
    }

    fn manifest(&self) -> MutexGuard<'_, Manifest> {
        self.manifest.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn name_of(&self, path: &Path) -> String {
        slashed(path.strip_prefix(&self.folder).unwrap_or(path))
    }

    pub(super) fn lists(&self, trace: &Path) -> bool {
        self.manifest().sha256_of(&self.name_of(trace)).is_some()
    }

    pub(super) fn listed_in(&self, folder: &Path) -> Vec<PathBuf> {
        let prefix = self.name_of(folder) + "/";
        let manifest = self.manifest();
        let names = manifest.names_from(&prefix);
        names.map(|name| self.folder.join(name)).collect()
    }

    /// Lists the trace with this hash, or with `None` no longer.
    pub(super) fn set_listing(&self, trace: &Path, sha256: Option<&str>) {
        let name = self.name_of(trace);
        self.manifest().set(name, sha256);
    }

    /// The listed traces whose claim file has left the folders that were checked.
    pub(super) fn orphans(&self, checked: impl Fn(&Path) -> bool) -> Vec<PathBuf> {
        // A folder that is missing may be merely out of reach, and its claims with it.
        let can_tell = self.claim_folders.all_exist();
        let manifest = self.manifest();
        let names = manifest.names().filter(|name| {
            !is_inline(name)
                && !checked(&self.folder.join(stem_in(name)))
                && self.claim_folders.would_have_met(name, &self.selection)
                && self.claim_folders.owners(name).next().is_none()
        });
        let traces = names.map(|name| self.folder.join(name));
        traces.filter(|trace| can_tell || !trace.exists()).collect()
    }

    pub(super) fn write_manifest(&self) -> Result<(), String> {
        let text = self.manifest().to_string();
        self.update(&self.folder.join(MANIFEST_NAME), &text)
    }
}

fn lock(path: &Path, before_waiting: impl FnOnce()) -> io::Result<File> {
    let mut options = File::options();
    let file = options.create(true).append(true).read(true).open(path)?;
    // Any other failure is a file system without locks, which is no reason to refuse the work.
    if let Err(TryLockError::WouldBlock) = FileExt::try_lock(&file) {
        before_waiting();
        FileExt::lock(&file)?;
    }
    Ok(file)
}

/// Clears what a killed run left.
fn remove_partial_files(work_folder: &Path) -> io::Result<()> {
    for entry in fs::read_dir(work_folder)? {
        let path = entry?.path();
        if path.to_string_lossy().ends_with(PARTIAL_SUFFIX) {
            fs::remove_file(path)?;
        }
    }
    Ok(())
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    one == other || one.canonicalize().ok() == other.canonicalize().ok()
}
