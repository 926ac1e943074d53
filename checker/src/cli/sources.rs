//! From the command line's operands to claims.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::exit::Failure;
use super::file_kind::{FileKind, classify};
use super::terminal::{counted, printable, tell};
use crate::archive::Selection;
use crate::input::{self, FILE_BYTES, Given, InputError, Provenance};
use crate::statement::Claim;

const MOST_SKIPPED_NAMES: usize = 5;

/// Something that holds one claim or many.
pub struct Source {
    /// The path as it was given.
    pub name: String,
    origin: Origin,
}

enum Origin {
    File(PathBuf),
    /// A pipe or a device, which has no place beside it for a trace.
    Stream(PathBuf),
    StandardInput,
    Flags(Vec<Given>),
    Unusable(String),
}

pub struct Item {
    pub label: Option<String>,
    pub claim: Result<Claim, Unreadable>,
    pub provenance: Provenance,
}

pub enum Unreadable {
    Source(String),
    Text(InputError),
}

impl Unreadable {
    /// The file that the message starts with.
    pub fn file(&self) -> Option<String> {
        match self {
            Unreadable::Source(_) => None,
            Unreadable::Text(error) => Some(error.file().into()),
        }
    }

    pub fn message(&self) -> String {
        match self {
            Unreadable::Source(reason) => reason.clone(),
            Unreadable::Text(error) => error.to_string(),
        }
    }
}

impl Item {
    pub fn unreadable(reason: String) -> Item {
        Item {
            label: None,
            claim: Err(Unreadable::Source(reason)),
            provenance: Provenance::default(),
        }
    }
}

impl From<input::Entry> for Item {
    fn from(entry: input::Entry) -> Item {
        Item {
            label: entry.label,
            claim: entry.claim.map_err(Unreadable::Text),
            provenance: entry.provenance,
        }
    }
}

impl Source {
    fn at(path: &Path, origin: Origin) -> Source {
        let name = path.to_string_lossy().into_owned();
        Source { name, origin }
    }

    pub fn file(&self) -> Option<&Path> {
        match &self.origin {
            Origin::File(path) => Some(path),
            _ => None,
        }
    }

    pub fn is_unusable(&self) -> bool {
        matches!(self.origin, Origin::Unusable(_))
    }

    /// At least one item.
    pub fn read(&self) -> Vec<Item> {
        let bytes = match &self.origin {
            Origin::File(path) | Origin::Stream(path) => File::open(path).and_then(read_to_limit),
            Origin::StandardInput => read_to_limit(io::stdin()),
            Origin::Flags(keys) => {
                return vec![input::read_keys(keys, Path::new("")).into()];
            }
            Origin::Unusable(reason) => return vec![Item::unreadable(reason.clone())],
        };
        let folder = self.file().and_then(Path::parent).unwrap_or(Path::new(""));
        let entries = match bytes {
            Ok(bytes) => input::read_claims(&printable(&self.name), &bytes, folder),
            Err(error) => return vec![Item::unreadable(cannot_read(error))],
        };
        entries.into_iter().map(Item::from).collect()
    }
}

fn cannot_read(error: impl std::fmt::Display) -> String {
    format!("cannot read it: {error}")
}

/// One byte past the limit is enough for the reader to refuse the file.
fn read_to_limit(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(4096);
    reader.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The sources of one call, in input order.
#[derive(Default)]
pub struct Sources {
    pub list: Vec<Source>,
    folders: Vec<PathBuf>,
    /// Files in those folders that have a claim's extension, but plainly hold none.
    skipped: Vec<PathBuf>,
}

impl Sources {
    pub fn from_keys(keys: Vec<Given>) -> Sources {
        let list = vec![Source {
            name: "(command line)".into(),
            origin: Origin::Flags(keys),
        }];
        Sources {
            list,
            ..Sources::default()
        }
    }

    pub fn find(operands: &[PathBuf]) -> Sources {
        let mut sources = Sources::default();
        let mut input_is_taken = false;
        for path in operands {
            let origin = match fs::metadata(path) {
                _ if path.as_os_str() == "-" => {
                    match std::mem::replace(&mut input_is_taken, true) {
                        false => Origin::StandardInput,
                        true => Origin::Unusable("standard input can be read only once".into()),
                    }
                }
                Ok(found) if found.is_dir() => {
                    sources.add_folder(path);
                    continue;
                }
                Ok(found) if found.is_file() && !is_descriptor(path) => Origin::File(path.clone()),
                Ok(_) => Origin::Stream(path.clone()),
                Err(error) => Origin::Unusable(cannot_read(error)),
            };
            sources.list.push(Source::at(path, origin));
        }
        sources
    }

    /// Says what was skipped, so that no claim can go missing in silence.
    pub fn tell_skipped(&self) {
        if self.skipped.is_empty() {
            return;
        }
        let mut names: Vec<_> = self.skipped.iter().map(|p| p.to_string_lossy()).collect();
        names.sort();
        let count = counted(names.len(), "file");
        if names.len() > MOST_SKIPPED_NAMES {
            names.splice(MOST_SKIPPED_NAMES.., ["...".into()]);
        }
        let names = names.join(", ");
        tell("note", &format!("skipped {count} without a claim: {names}"));
    }

    fn add_folder(&mut self, folder: &Path) {
        let before = self.list.len();
        let is_hidden = |entry: &DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
        let walk = WalkDir::new(folder).follow_links(true).into_iter();
        for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry)) {
            match entry {
                Ok(entry) if entry.file_type().is_file() => match classify(entry.path()) {
                    FileKind::Claims => {
                        let origin = Origin::File(entry.path().to_owned());
                        self.list.push(Source::at(entry.path(), origin));
                    }
                    FileKind::Lookalike => self.skipped.push(entry.into_path()),
                    FileKind::Other => {}
                },
                Ok(_) => {}
                // Whatever cannot be looked at may hold claims, unless it is hidden like the
                // dangling links that editors leave.
                Err(error) => {
                    let path = error.path().unwrap_or(folder);
                    let name = path.file_name().unwrap_or_default();
                    if error.depth() == 0 || !name.as_encoded_bytes().starts_with(b".") {
                        let reason = error.io_error().map_or(cannot_read(&error), cannot_read);
                        self.list.push(Source::at(path, Origin::Unusable(reason)));
                    }
                }
            }
        }
        if self.list.len() == before {
            let reason = "this folder holds no claim file (*.toml, *.sml, or Dandelion's *.txt)";
            let origin = Origin::Unusable(reason.into());
            return self.list.push(Source::at(folder, origin));
        }
        self.list[before..].sort_by(|one, other| one.name.cmp(&other.name));
        self.folders.push(folder.to_owned());
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.list.iter().filter_map(Source::file)
    }

    pub fn selection(&self) -> Result<Selection, Failure> {
        Selection::new(self.files(), &self.folders)
            .map_err(|error| format!("cannot find the working folder: {error}").into())
    }
}

/// Standard input under another name, even if it was redirected from a file.
fn is_descriptor(path: &Path) -> bool {
    path == Path::new("/dev/stdin") || path.starts_with("/dev/fd")
}
