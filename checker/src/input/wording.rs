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

/// "; did you mean ...?" when the word looks like a slip in typing a known one, else nothing.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let word = word.to_lowercase();
    let scored = |name: &'a str| Some((slips(&word, &name.to_lowercase())?, name));
    match known.into_iter().filter_map(scored).min_by_key(|it| it.0) {
        Some((_, name)) => format!("; did you mean `{name}`?"),
        None => String::new(),
    }
}

/// The edits from one word to the other, unless the two may well mean different things.
fn slips(word: &str, name: &str) -> Option<usize> {
    let digits = |text: &str| -> String { text.matches(char::is_numeric).collect() };
    if word.len() > 40 || word.len().abs_diff(name.len()) > 3 || digits(word) != digits(name) {
        return None;
    }
    // Short names lie close together: `sind`, `sign` and `sinc` are no slips for `sin`.
    let letters = |text: &str| {
        let mut letters: Vec<char> = text.chars().collect();
        letters.dedup();
        letters.sort_unstable();
        letters
    };
    let edits = strsim::osa_distance(word, name);
    let is_slip = match name.len() {
        ..5 => edits <= 1 && letters(word) == letters(name),
        _ => 3 * edits <= word.len().max(name.len()),
    };
    is_slip.then_some(edits)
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
