//! Long lines, broken for reading.

const LINE_WIDTH: usize = 100;

pub fn indented(text: &str) -> String {
    let lines = text.lines().map(wrapped).collect::<String>();
    lines.lines().map(|line| format!("   {line}\n")).collect()
}

/// Breaks a line at its spaces.
pub fn wrapped(line: &str) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for word in line.split(' ') {
        if column > 0 && column + word.len() >= LINE_WIDTH {
            text += "\n ";
            column = 1;
        }
        if column > 0 {
            text.push(' ');
        }
        text += word;
        column += word.len() + 1;
    }
    text + "\n"
}
