//! Colour, and text that is safe to print.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use serde::Serialize;

use super::exit::Exit;

/// Standard output. The caller flushes it, and so learns of a failed write.
pub fn stdout() -> impl Write {
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// Colours, or none where the output is no terminal or `NO_COLOR` is set.
#[derive(Clone, Copy)]
pub struct Palette {
    pub coloured: bool,
}

impl Palette {
    pub fn of_stdout() -> Palette {
        let choice = AutoStream::auto(io::stdout()).current_choice();
        let coloured = choice == ColorChoice::AlwaysAnsi;
        Palette { coloured }
    }

    pub fn paint(self, exit: Exit, text: impl Display) -> String {
        let colour = match exit {
            Exit::Success => AnsiColor::Green,
            Exit::Undecided => AnsiColor::Yellow,
            Exit::Refuted | Exit::Error => AnsiColor::Red,
        };
        let style = match self.coloured {
            true => colour.on_default().bold(),
            false => Style::new(),
        };
        format!("{style}{text}{style:#}")
    }
}

/// Writes one line to standard error. If that fails there is nowhere left to say so.
pub fn tell(kind: &str, message: &str) {
    _ = writeln!(io::stderr(), "{kind}: {}", printable(message));
}

/// Control characters, and the marks that break lines or reorder text.
fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escaped(text: &str, escape: fn(char) -> String) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return text.into();
    }
    let spell = |c| match is_unprintable(c) {
        true => escape(c),
        false => c.to_string(),
    };
    text.chars().map(spell).collect()
}

/// A file name must not move the cursor, or start a line that poses as a verdict.
pub fn printable(text: &str) -> Cow<'_, str> {
    escaped(text, |c| c.escape_default().to_string())
}

pub fn printable_path(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

/// A claim's name for people: its file, and its label if the file holds many.
pub fn claim_title(name: &str, label: Option<&str>) -> String {
    match label {
        Some(label) => format!("{} [{}]", printable(name), printable(label)),
        None => printable(name).into_owned(),
    }
}

/// `title: text`, unless the text starts by naming the file `located_in`, and that is the title.
pub fn titled(title: &str, text: &str, located_in: Option<&str>) -> String {
    match located_in == Some(title) {
        true => text.into(),
        false => format!("{title}: {text}"),
    }
}

pub fn write_json_line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    let json = serde_json::to_string(value)?;
    let safe = escaped(&json, |c| format!("\\u{:04x}", c as u32));
    writeln!(out, "{safe}")
}

/// One entry of a two-column list. Later lines of `value` stay in its column.
pub fn write_field(out: &mut dyn Write, name: &str, value: impl Display) -> io::Result<()> {
    let mut name = name;
    for line in value.to_string().lines() {
        writeln!(out, "  {name:<11} {line}")?;
        name = "";
    }
    Ok(())
}

/// "1 claim", "2 claims".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOSTILE: &str = "é\n\x1b[2J\u{9b}\u{202e}";

    #[test]
    fn control_characters_are_spelt_out() {
        assert_eq!(printable(HOSTILE), r"é\n\u{1b}[2J\u{9b}\u{202e}");
    }

    #[test]
    fn json_keeps_the_text_but_not_its_control_characters() {
        let mut line = Vec::new();
        write_json_line(&mut line, &HOSTILE).unwrap();
        let line = String::from_utf8(line).unwrap();
        assert!(!line.trim_end().contains(is_unprintable));
        assert_eq!(serde_json::from_str::<String>(&line).unwrap(), HOSTILE);
    }
}
