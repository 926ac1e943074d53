//! Which claims one call is about.

use std::io;
use std::path::{Component, Path, PathBuf};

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
