//! Which folders of claims an archive mirrors.
//!
//! The archive remembers them, so that one claim checked again lands on its own trace, and a
//! claim of the same name from elsewhere does not.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::files::read_capped;
use super::manifest::Manifest;
use super::names::{claim_file_of, is_inline, slashed};
use super::selection::Selection;

const MAX_RECORD_BYTES: usize = 1 << 24;

/// The folder, `start` or one above it, under which most of these traces have their claim file.
/// `None` if no folder accounts for more than half of them.
pub fn mirrored_folder<'a>(start: &'a Path, names: &[&str]) -> Option<&'a Path> {
    let names: Vec<_> = names.iter().filter(|name| !is_inline(name)).collect();
    let (mut best, mut most) = (None, names.len() / 2);
    for folder in start.ancestors() {
        if most == names.len() {
            break;
        }
        let has_claim = |name: &&&&str| claim_file_of(folder, name).is_some();
        let count = names.iter().filter(has_claim).count();
        if count > most {
            (best, most) = (Some(folder), count);
        }
    }
    best
}

/// The folders whose claims have their traces at the top of the archive. Nearly always one.
pub(super) struct ClaimFolders {
    folders: Vec<PathBuf>,
    /// Whether this call lays the archive out anew, under a wider folder.
    widened: bool,
}

impl ClaimFolders {
    /// `record` is where `to_record` was saved, in the archive at the absolute path `archive`.
    pub fn recall(
        record: &Path,
        archive: &Path,
        manifest: &Manifest,
        selection: &Selection,
    ) -> io::Result<ClaimFolders> {
        let lines = match read_capped(record, MAX_RECORD_BYTES) {
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            other => other?,
        };
        let mut folders: Vec<_> = String::from_utf8_lossy(&lines)
            .lines()
            .map(|line| selection.absolute(&archive.join(line)))
            .collect();
        let names: Vec<_> = manifest.names().filter(|name| !is_inline(name)).collect();
        if names.is_empty() {
            folders.clear();
        } else if folders.is_empty() {
            // A folder that is not there stands for wherever these traces came from.
            folders.push(selection.absolute(&record.with_file_name("unknown")));
        }
        let Some(common) = selection.common_folder() else {
            let widened = false;
            return Ok(ClaimFolders { folders, widened });
        };
        if !folders.iter().any(|folder| folder.is_dir())
            && let Some(moved_to) = mirrored_folder(common, &names)
        {
            folders = vec![moved_to.to_owned()];
        }
        let recorded = folders.len();
        folders.retain(|folder| folder == common || !folder.is_dir() || !selection.covers(folder));
        let widened = folders.len() < recorded;
        if !folders.iter().any(|folder| common.starts_with(folder)) {
            folders.push(common.to_owned());
        }
        Ok(ClaimFolders { folders, widened })
    }

    /// One line for each folder, relative to the archive so that both can move together.
    pub fn to_record(&self, archive: &Path) -> String {
        let line = |folder: &PathBuf| {
            let shared = archive.iter().zip(folder).take_while(|(a, b)| a == b);
            let shared = shared.count();
            if shared == 0 {
                return format!("{}\n", folder.display());
            }
            let up = archive.iter().skip(shared).map(|_| "..".as_ref());
            let path: PathBuf = up.chain(folder.iter().skip(shared)).collect();
            format!("./{}\n", slashed(&path))
        };
        self.folders.iter().map(line).collect()
    }

    /// The part of an absolute path that the archive mirrors.
    pub fn mirrored<'a>(&self, path: &'a Path) -> &'a Path {
        let inside = self.folders.iter().flat_map(|top| path.strip_prefix(top));
        let shortest = inside.min_by_key(|rest| rest.as_os_str().len());
        shortest.unwrap_or(Path::new(path.file_name().unwrap_or_default()))
    }

    pub fn are_several(&self) -> bool {
        self.folders.len() > 1
    }

    pub fn all_exist(&self) -> bool {
        self.folders.iter().all(|folder| folder.is_dir())
    }

    /// Every claim file that the trace `name` could belong to.
    pub fn owners(&self, name: &str) -> impl Iterator<Item = PathBuf> {
        let claim_folders = self.folders.iter();
        claim_folders.filter_map(move |top| claim_file_of(top, name))
    }

    /// Whether the selection would have held the claim of the trace `name`, if there were one.
    pub fn would_have_met(&self, name: &str, selection: &Selection) -> bool {
        let covered = |top: &PathBuf| selection.covers(&top.join(name));
        self.widened || self.folders.iter().any(covered)
    }
}
