//! The list of an archive's traces with their hashes, as `sha256sum` writes it.

use std::collections::BTreeMap;
use std::fmt;
use std::io::ErrorKind;
use std::path::{Component, Path};

use super::files::read_capped;
use super::names::is_hexadecimal;
use super::portable::is_apple_double;

pub const MANIFEST_NAME: &str = "SHA256SUMS";
const MAX_MANIFEST_BYTES: usize = 1 << 28;

/// Hashes by name. The order is that of the names' bytes, whatever the locale or the run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Manifest(BTreeMap<String, String>);

impl Manifest {
    /// `None` if the folder has no manifest.
    pub fn read(folder: &Path) -> Result<Option<Manifest>, String> {
        match read_capped(&folder.join(MANIFEST_NAME), MAX_MANIFEST_BYTES) {
            Ok(bytes) => {
                let text = String::from_utf8(bytes).map_err(|_| "it is not UTF-8 text")?;
                Manifest::parse(&text).map(Some)
            }
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(error) => Err(error.to_string()),
        }
    }

    fn parse(text: &str) -> Result<Manifest, String> {
        let mut manifest = Manifest::default();
        let lines = text.trim_start_matches('\u{feff}').lines().zip(1..);
        for (line, number) in lines.filter(|(line, _)| !line.is_empty()) {
            let (sha256, name) = hash_and_name(line)
                .ok_or_else(|| format!("line {number} is not a hash, two spaces and a name"))?;
            if is_apple_double(name) {
                continue;
            }
            if !Manifest::can_list(name) {
                return Err(format!("line {number} names no trace inside the archive"));
            }
            if manifest.0.insert(name.into(), sha256).is_some() {
                return Err(format!("line {number} lists {name} a second time"));
            }
        }
        Ok(manifest)
    }

    /// Whether `name` is a trace's, stays inside the archive and means the same on every system.
    pub(super) fn can_list(name: &str) -> bool {
        let is_plain = |part| matches!(part, Component::Normal(_));
        name.ends_with(".trace")
            && !name.contains(|c: char| c.is_control() || matches!(c, '\\' | '\u{fffd}'))
            && name.split('/').all(|part| !matches!(part, "" | "."))
            && Path::new(name).components().all(is_plain)
    }

    pub fn sha256_of(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub(super) fn names_from<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = &'a str> {
        let later = self.0.range(prefix.to_owned()..);
        later
            .map(|(name, _)| name.as_str())
            .take_while(move |name| name.starts_with(prefix))
    }

    pub(super) fn set(&mut self, name: String, sha256: Option<&str>) {
        match sha256 {
            Some(sha256) => self.0.insert(name, sha256.into()),
            None => self.0.remove(&name),
        };
    }
}

/// Reads `HASH  NAME`, binary mode's `HASH *NAME`, and the tagged `SHA256 (NAME) = HASH`.
fn hash_and_name(line: &str) -> Option<(String, &str)> {
    let (sha256, name) = match line.strip_prefix("SHA256 (") {
        Some(rest) => rest.rsplit_once(") = ").map(|(name, hash)| (hash, name))?,
        None => {
            let (hash, rest) = line.split_once(' ')?;
            (hash, rest.strip_prefix([' ', '*'])?)
        }
    };
    let sha256 = sha256.to_ascii_lowercase();
    let is_hash = sha256.len() == 64 && is_hexadecimal(&sha256);
    is_hash.then(|| (sha256, name.trim_start_matches("./")))
}

impl fmt::Display for Manifest {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|(name, sha256)| writeln!(out, "{sha256}  {name}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(name: &str) -> String {
        format!("{}  {name}\n", "ab".repeat(32))
    }

    #[test]
    fn is_written_in_byte_order() {
        let read = Manifest::parse(&["b.trace", "a/é x.trace", "Z.trace"].map(line).concat());
        let sorted = ["Z.trace", "a/é x.trace", "b.trace"].map(line).concat();
        assert_eq!(read.unwrap().to_string(), sorted);
    }

    #[test]
    fn refuses_names_that_are_not_traces_inside_the_archive() {
        for name in [
            "../a.trace",
            "/a.trace",
            ".//a.trace",
            "./../a.trace",
            "x/../a.trace",
            "x/./a.trace",
            "x//a.trace",
            "x\\a.trace",
            "a\x1b.trace",
            "release.tar.gz",
        ] {
            assert!(Manifest::parse(&line(name)).is_err(), "{name:?}");
        }
    }

    #[test]
    fn refuses_a_name_listed_twice() {
        let refusal = Manifest::parse(&(line("a.trace") + &line("./a.trace"))).unwrap_err();
        assert_eq!(refusal, "line 2 lists a.trace a second time");
    }
}
