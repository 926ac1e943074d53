//! Parts of messages that several readers share.

pub const DECIMAL_COMMA: &str = "this looks like a decimal comma; write a decimal point, as in \
                                 `0.5`, and no commas between thousands";

pub const DECIMAL_COMMA_IN_LIST: &str = "this comma is ambiguous: write a point if it is a decimal \
                                         comma, or a space after it if it separates two numbers";

/// The user's text, in backquotes and cut to a length that fits a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// "; did you mean ...?" when one of the known words is close, else nothing.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let close = |candidate: &&str| candidate.len().abs_diff(word.len()) <= 3 && word.len() <= 40;
    let lowercase = word.to_lowercase();
    let scored = |name: &'a str| (strsim::osa_distance(&lowercase, &name.to_lowercase()), name);
    let candidates = known.into_iter().filter(close).map(scored);
    match candidates.min_by_key(|(distance, _)| *distance) {
        Some((distance, name)) if 3 * distance <= word.len().max(name.len()) => {
            format!("; did you mean `{name}`?")
        }
        _ => String::new(),
    }
}

/// Replaces what could move a terminal's cursor or reorder its text.
pub fn printable(text: &str) -> String {
    let replace = |character: char| match character {
        '\t' | '\n' => ' ',
        '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ if character.is_control() => '\u{fffd}',
        _ => character,
    };
    text.chars().map(replace).collect()
}
