//! Source files and their languages.

use std::fs;
use std::io::Read;
use std::path::Path;

use super::error::{CodeError, quoted};
use super::limits::FILE_BYTES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    C,
    Cpp,
    /// GLSL, HLSL and Metal, which are read only when pasted.
    Shader,
    Rust,
    Go,
    Python,
}

impl Language {
    /// A `.h` file counts as C until its text or its company shows that it is C++.
    pub fn of_path(path: &Path) -> Option<Language> {
        Some(match path.extension()?.to_str()? {
            "c" | "h" => Language::C,
            "C" | "H" | "cc" | "cpp" | "cxx" | "c++" | "hh" | "hpp" | "hxx" | "h++" | "inl"
            | "ipp" | "tcc" => Language::Cpp,
            "rs" => Language::Rust,
            "go" => Language::Go,
            "py" => Language::Python,
            _ => return None,
        })
    }

    /// Whether it has C's preprocessor and C's conversions.
    pub fn is_c_like(self) -> bool {
        matches!(self, Language::C | Language::Cpp | Language::Shader)
    }

    /// Whether a compiler may turn a product and a sum into one fused operation unasked.
    pub fn may_fuse(self) -> bool {
        !matches!(self, Language::Rust | Language::Python)
    }
}

#[derive(Clone, Debug)]
pub struct File {
    /// As the claim writes it.
    pub name: String,
    pub language: Language,
    pub text: String,
}

impl File {
    /// Reads `name`, relative to `folder`.
    pub fn open(folder: &Path, name: &str) -> Result<File, CodeError> {
        let refuse =
            |why: &str| CodeError::unplaced(format!("cannot read {}: {why}", quoted(name)));
        let path = folder.join(name);
        let language = Language::of_path(&path).ok_or_else(|| {
            refuse("its extension is none of C, C++, Rust, Go or Python, such as `.c`, `.h`, `.cpp`, `.rs`, `.go` and `.py`")
        })?;
        let failed = |error: std::io::Error| refuse(&error.to_string());
        // Checked before opening, which would wait for ever on a named pipe.
        let target = fs::canonicalize(&path).map_err(failed)?;
        if !fs::metadata(&target).map_err(failed)?.is_file() {
            return Err(refuse("it is not a regular file"));
        }
        if Language::of_path(&target).is_none() {
            return Err(refuse("it is a link to a file that is no source code"));
        }
        let mut bytes = Vec::new();
        let file = fs::File::open(&target).map_err(failed)?;
        let most = FILE_BYTES as u64 + 1;
        file.take(most).read_to_end(&mut bytes).map_err(failed)?;
        if bytes.len() > FILE_BYTES {
            return Err(refuse(&format!("it is over {} MiB", FILE_BYTES >> 20)));
        }
        if bytes.contains(&0) {
            return Err(refuse("it is not text in UTF-8"));
        }
        // Comments in a legacy code page are common, and harmless.
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        // To C and Python a lone carriage return ends a line, and so a comment.
        let text = match language {
            Language::Rust | Language::Go => text,
            _ => text.replace('\r', "\n"),
        };
        Ok(File::new(name, language, text))
    }

    pub fn new(name: &str, language: Language, text: impl Into<String>) -> File {
        File {
            name: name.to_owned(),
            language,
            text: text.into(),
        }
    }

    /// The name without folders and extension, which is the module's in Rust and Python.
    pub fn stem(&self) -> &str {
        let base = base_name(&self.name);
        base.rsplit_once('.').map_or(base, |(stem, _)| stem)
    }

    pub fn is_header(&self) -> bool {
        let extension = self.name.rsplit_once('.').map_or("", |(_, end)| end);
        extension.starts_with(['h', 'H', 'i', 't'])
    }

    pub fn line_at(&self, offset: usize) -> usize {
        let before = &self.text.as_bytes()[..offset.min(self.text.len())];
        1 + before.iter().filter(|&&byte| byte == b'\n').count()
    }
}

pub fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}
