//! Which files of a folder hold claims. In doubt a file does, so that it is reported, not skipped.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::input::FILE_BYTES;

/// A file of Dandelion's second phase shows what it is within this many bytes.
const HEAD_BYTES: usize = 1 << 16;

/// Keys that only a claim is likely to have, with the names that people try for them.
const TELLING_KEYS: &str = "function coefficients approximation interval bound claim claims code \
    f p func fn transc coeffs coefs poly polynomial approx iv range domain eps epsilon tolerance \
    max_error error_bound";
/// A claim's other keys. Tools use these too, but hardly outside a table.
const COMMON_KEYS: &str = "source error round order argument variable define arithmetic basis";
/// These may be empty, and may list packages that are named like a claim's keys.
const TOOL_FILES: &str = "cargo pyproject rustfmt clippy rust-toolchain deny ruff";
const CERTIFICATE_FIELDS: &str = "transc poly eps iv f p";
const SCRIPT_WORDS: &str = "open val fun structure signature Theory Theorem Definition Datatype";

pub enum FileKind {
    Claims,
    /// It has the extension of a claim file, but is plainly something else.
    Lookalike,
    Other,
}

pub fn classify(path: &Path) -> FileKind {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let shows = |most, test: &dyn Fn(&str) -> bool| ascii(path, most).is_ok_and(|text| test(&text));
    match ending.to_str() {
        Some("toml") if shows(FILE_BYTES, &|text| is_configuration(&stem, text)) => {
            FileKind::Lookalike
        }
        Some("sml") if shows(FILE_BYTES, &is_script_without_certificate) => FileKind::Lookalike,
        Some("txt") if shows(HEAD_BYTES, &|text| !starts_like_second_phase(text)) => {
            FileKind::Other
        }
        Some("toml" | "sml" | "txt") => FileKind::Claims,
        _ => FileKind::Other,
    }
}

/// This drops a byte order mark and the zeros of UTF-16.
fn ascii(path: &Path, most: usize) -> io::Result<String> {
    let mut bytes = Vec::with_capacity(4096);
    File::open(path)?
        .take(most as u64)
        .read_to_end(&mut bytes)?;
    bytes.retain(|byte| matches!(byte, 1..=127));
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|one| one.eq_ignore_ascii_case(word))
}

fn is_telling(key: &str) -> bool {
    let is_misspelt = |known: &str| known.len() > 6 && strsim::osa_distance(key, known) <= 2;
    is_among(key, TELLING_KEYS) || key.len() < 20 && TELLING_KEYS.split(' ').any(is_misspelt)
}

/// TOML with no claim's key at the top, no `[[claim]]`, and no table that looks like a claim.
fn is_configuration(stem: &str, text: &str) -> bool {
    let is_tool_file = is_among(stem, TOOL_FILES);
    let name = |text: &str| text.trim_matches([' ', '\t', '"', '\'']).to_lowercase();
    let (mut has_keys, mut telling_in_table) = (false, None);
    for line in text.split(['\n', '\r']).map(str::trim) {
        if line.starts_with('[') {
            let table = line.trim_start_matches('[').split(['.', ']']).next();
            if table.is_some_and(|table| is_among(&name(table), "claim claims define")) {
                return false;
            }
            telling_in_table = Some(0);
        } else if let Some((key, _)) = line
            .split_once(['=', ':'])
            .filter(|_| !line.starts_with('#'))
        {
            let key = name(key);
            has_keys |= line.contains('=');
            match &mut telling_in_table {
                None if is_among(&key, COMMON_KEYS) || is_telling(&key) => return false,
                Some(1) if is_telling(&key) && !is_tool_file => return false,
                Some(count) => *count += usize::from(is_telling(&key)),
                None => {}
            }
        }
    }
    has_keys || is_tool_file
}

fn is_script_without_certificate(text: &str) -> bool {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let assigns_a_field = |before: &str| {
        let field = before.trim_end().rsplit(|c| !is_word(c)).next();
        field.is_some_and(|field| is_among(field, CERTIFICATE_FIELDS))
    };
    let mut first_words = text.lines().flat_map(|line| line.split_whitespace().next());
    first_words.any(|word| is_among(word.trim_end_matches(':'), SCRIPT_WORDS))
        && !text.rsplit(":=").skip(1).any(assigns_a_field)
}

fn starts_like_second_phase(text: &str) -> bool {
    match text.trim_start().starts_with("(*") {
        true => text.split("*)").any(starts_with_second_phase_key),
        false => starts_with_second_phase_key(text),
    }
}

fn starts_with_second_phase_key(text: &str) -> bool {
    let mut words = text.split_whitespace();
    let (key, value) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    let is_number = value.starts_with(|c: char| c.is_ascii_digit() || "-+~.(".contains(c));
    is_among(key, "POLY ERR IV ZEROS") && is_number
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_faulty_claim_is_not_taken_for_configuration() {
        for text in [
            "",
            "# to do\n",
            "some words",
            "source = 'cut short here'",
            "name = 'a'\nfucntion = 'exp(x)'",
            "Function: exp(x)\nedition = 1",
            "[[Claim]]\nname = 'a'",
            "[sine]\nf = 'sin(x)'\ninterval = [0, 1]",
        ] {
            assert!(!is_configuration("a", text), "{text}");
        }
        assert!(!is_configuration("Cargo", "function = 'exp(x)'"));
    }

    #[test]
    fn configuration_may_use_some_of_the_same_words() {
        let packages = "[dependencies]\napprox = '0.5'\npolynomial = '0.2'\n";
        assert!(is_configuration("Cargo", packages));
        assert!(is_configuration("rustfmt", ""));
        assert!(is_configuration("bot", "name = 'a'\n[poll]\ninterval = 5"));
    }
}
