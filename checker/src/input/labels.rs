//! Labels for the claims of one file, fit to be part of a file name on any system.

use std::collections::HashSet;

use super::span::Parsed;
use super::text::Text;
use super::wording::quoted;

const LONGEST_BYTES: usize = 64;

#[derive(Default)]
pub struct Labels {
    /// Without letter case, which some file systems ignore.
    taken: HashSet<String>,
}

impl Labels {
    pub fn is_free(&self, name: &Text) -> bool {
        safe(&name.text).is_some_and(|label| !self.taken.contains(&caseless(&label)))
    }

    /// The next claim's label. If its name is taken, that is an error, and it goes by its number.
    pub fn next(&mut self, name: Option<&Text>) -> (String, Parsed<()>) {
        let mut outcome = Ok(());
        if let Some((label, span)) = name.and_then(|name| Some((safe(&name.text)?, name.span))) {
            if self.taken.insert(caseless(&label)) {
                return (label, outcome);
            }
            outcome = span.fail(format!(
                "an earlier claim is already labelled {}",
                quoted(&label)
            ));
        }
        let mut label = (self.taken.len() + 1).to_string();
        while !self.taken.insert(label.clone()) {
            label.push('_');
        }
        (label, outcome)
    }
}

fn caseless(label: &str) -> String {
    label.to_lowercase().to_uppercase()
}

/// The name with `_` for each run of characters other than letters, digits and `-+._`, if it has
/// a letter or digit.
fn safe(name: &str) -> Option<String> {
    let is_safe = |character: char| character.is_alphanumeric() || "-+._".contains(character);
    let words = name.split(|character| !is_safe(character));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let mut label = words.join("_");
    while label.len() > LONGEST_BYTES {
        label.pop();
    }
    label
        .contains(char::is_alphanumeric)
        .then(|| label.trim_matches('.').to_owned())
}
