//! What follows a `#`: a comment in Python, Julia and TOML, but perhaps an order to a compiler.

use super::text::name_length;
use super::wording::quoted;

/// Rust's attributes that change no value.
const HARMLESS_ATTRIBUTES: [&str; 8] = [
    "allow",
    "expect",
    "warn",
    "deny",
    "inline",
    "must_use",
    "rustfmt",
    "no_mangle",
];

pub enum Hash<'a> {
    Comment,
    /// A directive of C that changes no value.
    Pragma,
    /// Harmless between statements, but it may add items to a list.
    Include,
    /// A harmless attribute, and its length.
    Attribute(usize),
    /// `# define name ...` with a name that could be the first word of a sentence.
    MaybeDefine(&'a str),
}

/// `line` starts with `#`, and `stands_alone` if nothing comes before it. The error says why the line cannot be passed over.
pub fn classify(line: &str, stands_alone: bool) -> Result<Hash<'_>, String> {
    let rest = without_blanks(&line[1..]);
    let is_spaced = rest.len() + 1 < line.len();
    if let Some(inside) = rest.trim_start_matches(['!', ' ']).strip_prefix('[') {
        return attribute(line, inside.trim_start(), is_spaced);
    }
    let (word, operands) = rest.split_at(name_length(rest));
    let operands = without_blanks(operands);
    let first = &operands[..name_length(operands)];
    let is_directive = match word {
        _ if is_spaced && !stands_alone && word != "endif" => false,
        "" => rest == "\\",
        "ifdef" | "ifndef" | "elif" | "elifdef" | "elifndef" | "endif" | "undef" => true,
        "if" | "else" | "define" if !is_spaced => true,
        "if" => first == "defined" || !has_prose(before_comment(operands)),
        "else" => !before_comment(operands).contains(char::is_alphabetic),
        "define" if is_plain_word(first) => return Ok(Hash::MaybeDefine(first)),
        "define" => !first.is_empty(),
        "include" | "embed" | "import" if !is_spaced || !is_plain_word(first) => {
            return Ok(Hash::Include);
        }
        "pragma" => return Ok(Hash::Pragma),
        _ => false,
    };
    match is_directive {
        true => Err(needs_preprocessor(word)),
        false => Ok(Hash::Comment),
    }
}

pub fn needs_preprocessor(directive: &str) -> String {
    format!(
        "`#{directive}` needs C's preprocessor; write what it makes of the text, or reword the \
         line if it is a comment"
    )
}

fn attribute<'a>(line: &str, inside: &str, is_spaced: bool) -> Result<Hash<'a>, String> {
    let (name, after) = inside.split_at(name_length(inside));
    if HARMLESS_ATTRIBUTES.contains(&name)
        && let Some(closer) = line.find(']')
    {
        return Ok(Hash::Attribute(closer + 1));
    }
    // `# [Hart 1968]` and `#[0, 1]` are comments.
    let is_attribute = name.starts_with("cfg")
        || !name.is_empty() && !is_spaced && after.trim_start().starts_with(['(', ']', ':', '=']);
    match is_attribute {
        true => Err(format!(
            "the attribute {} may remove or change what follows it; keep only what is compiled",
            quoted(name)
        )),
        false => Ok(Hash::Comment),
    }
}

/// C takes a comment for a space, also inside a directive.
fn without_blanks(text: &str) -> &str {
    let mut rest = text.trim_start();
    while let Some((_, after)) = rest
        .strip_prefix("/*")
        .and_then(|comment| comment.split_once("*/"))
    {
        rest = after.trim_start();
    }
    rest
}

fn before_comment(text: &str) -> &str {
    let starts = ["//", "/*"]
        .into_iter()
        .filter_map(|start| text.find(start));
    &text[..starts.min().unwrap_or(text.len())]
}

fn is_plain_word(word: &str) -> bool {
    !word.is_empty() && word.chars().all(char::is_lowercase)
}

/// Whether two words follow each other, which they do in no expression.
pub fn has_prose(text: &str) -> bool {
    let is_word = |word: &str| {
        let letters = word.trim_end_matches([',', '.', ':']);
        !letters.is_empty() && letters.chars().all(char::is_alphabetic) && word != "defined"
    };
    let words = || text.split_whitespace();
    let mut pairs = words().zip(words().skip(1));
    pairs.any(|(first, second)| is_word(first) && is_word(second))
}

/// Whether only spaces and block comments can stand between the start of the line and here.
pub fn starts_line(before: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n') || before.ends_with("*/")
}
