//! The files that one claim names, with its values for `with`.

use std::path::Path;

use super::emit;
use super::error::{CodeError, quoted};
use super::file::{File, Language};
use super::front::{is_cpp, read_files};
use super::kernel::{Kernel, Semantics, on_large_stack};
use super::limits::FILES;
use super::number::Precision;
use super::run::{Machine, Options, Target};
use crate::statement::Expr;

pub struct Sources {
    /// After the source files, one for each entry of `with`, named for it and holding its value.
    files: Vec<File>,
    count: usize,
    language: Language,
}

/// A function, and the variables in it that stand for x and for the result.
#[derive(Clone, Copy, Default)]
pub struct Request<'a> {
    pub function: &'a str,
    pub input: Option<&'a str>,
    pub result: Option<&'a str>,
}

impl Sources {
    pub fn open(folder: &Path, names: &[&str]) -> Result<Sources, CodeError> {
        if !(1..=FILES).contains(&names.len()) {
            return Err(CodeError::unplaced(format!(
                "`file` takes from 1 to {FILES} files"
            )));
        }
        let files = names.iter().map(|name| File::open(folder, name));
        Sources::new(files.collect::<Result<_, _>>()?)
    }

    /// There is at least one file.
    pub fn new(files: Vec<File>) -> Result<Sources, CodeError> {
        let own = |file: &File| match file.language {
            // A `.h` file is C unless its text or its company says otherwise.
            Language::C if file.is_header() => is_cpp(file).then_some(Language::Cpp),
            language => Some(language),
        };
        let language = files.iter().find_map(own).unwrap_or(Language::C);
        let is_other =
            |file: &&File| own(file).map_or(!language.is_c_like(), |own| own != language);
        if let Some(other) = files.iter().find(is_other) {
            return Err(CodeError::unplaced(format!(
                "{} is not in the language of the other files",
                quoted(&other.name)
            )));
        }
        let count = files.len();
        Ok(Sources {
            files,
            count,
            language,
        })
    }

    /// Adds an entry of `with`.
    pub fn set(&mut self, name: &str, value: &str) {
        self.files
            .push(File::new(name.trim(), self.language, value.trim()));
    }

    /// The source file with this number. An entry of `with` gives its own number instead.
    pub fn file(&self, index: usize) -> Result<&File, usize> {
        self.files[..self.count]
            .get(index)
            .ok_or_else(|| index - self.count)
    }

    pub fn bytes(&self) -> usize {
        self.files.iter().map(|file| file.text.len()).sum()
    }

    fn with_long_double(&self, options: Options) -> Result<Options, CodeError> {
        let digits = self.files[self.count..]
            .iter()
            .find(|entry| entry.name == "LDBL_MANT_DIG");
        let long_double = match digits.map(|entry| entry.text.as_str()) {
            None => None,
            Some("53") => Some(Precision::DOUBLE),
            Some("64") => Some(Precision::EXTENDED),
            Some("113") => Some(Precision::QUAD),
            Some(_) => {
                return Err(CodeError::unplaced(
                    "`with`: `LDBL_MANT_DIG` is 53, 64 or 113",
                ));
            }
        };
        Ok(Options {
            long_double,
            ..options
        })
    }

    pub fn function(&self, request: Request, semantics: Semantics) -> Result<Kernel, CodeError> {
        on_large_stack(|| {
            let program = read_files(&self.files, self.count, self.language)?;
            let mut machine = Machine::new(&program, self.with_long_double(semantics.options())?);
            let (function, site) = machine.function_named(request.function)?;
            let Request { input, result, .. } = request;
            let lowered = machine.lower(&Target {
                function,
                site,
                input,
                result,
            })?;
            semantics.kernel(lowered, self.language)
        })
    }

    /// The numbers of each symbol in turn.
    pub fn table(&self, symbols: &[&str]) -> Result<Vec<Expr>, CodeError> {
        on_large_stack(|| {
            let program = read_files(&self.files, self.count, self.language)?;
            let options = Options {
                real: true,
                ..Options::default()
            };
            let mut machine = Machine::new(&program, self.with_long_double(options)?);
            let mut numbers = Vec::new();
            for symbol in symbols {
                numbers.append(&mut machine.table(symbol)?);
            }
            machine.check_settings(None)?;
            numbers.iter().map(emit::constant).collect()
        })
    }
}
