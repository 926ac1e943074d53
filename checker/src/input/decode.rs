//! Bytes as editors save them, to text with plain line ends and plain spaces.

use std::borrow::Cow;

use super::limits::FILE_BYTES;

/// Bytes that are not UTF-8 become U+FFFD, which is harmless in a comment and refused in a formula.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    if bytes.len() > FILE_BYTES {
        let megabytes = FILE_BYTES >> 20;
        return Err(format!(
            "the file is larger than the limit of {megabytes} MiB"
        ));
    }
    let text = match bytes {
        [b'P', b'A', b'P', b'P', b'U', b'S', b'\r', b'\n', ..] => {
            return Err("this is a trace, not a claim; `pappus-replay` verifies it".into());
        }
        [0xff, 0xfe, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => String::from_utf8_lossy(bytes),
    };
    if text.contains('\0') {
        return Err("this is not a text file: it holds a zero byte".into());
    }
    Ok(tidy(text))
}

fn units<const N: usize>(bytes: &[u8]) -> Result<&[[u8; N]], String> {
    match bytes.as_chunks() {
        (units, []) => Ok(units),
        _ => Err(format!(
            "the file starts as UTF-{} but ends inside a character",
            8 * N
        )),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, String> {
    let units: Vec<u16> = units(bytes)?.iter().copied().map(unit).collect();
    Ok(String::from_utf16_lossy(&units).into())
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'static, str>, String> {
    let character = |&bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER);
    Ok(units(bytes)?.iter().map(character).collect())
}

fn tidy(text: Cow<'_, str>) -> Cow<'_, str> {
    const DOS_END_OF_FILE: char = '\x1a';
    if text.is_ascii() && !text.contains('\r') && !text.ends_with(DOS_END_OF_FILE) {
        return text;
    }
    let plain = |character: char| match character {
        // Joined files have a byte-order mark in the middle.
        '\u{feff}' => None,
        '\r' => Some('\n'),
        _ if !character.is_ascii() && character.is_whitespace() => Some(' '),
        _ => Some(character),
    };
    let text = text.trim_end_matches(DOS_END_OF_FILE).replace("\r\n", "\n");
    text.chars().filter_map(plain).collect()
}
