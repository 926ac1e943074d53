//! Which folders of claims an archive mirrors.
//!
//! The archive remembers them, so that one claim checked again lands on its own trace, and a
//! claim of the same name from elsewhere does not.

use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use super::files::read_capped;
use super::manifest::Manifest;
use super::names::{claim_file_of, is_inline, slashed};

const MAX_RECORD_BYTES: usize = 1 << 24;

/// The claims of one call, by absolute paths.
pub struct Selection {
    working_folder: PathBuf,
    /// The deepest folder that holds every claim.
    common: Option<PathBuf>,
    /// The folders that were asked for as a whole.
    folders: Vec<PathBuf>,
}

impl Selection {
    pub fn new<'a>(
        files: impl Iterator<Item = &'a Path>,
        folders: &[PathBuf],
    ) -> io::Result<Selection> {
        let mut selection = Selection {
            working_folder: std::env::current_dir()?,
            common: None,
            folders: Vec::new(),
        };
        for folder in folders {
            let folder = selection.absolute(folder);
            selection.widen_to(&folder);
            selection.folders.push(folder);
        }
        for file in files {
            let file = selection.absolute(file);
            selection.widen_to(file.parent().unwrap_or(&file));
        }
        Ok(selection)
    }

    fn widen_to(&mut self, folder: &Path) {
        let common = self.common.get_or_insert_with(|| folder.to_owned());
        while !folder.starts_with(&*common) && common.pop() {}
    }

    /// Links are not resolved: a linked claim belongs where the link is.
    pub fn absolute(&self, path: &Path) -> PathBuf {
        let mut resolved = self.working_folder.clone();
        for part in path.components() {
            match part {
                Component::CurDir => {}
                Component::ParentDir => drop(resolved.pop()),
                _ => resolved.push(part),
            }
        }
        resolved
    }

    pub fn common_folder(&self) -> Option<&Path> {
        self.common.as_deref()
    }

    pub fn has_folders(&self) -> bool {
        !self.folders.is_empty()
    }

    /// Whether `path` lies in a folder that was asked for as a whole.
    pub fn covers(&self, path: &Path) -> bool {
        self.folders.iter().any(|folder| path.starts_with(folder))
    }
}

/// The folder, `start` or one above it, under which most of these traces have their claim file.
/// `None` if no folder accounts for more than half of them.
pub fn best_root<'a>(start: &'a Path, names: &[&str]) -> Option<&'a Path> {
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
pub(super) struct Roots {
    folders: Vec<PathBuf>,
    /// Whether this call lays the archive out anew, under a wider folder.
    widened: bool,
}

impl Roots {
    /// `record` is where `to_record` was saved, in the archive at the absolute path `archive`.
    pub fn recall(
        record: &Path,
        archive: &Path,
        manifest: &Manifest,
        selection: &Selection,
    ) -> io::Result<Roots> {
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
            return Ok(Roots { folders, widened });
        };
        if !folders.iter().any(|folder| folder.is_dir())
            && let Some(moved_to) = best_root(common, &names)
        {
            folders = vec![moved_to.to_owned()];
        }
        let recorded = folders.len();
        folders.retain(|folder| folder == common || !folder.is_dir() || !selection.covers(folder));
        let widened = folders.len() < recorded;
        if !folders.iter().any(|folder| common.starts_with(folder)) {
            folders.push(common.to_owned());
        }
        Ok(Roots { folders, widened })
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
        let inside = self.folders.iter().flat_map(|root| path.strip_prefix(root));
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
        let roots = self.folders.iter();
        roots.filter_map(move |root| claim_file_of(root, name))
    }

    /// Whether the selection would have held the claim of the trace `name`, if there were one.
    pub fn would_have_met(&self, name: &str, selection: &Selection) -> bool {
        let covered = |root: &PathBuf| selection.covers(&root.join(name));
        self.widened || self.folders.iter().any(covered)
    }
}
