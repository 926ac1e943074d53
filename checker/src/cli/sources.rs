//! From the command line's operands to claims.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::args::InlineClaim;
use super::exit::Failure;
use super::terminal::printable;
use crate::archive::Selection;
use crate::input::{self, FILE_BYTES, InputError};
use crate::statement::Claim;

/// Something that holds one claim or many.
pub struct Source<'a> {
    /// The path as it was given.
    pub name: String,
    origin: Origin<'a>,
}

enum Origin<'a> {
    File(PathBuf),
    /// A pipe or a device, which has no place beside it for a trace.
    Stream(PathBuf),
    StandardInput,
    Options(&'a InlineClaim),
    Unusable(String),
}

pub struct Item {
    pub label: Option<String>,
    pub claim: Result<Claim, Unreadable>,
}

pub enum Unreadable {
    Source(String),
    Text(InputError),
}

impl Unreadable {
    pub fn message(&self) -> String {
        match self {
            Unreadable::Source(reason) => reason.clone(),
            Unreadable::Text(error) => error.to_string(),
        }
    }
}

impl Item {
    pub fn unreadable(reason: String) -> Item {
        let claim = Err(Unreadable::Source(reason));
        Item { label: None, claim }
    }
}

impl Source<'_> {
    fn at(path: &Path, origin: Origin<'static>) -> Source<'static> {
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
            Origin::Options(options) => return vec![item_from(options)],
            Origin::Unusable(reason) => return vec![Item::unreadable(reason.clone())],
        };
        let entries = match bytes {
            Ok(bytes) => input::read_claims(&printable(&self.name), &bytes),
            Err(error) => return vec![Item::unreadable(cannot_read(error))],
        };
        let item = |entry: input::Entry| Item {
            label: entry.label,
            claim: entry.claim.map_err(Unreadable::Text),
        };
        entries.into_iter().map(item).collect()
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

fn item_from(options: &InlineClaim) -> Item {
    let claim = input::claim_from_options(&input::Options {
        function: options.function.as_deref().unwrap_or_default(),
        approximation: options.approximation.as_deref().unwrap_or_default(),
        interval: options.interval.as_deref().unwrap_or_default(),
        bound: options.bound.as_deref(),
        relative: options.relative,
        round: options.round.as_deref(),
        highest_first: options.highest_first,
        define: &options.define,
    });
    let claim = claim.map_err(Unreadable::Text);
    Item { label: None, claim }
}

/// The sources of one call, in input order.
#[derive(Default)]
pub struct Sources<'a> {
    pub list: Vec<Source<'a>>,
    folders: Vec<PathBuf>,
}

impl<'a> Sources<'a> {
    pub fn from_options(options: &'a InlineClaim) -> Sources<'a> {
        let list = vec![Source {
            name: "(command line)".into(),
            origin: Origin::Options(options),
        }];
        let folders = Vec::new();
        Sources { list, folders }
    }

    pub fn find(operands: &[PathBuf]) -> Sources<'a> {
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

    fn add_folder(&mut self, folder: &Path) {
        let before = self.list.len();
        let is_hidden = |entry: &DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
        let walk = WalkDir::new(folder).follow_links(true).into_iter();
        for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry)) {
            match entry {
                Ok(entry) if entry.file_type().is_file() && is_claim_file(entry.path()) => {
                    let origin = Origin::File(entry.path().to_owned());
                    self.list.push(Source::at(entry.path(), origin));
                }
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

fn is_claim_file(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    ending == "toml" || ending == "sml" || (ending == "txt" && starts_like_a_claim(path))
}

/// A file that cannot be read passes, so that it is reported and not skipped.
fn starts_like_a_claim(path: &Path) -> bool {
    let mut head = Vec::new();
    let read = File::open(path).and_then(|file| file.take(1 << 16).read_to_end(&mut head));
    // This drops a byte order mark and the zeros of UTF-16.
    head.retain(|byte| matches!(byte, 1..=127));
    let text = String::from_utf8_lossy(&head);
    read.is_err()
        || match text.trim_start().starts_with("(*") {
            true => text.split("*)").any(starts_with_second_phase_key),
            false => starts_with_second_phase_key(&text),
        }
}

fn starts_with_second_phase_key(text: &str) -> bool {
    let mut words = text.split_whitespace();
    let (key, value) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    let is_key = |known: &&str| known.eq_ignore_ascii_case(key);
    let is_number = value.starts_with(|c: char| c.is_ascii_digit() || "-+~.(".contains(c));
    ["POLY", "ERR", "IV", "ZEROS"].iter().any(is_key) && is_number
}
