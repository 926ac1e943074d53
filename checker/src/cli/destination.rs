//! Where a command that makes one document puts it.

use std::fs;
use std::io::Write;
use std::path::Path;

use super::exit::Failure;
use super::terminal;
use crate::archive::{MANIFEST_NAME, write_atomically};

/// A file, or standard output.
pub struct Destination<'a>(Option<&'a Path>);

impl Destination<'_> {
    /// A forgotten name, as in `--out *.trace`, must not cost a claim or a proof.
    pub fn new(path: Option<&Path>) -> Result<Destination<'_>, String> {
        let path = path.filter(|path| *path != Path::new("-"));
        if let Some(path) = path {
            let name = path.display();
            if path.is_dir() {
                return Err(format!("{name} is a folder, and --out needs a file's name"));
            }
            if is_evidence(path) || path.canonicalize().is_ok_and(|real| is_evidence(&real)) {
                return Err(format!(
                    "{name} is named like a claim, a trace or a manifest; choose another --out"
                ));
            }
        }
        Ok(Destination(path))
    }

    pub fn write(&self, document: &str) -> Result<(), Failure> {
        let Some(path) = self.0 else {
            let mut out = terminal::stdout();
            out.write_all(document.as_bytes())?;
            return Ok(out.flush()?);
        };
        // Renaming a file over a device, a pipe or a link would replace it.
        let written = match path.exists() && !path.is_file() {
            true => fs::write(path, document),
            false => {
                let real = path.canonicalize().unwrap_or_else(|_| path.into());
                write_atomically(&real, document.as_bytes())
            }
        };
        Ok(written.map_err(|error| format!("cannot write {}: {error}", path.display()))?)
    }
}

fn is_evidence(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    path.ends_with(MANIFEST_NAME) || ["trace", "toml", "sml"].iter().any(|e| extension == *e)
}
