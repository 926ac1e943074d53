//! From a claim's file to the names of its traces, and back.
//!
//! A name depends on the claim's own file alone, so checking some claims of a folder gives the
//! same names as checking all of them.

use std::path::{Path, PathBuf};

const TABLE_SUFFIX: &str = ".traces";
const INLINE_PREFIX: &str = "inline-";
const INLINE_DIGITS: usize = 16;

/// A claim file's path without `.toml`. Other extensions stay, to keep `a.sml` from `a.toml`.
#[derive(Clone, Debug)]
pub struct Stem(pub(super) PathBuf);

impl Stem {
    pub fn of(claim_file: &Path) -> Stem {
        Stem(match is_toml(claim_file) {
            true => claim_file.with_extension(""),
            false => claim_file.to_owned(),
        })
    }

    pub fn trace(&self, label: Option<&str>) -> PathBuf {
        match label {
            None => suffixed(&self.0, ".trace"),
            Some(label) => self.table_folder().join(format!("{label}.trace")),
        }
    }

    /// Where the traces of a file with many claims go.
    pub fn table_folder(&self) -> PathBuf {
        suffixed(&self.0, TABLE_SUFFIX)
    }
}

fn is_toml(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending == "toml")
}

fn suffixed(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// Refuses a claim file whose traces would get names that belong to another.
pub(super) fn require_own_names(claim_file: &Path) -> Result<(), String> {
    let folder = claim_file.parent().unwrap_or(claim_file);
    let folder_name = folder.file_name().unwrap_or_default().to_string_lossy();
    if folder_name.to_ascii_lowercase().ends_with(TABLE_SUFFIX) {
        return Err(format!(
            "a folder named *{TABLE_SUFFIX} is for traces only; move the claim out of it"
        ));
    }
    let twin = suffixed(claim_file, ".toml");
    if !is_toml(claim_file) && twin.is_file() {
        return Err(format!(
            "its trace would have the same name as that of {}; rename one of them",
            twin.display()
        ));
    }
    Ok(())
}

/// The file's name, if this is the trace of one claim among many.
pub(super) fn labelled_name(trace: &Path) -> Option<String> {
    let is_in_table = trace.parent()?.to_string_lossy().ends_with(TABLE_SUFFIX);
    Some(trace.file_name()?.to_string_lossy().into_owned()).filter(|_| is_in_table)
}

/// A claim that has no file is named by its trace's hash, so it replaces nothing.
pub(super) fn inline_name(sha256: &str) -> String {
    format!("{INLINE_PREFIX}{}.trace", &sha256[..INLINE_DIGITS])
}

pub(super) fn is_inline(name: &str) -> bool {
    stem_in(name)
        .strip_prefix(INLINE_PREFIX)
        .is_some_and(|digits| digits.len() == INLINE_DIGITS && is_hexadecimal(digits))
}

pub(super) fn is_hexadecimal(text: &str) -> bool {
    text.bytes().all(|b| matches!(b, b'0'..=b'9' | b'a'..=b'f'))
}

/// The stem that a trace's name in an archive was made from.
pub(super) fn stem_in(name: &str) -> &str {
    name.rsplit_once('/')
        .and_then(|(folder, _)| folder.strip_suffix(TABLE_SUFFIX))
        .or_else(|| name.strip_suffix(".trace"))
        .unwrap_or(name)
}

/// The claim file under `top` that the trace `name` belongs to. A file that cannot be looked at
/// counts as present, so that no trace is dropped on a doubt.
pub fn claim_file_of(top: &Path, name: &str) -> Option<PathBuf> {
    let stem = top.join(stem_in(name));
    [suffixed(&stem, ".toml"), stem]
        .into_iter()
        .find(|file| file.try_exists().unwrap_or(true) && !file.is_dir())
}

/// A relative path with `/` between its parts on every system.
pub fn slashed(path: &Path) -> String {
    let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
    parts.join("/")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trace_name_leads_back_to_its_stem() {
        for (file, label, name, stem) in [
            ("a.toml", None, "a.trace", "a"),
            ("a.sml", None, "a.sml.trace", "a.sml"),
            ("x/v1.2.toml", None, "x/v1.2.trace", "x/v1.2"),
            ("x/t.toml", Some("0.5"), "x/t.traces/0.5.trace", "x/t"),
        ] {
            assert_eq!(slashed(&Stem::of(Path::new(file)).trace(label)), name);
            assert_eq!(stem_in(name), stem);
        }
    }

    #[test]
    fn only_hash_names_are_inline() {
        assert!(is_inline(&inline_name(&"0f".repeat(32))));
        assert!(!is_inline("inline-exp.trace"));
    }
}
