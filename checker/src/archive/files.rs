//! Reading with a cap, writing atomically, and finding traces in a folder.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use pappus_replay::MAX_TRACE_BYTES;
use walkdir::WalkDir;

use super::names::slashed;
use super::portable::is_apple_double;

/// How the name of a file ends while it is being written.
pub(super) const PARTIAL_SUFFIX: &str = ".partial";

/// Reads a regular file of at most `cap` bytes. Opening anything else might block for ever.
pub(super) fn read_capped(path: &Path, cap: usize) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.len() > cap as u64 {
        let reason = format!("it is longer than the limit of {cap} bytes");
        return Err(io::Error::new(ErrorKind::FileTooLarge, reason));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    File::open(path)?.take(cap as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn read_trace(path: &Path) -> io::Result<Vec<u8>> {
    read_capped(path, MAX_TRACE_BYTES)
}

/// Afterwards `path` holds all of `bytes` or just what it held before, whatever goes wrong.
/// A file that is replaced keeps its permissions.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    write_by_way_of(path.parent().unwrap_or(Path::new("")), path, bytes)
}

/// Like `write_atomically`, with the partial file in `scratch`, on the same file system.
pub(super) fn write_by_way_of(scratch: &Path, path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Opened here so that the file gets the usual permissions, not a temporary file's private ones.
    let mut partial = tempfile::Builder::new()
        .prefix(".pappus-")
        .suffix(PARTIAL_SUFFIX)
        .make_in(scratch, |name| File::create_new(name))?;
    let old = fs::metadata(path).ok();
    if let Some(old) = &old {
        // This fails on file systems that have no permissions to keep.
        _ = partial.as_file().set_permissions(old.permissions());
    }
    partial.as_file_mut().write_all(bytes)?;
    // Waiting for the disk costs more than a proof, so it is kept for when a power cut could
    // otherwise lose the old file too.
    if old.is_some() {
        partial.as_file().sync_data()?;
    }
    partial.persist(path)?;
    Ok(())
}

/// Every `*.trace` at any depth in `folder`, sorted, named as a manifest would name it.
pub fn list_traces(folder: &Path) -> io::Result<Vec<(String, PathBuf)>> {
    let mut traces = Vec::new();
    for entry in WalkDir::new(folder).min_depth(1) {
        let entry = entry?;
        let name = slashed(entry.path().strip_prefix(folder).unwrap_or(entry.path()));
        let is_trace = name.to_ascii_lowercase().ends_with(".trace") && !is_apple_double(&name);
        if is_trace && !entry.file_type().is_dir() {
            traces.push((name, entry.into_path()));
        }
    }
    traces.sort();
    Ok(traces)
}
